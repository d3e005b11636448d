package fit

import (
	"maps"
	"math"
	"slices"

	"simil/internal/weigh/judge"
)

// closeShare is the share of honest students whose closest pair reaches closeFrom.
// That sets the scale: a term adds up what each assignment has over it.
const closeShare, closeFrom = 0.3, 0.6

// model fits the model of one kind of work.
func model(samples []*Sample, plan Plan) judge.Model {
	m := judge.Model{Screen: train(samples, judge.Screened, plan), Full: train(samples, judge.Measured, plan)}
	calibrate(&m.Screen, samples, plan.Line)
	calibrate(&m.Full, samples, plan.Line)
	return m
}

// honestScores returns, by honest set and ascending, the score of each student's closest pair.
func honestScores(samples []*Sample, score func(*Sample, *judge.Inputs) float64) map[string][]float64 {
	scores := map[string][]float64{}
	for _, s := range samples {
		if sets[s.Group].honest {
			for _, b := range closest(s, func(in *judge.Inputs) float64 { return score(s, in) }) {
				scores[s.Group] = append(scores[s.Group], b.score)
			}
		}
	}
	for _, group := range scores {
		slices.Sort(group)
	}
	return scores
}

// chosen returns those of some samples that are of one kind and are to be used.
func chosen(samples []Sample, kind judge.Kind, use func(*Sample) bool) (some []*Sample) {
	for k := range samples {
		if s := &samples[k]; s.Kind == kind && use(s) {
			some = append(some, s)
		}
	}
	return some
}

// calibrate gives a net its scale of evidence.
func calibrate(net *judge.Net, samples []*Sample, line float32) {
	scores, near := honestScores(samples, func(_ *Sample, in *judge.Inputs) float64 { return net.Score(in) }), 0.0
	for _, name := range slices.Sorted(maps.Keys(scores)) {
		near += scores[name][int((1-closeShare)*float64(len(scores[name])))] / float64(len(scores))
	}
	net.Line, net.Step = line, round((float64(line)-near)*math.Log(float64(judge.StrongFrom))/-math.Log(closeFrom))
}

// evidence returns what a model makes of a pair.
func evidence(m *judge.Model, in *judge.Inputs) float64 {
	e := m.Screened(in)
	if e >= judge.ProposedFrom {
		e = m.Weigh(in, judge.ProposedFrom)
	}
	return float64(e)
}

// fewestReaching is how many honest students must reach some evidence for their share to be stated.
const fewestReaching = 8

// reached returns the share of the students of honest sets who reach each evidence,
// each by the model of their fold, which was not fitted to them.
func reached(samples []Sample, kind judge.Kind, byFold []judge.Models) (curve []judge.Reach) {
	scores := honestScores(chosen(samples, kind, every), func(s *Sample, in *judge.Inputs) float64 { return evidence(&byFold[s.Fold][kind], in) })
	all := slices.Sorted(slices.Values(slices.Concat(slices.Collect(maps.Values(scores))...)))
	for _, e := range []judge.Evidence{1, 1.1, 1.2, 1.4, 1.7, 2, 2.5, 3} {
		below, _ := slices.BinarySearch(all, float64(e))
		n := len(all) - below
		if curve = append(curve, judge.Reach{Evidence: e, Share: round(float64(max(n, fewestReaching)) / float64(len(all)))}); n <= fewestReaching {
			break
		}
	}
	return curve
}

func every(*Sample) bool { return true }
