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
	// id tells it from a namesake, and when orders the attempts of an owner.
	id, when string
	// notes are what the layout left out of it.
	notes []Skip

	chosen []choice
	skips  []Skip
	files  []File
}

// A choice is a file that is to be read.
type choice struct {
	node         *node
	within, glob string
}

// A gatherer walks one submission and chooses its files, reading only archives.
type gatherer struct {
	*reader
	*draft
	left     allowance
	trusting bool
	// doubted is set once a folder is left out that may be the student's own.
	doubted bool
}

// gather chooses the files of a submission and counts them against the total.
func (r *reader) gather(d *draft) {
	g := gatherer{reader: r, draft: d}
	g.walkParts()
	// Work that lies wholly in a folder such as "build" is still the work.
	if len(d.chosen) == 0 && g.doubted {
		g.trusting = true
		g.walkParts()
	}
	for _, c := range d.chosen {
		if m := c.node.member; m != nil {
			m.Want()
			r.spend(m.Size)
		}
	}
}

func (g *gatherer) walkParts() {
	g.chosen, g.skips = nil, nil
	g.left = newAllowance(g.opts.Limits.Unpacked, g.opts.Limits.Entries)
	for _, n := range g.parts {
		if err := g.walk(n, n.name, g.single, false); err != nil {
			g.chosen, g.skips = nil, nil
			g.skip(g.Path, g.explain(err))
			return
		}
	}
}

func (g *gatherer) skip(path, reason string) {
	g.skips = append(g.skips, Skip{Path: path, Reason: reason, Submission: g.Name})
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
	switch {
	case n.isArchive() && matching(g.filter.exclude, within) != "":
		g.skip(n.path, excluded)
	case n.isArchive():
		chosen, skips, left := len(g.chosen), len(g.skips), g.left
		opened := *n // A second walk finds it closed, and counts it again.
		err := g.unpack(&opened, &g.left)
		if err == nil {
			err = g.walkChildren(&opened, within, true)
		}
		if inside && (err == archive.ErrTooMany || err == archive.ErrTooLarge) {
			return err
		}
		if err != nil {
			g.chosen, g.skips = g.chosen[:chosen], g.skips[:skips]
			g.left.bytes, g.left.entries = left.bytes, left.entries
			g.skip(n.path, g.explain(err))
		}
	case n.isFolder():
		if reason := g.filter.folder(within, g.trusting); reason != "" && !whole {
			g.doubted = g.doubted || g.filter.folder(within, true) == ""
			g.skip(n.path, reason)
		} else if err := g.list(n); err != nil {
			g.skip(n.path, err.Error())
		} else if !whole && slices.ContainsFunc(n.children, marksEnvironment) && !g.filter.names(strings.ToLower(n.name)) {
			g.skip(n.path, dependencies)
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

// marksEnvironment recognises a Python environment, whatever it is called.
func marksEnvironment(n *node) bool { return n.name == "pyvenv.cfg" || n.name == "conda-meta" }

const cutShort = "the archive is damaged or cut short; what came before the break was read"

func (g *gatherer) walkChildren(n *node, within string, inside bool) error {
	if n.cut {
		g.skip(n.path, cutShort)
	}
	for _, child := range n.children {
		if err := g.walk(child, within+"/"+child.name, false, inside); err != nil {
			return err
		}
	}
	return nil
}

func (g *gatherer) choose(n *node, within string, whole bool) error {
	reason, glob := g.filter.file(within, whole)
	if m := n.member; reason == "" && m != nil {
		if limit := g.opts.Limits.FileSize; m.Size > int64(limit) {
			reason = fileTooLarge(m.Size, limit).Error()
		} else if g.left.bytes -= m.Size; g.left.bytes < 0 {
			return archive.ErrTooLarge
		}
	}
	if reason != "" {
		g.skip(n.path, reason)
	} else {
		g.chosen = append(g.chosen, choice{n, within, glob})
	}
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
			d.skips = append(d.skips, Skip{Path: c.node.path, Reason: reason, Submission: d.Name})
			continue
		}
		if !r.opts.Raw && isDisguisedArchive(c.node.name, data) && slices.Contains(d.parts, c.node) {
			c.node.packed, again = true, true
		}
		d.files = append(d.files, File{Path: c.within, Data: data, Origin: c.node.path, Glob: c.glob})
	}
	dropWrappers(d.files)
	slices.SortStableFunc(d.files, func(a, b File) int { return strings.Compare(a.Path, b.Path) })
	return again
}

// isDisguisedArchive recognises an archive that lost its extension, or was
// given another to pass an upload filter. Office documents are zips too.
func isDisguisedArchive(name string, data []byte) bool {
	if !archive.Marked(data) {
		return false
	}
	text := string(data[max(0, len(data)-64<<10):])
	return !strings.Contains(text, "[Content_Types].xml") && !strings.Contains(text, "META-INF/") &&
		!strings.Contains(text, "word/document.xml") && !strings.Contains(text, "Index/Document.iwa") &&
		toolFile(strings.ToLower(name)) == "" && !strings.HasSuffix(strings.ToLower(name), ".odt")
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
