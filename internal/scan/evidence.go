package scan

import (
	"slices"

	"simil/codecs/lza"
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
	passages := shared.Passages
	// Evidence does not depend on the codec, so neither may its reason.
	if _, finds := r.codec.(*lza.Codec); !finds && r.compared == nil {
		passages = explain.Between(lza.New(), a, b, judge.Compare(lza.New(), a.Work, b.Work)).Passages
	} else if !finds {
		return shared
	}
	shared.Reason = explain.Explain(passages, a, b, r.holdings(p), len(r.Submissions) > 2)
	return shared
}

// holdings returns the parts in which both of a pair are judged: the tasks, and
// then those asides that flag it.
func (r *Result) holdings(p judge.Pair) (holdings []explain.Holding) {
	flagging := r.FlaggedParts[[2]int32{min(p.A, p.B), max(p.A, p.B)}]
	for _, asides := range []bool{false, true} {
		for k := range r.weighed {
			part, flags := &r.weighed[k], slices.Contains(flagging, k)
			if part.Aside != asides || asides && !flags {
				continue
			}
			for a, endA := part.Holds(p.A); a < endA; a++ {
				for b, endB := part.Holds(p.B); b < endB; b++ {
					if h := (explain.Holding{Part: part, A: a, B: b, Flags: flags}); part.Place(a) >= 0 && part.Place(b) >= 0 {
						if k < len(r.plan) {
							h.Slices = r.plan[k].Pieces[a].Slices
						}
						holdings = append(holdings, h)
					}
				}
			}
		}
	}
	return holdings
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
func (r *Result) Traces() *explain.Traces {
	class := make([]explain.Author, len(r.Submissions))
	for i, s := range r.Submissions {
		class[i] = explain.Author{Documents: s.Documents, Cluster: s.Cluster}
	}
	return explain.NewTraces(class, r.templates)
}
