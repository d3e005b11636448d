package intake

import (
	"cmp"
	"fmt"
	"path"
	"slices"
	"strings"
)

const (
	// plainLayout takes each entry of a folder as a submission.
	plainLayout = "plain"
	// eachLayout takes each path that the user gave as a submission.
	eachLayout = "each"
)

// A claim is a layout's reading of one entry of a download.
type claim struct {
	// owner is the same for all of a student's or team's entries, and when for
	// those of one attempt. An entry without an owner does not fit the layout.
	owner, when string
	// name is what the student is called, and id tells namesakes apart.
	name, id string
	aliases  []string
	// file is the name that the student gave the file or folder.
	file string
	// text, if set, stands in for the entry's content.
	text []byte
	// leftOut says why the entry is the platform's own and not the student's.
	leftOut string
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
		{"moodle", readMoodle}, {"blackboard", readBlackboard}, {"brightspace", readBrightspace},
		{"gradescope", readGradescope}, {"git", readClones}, {"canvas", readCanvas},
	}
}

// Layouts returns the values of Options.Layout.
func Layouts() []string {
	names := []string{plainLayout, eachLayout}
	for _, l := range platforms() {
		names = append(names, l.name)
	}
	return names
}

// namesStudent reports whether a name is a platform's for one student's work,
// which is therefore no wrapper even when it stands alone.
func namesStudent(name string) bool {
	return moodleClaim(name).owner != "" || brightspaceClaim(name).owner != "" || blackboardClaim(name).owner != ""
}

// recognise returns the layout that most entries fit, and its claims.
func (c *class) recognise(s shelf) (string, []claim) {
	for _, l := range platforms() {
		forced := c.opts.Layout == l.name
		if !forced && c.opts.Layout != "" {
			continue
		}
		claims := l.read(c, s, forced)
		fit, misfit := 0, 0
		for _, claim := range claims {
			if claim.owner != "" {
				fit++
			} else if claim.leftOut == "" {
				misfit++
			}
		}
		if fit > misfit || forced && fit > 0 {
			return l.name, claims
		}
	}
	if c.opts.Layout == eachLayout {
		return eachLayout, nil
	}
	return plainLayout, nil
}

func (c *class) fitsPlatform(s shelf) bool {
	_, claims := c.recognise(s)
	return claims != nil
}

// group makes drafts of a shelf's entries, and returns its layout. An entry
// that does not fit the layout is a submission of its own.
func (c *class) group(s shelf) string {
	name, claims := c.recognise(s)
	if c.opts.Layout != "" && name != c.opts.Layout && len(s.entries) > 0 {
		c.notes = append(c.notes, fmt.Sprintf("nothing in %s is named as in the %s layout, so each entry was taken as a submission",
			cmp.Or(s.path, "the paths"), c.opts.Layout))
	}
	c.layouts = append(c.layouts, name)
	c.skips = append(c.skips, s.skips...)
	attempts := map[[2]string]*draft{}
	for i, n := range s.entries {
		var cl claim
		if claims != nil {
			cl = claims[i]
		}
		if cl.owner == "" && cl.leftOut != "" {
			c.skips = append(c.skips, Skip{Path: n.path, Reason: cl.leftOut})
			continue
		} else if cl.owner == "" {
			c.drafts = append(c.drafts, plainDraft(n))
			continue
		}
		d := attempts[[2]string{cl.owner, cl.when}]
		if d == nil {
			// Most ids hold for one download only.
			d = &draft{Identity: Identity{Name: cmp.Or(cl.name, cl.id, cl.owner), Owner: s.path + "/" + cl.owner}, id: cl.id, when: cl.when}
			attempts[[2]string{cl.owner, cl.when}] = d
			c.drafts = append(c.drafts, d)
		}
		d.add(n, cl)
	}
	return name
}

func plainDraft(n *node) *draft {
	return &draft{Identity: Identity{Name: n.name, Path: n.path, Owner: n.path}, parts: []*node{n}, single: true}
}

// add puts an entry into a submission, under the name that the student gave it.
func (d *draft) add(n *node, cl claim) {
	for _, alias := range append(cl.aliases, cl.name, cl.id) {
		if alias != "" && !slices.Contains(d.Aliases, alias) {
			d.Aliases = append(d.Aliases, alias)
		}
	}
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

// nameDrafts gives each draft a name of its own, and sorts them by it.
func nameDrafts(drafts []*draft) {
	// rename gives a new name to the drafts that share one with another group.
	rename := func(group, name func(*draft) string) {
		first, clash := make(map[string]*draft, len(drafts)), map[string]bool{}
		for _, d := range drafts {
			if other, ok := first[d.Name]; !ok {
				first[d.Name] = d
			} else if group(other) != group(d) {
				clash[d.Name] = true
			}
		}
		for _, d := range drafts {
			if clash[d.Name] {
				d.Name = name(d)
			}
		}
	}
	owner := func(d *draft) string { return d.Owner }
	rename(owner, func(d *draft) string {
		if d.id != "" && d.id != d.Name {
			return d.Name + " (" + d.id + ")"
		}
		return d.Name
	})
	rename(owner, func(d *draft) string { return path.Join(path.Base(path.Dir(d.Path)), d.Name) })
	rename(owner, func(d *draft) string { return path.Join(path.Dir(d.Path), path.Base(d.Name)) })

	byName := func(a, b *draft) int { return cmp.Or(strings.Compare(a.Name, b.Name), strings.Compare(a.when, b.when)) }
	slices.SortStableFunc(drafts, byName)
	renamed := false
	for i, j := 0, 1; i < len(drafts); i, j = j, j+1 {
		for j < len(drafts) && drafts[j].Name == drafts[i].Name {
			j++
		}
		for k, d := range drafts[i:j] {
			if j-i == 1 {
				break
			} else if renamed = true; d.single {
				d.Name, d.Owner = fmt.Sprintf("%s (copy %d)", d.Name, k+1), fmt.Sprintf("%s/%d", d.Owner, k+1)
			} else {
				d.Name = fmt.Sprintf("%s (attempt %d)", d.Name, k+1)
			}
		}
	}
	if renamed { // A new name may itself be taken.
		nameDrafts(drafts)
	}
}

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
