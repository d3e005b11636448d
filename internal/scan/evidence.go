package scan

import (
	"simil/internal/show/explain"
	"simil/internal/weigh/judge"
)

func (r *Result) side(submission int) explain.Side {
	return explain.Side{Work: &r.works[submission], Documents: r.Submissions[submission].Documents}
}

// Evidence returns what lies behind a pair's scores. It is safe for concurrent use.
func (r *Result) Evidence(p judge.Pair) explain.Shared {
	if r.works == nil {
		return explain.Shared{}
	}
	a, b := r.side(int(p.A)), r.side(int(p.B))
	match := r.compared
	if match == nil {
		m := judge.Compare(r.codec, a.Work, b.Work)
		match = &m
	}
	shared := explain.Between(r.codec, a, b, *match)
	r.counted().Explain(&shared, p.A, p.B, a, b)
	return shared
}

// authors numbers the students. Partners are one owner, but each counts.
func (r *Result) authors() []explain.Author {
	type student struct {
		owner string
		old   bool
		place int
	}
	authors, numbers := make([]explain.Author, len(r.Submissions)), map[student]int{}
	for i, s := range r.Submissions {
		key := student{s.Owner, s.Old, 0}
		if s.Owner == "" || s.Team > 0 {
			key.place = i + 1
		}
		if _, seen := numbers[key]; !seen {
			numbers[key] = len(numbers)
		}
		authors[i] = explain.Author{Documents: s.Documents, Student: numbers[key], Cluster: s.Cluster, Team: s.Team, Old: s.Old}
	}
	return authors
}

// Measure returns the scores of any two submissions, listed or not. It flags nothing.
func (r *Result) Measure(a, b int32) judge.Pair {
	if r.works == nil {
		return judge.Pair{A: min(a, b), B: max(a, b), NCD: judge.One}
	}
	return judge.Compare(r.codec, &r.works[a], &r.works[b]).Pair(a, b)
}

// Weigh returns the evidence of any two submissions, listed or not.
func (r *Result) Weigh(a, b int32) judge.Evidence { return judge.WeighParts(r.weighed, a, b) }

// Discounted returns the text of a submission that counted for less, or not at all.
func (r *Result) Discounted(submission int) explain.Discounted {
	if r.works == nil {
		return explain.Discounted{}
	}
	return r.side(submission).Discounted()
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
