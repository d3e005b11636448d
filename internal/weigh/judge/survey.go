package judge

import (
	"cmp"
	"context"
	"slices"
	"sync"

	"simil/internal/base/parallel"
	"simil/internal/base/union"
	"simil/internal/weigh/work"
	"simil/ncd"
)

// A finding is the evidence of two texts of a scale, the lower first.
type finding struct {
	x, y     int32
	evidence Evidence
}

func strongestFirst(p, q finding) int {
	return cmp.Or(cmp.Compare(q.evidence, p.evidence), cmp.Compare(p.x, q.x), cmp.Compare(p.y, q.y))
}

// A proposal is a pair that waits for the codec.
type proposal struct {
	x, y int32
	in   Inputs
}

// A survey is the outcome of weighing every pair of a scale.
type survey struct {
	*Scale
	top int
	// notable holds the pairs that earn a flag, the next best, and the best of each text.
	notable []finding
	// rows[x][y-x] is the evidence of texts x and y, if all were asked for.
	rows [][]Evidence
	// solutions joins the texts that have the same solution. unflagged marks those
	// that have no flag with one of these.
	solutions union.Sets[int32]
	unflagged []bool
	// matches holds what the codec measured, by version.
	matches   map[ncd.Pair]Match
	surveyors []*surveyor
}

// A surveyor is one worker's part of a survey.
type surveyor struct {
	proposals            []proposal
	reached, next, alike []finding
	// bar is what a pair needs to be among the next best.
	bar  Evidence
	best []finding
}

func (v *survey) newSurveyor() *surveyor {
	w := &surveyor{best: slices.Repeat([]finding{{evidence: -1}}, v.active)}
	if v.top <= 0 {
		w.bar = PossibleFrom
	}
	return w
}

// survey screens every pair but old with old. Measure must follow.
func (s *Scale) survey(ctx context.Context, top int, all bool) (*survey, error) {
	v := &survey{Scale: s, top: top, solutions: union.New[int32](len(s.texts)), unflagged: make([]bool, len(s.texts))}
	if all {
		v.rows = make([][]Evidence, s.active)
	}
	var lock sync.Mutex
	return v, parallel.Each(ctx, s.workers, s.active, func(x int) {
		lock.Lock()
		if len(v.surveyors) == 0 {
			v.surveyors = append(v.surveyors, v.newSurveyor())
		}
		w := v.surveyors[len(v.surveyors)-1]
		v.surveyors = v.surveyors[:len(v.surveyors)-1]
		lock.Unlock()
		v.row(w, x)
		lock.Lock()
		v.surveyors = append(v.surveyors, w)
		lock.Unlock()
	})
}

// rounding is more than EvidenceOf can add to a small number.
const rounding = 1e-6

func (v *survey) row(w *surveyor, x int) {
	rows := rowPool.Get()
	defer rowPool.Put(rows)
	v.fill(rows, x)
	if v.rows != nil {
		v.rows[x] = make([]Evidence, len(v.texts)-x)
	}
	var in Inputs
	for y := x; y < len(v.texts); y++ {
		// Only texts of one voice can be all one student's.
		if v.voices[x] == v.voices[y] && !anyComparable(v.Class, v.texts[x].Members, v.texts[y].Members) {
			continue
		}
		// Most pairs are nobody's best.
		far := farEvidence(rows.cosines[y])
		if e := Evidence(far + rounding); e < w.bar && e < w.best[x].evidence && (y >= len(w.best) || e < w.best[y].evidence) && v.isFar(rows, x, y) {
			if v.rows != nil {
				v.rows[x][y-x] = EvidenceOf(far)
			}
			continue
		}
		e, screened, proposed := v.first(&in, rows, x, y)
		if proposed {
			w.proposals = append(w.proposals, proposal{int32(x), int32(y), in})
		} else {
			v.record(w, finding{int32(x), int32(y), EvidenceOf(e)}, screened && v.isAlike(&in))
		}
	}
}

func (v *survey) record(w *surveyor, f finding, alike bool) {
	if v.rows != nil {
		v.rows[f.x][f.y-f.x] = f.evidence
	}
	w.offer(int(f.x), f)
	w.offer(int(f.y), f)
	if alike {
		w.alike = append(w.alike, f)
	}
	if f.evidence >= PossibleFrom {
		w.reached = append(w.reached, f)
	} else if f.evidence >= w.bar {
		if w.next = append(w.next, f); len(w.next)/2 > v.top {
			slices.SortFunc(w.next, strongestFirst)
			w.next, w.bar = w.next[:v.top], w.next[v.top-1].evidence
		}
	}
}

// offer makes f the best pair of text x, if it is.
func (w *surveyor) offer(x int, f finding) {
	if x < len(w.best) && f.evidence >= w.best[x].evidence && strongestFirst(f, w.best[x]) < 0 {
		w.best[x] = f
	}
}

// measure has the codec measure the proposed pairs, weighs them, and gathers what the workers found.
func (v *survey) measure(ctx context.Context, options ncd.Options, observe func(x, y int, in *Inputs)) error {
	var proposals []proposal
	for _, w := range v.surveyors {
		proposals, w.proposals = append(proposals, w.proposals...), nil
	}
	shard := options.Shard
	if shard != (ncd.Shard{}) {
		proposals = slices.DeleteFunc(proposals, func(p proposal) bool { return int(p.x+p.y)%shard.Count != shard.Index-1 })
	}
	pairs := make([]ncd.Pair, len(proposals))
	for k, p := range proposals {
		pairs[k] = v.versionsOf(int(p.x), int(p.y))
	}
	if len(pairs) > 0 {
		var err error
		options.Codec = v.Codec()
		// A shard gives no result.
		if v.matches, err = measurePairs(ctx, v.Versions, pairs, options); err != nil || shard != (ncd.Shard{}) {
			return err
		}
	}
	evidence := make([]Evidence, len(proposals))
	err := parallel.Each(ctx, options.Workers, len(proposals), func(k int) {
		p, rows := &proposals[k], rowPool.Get()
		defer rowPool.Put(rows)
		evidence[k] = v.second(&p.in, rows, int(p.x), int(p.y), v.matches[pairs[k]])
	})
	for k, p := range proposals {
		if v.record(v.surveyors[0], finding{p.x, p.y, evidence[k]}, v.isAlike(&p.in)); observe != nil {
			observe(int(p.x), int(p.y), &p.in)
		}
	}
	v.gather()
	return err
}

func (v *survey) gather() {
	var next []finding
	for _, w := range v.surveyors {
		v.notable, next = append(v.notable, w.reached...), append(next, w.next...)
		for _, f := range w.alike {
			if v.solutions.Join(f.x, f.y); f.evidence < PossibleFrom {
				v.unflagged[f.x], v.unflagged[f.y] = true, true
			}
		}
		for x, f := range w.best {
			v.surveyors[0].offer(x, f)
		}
	}
	slices.SortFunc(next, strongestFirst)
	if v.notable = append(v.notable, next[:min(v.top, len(next))]...); len(v.surveyors) > 0 {
		v.notable = append(v.notable, slices.DeleteFunc(v.surveyors[0].best, func(f finding) bool { return f.evidence < 0 })...)
	}
	slices.SortFunc(v.notable, strongestFirst)
	v.notable, v.surveyors = slices.Compact(v.notable), nil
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

// crowds returns the sets of current submissions that have one solution, unless
// all their pairs are flagged: those are a case.
func (v *survey) crowds() (crowds [][]int32) {
	members, unflagged := make([][]int32, v.active), make([]bool, v.active)
	for x, t := range v.texts[:v.active] {
		first := v.solutions.Find(int32(x))
		members[first], unflagged[first] = append(members[first], t.Members...), unflagged[first] || v.unflagged[x]
	}
	for first, crowd := range members {
		crowd = slices.DeleteFunc(crowd, func(i int32) bool { return v.Submissions[i].Old })
		if unflagged[first] && v.Students(crowd) >= fewestInCrowd {
			slices.Sort(crowd)
			crowds = append(crowds, crowd)
		}
	}
	return crowds
}
