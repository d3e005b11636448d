package intake

import (
	"slices"
	"strings"

	"simil/internal/read/entry"
	"simil/internal/read/filename"
)

// A folder of classSize entries is more likely a class than one student's files.
const classSize = 10

// looksLikeProject reports whether entries are likelier one project's than a
// class's, which may have a stray "main.c" or the teacher's Makefile.
func looksLikeProject(entries []*entry.Node) bool {
	marks, holders := 0, 0
	for _, n := range entries {
		if n.IsHolder() {
			holders++
		}
		if filename.MarksProject(n.Name) {
			if marks++; n.IsFolder() {
				return true
			}
		}
	}
	const fewFolders = 4
	return marks > 0 && len(entries) < classSize && holders <= fewFolders || marks > 1 && 10*marks > len(entries)
}

// areProjects reports whether several folders and archives are one submission
// each, as in "simil scan class/*", rather than classes or sections.
func (c *class) areProjects(holders []*entry.Node) bool {
	if c.opts.Layout != "" {
		return false
	}
	projects := 0
	for _, n := range holders {
		trial := c.trial(c.opts.Omit) // It holds one archive in memory at a time.
		shelves, err := trial.descend(n)
		trial.Close()
		s := fullest(shelves)
		if s.claims != nil {
			return false
		}
		few := len(holders) >= 5 && len(s.entries) < len(holders)
		marked := s.project || slices.ContainsFunc(s.entries, func(n *entry.Node) bool { return filename.MarksProject(n.Name) })
		if err != nil || few || len(s.entries) <= 1 || marked {
			projects++
		}
	}
	return 2*projects > len(holders)
}

// isOneAgainstOld reports whether a lone folder is one student's project, to be
// checked against the old work. Where that is only possible, it says so.
func (c *class) isOneAgainstOld(s shelf) bool {
	const partWords filename.Vocabulary = " util utils helper helpers common task ex exercise problem question part aufgabe "
	var parts, marks int
	for _, n := range s.entries {
		if partWords.Says(n.Name) {
			parts++
		}
		if filename.MarksProject(n.Name) && !strings.HasPrefix(strings.ToLower(n.Name), "main.") {
			marks++
		}
	}
	if s.project && marks > 0 {
		return true
	} else if len(s.entries) < 2 || len(s.entries) >= classSize {
		return false
	}
	usual, oldProjects := c.namesInOldWork()
	if 2*parts >= len(s.entries) || slices.ContainsFunc(s.entries, func(n *entry.Node) bool { return usual[strings.ToLower(n.Name)] }) {
		return true
	}
	// Old submissions of several files each are unlike a class of a few files.
	const few = 4
	c.found.MayBeProject = s.project || oldProjects && len(s.entries) <= few && !slices.ContainsFunc(s.entries, (*entry.Node).IsHolder)
	return s.project
}

// namesInOldWork returns the names that most old submissions have inside them,
// and whether most of those have several.
func (c *class) namesInOldWork() (usual map[string]bool, projects bool) {
	const sample = 12
	trial := c.trial(nil) // The old work is among what the class omits.
	defer trial.Close()
	holders, sampled, several := map[string]int{}, 0, 0
	for _, path := range c.opts.Old {
		top, err := trial.Root(path)
		if err != nil || !top.IsHolder() {
			continue // It is reported when the old work is read.
		}
		shelves, _ := trial.descend(top)
		s := fullest(shelves)
		for i, n := range s.entries[:min(len(s.entries), sample)] {
			names := []string{s.claim(i).File}
			if left := entry.NewAllowance(c.opts.Limits.Unpacked, c.opts.Limits.Entries); n.IsHolder() {
				names = trial.namesIn(n, &left)
			}
			if sampled++; len(names) > 1 {
				several++
			}
			for _, name := range names {
				holders[strings.ToLower(name)]++
			}
		}
	}
	usual = map[string]bool{}
	for name, count := range holders {
		usual[name] = 2*count > sampled
	}
	return usual, 2*several > sampled
}

// namesIn returns the names of the entries of a project, below any wrappers.
func (c *class) namesIn(n *entry.Node, left *entry.Allowance) (names []string) {
	s, _ := c.open(n, left)
	if len(s.entries) == 1 && s.entries[0].IsHolder() {
		return c.namesIn(s.entries[0], left)
	}
	for _, e := range s.entries {
		names = append(names, e.Name)
	}
	return names
}
