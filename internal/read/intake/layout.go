package intake

import (
	"cmp"
	"slices"

	"simil/internal/read/archive"
	"simil/internal/read/entry"
	"simil/internal/read/filename"
	"simil/internal/read/platform"
)

const (
	// plainLayout takes each entry of a folder as a submission.
	plainLayout = "plain"
	// eachLayout takes each path that the user gave as a submission.
	eachLayout = "each"
	// sectionsLayout takes each entry of a folder to hold submissions.
	sectionsLayout = "sections"
)

// Layouts returns the values of Options.Layout.
func Layouts() []string {
	names := []string{plainLayout, eachLayout}
	for _, l := range platform.All() {
		names = append(names, l.Name)
	}
	return append(names, sectionsLayout, TableLayout)
}

// recognise gives a shelf the layout that most entries fit, and its claims.
func (c *class) recognise(s *shelf) {
	s.layout, s.claims = plainLayout, nil
	if c.opts.Layout == eachLayout {
		s.layout = eachLayout
	}
	for _, l := range platform.All() {
		forced := c.opts.Layout == l.Name
		if !forced && c.opts.Layout != "" && c.opts.Layout != sectionsLayout {
			continue
		}
		claims := l.Read(platform.Site{Opener: c.Opener, Ctx: c.ctx, Workers: c.opts.Workers}, s.entries, forced)
		fit, misfit := 0, 0
		for i, claim := range claims {
			if claim.Owner != "" {
				fit++
			} else if claim.LeftOut == "" && !mayLieBeside(s.entries[i]) {
				misfit++
			}
		}
		if fit > misfit || forced && fit > 0 {
			s.layout, s.claims = l.Name, claims
			return
		}
	}
}

// group makes drafts of a shelf's entries. An entry that does not fit the
// layout is a submission of its own.
func (c *class) group(s shelf) {
	c.found.Skipped = append(c.found.Skipped, s.skips...)
	c.found.Notes = append(c.found.Notes, s.notes...)
	c.found.Cut = c.found.Cut || s.cut
	c.found.Assignments += s.assignments
	c.starters, c.olds = append(c.starters, s.starters...), append(c.olds, s.olds...)
	c.held, c.placed = append(c.held, s.held...), with(c.placed, s.path)
	for _, n := range s.entries {
		c.placed[n.Path] = true
	}
	if len(s.entries) == 0 || c.groupTables(s) {
		return
	}
	if asked := c.opts.Layout; asked != "" && asked != sectionsLayout && s.layout != asked {
		c.note("nothing in %s is named as in the %s layout, so each entry was taken as a submission", cmp.Or(s.path, "the paths"), asked)
	}
	c.layouts = append(c.layouts, s.layout)
	attempts, split := map[[2]string]*draft{}, map[string]*draft{}
	for _, n := range s.entries {
		if stem := archive.Volume(n.Name); stem != "" && !n.IsFolder() {
			split[stem] = nil
		}
	}
	for i, n := range s.entries {
		cl := s.claim(i)
		c.guessed = c.guessed || s.claims == nil || s.layout == platform.Git || cl.Owner == "" && n.IsHolder()
		if cl.Owner == "" && cl.LeftOut != "" {
			c.found.Skipped = append(c.found.Skipped, Skip{Path: n.Path, Reason: cl.LeftOut})
			continue
		} else if cl.Owner == "" {
			d := plainDraft(n)
			// The volumes of a split archive are one submission.
			if first, isSplit := split[d.Called]; first != nil && n.IsArchive() {
				first.parts = append(first.parts, n)
				continue
			} else if isSplit && n.IsArchive() {
				split[d.Called] = d
			}
			c.drafts = append(c.drafts, d)
			continue
		}
		parts := cl.Inner
		if cl.Node = n; len(parts) == 0 {
			parts = []platform.Claim{cl}
		}
		for _, part := range parts {
			d := attempts[[2]string{part.Owner, part.When}]
			if d == nil {
				d = claimedDraft(s, n, part)
				attempts[[2]string{part.Owner, part.When}] = d
				c.drafts = append(c.drafts, d)
			}
			if d.add(part); len(cl.Inner) > 0 {
				d.Path = n.Path
			}
		}
	}
}

func plainDraft(n *entry.Node) *draft {
	called := n.Name
	if !n.IsFolder() {
		called = filename.Stem(n.Name)
	}
	id := Identity{Name: n.Name, Path: n.Path, Owner: n.Path, Person: called, Called: called}
	return &draft{Identity: id, entry: n.Name, parts: []*entry.Node{n}, single: true}
}

func claimedDraft(s shelf, entry *entry.Node, cl platform.Claim) *draft {
	name := cmp.Or(cl.Name, cl.ID, cl.Owner)
	// Most ids hold for one download only, but a latecomer's may be in a second.
	owner := s.path + "/" + cl.Owner
	if cl.Person != "" && s.layout != platform.Git {
		owner = s.scope + "/" + cl.Owner + "/" + cl.Person
	}
	id := Identity{Name: name, Owner: owner, Person: cl.Person, Called: name, Members: cl.Members}
	return &draft{Identity: id, entry: entry.Name, layout: s.layout, shelf: s.path, id: cl.ID, when: cl.When}
}

// add puts an entry into a submission, under the name that the student gave it.
func (d *draft) add(cl platform.Claim) {
	d.know(append(cl.Aliases, cl.Name, cl.ID))
	if cl.Time.After(d.Time) {
		d.Time = cl.Time
	}
	n := cl.Node
	if d.Path == "" || len(d.parts) == 0 && cl.LeftOut == "" {
		d.Path = n.Path
	}
	if cl.LeftOut != "" {
		d.notes = append(d.notes, Skip{Path: n.Path, Reason: cl.LeftOut})
		return
	}
	part := *n
	if cl.Text != nil {
		part = entry.Node{Path: n.Path, Data: cl.Text}
	}
	part.Packed = part.IsArchive() || cl.Text == nil && n.IsArchive()
	part.Name = cmp.Or(cl.File, "files")
	d.parts = append(d.parts, &part)
}

// know adds to the owner's aliases.
func (d *draft) know(aliases []string) {
	for _, alias := range aliases {
		if alias != "" && !slices.Contains(d.Aliases, alias) {
			d.Aliases = append(d.Aliases, alias)
		}
	}
}
