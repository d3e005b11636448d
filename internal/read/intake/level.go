package intake

import (
	"maps"
	"slices"

	"simil/internal/read/entry"
	"simil/internal/read/filename"
	"simil/internal/read/person"
	"simil/internal/read/platform"
)

// descend finds the shelves at or below a path on which the students lie. Those
// passed on the way down are among them, for the sake of what they left out.
func (c *class) descend(top *entry.Node) ([]shelf, error) {
	left := entry.NewAllowance(c.opts.Limits.Total, c.opts.Limits.Entries)
	shelves, err := c.shelvesIn(top, &left, 0)
	for i := range shelves {
		shelves[i].scope = top.Path
	}
	return shelves, err
}

// shelvesIn is descend for a folder that was reached by so many forks, which
// are shelves of several entries.
func (c *class) shelvesIn(n *entry.Node, left *entry.Allowance, forks int) ([]shelf, error) {
	s, err := c.open(n, left)
	if err != nil {
		return nil, err
	}
	s.named = filename.ClassWords.Says(n.Name)
	if !s.isWrapper() {
		s.project = looksLikeProject(s.entries)
		c.recognise(&s)
		c.setAside(&s, s.claims != nil)
	}
	if s.isWrapper() && !s.project {
		inner, err := c.shelvesIn(s.entries[0], left, forks)
		if err == nil && s.named && fullest(inner).project { // It is the only student.
			return []shelf{s}, nil
		}
		s.entries, s.claims = nil, nil
		return append(inner, s), err
	}
	inner := c.classesOn(&s, left, forks)
	if len(inner) > 0 {
		c.setAsideAbove(&s, fullest(inner))
	}
	return append(inner, s), nil
}

// isWrapper reports whether a shelf holds one folder or archive, which is not
// known to be a student's.
func (s *shelf) isWrapper() bool {
	return len(s.entries) == 1 && s.entries[0].IsHolder() && s.claim(0).Owner == "" && !platform.NamesStudent(s.entries[0].Name)
}

// A candidate is an entry that holds students rather than being one.
type candidate struct {
	entry   *entry.Node
	shelves []shelf
	// sure is set if it does so whatever the other entries are.
	sure bool
	// spent is what opening it counted against the total.
	spent int64
}

// classesOn takes the entries that hold students off a shelf, and returns their
// shelves: a download beside other things, or the sections of a class.
func (c *class) classesOn(s *shelf, left *entry.Allowance, forks int) (inner []shelf) {
	found, holders := c.candidatesOn(s, left, forks)
	keep := func(candidate) bool { return true }
	switch {
	case c.opts.Layout == sectionsLayout:
	case len(found) > 1 && shareStudents(found):
		// They are assignments, or else students with the same folders.
		if 2*len(found) > holders && slices.ContainsFunc(found, func(f candidate) bool { s := fullest(f.shelves); return s.claims != nil || s.named }) {
			s.assignments = len(found)
		}
		keep = func(candidate) bool { return false }
	case 2*len(found) < holders:
		keep = func(f candidate) bool { return f.sure }
	}
	for _, f := range found {
		if keep(f) && !s.isCollectedIn(fullest(f.shelves)) {
			inner = append(inner, f.shelves...)
			s.remove(func(n *entry.Node, _ platform.Claim) bool { return n == f.entry })
		} else {
			c.Spend(-f.spent)
		}
	}
	return inner
}

// isCollectedIn reports whether an inner shelf has only the students of this one again.
func (s *shelf) isCollectedIn(inner shelf) bool {
	outer, people := s.people(), inner.people()
	return inner.claims == nil && len(people) > 2 && !slices.ContainsFunc(slices.Collect(maps.Keys(people)), func(name string) bool { return !outer[name] || !person.IsPersonal(name) })
}

// candidatesOn looks into the folders and archives that no layout has claimed,
// and counts them.
func (c *class) candidatesOn(s *shelf, left *entry.Allowance, forks int) (found []candidate, holders int) {
	if c.opts.Layout == plainLayout || c.opts.Layout == TableLayout || c.opts.Items && c.opts.Layout != sectionsLayout {
		return nil, 0
	}
	var entries []*entry.Node
	for i, n := range s.entries {
		if n.IsHolder() && s.claim(i).Owner == "" {
			entries = append(entries, n)
		}
	}
	// No course has more sections, and looking costs a class of archives time.
	const maxSections, maxForks, maxMisses = 40, 2, 4
	ordered, misses := c.opts.Layout == sectionsLayout && forks == 0 && s.claims == nil, 0
	for _, n := range entries {
		named := filename.ClassWords.Says(n.Name) && !(s.project && filename.TeacherWords.Says(n.Name)) || filename.SectionWords.Says(n.Name) && !s.project
		if forks >= maxForks || !ordered && !named && (len(entries) > maxSections || misses >= maxMisses+len(found) || s.project && forks > 0) {
			continue
		}
		// What may be one student's is opened within one student's limits.
		allowed := left
		if !ordered && !named && forks == 0 {
			own := entry.NewAllowance(c.opts.Limits.Unpacked, c.opts.Limits.Entries)
			allowed = &own
		}
		before := c.Unpacked.Load()
		shelves, _ := c.shelvesIn(n, allowed, forks+1) // An error comes again when it is gathered.
		f := candidate{entry: n, shelves: shelves, spent: c.Unpacked.Load() - before}
		inner := fullest(shelves)
		// A lone folder in it may be its only student's, and no wrapper.
		holdsStudents := inner.path == n.Path || inner.named || inner.claims != nil || len(inner.entries) >= classSize
		f.sure = isDownload(inner, s.layout) || (ordered || named && !inner.project) && holdsStudents && len(inner.entries) > 0
		if f.sure || isPlainClass(shelves, s, len(entries)) && !c.holdsLike(s, inner) {
			found = append(found, f)
		} else {
			c.Spend(-f.spent)
			misses++
		}
	}
	return found, len(entries)
}

// isDownload reports whether a shelf is a platform's download, and no student's
// folder that happens to fit a pattern. Outer is the layout around it.
func isDownload(s shelf, outer string) bool {
	if s.claims == nil {
		return false
	}
	least := 2
	switch s.layout {
	case outer:
		least = 1
	case platform.Git, "canvas":
		least = 3
	}
	return len(s.people()) >= least
}

// isPlainClass reports whether the shelves of an entry hold a class, though no
// platform's names say so: it is a wrapper of a folder that is named as one, or
// it is the only folder, and holds a crowd.
func isPlainClass(shelves []shelf, outer *shelf, holders int) bool {
	const crowd = 5
	inner, filled, exercises := fullest(shelves), 0, 0
	for _, s := range shelves {
		filled += min(1, len(s.entries))
	}
	for _, n := range inner.entries {
		if filename.NamesExercise(n.Name) || filename.KindOf(n.Name) == filename.MediaFile {
			exercises++
		}
	}
	others := len(outer.entries) - holders
	if outer.project || outer.claims != nil || inner.project || filled != 1 || 2*exercises > len(inner.entries) && len(inner.entries) < 2*classSize {
		return false
	}
	return inner.named && len(inner.entries) > max(1, others) || holders == 1 && len(inner.entries) >= max(crowd, 2*others)
}

// holdsLike reports whether a loose file of a shelf is of the kind that the
// entries of an inner shelf are, so that it and not they may be a student's.
func (c *class) holdsLike(s *shelf, inner shelf) bool {
	usual := c.profileOf(inner.entries).kinds
	return !inner.named && slices.ContainsFunc(s.entries, func(n *entry.Node) bool {
		return !n.IsHolder() && usual[workKind(n.Name)] && !filename.IsGeneric(n.Name)
	})
}

// shareStudents reports whether a third of the students appear again in another
// candidate, which in the sections of one class only a few latecomers do.
func shareStudents(found []candidate) bool {
	seen, all := map[string]bool{}, 0
	for _, f := range found {
		s := fullest(f.shelves)
		for name := range s.people() {
			seen[name] = true
			all++
		}
	}
	return 3*(all-len(seen)) >= all
}
