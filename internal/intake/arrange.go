package intake

import (
	"context"
	"fmt"
	"path"
	"slices"
	"strings"
)

// A class is the state of sorting the input into submissions.
type class struct {
	*reader
	ctx     context.Context
	drafts  []*draft
	skips   []Skip
	notes   []string
	layouts []string
}

// A shelf is the level of the input at which the submissions lie.
type shelf struct {
	path    string
	entries []*node
	// skips are what was passed over on the way down to it.
	skips []Skip
}

// arrange finds the submissions in the user's paths.
func (c *class) arrange(roots []*node) error {
	var loose, holders []*node
	for _, n := range roots {
		if c.opts.Layout != eachLayout && (n.isFolder() || n.isArchive() || len(roots) == 1 && c.sniff(n)) {
			holders = append(holders, n)
		} else {
			loose = append(loose, n)
		}
	}
	if len(roots) == 1 && len(holders) == 1 {
		s, err := c.descend(holders[0])
		if err != nil {
			return err
		}
		if c.group(s) == plainLayout {
			c.warnOfLevel(holders[0], s)
		}
		return nil
	}
	// The shell may have spread a download's entries over the command line.
	if given := (shelf{entries: roots}); len(holders) == 0 || c.fitsPlatform(given) || c.areProjects(holders) {
		if c.group(given) == plainLayout && len(holders) > 0 {
			c.notes = append(c.notes, "each path was taken as one submission; if the folders hold submissions, add --layout plain")
		}
		return nil
	}
	seen := map[string]bool{}
	plain := false
	for _, n := range holders {
		s, err := c.descend(n)
		if err != nil {
			return err
		}
		s.entries = slices.DeleteFunc(slices.Clone(s.entries), func(e *node) bool {
			return slices.ContainsFunc(holders, func(h *node) bool { return h.path == e.path })
		})
		for _, e := range s.entries {
			seen[e.path] = true
		}
		plain = c.group(s) == plainLayout || plain
	}
	if loose = slices.DeleteFunc(loose, func(n *node) bool { return seen[n.path] }); len(loose) > 0 {
		c.group(shelf{entries: loose})
	}
	if plain && c.opts.Layout == "" {
		c.notes = append(c.notes, "each folder or archive was taken to hold submissions; if each is one submission, add --layout each")
	}
	return nil
}

// sniff finds out whether a lone file on disk is an archive under another name.
func (c *class) sniff(n *node) bool {
	if n.kind.IsRegular() && !c.opts.Raw {
		data, _ := n.read(c.opts.Limits.FileSize)
		n.packed = isDisguisedArchive(n.name, data)
	}
	return n.packed
}

// descend goes down through lone wrapper folders and archives.
func (c *class) descend(top *node) (shelf, error) {
	var s shelf
	left := newAllowance(c.opts.Limits.Total, c.opts.Limits.Entries)
	for n := top; ; n = s.entries[0] {
		var err error
		if n.isArchive() {
			opened := *n
			n = &opened
			err = c.unpack(n, &left)
		} else {
			err = c.list(n)
		}
		if err != nil {
			return s, c.refuse(n, err)
		}
		if n.cut {
			s.skips = append(s.skips, Skip{Path: n.path, Reason: cutShort})
			c.notes = append(c.notes, n.path+" is damaged or cut short, so submissions may be missing: download it again")
		}
		s.path, s.entries = n.path, nil
		for _, e := range n.children {
			if reason := c.notSubmission(e); reason != "" {
				s.skips = append(s.skips, Skip{Path: e.path, Reason: reason})
			} else {
				s.entries = append(s.entries, e)
			}
		}
		if len(s.entries) != 1 || !s.entries[0].isFolder() && !s.entries[0].isArchive() || namesStudent(s.entries[0].name) {
			return s, nil
		}
	}
}

// notSubmission returns why an entry of a class is nobody's work, or "".
func (c *class) notSubmission(n *node) string {
	switch {
	case n.isFolder():
		return c.filter.folder(n.name, true)
	case matching(c.filter.exclude, n.name) != "":
		return excluded
	case strings.HasPrefix(n.name, ".") && !c.filter.names(strings.ToLower(n.name)):
		return hidden
	}
	return ""
}

// areProjects reports whether several folders and archives are one submission
// each, as in "simil scan class/*", rather than classes or sections.
func (c *class) areProjects(holders []*node) bool {
	if c.opts.Layout != "" {
		return false
	}
	projects := 0
	for _, n := range holders {
		// A trial has its own total, and holds one archive in memory at a time.
		trial := &class{reader: &reader{opts: c.opts, filter: c.filter, omit: c.omit}, ctx: c.ctx}
		s, err := trial.descend(n)
		download := err == nil && trial.fitsPlatform(s)
		trial.close()
		if download {
			return false
		}
		few := len(holders) >= 5 && len(s.entries) < len(holders)
		if err != nil || few || len(s.entries) <= 1 || s.looksLikeProject() {
			projects++
		}
	}
	return 2*projects > len(holders)
}

// looksLikeProject reports whether a shelf has what only a project has.
func (s shelf) looksLikeProject() bool {
	return slices.ContainsFunc(s.entries, func(n *node) bool {
		name := strings.ToLower(n.name)
		switch name {
		case "src", "makefile", "cmakelists.txt", "pom.xml", "build.gradle", "package.json", "cargo.toml", "go.mod", "requirements.txt", "__init__.py":
			return true
		}
		return strings.HasPrefix(name, "main.") || path.Ext(name) == ".h" || path.Ext(name) == ".hpp"
	})
}

// warnOfLevel says so when the submissions may lie a level up or down.
func (c *class) warnOfLevel(top *node, s shelf) {
	// A folder of this many entries is more likely a class than one student's files.
	const classSize = 10
	var holders []*node
	for _, n := range s.entries {
		if n.isFolder() || n.isArchive() {
			holders = append(holders, n)
		}
	}
	switch {
	case s.looksLikeProject() && len(s.entries) > 1:
		c.notes = append(c.notes, fmt.Sprintf("%s looks like one project, but each entry in it was taken as a submission; a class needs one entry for each student", s.path))
	case s.path != top.path && len(s.entries) > 1 && len(s.entries) < classSize:
		c.notes = append(c.notes, fmt.Sprintf("%s holds only one folder or archive, so each entry of %s was taken as a submission", top.path, s.path))
	case len(holders) == 1 && len(s.entries) <= 3 && holders[0].isFolder() && c.list(holders[0]) == nil && len(holders[0].children) >= classSize:
		c.notes = append(c.notes, fmt.Sprintf("%s was taken as one submission; if it holds the class, scan it instead", holders[0].path))
	}
}
