package intake

import (
	"slices"
	"strings"
)

// A shelf is a folder of the input at whose level submissions may lie.
type shelf struct {
	path string
	// scope is the user's path that it was found under.
	scope   string
	entries []*node
	// claims has one for each entry if the layout is a platform's, and else is nil.
	layout string
	claims []claim

	// skips are what is no submission, the starters and olds among them.
	skips          []Skip
	starters, olds []*node
	notes          []string

	// cut is set for an archive that broke off, project if the entries look like
	// one project's, and named if the folder's name says that it holds the class.
	cut, project, named bool
	// assignments counts the entries that each hold the same class.
	assignments int
}

func (s *shelf) claim(i int) claim {
	if s.claims == nil {
		return claim{}
	}
	return s.claims[i]
}

// remove takes entries off the shelf, with their claims.
func (s *shelf) remove(drop func(*node, claim) bool) {
	entries := make([]*node, 0, len(s.entries))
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
		case cl.person != "":
			people[cl.person] = true
		case cl.owner != "":
			people[s.path+"/"+cl.owner] = true
		case cl.leftOut == "":
			people[Stem(n.name)] = true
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
func (c *class) open(n *node, left *allowance) (shelf, error) {
	n, err := c.opened(n, left)
	if err != nil {
		return shelf{}, c.refuse(n, err)
	}
	s := shelf{path: n.path, layout: plainLayout, cut: n.cut, entries: make([]*node, 0, len(n.children))}
	if n.cut {
		s.skips = append(s.skips, Skip{Path: n.path, Reason: cutShort})
		s.notes = append(s.notes, n.path+" is damaged or cut short, so submissions may be missing: download it again")
	}
	for _, e := range n.children {
		if reason := c.notSubmission(e); reason != "" {
			s.skips = append(s.skips, Skip{Path: e.path, Reason: reason})
		} else {
			s.entries = append(s.entries, e)
		}
	}
	return s, nil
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
