package course

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"simil/internal/read/filename"
	"simil/internal/read/person"
	"simil/internal/read/platform"
)

// A Student is one person, across the assignments.
type Student struct {
	Name string
	// Work holds, for each assignment, the places of their submissions in it.
	Work [][]int32
	// Old marks earlier work that was flagged in one assignment.
	Old bool
	// Unmatched says why they could not be followed through the term, or is "".
	Unmatched string
}

// Done returns the places of the assignments that a student has work in.
func (s *Student) Done() (done []int) {
	for k, work := range s.Work {
		if len(work) > 0 {
			done = append(done, k)
		}
	}
	return done
}

// A mention is one owner of one assignment, or one member of a team there.
type mention struct {
	platform.Member
	assignment int
	layout     string
	work       []int32
}

func (m mention) hasID() bool { return m.Person != "" && m.Person != m.Called }

func (r *Result) mentions() (all []mention) {
	for k, a := range r.Assignments {
		if a.Reading == nil {
			continue
		}
		at := map[string]int{}
		for i, s := range a.Reading.Submissions {
			members := s.Members
			if len(members) == 0 {
				members = []platform.Member{{Person: s.Person, Called: cmp.Or(s.Called, filename.Stem(s.Name))}}
			}
			for _, member := range members {
				key := s.Owner + "\x00" + member.Person
				if _, seen := at[key]; !seen {
					at[key], all = len(all), append(all, mention{Member: member, assignment: k, layout: a.Reading.Layout})
				}
				all[at[key]].work = append(all[at[key]].work, int32(i))
			}
		}
	}
	// Ids are sure, so they go first, and names then find them.
	slices.SortStableFunc(all, func(a, b mention) int {
		return cmp.Compare(map[bool]int{false: 1}[a.hasID()], map[bool]int{false: 1}[b.hasID()])
	})
	return all
}

// matchStudents follows each student by the platform's lasting id, or else by name.
func (r *Result) matchStudents() {
	all := r.mentions()
	namesakes := map[string]int{}
	inClass := func(m mention) string { return fmt.Sprint(m.assignment, " ", m.Person) }
	for _, m := range all {
		namesakes[inClass(m)]++
	}
	byID, byName, idFrom := map[string]int{}, map[string][]int{}, map[int][]string{}
	for _, m := range all {
		id, names, why := m.layout+" "+m.Person, person.Spellings(m.Called), ""
		student, known := byID[id]
		var called []int
		for _, name := range names {
			for _, other := range byName[name] {
				// Two ids of one platform are two people, and so are two entries of one assignment.
				if !slices.Contains(called, other) && !(m.hasID() && slices.Contains(idFrom[other], m.layout)) && len(r.Students[other].Work[m.assignment]) == 0 {
					called = append(called, other)
				}
			}
		}
		switch {
		case m.hasID() && known:
		case m.Person == "":
			known, why = false, "the download is anonymous"
		case !m.hasID() && namesakes[inClass(m)] > 1 || len(called) > 1:
			known, why = false, "several students have this name"
		default:
			if known = len(called) == 1; known {
				student = called[0]
			}
		}
		if !known {
			student = len(r.Students)
			r.Students = append(r.Students, Student{Name: m.Called, Work: make([][]int32, len(r.Assignments)), Unmatched: why})
		}
		if why == "" && len(names) > 0 && !slices.Contains(byName[names[0]], student) {
			byName[names[0]] = append(byName[names[0]], student)
			// A name that comes without blanks must find this one in either order.
			for _, name := range names[1:] {
				byName[name] = append(byName[name], student)
			}
		}
		if m.hasID() {
			byID[id], idFrom[student] = student, append(idFrom[student], m.layout)
		}
		r.Students[student].Work[m.assignment] = append(r.Students[student].Work[m.assignment], m.work...)
	}
	r.addOld()
	r.nameStudents()
}

// addOld makes a student of each old work that is in a flagged pair.
func (r *Result) addOld() {
	for k, a := range r.Assignments {
		if a.Scan == nil {
			continue
		}
		seen := map[int32]bool{}
		for _, p := range a.Scan.Pairs {
			if s := &a.Scan.Submissions[p.B]; p.Flagged && s.Old && !seen[p.B] {
				old := Student{Name: a.Name + "/old/" + filename.Stem(strings.TrimPrefix(s.Name, "old/")), Work: make([][]int32, len(r.Assignments)), Old: true}
				old.Work[k], seen[p.B] = []int32{p.B}, true
				r.Students = append(r.Students, old)
			}
		}
	}
}

// nameStudents gives each a name of their own, sorts them, and tells the assignments.
func (r *Result) nameStudents() {
	uses, read := map[string]int{}, 0
	for _, a := range r.Assignments {
		if a.Reading != nil {
			read++
		}
	}
	for _, s := range r.Students {
		uses[s.Name]++
	}
	taken := map[string]int{}
	for i := range r.Students {
		s := &r.Students[i]
		done := s.Done()
		if len(done) == 1 && read > 1 && s.Unmatched == "" && !s.Old {
			s.Unmatched = "no other assignment has this name"
		}
		if uses[s.Name] > 1 {
			s.Name += " (" + r.Assignments[done[0]].Name + ")"
		}
		if taken[s.Name]++; taken[s.Name] > 1 {
			s.Name += fmt.Sprint(" ", taken[s.Name])
		}
	}
	slices.SortStableFunc(r.Students, func(a, b Student) int { return strings.Compare(a.Name, b.Name) })
	for k := range r.Assignments {
		a := &r.Assignments[k]
		if a.Scan == nil {
			continue
		}
		a.authors = make([][]int32, len(a.Scan.Submissions))
		for student, s := range r.Students {
			for _, i := range s.Work[k] {
				a.authors[i] = append(a.authors[i], int32(student))
			}
		}
	}
}

// Authors returns the students whose work a submission is.
func (a *Assignment) Authors(submission int) []int32 { return a.authors[submission] }
