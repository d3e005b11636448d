package intake

import (
	"cmp"
	"errors"
	"io/fs"
	"slices"
	"strings"

	"simil/internal/base/numeral"
	"simil/internal/read/archive"
	"simil/internal/read/entry"
	"simil/internal/read/filename"
)

// A draft is a submission on its way from the layout to its files.
type draft struct {
	Identity
	// parts are its top files and folders.
	parts []*entry.Node
	// single is set when the one part is the submission itself.
	single bool
	// entry is the name of its first entry, which lies on that shelf in that layout.
	entry, shelf, layout string
	// id tells it from a namesake, and when orders the attempts of an owner.
	id, when string
	// notes are what the layout left out of it.
	notes []Skip

	// packed has the paths of the files that turned out to be archives, and
	// revealed those that are read in spite of a .gitignore.
	packed, revealed map[string]bool

	chosen  []choice
	ignored []ignoredEntry
	skips   []Skip
	// spent is what the chosen files count against the total.
	spent int64
	files []File
}

// allSkips returns all that was left out of it, once it has its name.
func (d *draft) allSkips() []Skip {
	skips := slices.Concat(d.notes, d.skips)
	for i := range skips {
		skips[i].Submission = d.Name
	}
	return skips
}

// A choice is a file that is to be read.
type choice struct {
	node         *entry.Node
	within, glob string
	// unless is why it is left out after all, if it holds no sources.
	unless string
}

// bestRank returns the highest rankOf some files.
func bestRank(chosen []choice) (best int) {
	for _, c := range chosen {
		best = max(best, filename.RankOf(c.within))
	}
	return best
}

// A gatherer walks one submission and chooses its files, reading only archives.
type gatherer struct {
	*reader
	*draft
	left     entry.Allowance
	trusting bool
	// doubted is set once a folder is left out that may be the student's own.
	doubted bool
	// packages are the jars and the like that were met, and trying has the
	// paths of those that are read in case they hold sources.
	packages []choice
	trying   map[string]bool
	// rules are those of the .gitignore files above. With unruled set, none apply.
	rules   entry.IgnoreRules
	unruled bool
}

// gather chooses the files of a submission and counts them against the total.
func (r *reader) gather(d *draft) {
	g := gatherer{reader: r, draft: d}
	g.walkParts()
	if d.revealOnlyWork() {
		g.walkParts()
	}
	if g.trying = packagesToTry(g.packages, d.chosen); len(g.trying) > 0 {
		g.walkParts()
	} else if g.doubted && bestRank(d.chosen) == 0 {
		// Work that lies wholly in a folder such as "build" is still the work.
		g.trusting = true
		if g.walkParts(); d.revealOnlyWork() {
			g.walkParts()
		}
	}
	d.markMissed()
	r.Spend(-d.spent)
	d.spent = 0
	for _, c := range d.chosen {
		if m := c.node.Member; m != nil {
			m.Want()
			d.spent += m.Size
		}
	}
	r.Spend(d.spent)
}

func (g *gatherer) walkParts() {
	g.chosen, g.ignored, g.skips, g.packages = nil, nil, nil, nil
	g.left = entry.NewAllowance(g.opts.Limits.Unpacked, g.opts.Limits.Entries)
	for _, n := range g.parts {
		if err := g.walk(n, n.Name, g.single, false); err != nil {
			g.chosen, g.ignored, g.skips, g.packages = nil, nil, nil, nil
			g.miss(g.Path, g.Explain(err))
			return
		}
	}
}

func (d *draft) skip(path, reason string) {
	d.skips = append(d.skips, Skip{Path: path, Reason: reason})
}

// miss is skip for what could not be read, and so may be work unless its name
// says that it is data.
func (d *draft) miss(path, reason string) {
	kind := filename.KindOf(path)
	d.skips = append(d.skips, Skip{Path: path, Reason: reason, Missed: kind != filename.DataFile && kind != filename.SheetFile && kind != filename.MediaFile})
}

// walk chooses the files at or below n. Its only errors are those of a spent
// allowance, which refuse the outermost archive that the walk is inside.
func (g *gatherer) walk(n *entry.Node, within string, whole, inside bool) error {
	if g.packed[n.Path] {
		n.Packed = true
	}
	switch {
	case n.IsArchive() && matching(g.filter.exclude, within) != "":
		g.skip(n.Path, excluded)
	case n.IsArchive():
		chosen, skips, left := len(g.chosen), len(g.skips), g.left
		opened, err := g.Opened(n, &g.left) // A second walk counts it again.
		if g.IsMisnamed(n, opened, err) {
			g.left = left
			return g.choose(n, within, whole)
		} else if err == nil {
			err = g.walkChildren(opened, within, true)
		}
		if inside && (err == archive.ErrTooMany || err == archive.ErrTooLarge) {
			return err
		}
		if err != nil {
			g.chosen, g.skips = g.chosen[:chosen], g.skips[:skips]
			g.left.Bytes, g.left.Entries = left.Bytes, left.Entries
			g.miss(n.Path, g.Explain(err))
		}
	case n.IsFolder():
		if reason := g.filter.folder(within, g.trusting); reason != "" && !whole && !(reason == filename.Hidden && g.revealed[n.Path]) {
			if reason == filename.Hidden {
				g.passOver(n, reason)
			}
			g.doubted = g.doubted || g.filter.folder(within, true) == ""
			g.skip(n.Path, reason)
		} else if err := g.List(n); err != nil {
			g.miss(n.Path, err.Error())
		} else if reason := litterByContent(n); reason != "" && !whole && !g.filter.names(strings.ToLower(n.Name)) && (!g.trusting || reason == filename.Dependencies) {
			g.doubted = true
			g.skip(n.Path, reason)
		} else {
			return g.walkChildren(n, within, inside)
		}
	case n.Kind&fs.ModeSymlink != 0:
		g.skip(n.Path, notFollowed)
	case !n.Kind.IsRegular():
		g.skip(n.Path, entry.NotRegular)
	default:
		return g.choose(n, within, whole)
	}
	return nil
}

const cutShort = "the archive is damaged or cut short; what came before the break was read"

func (g *gatherer) walkChildren(n *entry.Node, within string, inside bool) error {
	if n.Cut {
		g.miss(n.Path, cutShort)
	}
	defer func(above entry.IgnoreRules) { g.rules = above }(g.rules)
	if !g.unruled {
		g.rules = g.rules.With(n, within)
	}
	made := toolsOf(n)
	for _, child := range n.Children {
		var err error
		below := within + "/" + child.Name
		switch reason := made.litter(child); {
		case reason != "" && !g.trusting && !g.filter.spells(child.Name):
			g.doubted = true
			g.skip(child.Path, reason)
		case !g.unruled && g.rules.Ignore(child, below) && !g.filter.spells(child.Name):
			err = g.walkIgnored(child, below, inside)
		default:
			err = g.walk(child, below, false, inside)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (g *gatherer) choose(n *entry.Node, within string, whole bool) error {
	reason, glob := g.filter.file(within, whole)
	if g.layout == TableLayout {
		glob = cmp.Or(glob, "*") // An answer in words is not "text beside code".
	}
	if reason == filename.Hidden || reason == filename.EditorFiles || reason == filename.Generated {
		if g.revealed[n.Path] {
			reason = ""
		} else {
			g.passOver(n, reason)
		}
	}
	c := choice{n, within, glob, reason}
	if reason != "" && !g.trying[n.Path] {
		if reason != excluded && !g.opts.Raw && filename.PackageLanguages(within) != nil {
			g.packages = append(g.packages, c)
		}
		g.skip(n.Path, reason)
		return nil
	}
	if m := n.Member; m != nil {
		if limit := g.limitFor(n); m.Size > int64(limit) {
			g.miss(n.Path, entry.FileTooLarge(m.Size, limit).Error())
			return nil
		} else if g.left.Bytes -= m.Size; g.left.Bytes < 0 {
			return archive.ErrTooLarge
		}
	}
	g.chosen = append(g.chosen, c)
	return nil
}

func (r *reader) isLarge(n *entry.Node) bool { return r.opts.Large != nil && r.opts.Large(n.Name) }

func (r *reader) limitFor(n *entry.Node) numeral.Size {
	if r.isLarge(n) {
		return r.opts.Limits.Total
	}
	return r.opts.Limits.FileSize
}

// load reads the chosen files. It reports whether one turned out to be an
// archive under another name, so that the submission must be gathered again.
func (r *reader) load(d *draft) (again bool) {
	d.files = make([]File, 0, len(d.chosen))
	for _, c := range d.chosen {
		if disk := c.node.Disk(); disk != "" && r.isLarge(c.node) {
			d.files = append(d.files, File{Path: c.within, Disk: disk, Origin: c.node.Path, Glob: c.glob})
			continue
		}
		data, err := c.node.Read(r.limitFor(c.node))
		if err != nil {
			reason := err.Error()
			if errors.Is(err, archive.ErrLocked) {
				reason = "its archive is " + reason
			}
			d.miss(c.node.Path, reason)
			continue
		}
		if !r.opts.Raw && !c.node.IsArchive() && r.IsDisguisedArchive(c.node.Name, data) {
			d.packed, again = with(d.packed, c.node.Path), true
		} else if c.unless != "" {
			d.skip(c.node.Path, c.unless)
			continue
		}
		d.files = append(d.files, File{Path: c.within, Data: data, Origin: c.node.Path, Glob: c.glob})
	}
	dropWrappers(d.files)
	slices.SortStableFunc(d.files, func(a, b File) int { return strings.Compare(a.Path, b.Path) })
	return again
}

// with adds a path to a set, which may be nil.
func with(set map[string]bool, path string) map[string]bool {
	if set == nil {
		set = map[string]bool{}
	}
	set[path] = true
	return set
}

// dropWrappers removes the folders and archives that all the paths start with,
// so that a project has the same paths however it was wrapped.
func dropWrappers(files []File) {
	for len(files) > 0 {
		first, _, nested := strings.Cut(files[0].Path, "/")
		if !nested || first == "src" ||
			slices.ContainsFunc(files, func(f File) bool { return !strings.HasPrefix(f.Path, files[0].Path[:len(first)+1]) }) {
			return
		}
		for i := range files {
			files[i].Path = files[i].Path[len(first)+1:]
		}
	}
}
