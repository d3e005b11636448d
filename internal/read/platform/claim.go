// Package platform knows how course platforms name what they export, and says of each
// entry of a download whose it is.
package platform

import (
	"context"
	"slices"
	"strings"
	"time"

	"simil/internal/read/entry"
)

// The layouts that need more than their claims say.
const (
	Moodle = "moodle"
	APlus  = "aplus"
	Git    = "git"
)

// A Site is what a layout needs in order to look inside a download's entries.
type Site struct {
	*entry.Opener
	Ctx     context.Context
	Workers int
}

// A Claim is a layout's reading of one entry of a download.
type Claim struct {
	// Owner is the same for all of a student's or team's entries, and when for
	// those of one attempt. An entry without an owner does not fit the layout.
	Owner, When string
	// Name is what the student is called, and id tells namesakes apart.
	Name, ID string
	Aliases  []string
	// Person, members and time are as in Identity.
	Person  string
	Members []Member
	Time    time.Time
	// File is the name that the student gave the file or folder.
	File string
	// Text, if set, stands in for the entry's content.
	Text []byte
	// LeftOut says why the entry is the platform's own and not the student's.
	LeftOut string
	// Inner, if not nil, stands in for a folder: a claim for each node in it.
	Inner []Claim
	Node  *entry.Node
}

// setMembers says whose work it is: one student's, or else a team's.
func (cl *Claim) setMembers(members []Member) {
	people := make([]string, len(members))
	for i, m := range members {
		people[i] = m.Person
	}
	slices.Sort(people)
	if cl.Person = strings.Join(people, "+"); len(members) > 1 {
		cl.Members = members
	}
}

// A layout is a course platform's way of naming what it exports.
type layout struct {
	Name string
	// Read returns a claim for each entry, or nil if they are not of this
	// layout. With forced set, the user has said that it is.
	Read func(c Site, entries []*entry.Node, forced bool) []Claim
}

// All are tried in order; Canvas's pattern is the loosest.
func All() []layout {
	return []layout{
		{Moodle, readMoodle}, {"blackboard", readBlackboard}, {"brightspace", readBrightspace},
		{"gradescope", readGradescope}, {"sakai", readSakai}, {APlus, readAPlus}, {"autolab", readAutolab},
		{"ilias", readIlias}, {Git, readClones}, {"canvas", readCanvas},
	}
}

// NamesStudent reports whether a name is a platform's for one student's work,
// which is therefore no wrapper even when it stands alone.
func NamesStudent(name string) bool {
	attempt, _ := blackboardClaim(name)
	return moodleClaim(name).Owner != "" || brightspaceClaim(name).Owner != "" || attempt.Owner != "" || sakaiPerson(name).Owner != ""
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

// claimEach reads each entry by its name alone. It returns nil if none fits.
func claimEach(entries []*entry.Node, read func(name string) Claim) []Claim {
	var claims []Claim
	for i, n := range entries {
		if cl := read(n.Name); cl.Owner != "" {
			if claims == nil {
				claims = make([]Claim, len(entries))
			}
			claims[i] = cl
		}
	}
	return claims
}

// timeIn reads a time in the first form that fits, and returns zero if none does.
func timeIn(text string, forms ...string) time.Time {
	for _, form := range forms {
		if t, err := time.Parse(form, strings.TrimSpace(text)); err == nil {
			return t.UTC()
		}
	}
	return time.Time{}
}

// A Member is one of a team. The fields are as in Identity.
type Member struct{ Person, Called string }
