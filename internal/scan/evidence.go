package scan

import (
	"slices"
	"sync"

	"simil/internal/read/document"
	"simil/internal/show/explain"
	"simil/internal/weigh/judge"
)

// A desk holds what was last worked out for showing pairs. It is safe for concurrent use.
type desk struct {
	counted func() *explain.Class
	// matches holds those that the judge did not need, by pair.
	matches sync.Map

	lock sync.Mutex
	// sides are those asked for lately, the latest last.
	sides []openSide
}

type openSide struct {
	submission int32
	bytes      int
	*explain.Side
}

// A side takes up to 25 times its text. So many are kept, and more up to so many bytes of text.
const fewestOpen, mostOpen, mostOpenBytes = 4, 512, 2 << 20

func (r *Result) side(submission int32) *explain.Side {
	d := r.desk
	d.lock.Lock()
	defer d.lock.Unlock()
	var side openSide
	if k := slices.IndexFunc(d.sides, func(s openSide) bool { return s.submission == submission }); k >= 0 {
		side = d.sides[k]
		d.sides = slices.Delete(d.sides, k, k+1)
	} else {
		docs := r.Submissions[submission].Documents
		side = openSide{submission, document.Size(docs), explain.NewSide(&r.works[submission], docs)}
	}
	d.sides = append(d.sides, side)
	kept, bytes := 0, 0
	for _, s := range slices.Backward(d.sides) {
		if kept >= fewestOpen {
			if bytes += s.bytes; bytes > mostOpenBytes || kept == mostOpen {
				break
			}
		}
		kept++
	}
	d.sides = slices.Delete(d.sides, 0, len(d.sides)-kept)
	return side.Side
}

// match returns how two submissions compare, measuring them only once.
func (r *Result) match(a, b int32) judge.Match {
	if m, known := r.matchOf(a, b); known {
		return m
	} else if m, known := r.desk.matches.Load([2]int32{a, b}); known {
		return m.(judge.Match)
	}
	m := judge.Compare(r.codec, &r.works[a], &r.works[b])
	r.desk.matches.Store([2]int32{a, b}, m)
	return m
}

// Evidence returns what lies behind a pair's scores. It is safe for concurrent use.
func (r *Result) Evidence(p judge.Pair) explain.Shared {
	if r.works == nil {
		return explain.Shared{}
	}
	a, b := r.side(p.A), r.side(p.B)
	shared := explain.Between(r.codec, a, b, r.match(p.A, p.B))
	r.desk.counted().Explain(&shared, p.A, p.B, a, b)
	return shared
}

// Gist is Evidence, but may lack the sizes, passages and renamings if the reason does not need them.
func (r *Result) Gist(p judge.Pair) (shared explain.Shared) {
	if r.works != nil {
		r.desk.counted().Explain(&shared, p.A, p.B, r.side(p.A), r.side(p.B))
	}
	if shared.ReasonNeedsPassages() {
		return r.Evidence(p)
	}
	return shared
}

// authors numbers the students. Partners are one owner, but each counts.
func (r *Result) authors() []explain.Author {
	type student struct {
		owner string
		old   bool
	}
	authors, numbers, students := make([]explain.Author, len(r.Submissions)), map[student]int{}, 0
	for i := range r.Submissions {
		s, number := &r.Submissions[i], students
		if key := (student{s.Owner, s.Old}); s.Owner != "" && s.Team == 0 {
			if known, seen := numbers[key]; seen {
				number = known
			}
			numbers[key] = number
		}
		students = max(students, number+1)
		authors[i] = explain.Author{Documents: s.Documents, Student: number, Cluster: s.Cluster, Team: s.Team, Old: s.Old}
	}
	return authors
}

// Measure returns the scores of any two submissions, listed or not. It flags nothing.
func (r *Result) Measure(a, b int32) judge.Pair {
	if r.works == nil {
		return judge.Pair{A: min(a, b), B: max(a, b), NCD: judge.One}
	}
	return r.match(a, b).Pair(a, b)
}

// Weigh returns the evidence of any two submissions, listed or not.
func (r *Result) Weigh(a, b int32) judge.Evidence { return judge.WeighParts(r.weighed, a, b) }

// Discounted returns the text of a submission that counted for less, or not at all.
func (r *Result) Discounted(submission int) explain.Discounted {
	if r.works == nil {
		return explain.Discounted{}
	}
	return r.side(int32(submission)).Discounted()
}

// TasksOf returns the places in Parts.Tasks of those that a submission has.
func (r *Result) TasksOf(submission int) (tasks []int) {
	for k := range r.Parts.Tasks {
		if from, to := r.weighed[k].Holds(int32(submission)); from < to {
			tasks = append(tasks, k)
		}
	}
	return tasks
}

// Traces reads the whole class once, to learn which wording is rare.
func (r *Result) Traces() *explain.Traces { return explain.NewTraces(r.authors(), r.templates) }
