package labelled

import (
	"maps"
	"math"
	"slices"
)

// A tie counts the labelled pairs that have one and the same score.
type tie struct{ copied, independent float64 }

// A ranking lists the ties by falling score.
type ranking []tie

// rank orders the labelled pairs. One that has no score comes last.
func rank(labels map[Pair]bool, scores map[Pair]float64) (r ranking) {
	ties := map[float64]tie{}
	for p, copied := range labels {
		score, listed := scores[p]
		if !listed {
			score = math.Inf(-1)
		}
		t := ties[score]
		if copied {
			t.copied++
		} else {
			t.independent++
		}
		ties[score] = t
	}
	for _, score := range slices.Backward(slices.Sorted(maps.Keys(ties))) {
		r = append(r, ties[score])
	}
	return r
}

func (r ranking) totals() (all tie) {
	for _, t := range r {
		all.copied += t.copied
		all.independent += t.independent
	}
	return all
}

// auc is the chance that a copied pair outranks an independent one, a tie
// counting half.
func (r ranking) auc() float64 {
	all := r.totals()
	wins, below := 0.0, all.independent
	for _, t := range r {
		below -= t.independent
		wins += t.copied * (below + t.independent/2)
	}
	return wins / (all.copied * all.independent)
}

// averagePrecision is the mean, over the copied pairs, of the share of copies
// among the pairs that score at least as high.
func (r ranking) averagePrecision() float64 {
	var sum float64
	var above tie
	for _, t := range r {
		above = tie{above.copied + t.copied, above.independent + t.independent}
		sum += t.copied * above.copied / (above.copied + above.independent)
	}
	return sum / above.copied
}
