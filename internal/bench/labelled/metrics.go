package labelled

// A tie counts the labelled pairs that have one and the same score.
type tie struct{ copied, independent float64 }

// A ranking lists the ties by falling score.
type ranking []tie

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

// topRecall is the share of the copied pairs that lie in the first 1% of all
// pairs. A tie across the line counts in proportion.
func (r ranking) topRecall() float64 {
	all := r.totals()
	found, room := 0.0, (all.copied+all.independent)/100
	for _, t := range r {
		size := t.copied + t.independent
		found += t.copied * min(1, max(0, room)/size)
		room -= size
	}
	return found / all.copied
}
