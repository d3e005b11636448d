package course

import (
	"cmp"
	"slices"

	"simil/internal/scan"
	"simil/internal/weigh/judge"
)

// A Pair is two students, the lower place first.
type Pair struct {
	A, B int32
	// Evidence is that of the whole term, on the scale of an assignment's.
	Evidence judge.Evidence
}

// StrongestFirst orders pairs by evidence.
func StrongestFirst(p, q Pair) int {
	return cmp.Or(cmp.Compare(q.Evidence, p.Evidence), cmp.Compare(p.A, q.A), cmp.Compare(p.B, q.B))
}

// Each assignment adds what its evidence has over CloseFrom, which about one
// honest pair in 500 reaches. With head added, one strong assignment flags a
// pair, as do two possible ones or five at 0.76. One possible one does not.
const (
	CloseFrom judge.Evidence = 0.6
	head      judge.Evidence = 0.2
)

// In a class of more than fewSubmissions, only Settings.All lists a pair that is never close.
const fewSubmissions = 100

func (r *Result) addUp() {
	type sum struct{ best, over judge.Evidence }
	sums := map[[2]int32]sum{}
	for _, a := range r.Assignments {
		if a.Scan == nil {
			continue
		}
		least := CloseFrom
		if r.Settings.All || len(a.authors) <= fewSubmissions {
			least = 0
		}
		// Of several attempts, the closest stands.
		best := map[[2]int32]judge.Evidence{}
		a.Scan.EachReaching(least, func(i, j int32) {
			if e := a.Scan.EvidenceOf(i, j); e >= least && !together(&a.Scan.Submissions[i], &a.Scan.Submissions[j]) {
				for _, x := range a.authors[i] {
					for _, y := range a.authors[j] {
						if key := [2]int32{min(x, y), max(x, y)}; x != y {
							best[key] = max(best[key], e)
						}
					}
				}
			}
		})
		for key, e := range best {
			s := sums[key]
			sums[key] = sum{max(s.best, e), s.over + max(0, e-CloseFrom)}
		}
	}
	flagged := 0
	for key, s := range sums {
		// A thousandth is the last decimal, and sums of floats fall short of it.
		e := judge.EvidenceOf(float32(s.over+min(s.best, CloseFrom)*head/CloseFrom) + 0.0001)
		if r.Pairs = append(r.Pairs, Pair{key[0], key[1], e}); e >= judge.PossibleFrom {
			flagged++
		} else if s.best >= judge.PossibleFrom {
			r.FlaggedOnce++
		}
	}
	slices.SortFunc(r.Pairs, StrongestFirst)
	has := make([]bool, len(r.Students))
	for k, p := range r.Pairs[flagged:] {
		if k < r.Settings.Top || !has[p.A] || !has[p.B] {
			r.Closest, has[p.A], has[p.B] = append(r.Closest, p), true, true
		}
	}
	if !r.Settings.All {
		r.Pairs = r.Pairs[:min(len(r.Pairs), max(flagged, r.Settings.Top))]
	}
}

// together reports whether two submissions are one student's or one team's.
func together(x, y *scan.Submission) bool { return x.Owner == y.Owner && x.Old == y.Old }

// A Cell is a pair in one assignment.
type Cell struct {
	Assignment int
	// A and B are the places of their closest submissions in it, the lower first.
	A, B     int32
	Evidence judge.Evidence
}

// Cells returns the assignments in which a pair was compared.
func (r *Result) Cells(p Pair) (cells []Cell) {
	for k, a := range r.Assignments {
		if a.Scan == nil {
			continue
		}
		best := Cell{Evidence: -1}
		for _, i := range r.Students[p.A].Work[k] {
			for _, j := range r.Students[p.B].Work[k] {
				x, y := &a.Scan.Submissions[i], &a.Scan.Submissions[j]
				if e := a.Scan.EvidenceOf(i, j); e > best.Evidence && !x.TooShort && !y.TooShort && !together(x, y) {
					best = Cell{k, min(i, j), max(i, j), e}
				}
			}
		}
		if best.Evidence >= 0 {
			cells = append(cells, best)
		}
	}
	return cells
}
