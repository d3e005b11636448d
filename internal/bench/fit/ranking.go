package fit

import (
	"cmp"
	"math"
	"slices"

	"simil/internal/weigh/judge"
)

// A contest is the copies of one class and its closest other pairs, whose order is to be learnt.
type contest struct {
	copies, others []*judge.Inputs
	weight         float64
}

// softness is the difference of two scores at which their order is nearly sure.
const softness = 1.5

// contests returns one for each real class with copies, by the net as it stands.
func (t *trainer) contests() (contests []contest) {
	net, classes := t.net(), map[string]float64{}
	isReal := func(s *Sample) bool { return s.Weight > 0 && sets[s.Group].source != "" }
	for _, s := range t.samples {
		classes[s.Group]++
	}
	for _, s := range t.samples {
		if !isReal(s) {
			continue
		}
		type scored struct {
			in    *judge.Inputs
			score float64
		}
		c, others := contest{weight: t.Ranking * s.Weight / classes[s.Group]}, []scored(nil)
		for i := range s.Pairs {
			if p := &s.Pairs[i]; p.Copied {
				c.copies = append(c.copies, &p.In)
			} else {
				others = append(others, scored{&p.In, net.Score(&p.In)})
			}
		}
		slices.SortStableFunc(others, func(p, q scored) int { return cmp.Compare(q.score, p.score) })
		for _, other := range others[:min(len(others), 2*len(c.copies)+5)] {
			c.others = append(c.others, other.in)
		}
		if len(c.copies) > 0 && len(c.others) > 0 {
			contests = append(contests, c)
		}
	}
	return contests
}

// slopes visits each pair of a contest with the slope of its loss: one less the average
// precision, with each comparison softened (Brown and others, "Smooth-AP", 2020).
func (c contest) slopes(net *judge.Net, visit func(in *judge.Inputs, slope float64)) {
	all := slices.Concat(c.copies, c.others)
	odds, slopes, above := make([]float64, len(all)), make([]float64, len(all)), make([]float64, len(all))
	for i, in := range all {
		odds[i] = math.Exp(net.Score(in) / softness)
	}
	for p := range c.copies {
		rank, among := 0.5, 0.5
		for j := range all {
			above[j] = odds[j] / (odds[j] + odds[p])
			if rank += above[j]; j < len(c.copies) {
				among += above[j]
			}
		}
		for j := range all {
			d := among / (rank * rank)
			if j < len(c.copies) {
				d -= 1 / rank
			}
			d *= above[j] * (1 - above[j]) / softness * c.weight / float64(len(c.copies))
			slopes[j], slopes[p] = slopes[j]+d, slopes[p]-d
		}
	}
	for i, in := range all {
		visit(in, slopes[i])
	}
}
