package judge

import (
	"slices"

	"simil/internal/work"
	"simil/ncd"
)

// baselineSize is how many pairs show what is usual in a class: enough to place
// the median to about 0.005. A class of up to 45 has no more pairs than that.
const baselineSize = 1000

// baselinePairs returns a sample of the pairs of versions that depends on their
// contents alone. Versions are in order of digest, which is as good as random,
// and each is paired with the next, then with the one after, and so on.
func (c *class) baselinePairs() []ncd.Pair {
	var pairs []ncd.Pair
	n, current, size := len(c.Versions), work.CountCurrent(c.Versions), int(c.affordable(baselineSize))
	for step := 1; step < n && len(pairs) < size; step++ {
		for x := 0; x < min(current, n-step) && len(pairs) < size; x++ {
			if a, b := c.Versions[x], c.Versions[x+step]; c.anyComparable(a, b) {
				pairs = append(pairs, ncd.Pair{X: int32(x), Y: int32(x + step)})
			}
		}
	}
	return pairs
}

// anyComparable reports whether any members of two versions make a pair.
func (c *class) anyComparable(a, b *work.Version) bool {
	return slices.ContainsFunc(a.Members, func(i int32) bool { return c.Comparable(i, b.Members[0]) }) ||
		slices.ContainsFunc(b.Members, func(j int32) bool { return c.Comparable(a.Members[0], j) })
}

// calibrate records the baseline and returns the judge that follows from it.
func (c *class) calibrate(sample []ncd.Pair, matchOf func(x, y int32) Match) judge {
	r := c.result
	r.Baseline = make([]Score, len(sample))
	for k, p := range sample {
		r.Baseline[k] = matchOf(p.X, p.Y).similarity
	}
	slices.Sort(r.Baseline)
	j := newJudge(r.Baseline, c.Skeleton > 0)
	if c.options.Fixed {
		j = fixedJudge(c.options.Threshold)
	}
	r.Line = c.lineOf(j)
	return j
}

// lineOf returns the judge's line for the kind of work that most of the class is.
func (c *class) lineOf(j judge) Score {
	essays := 0
	for _, v := range c.Versions {
		if v.Prose {
			essays++
		}
	}
	if 2*essays > len(c.Versions) {
		return j.proseLine
	}
	return j.line
}
