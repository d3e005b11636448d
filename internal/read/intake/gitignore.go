package intake

import (
	"path"
	"slices"
	"strings"

	"simil/internal/read/entry"
	"simil/internal/read/filename"
)

// A project's .gitignore is the best word on what its tools made. But the
// student writes it, so what it hides is looked at first, and the work itself
// is read all the same.

const gitIgnored = "ignored by its .gitignore"

// An ignoredEntry is a file or folder that only a .gitignore, or its name, left out.
type ignoredEntry struct {
	path string
	// files are the names, in lower case, of what would have been read of it.
	files  []string
	byName bool
}

// passOver notes a file that is left out for its name, if it may be the work all
// the same: it is named as work is, like ".txt" and "a.c.bak", or is all there is.
func (g *gatherer) passOver(n *entry.Node, reason string) {
	name := strings.ToLower(n.Name)
	for _, backup := range [...]string{"~", ".bak", ".orig"} {
		name = strings.TrimSuffix(name, backup)
	}
	if reason != filename.Generated && filename.RankOf(name) > 0 {
		g.ignored = append(g.ignored, ignoredEntry{n.Path, []string{name}, true})
	} else if reason != filename.EditorFiles && !strings.HasPrefix(name, ".git") {
		g.ignored = append(g.ignored, ignoredEntry{n.Path, nil, true})
	}
}

// walkIgnored walks an ignored entry, and then takes back what was chosen.
func (g *gatherer) walkIgnored(n *entry.Node, within string, inside bool) error {
	chosen, skips, ignored, left := len(g.chosen), len(g.skips), len(g.ignored), g.left
	g.unruled = true
	err := g.walk(n, within, false, inside)
	if g.unruled = false; g.revealed[n.Path] || len(g.chosen) == chosen && err == nil {
		return err
	}
	g.ignored = g.ignored[:ignored]
	entry := ignoredEntry{path: n.Path}
	for _, c := range g.chosen[chosen:] {
		entry.files = append(entry.files, strings.ToLower(path.Base(c.within)))
	}
	g.chosen, g.skips, g.ignored = g.chosen[:chosen], g.skips[:skips], append(g.ignored, entry)
	g.left.Bytes, g.left.Entries = left.Bytes, left.Entries
	g.skip(n.Path, gitIgnored+" (compare it by naming it in --include)")
	return nil
}

// reveal marks the ignored entries that hold a wanted file to be read after all,
// and reports whether there were any.
func (d *draft) reveal(wanted func(e ignoredEntry, file string) bool) (found bool) {
	for _, entry := range d.ignored {
		if slices.ContainsFunc(entry.files, func(file string) bool { return wanted(entry, file) }) {
			d.revealed, found = with(d.revealed, entry.path), true
		}
	}
	return found
}

// revealOnlyWork reveals the code if no other was chosen, and the documents if
// neither was.
func (d *draft) revealOnlyWork() bool {
	if len(d.ignored) == 0 {
		return false
	}
	if len(d.chosen) == 0 && len(d.skips) == 1 && d.ignored[0].byName {
		d.revealed = with(d.revealed, d.ignored[0].path)
		return true
	}
	// Beside a report, a hidden script is a tool's settings.
	best := bestRank(d.chosen)
	return d.reveal(func(e ignoredEntry, file string) bool {
		return filename.RankOf(file) > best && (best == 0 || !e.byName)
	}) ||
		len(d.chosen) == 0 && d.reveal(func(ignoredEntry, string) bool { return true })
}

// workNames returns the names and the extensions of the chosen code and documents.
func (d *draft) workNames() map[string]bool {
	names := map[string]bool{}
	for _, c := range d.chosen {
		if name := strings.ToLower(path.Base(c.within)); filename.RankOf(name) > 0 {
			names[name], names[path.Ext(name)] = true, true
		}
	}
	return names
}

// revealHidden reveals what a submission lacks and half of the others have,
// by name or by extension, so that a decoy does not cover for the work. It
// returns the drafts that must be gathered again.
func revealHidden(drafts []*draft) (changed []*draft) {
	if !slices.ContainsFunc(drafts, func(d *draft) bool { return len(d.ignored) > 0 }) {
		return nil
	}
	holders := map[string]int{}
	for _, d := range drafts {
		for name := range d.workNames() {
			holders[name]++
		}
	}
	for _, d := range drafts {
		own := d.workNames()
		lacks := func(name string) bool { return !own[name] && 2*holders[name] >= max(1, len(drafts)-1) }
		if d.reveal(func(_ ignoredEntry, file string) bool { return lacks(file) || lacks(path.Ext(file)) }) {
			changed = append(changed, d)
		}
	}
	return changed
}

// markMissed marks the skips of ignored files like those that are compared.
func (d *draft) markMissed() {
	if len(d.ignored) == 0 {
		return
	}
	own, missed := d.workNames(), map[string]bool{}
	for _, entry := range d.ignored {
		missed[entry.path] = !entry.byName && slices.ContainsFunc(entry.files, func(file string) bool { return own[path.Ext(file)] })
	}
	for i, s := range d.skips {
		d.skips[i].Missed = s.Missed || missed[s.Path]
	}
}
