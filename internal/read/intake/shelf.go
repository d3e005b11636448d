package intake

import (
	"path"
	"slices"
	"strings"

	"simil/internal/read/entry"
	"simil/internal/read/filename"
	"simil/internal/read/platform"
)

// A shelf is a folder of the input at whose level submissions may lie.
type shelf struct {
	path string
	// scope is the user's path that it was found under.
	scope string
	// held is all that the folder holds, and entries what may still be submissions.
	held, entries []*entry.Node
	// claims has one for each entry if the layout is a platform's, and else is nil.
	layout string
	claims []platform.Claim

	// skips are what is no submission, the starters and olds among them.
	skips          []Skip
	starters, olds []*entry.Node
	notes          []string

	// cut is set for an archive that broke off, project if the entries look like
	// one project's, and named if the folder's name says that it holds the class.
	cut, project, named bool
	// assignments counts the entries that each hold the same class.
	assignments int
}

func (s *shelf) claim(i int) platform.Claim {
	if s.claims == nil {
		return platform.Claim{}
	}
	return s.claims[i]
}

// remove takes entries off the shelf, with their claims.
func (s *shelf) remove(drop func(*entry.Node, platform.Claim) bool) {
	entries := make([]*entry.Node, 0, len(s.entries))
	claims := s.claims[:0:0]
	for i, n := range s.entries {
		if !drop(n, s.claim(i)) {
			if entries = append(entries, n); s.claims != nil {
				claims = append(claims, s.claims[i])
			}
		}
	}
	s.entries, s.claims = entries, claims
}

// people returns a key for each student on the shelf, by which the same student
// is known on another.
func (s *shelf) people() map[string]bool {
	people := make(map[string]bool, len(s.entries))
	for i, n := range s.entries {
		switch cl := s.claim(i); {
		case cl.Person != "":
			people[cl.Person] = true
		case cl.Owner != "":
			people[s.path+"/"+cl.Owner] = true
		case cl.LeftOut == "":
			people[filename.Stem(n.Name)] = true
		}
	}
	return people
}

// fullest returns the shelf with the most entries.
func fullest(shelves []shelf) shelf {
	if len(shelves) == 0 {
		return shelf{}
	}
	return slices.MaxFunc(shelves, func(a, b shelf) int { return len(a.entries) - len(b.entries) })
}

// open lists a folder or archive as a shelf, without what tools leave behind.
func (c *class) open(n *entry.Node, left *entry.Allowance) (shelf, error) {
	n, err := c.Opened(n, left)
	if err != nil {
		return shelf{}, c.Refuse(n, err)
	}
	s := shelf{path: n.Path, layout: plainLayout, cut: n.Cut, held: n.Children, entries: make([]*entry.Node, 0, len(n.Children))}
	if n.Cut {
		s.skips = append(s.skips, Skip{Path: n.Path, Reason: cutShort})
		s.notes = append(s.notes, n.Path+" is damaged or cut short, so submissions may be missing: download it again")
	}
	for _, e := range n.Children {
		if reason := c.notSubmission(e, n.Children); reason != "" {
			s.skips = append(s.skips, Skip{Path: e.Path, Reason: reason})
		} else {
			s.entries = append(s.entries, e)
		}
	}
	return s, nil
}

// notSubmission returns why an entry of a class is nobody's work, or "".
func (c *class) notSubmission(n *entry.Node, all []*entry.Node) string {
	switch {
	case n.IsFolder():
		return c.filter.folder(n.Name, true)
	case matching(c.filter.exclude, n.Name) != "":
		return excluded
	case strings.HasPrefix(n.Name, ".") && !c.filter.names(strings.ToLower(n.Name)):
		// A dot does not hide a file of the kind that the class handed in.
		if filename.RankOf(n.Name) == 0 || path.Ext(n.Name) != n.Name && path.Ext(n.Name) != path.Ext(all[len(all)/2].Name) {
			return filename.Hidden
		}
	}
	return ""
}
