package judge

import (
	"cmp"
	"context"
	"slices"
	"sync"

	"simil/internal/base/parallel"
	"simil/internal/base/union"
	"simil/internal/weigh/work"
)

// A finding is the evidence of two texts of a scale, the lower first.
type finding struct {
	x, y     int32
	evidence Evidence
}

func strongestFirst(p, q finding) int {
	return cmp.Or(cmp.Compare(q.evidence, p.evidence), cmp.Compare(p.x, q.x), cmp.Compare(p.y, q.y))
}

// A survey is the outcome of weighing every pair of a scale.
type survey struct {
	*Scale
	// notable holds the pairs that earn a flag, the next best,
	// and the best of each text.
	notable []finding
	// rows[x][y-x] is the evidence of texts x and y, if all were asked for.
	rows [][]Evidence
	// solutions joins the texts that have the same solution and no flag for it.
	solutions union.Sets[int32]
}

// A surveyor is one worker's part of a survey.
type surveyor struct {
	rows
	reached, next, alike []finding
	// bar is what a pair needs to be among the next best.
	bar  Evidence
	best []finding
}

// survey weighs every pair but old with old.
func (s *Scale) survey(ctx context.Context, top int, all bool) (*survey, error) {
	v := &survey{Scale: s, solutions: union.New[int32](len(s.texts))}
	if all {
		v.rows = make([][]Evidence, s.active)
	}
	var lock sync.Mutex
	var idle []*surveyor
	err := parallel.Each(ctx, s.workers, s.active, func(x int) {
		lock.Lock()
		if len(idle) == 0 {
			idle = append(idle, &surveyor{best: slices.Repeat([]finding{{evidence: -1}}, s.active)})
		}
		w := idle[len(idle)-1]
		idle = idle[:len(idle)-1]
		lock.Unlock()
		v.row(w, x, top)
		lock.Lock()
		idle = append(idle, w)
		lock.Unlock()
	})
	var next []finding
	for _, w := range idle {
		v.notable, next = append(v.notable, w.reached...), append(next, w.next...)
		for _, f := range w.alike {
			v.solutions.Join(f.x, f.y)
		}
		for x, f := range w.best {
			idle[0].offer(x, f)
		}
	}
	slices.SortFunc(next, strongestFirst)
	if v.notable = append(v.notable, next[:min(top, len(next))]...); len(idle) > 0 {
		v.notable = append(v.notable, slices.DeleteFunc(idle[0].best, func(f finding) bool { return f.evidence < 0 })...)
	}
	slices.SortFunc(v.notable, strongestFirst)
	v.notable = slices.Compact(v.notable)
	return v, err
}

// offer makes f the best pair of text x, if it is.
func (w *surveyor) offer(x int, f finding) {
	if x < len(w.best) && f.evidence >= w.best[x].evidence && strongestFirst(f, w.best[x]) < 0 {
		w.best[x] = f
	}
}

// least returns the evidence below which a pair changes nothing.
func (w *surveyor) least(x, y int) Evidence {
	least := min(PossibleFrom, w.bar, w.best[x].evidence)
	if y < len(w.best) {
		least = min(least, w.best[y].evidence)
	}
	return least
}

func (v *survey) row(w *surveyor, x int, top int) {
	v.fill(&w.rows, x)
	if v.rows != nil {
		v.rows[x] = make([]Evidence, len(v.texts)-x)
	}
	for y := x; y < len(v.texts); y++ {
		// Only texts of one voice can be all one student's.
		if v.voices[x] == v.voices[y] && !anyComparable(v.Class, v.texts[x].Members, v.texts[y].Members) {
			continue
		}
		if v.rows == nil && v.isBelow(&w.rows, x, y, w.least(x, y)) {
			continue
		}
		e, alike := v.weigh(&w.rows, x, y)
		f := finding{int32(x), int32(y), e}
		if v.rows != nil {
			v.rows[x][y-x] = e
		}
		w.offer(x, f)
		w.offer(y, f)
		if alike && e < PossibleFrom {
			w.alike = append(w.alike, f)
		}
		if e >= PossibleFrom {
			w.reached = append(w.reached, f)
		} else if e >= w.bar && top > 0 {
			if w.next = append(w.next, f); len(w.next)/2 > top {
				slices.SortFunc(w.next, strongestFirst)
				w.next, w.bar = w.next[:top], w.next[top-1].evidence
			}
		}
	}
}

// anyComparable reports whether any of some submissions makes a pair with any of some others.
func anyComparable(c *work.Class, a, b []int32) bool {
	return slices.ContainsFunc(a, func(i int32) bool { return c.Comparable(i, b[0]) }) ||
		slices.ContainsFunc(b, func(j int32) bool { return c.Comparable(a[0], j) })
}

// between returns the evidence of two submissions from a survey of all pairs.
func (v *survey) between(a, b int32) Evidence {
	x, y := min(v.place[a], v.place[b]), max(v.place[a], v.place[b])
	if x < 0 || int(x) >= v.active {
		return 0
	}
	return v.rows[x][y-x]
}

// fewestInCrowd is the least number of students who make a crowd.
const fewestInCrowd = 5

// crowds returns the sets of current submissions that have one solution, and
// share too little else for a flag.
func (v *survey) crowds() (crowds [][]int32) {
	members := make([][]int32, v.active)
	for x, t := range v.texts[:v.active] {
		first := v.solutions.Find(int32(x))
		members[first] = append(members[first], t.Members...)
	}
	for first, crowd := range members {
		crowd = slices.DeleteFunc(crowd, func(i int32) bool { return v.Submissions[i].Old })
		voices := map[string]bool{}
		for _, i := range crowd {
			voices[v.StudentOf(i)] = true
		}
		// One text alone is a crowd only if it is too short for a flag.
		if len(voices) >= fewestInCrowd && (len(crowd) > len(v.texts[first].Members) || v.Weigh(crowd[0], crowd[0]) < PossibleFrom) {
			slices.Sort(crowd)
			crowds = append(crowds, crowd)
		}
	}
	return crowds
}
