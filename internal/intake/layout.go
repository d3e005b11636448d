package intake

import (
	"cmp"
	"slices"
	"strings"
	"time"
)

const (
	// plainLayout takes each entry of a folder as a submission.
	plainLayout = "plain"
	// eachLayout takes each path that the user gave as a submission.
	eachLayout = "each"
	// sectionsLayout takes each entry of a folder to hold submissions.
	sectionsLayout = "sections"

	moodleLayout = "moodle"
	gitLayout    = "git"
)

// A claim is a layout's reading of one entry of a download.
type claim struct {
	// owner is the same for all of a student's or team's entries, and when for
	// those of one attempt. An entry without an owner does not fit the layout.
	owner, when string
	// name is what the student is called, and id tells namesakes apart.
	name, id string
	aliases  []string
	// person, members and time are as in Identity.
	person  string
	members []Member
	time    time.Time
	// file is the name that the student gave the file or folder.
	file string
	// text, if set, stands in for the entry's content.
	text []byte
	// leftOut says why the entry is the platform's own and not the student's.
	leftOut string
	// inner, if not nil, stands in for a folder: a claim for each node in it.
	inner []claim
	node  *node
}

// setMembers says whose work it is: one student's, or else a team's.
func (cl *claim) setMembers(members []Member) {
	people := make([]string, len(members))
	for i, m := range members {
		people[i] = m.Person
	}
	slices.Sort(people)
	if cl.person = strings.Join(people, "+"); len(members) > 1 {
		cl.members = members
	}
}

// A layout is a course platform's way of naming what it exports.
type layout struct {
	name string
	// read returns a claim for each entry, or nil if the shelf is not of this
	// layout. With forced set, the user has said that it is.
	read func(c *class, s shelf, forced bool) []claim
}

// platforms are tried in order; Canvas's pattern is the loosest.
func platforms() []layout {
	return []layout{
		{moodleLayout, readMoodle}, {"blackboard", readBlackboard}, {"brightspace", readBrightspace},
		{"gradescope", readGradescope}, {"sakai", readSakai}, {"aplus", readAPlus}, {"autolab", readAutolab},
		{"ilias", readIlias}, {gitLayout, readClones}, {"canvas", readCanvas},
	}
}

// Layouts returns the values of Options.Layout.
func Layouts() []string {
	names := []string{plainLayout, eachLayout}
	for _, l := range platforms() {
		names = append(names, l.name)
	}
	return append(names, sectionsLayout)
}

// namesStudent reports whether a name is a platform's for one student's work,
// which is therefore no wrapper even when it stands alone.
func namesStudent(name string) bool {
	return moodleClaim(name).owner != "" || brightspaceClaim(name).owner != "" || blackboardClaim(name).owner != "" ||
		sakaiPerson(name).owner != ""
}

// recognise gives a shelf the layout that most entries fit, and its claims.
func (c *class) recognise(s *shelf) {
	s.layout, s.claims = plainLayout, nil
	if c.opts.Layout == eachLayout {
		s.layout = eachLayout
	}
	for _, l := range platforms() {
		forced := c.opts.Layout == l.name
		if !forced && c.opts.Layout != "" && c.opts.Layout != sectionsLayout {
			continue
		}
		claims := l.read(c, *s, forced)
		fit, misfit := 0, 0
		for i, claim := range claims {
			if claim.owner != "" {
				fit++
			} else if claim.leftOut == "" && !mayLieBeside(s.entries[i]) {
				misfit++
			}
		}
		if fit > misfit || forced && fit > 0 {
			s.layout, s.claims = l.name, claims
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
	if len(s.entries) == 0 {
		return
	}
	if asked := c.opts.Layout; asked != "" && asked != sectionsLayout && s.layout != asked {
		c.note("nothing in %s is named as in the %s layout, so each entry was taken as a submission", cmp.Or(s.path, "the paths"), asked)
	}
	c.layouts = append(c.layouts, s.layout)
	attempts := map[[2]string]*draft{}
	for i, n := range s.entries {
		cl := s.claim(i)
		c.guessed = c.guessed || s.claims == nil || s.layout == gitLayout || cl.owner == "" && n.isHolder()
		if cl.owner == "" && cl.leftOut != "" {
			c.found.Skipped = append(c.found.Skipped, Skip{Path: n.path, Reason: cl.leftOut})
			continue
		} else if cl.owner == "" {
			c.drafts = append(c.drafts, plainDraft(n))
			continue
		}
		parts := cl.inner
		if cl.node = n; len(parts) == 0 {
			parts = []claim{cl}
		}
		for _, part := range parts {
			d := attempts[[2]string{part.owner, part.when}]
			if d == nil {
				d = claimedDraft(s, n, part)
				attempts[[2]string{part.owner, part.when}] = d
				c.drafts = append(c.drafts, d)
			}
			if d.add(part); len(cl.inner) > 0 {
				d.Path = n.path
			}
		}
	}
}

func plainDraft(n *node) *draft {
	called := n.name
	if !n.isFolder() {
		called = Stem(n.name)
	}
	id := Identity{Name: n.name, Path: n.path, Owner: n.path, Person: called, Called: called}
	return &draft{Identity: id, entry: n.name, parts: []*node{n}, single: true}
}

func claimedDraft(s shelf, entry *node, cl claim) *draft {
	name := cmp.Or(cl.name, cl.id, cl.owner)
	// Most ids hold for one download only, but a latecomer's may be in a second.
	owner := s.path + "/" + cl.owner
	if cl.person != "" && s.layout != gitLayout {
		owner = s.scope + "/" + cl.owner + "/" + cl.person
	}
	id := Identity{Name: name, Owner: owner, Person: cl.person, Called: name, Members: cl.members}
	return &draft{Identity: id, entry: entry.name, layout: s.layout, shelf: s.path, id: cl.id, when: cl.when}
}

// add puts an entry into a submission, under the name that the student gave it.
func (d *draft) add(cl claim) {
	d.know(append(cl.aliases, cl.name, cl.id))
	if cl.time.After(d.Time) {
		d.Time = cl.time
	}
	n := cl.node
	if d.Path == "" || len(d.parts) == 0 && cl.leftOut == "" {
		d.Path = n.path
	}
	if cl.leftOut != "" {
		d.notes = append(d.notes, Skip{Path: n.path, Reason: cl.leftOut})
		return
	}
	part := *n
	if cl.text != nil {
		part = node{path: n.path, data: cl.text}
	}
	part.packed = part.isArchive() || cl.text == nil && n.isArchive()
	part.name = cmp.Or(cl.file, "files")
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

// sortable pads a number so that numbers sort as text.
func sortable(number string) string { return strings.Repeat("0", max(0, 20-len(number))) + number }

// sharedStart returns the length of the longest start that all the names
// share, ends in the separator and leaves something of each.
func sharedStart(names []string, separator string) int {
	if len(names) == 0 {
		return 0
	}
	start := names[0]
	for {
		start = start[:strings.LastIndex(strings.TrimSuffix(start, separator), separator)+1]
		if start == "" || !slices.ContainsFunc(names, func(n string) bool { return !strings.HasPrefix(n, start) || n == start }) {
			return len(start)
		}
	}
}

func isNumber(s string) bool { return s != "" && strings.Trim(s, "0123456789") == "" }
