package intake

import (
	"context"
	"fmt"
	"maps"
	"path"
	"slices"
	"strings"
	"sync"
	"unicode"

	"simil/internal/read/entry"
	"simil/internal/read/filename"
	"simil/internal/read/platform"
)

// Assignments are those of a term, found but not yet read.
type Assignments struct {
	// Names are unique, and in natural order: "hw2" comes before "hw10".
	Names []string
	// Skipped is what lies beside the assignments, and Notes are as in a Download.
	Skipped []Skip
	Notes   []string

	opts   Options
	places []place
	// starters lie beside the assignments, and so belong to all of them.
	starters []place
}

// A place is the path of a file or folder, and the user's path that leads to it.
type place struct{ root, path string }

// An Assignment is one class of a term, with what lay beside its students.
type Assignment struct {
	Name string
	// Class is never nil. What could not be read of the rest is among its Notes.
	Class     *Download
	Templates []Submission
	// Old is nil if there is no old work.
	Old *Download
}

// Term finds the assignments in a folder or archive that holds them. Of several
// paths, each is an assignment. No submission is read until Read is called.
func Term(ctx context.Context, paths []string, opts Options) (*Assignments, error) {
	r, err := newReader(opts)
	if err != nil {
		return nil, err
	}
	defer r.Close()
	roots, err := r.roots(paths)
	if err != nil {
		return nil, err
	}
	c := &class{reader: r, ctx: ctx}
	s, placeOf := shelf{entries: roots}, func(n *entry.Node) place { return place{n.Given, n.Path} }
	if len(roots) == 1 {
		if s, err = c.termShelf(roots[0]); err != nil {
			return nil, err
		}
		placeOf = func(n *entry.Node) place { return place{roots[0].Given, n.Path} }
	} else {
		c.setAsideOfTerm(&s)
	}
	if len(s.entries) == 0 {
		return nil, fmt.Errorf("%s: found no assignments; each must be a folder or an archive", paths[0])
	}
	t := &Assignments{Skipped: s.skips, Notes: s.notes, opts: opts}
	SortSkips(t.Skipped)
	for _, n := range s.starters {
		t.starters = append(t.starters, placeOf(n))
	}
	drafts := make([]*draft, len(s.entries))
	for i, n := range s.entries {
		drafts[i] = plainDraft(n)
		if drafts[i].Name = drafts[i].Called; filename.ClassWords.Says(n.Name) && len(roots) > 1 && !n.IsArchive() {
			drafts[i].Name = entry.BaseName(path.Dir(n.Path)) // As in "hw1/submissions".
		}
	}
	nameDrafts(drafts)
	slices.SortStableFunc(drafts, func(a, b *draft) int { return filename.CompareNaturally(a.Name, b.Name) })
	for _, d := range drafts {
		t.Names, t.places = append(t.Names, d.Name), append(t.places, placeOf(d.parts[0]))
	}
	return t, nil
}

// termShelf goes down through wrappers to the level of the assignments.
func (c *class) termShelf(top *entry.Node) (shelf, error) {
	oneClass := fmt.Errorf("%s: it holds one class, and not a folder or archive for each assignment; use simil scan, or name several downloads", top.Path)
	if !top.IsHolder() && !c.sniff(top) {
		return shelf{}, fmt.Errorf("%s: not a folder or archive of assignments", top.Path)
	}
	left := entry.NewAllowance(c.opts.Limits.Total, c.opts.Limits.Entries)
	var above shelf
	for n := top; ; n = above.entries[0] {
		s, err := c.open(n, &left)
		if err != nil {
			return s, err
		}
		// Assignments may be kept under git as well as students' work.
		if c.recognise(&s); s.claims != nil && s.layout != platform.Git {
			return s, oneClass
		}
		s.claims = nil
		files := 0
		for _, e := range s.entries {
			if !e.IsHolder() && !mayLieBeside(e) {
				files++
			}
		}
		c.setAsideOfTerm(&s)
		if files > max(3, len(s.entries)) || len(s.entries) == 0 && files > 1 || len(s.entries) > 1 && c.areStudents(s.entries) {
			return s, oneClass
		}
		s.skips, s.notes, s.starters = append(above.skips, s.skips...), append(above.notes, s.notes...), append(above.starters, s.starters...)
		if above = s; len(s.entries) != 1 || !s.entries[0].IsHolder() {
			return s, nil
		}
	}
}

// areStudents reports whether most of some folders hold a project, a sheet of
// exercises or a single file, as no assignment does.
func (c *class) areStudents(entries []*entry.Node) bool {
	students := 0
	for _, n := range entries {
		if !n.IsFolder() {
			continue
		}
		s, _ := c.open(n, nil) // An error comes again when it is read.
		exercises := 0
		for _, e := range s.entries {
			if filename.NamesExercise(e.Name) && !filename.IsNumber(filename.Stem(e.Name)) {
				exercises++
			}
		}
		if filename.NamesAssignment(n.Name) && len(s.entries) > 2 && !looksLikeProject(s.entries) {
			continue // In "week1", p01.py is a student's.
		} else if 2*exercises > len(s.entries) || len(s.entries) == 1 && !s.entries[0].IsHolder() && !c.isTable(s.entries[0]) ||
			looksLikeProject(s.entries) && !slices.ContainsFunc(s.entries, func(e *entry.Node) bool { return filename.ClassWords.Says(e.Name) }) {
			students++
		}
	}
	return 2*students > len(entries)
}

// setAsideOfTerm leaves on a shelf only what may be an assignment.
func (c *class) setAsideOfTerm(s *shelf) {
	reasons, all := map[*entry.Node]string{}, s.entries
	for _, n := range all {
		switch {
		case filename.StarterWords.Says(n.Name):
			reasons[n] = starterOfTerm
		case c.isTable(n):
		case n.IsHolder() && filename.OldWords.Says(n.Name):
			reasons[n] = "old work, which is compared only if it lies beside the students of its assignment"
		case !n.IsHolder() || filename.PaperWords.Says(n.Name):
			reasons[n] = "no assignment"
		}
	}
	students := sync.OnceValue(func() map[string]bool {
		people := map[string]bool{}
		for _, n := range all {
			if reasons[n] == "" {
				other := c.look(n)
				maps.Copy(people, other.people())
			}
		}
		return people
	})
	s.remove(func(n *entry.Node, _ platform.Claim) bool {
		if reasons[n] == "" || n.IsHolder() && c.isAssignment(n, students) {
			return false
		} else if reasons[n] == starterOfTerm {
			s.starters = append(s.starters, n)
		}
		s.skips = append(s.skips, Skip{Path: n.Path, Reason: reasons[n]})
		return true
	})
}

const starterOfTerm = "starter material, discounted in every assignment"

// isAssignment reports whether a folder is one in spite of its name: the user
// named it, or it holds a class, such as the students of the other assignments.
func (c *class) isAssignment(n *entry.Node, students func() map[string]bool) bool {
	s := c.look(n)
	switch {
	case n.Given != "": // The shell may have named the starter too.
		if !filename.StarterWords.Says(n.Name) || len(s.entries) > 2 && !s.project {
			return true
		}
	case filename.NamesComments(n.Name) && !c.profileOf(s.entries).kinds[filename.SourceFile]:
		return false
	case filename.OldWords.Says(n.Name):
	case isDownload(s, "") || !filename.StarterWords.Says(n.Name) && len(s.entries) > 2 && filename.NamesAssignment(strings.FieldsFunc(n.Name, unicode.IsPunct)[0]):
		return true
	}
	people, known := s.people(), 0
	for person := range people {
		if students()[person] {
			known++
		}
	}
	return isDownload(s, "") && n.Given != "" || known > 1 && 2*known >= len(people)
}

// Read reads the assignment of Names[i], in its own layout and within its own
// limits. Nothing of it is kept, so a term takes the memory of one assignment.
// An error concerns that assignment alone.
func (t *Assignments) Read(ctx context.Context, i int) (*Assignment, error) {
	r, err := newReader(t.opts)
	if err != nil {
		return nil, err
	}
	defer r.Close()
	top, err := r.find(t.places[i])
	if err != nil {
		return nil, err
	}
	c := &class{reader: r, ctx: ctx}
	a := &Assignment{Name: t.Names[i]}
	if a.Class, err = c.read([]*entry.Node{top}); err != nil {
		return nil, err
	}
	unread := func(what string, err error) {
		a.Class.Notes = append(a.Class.Notes, what+" could not be read: "+err.Error())
	}
	for _, p := range t.starters {
		if n, err := r.find(p); err != nil {
			unread("the starter material", err)
		} else {
			c.starters = append(c.starters, n)
		}
	}
	for _, n := range c.starters {
		if template, _, err := r.one(ctx, n); err != nil {
			unread("the starter material", err)
		} else {
			a.Templates = append(a.Templates, template)
		}
	}
	if len(c.olds) > 0 {
		r.opts.Layout, r.opts.Owner = "", "" // Old work is in a layout of its own.
		if a.Old, err = (&class{reader: r, ctx: ctx}).read(c.olds); err != nil {
			unread("the old work", err)
		}
	}
	return a, ctx.Err()
}

func (r *reader) find(p place) (*entry.Node, error) {
	top, err := r.Root(p.root)
	if err != nil {
		return nil, err
	}
	if !top.IsHolder() && top.Path != p.path {
		top.Packed = true // It was an archive when the place was found.
	}
	return r.Locate(top, p.path)
}
