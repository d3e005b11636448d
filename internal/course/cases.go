package course

import (
	"slices"

	"simil/internal/base/numeral"
	"simil/internal/read/decision"
	"simil/internal/read/document"
	"simil/internal/weigh/judge"
)

// A Case is one thing for a teacher to decide: a group, or the flagged pairs
// that lead from one student or group to another.
type Case struct {
	// Members are places among the students, in the order in which Pairs name them.
	Members []int32
	// Pairs are its flagged pairs, the strongest first.
	Pairs []Pair
}

// Cases gathers the flagged pairs, each into one case, the strongest first. Two
// groups become one if half of the pairs between them are flagged, so that no
// chain makes a case of students who share nothing.
func (r *Result) Cases() (cases []Case) {
	pairs := slices.DeleteFunc(slices.Clone(r.Pairs), func(p Pair) bool { return p.Evidence < judge.PossibleFrom })
	partners, members, group := map[int32][]int32{}, map[int32][]int32{}, map[int32]int32{}
	for _, p := range pairs {
		for _, i := range [...]int32{p.A, p.B} {
			partners[i], members[i], group[i] = append(partners[i], p.A+p.B-i), []int32{i}, i
		}
	}
	for _, p := range pairs {
		x, y, links := group[p.A], group[p.B], 0
		if x == y {
			continue
		}
		for _, i := range members[y] {
			for _, j := range partners[i] {
				if group[j] == x {
					links++
				}
			}
		}
		if 2*links >= len(members[x])*len(members[y]) {
			for _, i := range members[y] {
				group[i], members[x] = x, append(members[x], i)
			}
		}
	}
	at := map[[2]int32]int{}
	for _, p := range pairs {
		key := [2]int32{min(group[p.A], group[p.B]), max(group[p.A], group[p.B])}
		if _, seen := at[key]; !seen {
			at[key], cases = len(cases), append(cases, Case{})
		}
		c := &cases[at[key]]
		c.Pairs = append(c.Pairs, p)
		for _, i := range [...]int32{p.A, p.B} {
			if !slices.Contains(c.Members, i) {
				c.Members = append(c.Members, i)
			}
		}
	}
	return cases
}

// Key is a pair as a decision's Places has it.
func (p Pair) Key() [2]int32 { return [2]int32{min(p.A, p.B), max(p.A, p.B)} }

// WorkOf returns all that a student handed in over the term, which is what a decision is on.
func (r *Result) WorkOf(student int32) (docs []document.Document) {
	for k, a := range r.Assignments {
		for i := 0; a.Scan != nil && i < len(r.Students[student].Work[k]); i++ {
			docs = append(docs, a.Scan.Submissions[r.Students[student].Work[k][i]].Documents...)
		}
	}
	return docs
}

// placeDecisions finds the students of each decision, and tells of the rest.
func (t *term) placeDecisions() {
	r := t.result
	if len(r.Decisions) == 0 {
		return
	}
	class := make([]document.Submission, len(r.Students))
	for i, s := range r.Students {
		class[i].Name, class[i].Documents = s.Name, r.WorkOf(int32(i))
	}
	r.Decisions = decision.Match(r.Decisions, class)
	strangers, outdated := 0, 0
	for _, row := range r.Decisions {
		if row.Places[0] < 0 {
			strangers++
		} else if row.Outdated {
			outdated++
		}
	}
	if strangers > 0 {
		t.log.Warn("--decisions: no pair of this term has %s; the file is not changed", numeral.Count(strangers, "decision"))
	}
	if outdated > 0 {
		t.log.Warn("--decisions: work has changed or been added since %s; it is shown as out of date", numeral.Count(outdated, "decision"))
	}
}
