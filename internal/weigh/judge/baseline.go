package judge

import (
	"slices"

	"simil/internal/weigh/work"
	"simil/ncd"
)

// baselineSize returns how many pairs show what is usual in a class. A thousand
// place the median to about 0.005. Long works cost more, so they get fewer.
func (c *class) baselineSize() int {
	const most, fewest, shortWork = 1000, 200, 500
	return int(min(c.affordable(most), max(fewest, most*shortWork/c.meanSymbols())))
}

// baselinePairs returns a sample of the pairs of versions that depends on their
// contents alone. Versions are in order of digest, which is as good as random,
// and each is paired with the next, then with the one after, and so on.
func (c *class) baselinePairs() []ncd.Pair {
	var pairs []ncd.Pair
	n, current, size := len(c.Versions), work.CountCurrent(c.Versions), c.baselineSize()
	for step := 1; step < n && len(pairs) < size; step++ {
		for x := 0; x < min(current, n-step) && len(pairs) < size; x++ {
			if a, b := c.Versions[x], c.Versions[x+step]; anyComparable(c.Class, a.Members, b.Members) {
				pairs = append(pairs, ncd.Pair{X: int32(x), Y: int32(x + step)})
			}
		}
	}
	return pairs
}

// calibrate records the baseline, and the similarity at which the usual ends.
func (c *class) calibrate(sample []ncd.Pair, matchOf func(x, y int32) Match) {
	r := c.result
	r.Baseline = make([]Score, len(sample))
	for k, p := range sample {
		r.Baseline[k] = matchOf(p.X, p.Y).similarity
	}
	slices.Sort(r.Baseline)
	if !c.options.Fixed {
		essays := 0
		for _, v := range c.Versions {
			if v.Prose {
				essays++
			}
		}
		r.Line = lineOf(r.Baseline, 2*essays > len(c.Versions))
	}
}

// lineOf returns the similarity from which a pair is unusual. It starts from the
// top of what is usual, which is read from the lower half of the baseline, where
// no ring can reach, and adds a margin of the way from there to 1.
func lineOf(baseline []Score, essays bool) Score {
	const (
		// The usual scores end this many times as far above the median as the lower
		// quartile lies below it: about nine in ten pairs of a real class.
		spreads = 4
		// Quartiles need a class of eight. In a smaller one the lowest score is the
		// usual, and since all of it may have copied, the line stops at highestSmall.
		fewest       = 28
		highestSmall = 0.75
	)
	usual, highest, margin := 0.0, 1.0, 0.3
	if essays {
		margin = 0.1 // Independent essays share next to nothing.
	}
	if n := len(baseline); n >= fewest {
		low, median := baseline[n/4].Float(), baseline[n/2].Float()
		usual = min(median+spreads*(median-low), (1+median)/2)
	} else if n > 1 {
		usual, highest = baseline[0].Float(), highestSmall
	}
	return toScore(min(usual+float64((1-usual)*margin), highest))
}
