package intake

import (
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"strings"

	"simil/internal/intake/archive"
)

// A draft is a submission on its way from the layout to its files.
type draft struct {
	Identity
	// parts are its top files and folders.
	parts []*node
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
	node         *node
	within, glob string
	// unless is why it is left out after all, if it holds no sources.
	unless string
}

// bestRank returns the highest rankOf some files.
func bestRank(chosen []choice) (best int) {
	for _, c := range chosen {
		best = max(best, rankOf(c.within))
	}
	return best
}

// A gatherer walks one submission and chooses its files, reading only archives.
type gatherer struct {
	*reader
	*draft
	left     allowance
	trusting bool
	// doubted is set once a folder is left out that may be the student's own.
	doubted bool
	// packages are the jars and the like that were met, and trying has the
	// paths of those that are read in case they hold sources.
	packages []choice
	trying   map[string]bool
	// rules are those of the .gitignore files above. With unruled set, none apply.
	rules   []ignoreRule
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
	r.spend(-d.spent)
	d.spent = 0
	for _, c := range d.chosen {
		if m := c.node.member; m != nil {
			m.Want()
			d.spent += m.Size
		}
	}
	r.spend(d.spent)
}

func (g *gatherer) walkParts() {
	g.chosen, g.ignored, g.skips, g.packages = nil, nil, nil, nil
	g.left = newAllowance(g.opts.Limits.Unpacked, g.opts.Limits.Entries)
	for _, n := range g.parts {
		if err := g.walk(n, n.name, g.single, false); err != nil {
			g.chosen, g.ignored, g.skips, g.packages = nil, nil, nil, nil
			g.miss(g.Path, g.explain(err))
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
	kind := KindOf(path)
	d.skips = append(d.skips, Skip{Path: path, Reason: reason, Missed: kind != DataFile && kind != SheetFile && kind != MediaFile})
}

// explain words an error for the user, with the flag that lifts a limit.
func (r *reader) explain(err error) string {
	switch err {
	case archive.ErrTooMany:
		return fmt.Sprintf("it holds more than the limit of %d entries (raise it with --max-entries)", r.opts.Limits.Entries)
	case archive.ErrTooLarge:
		return fmt.Sprintf("it unpacks to more than the limit of %v for a submission (raise it with --max-unpacked)", r.opts.Limits.Unpacked)
	}
	return err.Error()
}

// walk chooses the files at or below n. Its only errors are those of a spent
// allowance, which refuse the outermost archive that the walk is inside.
func (g *gatherer) walk(n *node, within string, whole, inside bool) error {
	if g.packed[n.path] {
		n.packed = true
	}
	switch {
	case n.isArchive() && matching(g.filter.exclude, within) != "":
		g.skip(n.path, excluded)
	case n.isArchive():
		chosen, skips, left := len(g.chosen), len(g.skips), g.left
		opened, err := g.opened(n, &g.left) // A second walk counts it again.
		if err == nil {
			err = g.walkChildren(opened, within, true)
		}
		if inside && (err == archive.ErrTooMany || err == archive.ErrTooLarge) {
			return err
		}
		if err != nil {
			g.chosen, g.skips = g.chosen[:chosen], g.skips[:skips]
			g.left.bytes, g.left.entries = left.bytes, left.entries
			g.miss(n.path, g.explain(err))
		}
	case n.isFolder():
		if reason := g.filter.folder(within, g.trusting); reason != "" && !whole {
			g.doubted = g.doubted || g.filter.folder(within, true) == ""
			g.skip(n.path, reason)
		} else if err := g.list(n); err != nil {
			g.miss(n.path, err.Error())
		} else if reason := litterByContent(n); reason != "" && !whole && !g.filter.names(strings.ToLower(n.name)) && (!g.trusting || reason == dependencies) {
			g.doubted = true
			g.skip(n.path, reason)
		} else {
			return g.walkChildren(n, within, inside)
		}
	case n.kind&fs.ModeSymlink != 0:
		g.skip(n.path, notFollowed)
	case !n.kind.IsRegular():
		g.skip(n.path, notRegular)
	default:
		return g.choose(n, within, whole)
	}
	return nil
}

const cutShort = "the archive is damaged or cut short; what came before the break was read"

func (g *gatherer) walkChildren(n *node, within string, inside bool) error {
	if n.cut {
		g.miss(n.path, cutShort)
	}
	defer func(above []ignoreRule) { g.rules = above }(g.rules)
	g.rules = append(slices.Clip(g.rules), g.rulesIn(n, within)...)
	made := toolsOf(n)
	for _, child := range n.children {
		var err error
		below := within + "/" + child.name
		switch reason := made.litter(child); {
		case reason != "" && !g.trusting && !g.filter.spells(child.name):
			g.doubted = true
			g.skip(child.path, reason)
		case g.ignores(child, below):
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

func (g *gatherer) choose(n *node, within string, whole bool) error {
	reason, glob := g.filter.file(within, whole)
	c := choice{n, within, glob, reason}
	if reason != "" && !g.trying[n.path] {
		if reason != excluded && !g.opts.Raw && packageLanguages(within) != nil {
			g.packages = append(g.packages, c)
		}
		g.skip(n.path, reason)
		return nil
	}
	if m := n.member; m != nil {
		if limit := g.opts.Limits.FileSize; m.Size > int64(limit) {
			g.miss(n.path, fileTooLarge(m.Size, limit).Error())
			return nil
		} else if g.left.bytes -= m.Size; g.left.bytes < 0 {
			return archive.ErrTooLarge
		}
	}
	g.chosen = append(g.chosen, c)
	return nil
}

// load reads the chosen files. It reports whether one turned out to be an
// archive under another name, so that the submission must be gathered again.
func (r *reader) load(d *draft) (again bool) {
	d.files = make([]File, 0, len(d.chosen))
	for _, c := range d.chosen {
		data, err := c.node.read(r.opts.Limits.FileSize)
		if err != nil {
			reason := err.Error()
			if errors.Is(err, archive.ErrLocked) {
				reason = "its archive is " + reason
			}
			d.miss(c.node.path, reason)
			continue
		}
		if !r.opts.Raw && r.isDisguisedArchive(c.node.name, data) {
			d.packed, again = with(d.packed, c.node.path), true
		} else if c.unless != "" {
			d.skip(c.node.path, c.unless)
			continue
		}
		d.files = append(d.files, File{Path: c.within, Data: data, Origin: c.node.path, Glob: c.glob})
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
