package scan

import (
	"context"
	"slices"

	"simil/ncd"
)

// Run scans a class. With a shard in the options it only fills the cache, and
// returns ncd.ErrPartial.
func Run(ctx context.Context, in Input, opts Options) (*Result, error) {
	c, err := newClass(ctx, in, opts)
	if err != nil {
		return nil, err
	}
	c.findSkeleton()
	c.result.Possible, c.versionOf = c.possible(), make([]int32, len(c.works))
	for x, v := range slices.Concat(c.versions, c.short) {
		for _, i := range v.members {
			c.versionOf[i] = int32(x)
		}
	}
	if opts.Settings.All || c.result.Possible <= c.affordable(fewPairs) {
		err = c.scanAll(ctx)
	} else {
		err = c.scanCandidates(ctx)
	}
	if err != nil {
		return nil, err
	}
	if r := c.result; !opts.Settings.All {
		r.Pairs = flaggedAndBest(r.Pairs, opts.Settings.Top)
	}
	return c.result, nil
}

// A class with at most fewPairs pairs, of up to 100 students, is measured in
// full: that is hardly slower than reading the files.
const fewPairs = 5000

// affordable returns how many pairs of this class take as long to measure as
// the given number of pairs of ordinary assignments, and no more than that
// number. Without it, a class of large projects would take quadratic time.
func (c *class) affordable(pairs int64) int64 {
	const (
		ordinarySymbols = 4000
		// The pairs of a class of ten are always measured.
		fewest = 45
	)
	total := int64(1)
	for _, v := range c.versions {
		total += int64(v.whole)
	}
	return min(pairs, max(fewest, pairs*ordinarySymbols*int64(len(c.versions))/total))
}

// Compare compares the two submissions of in.Class. Its one pair is never
// flagged, since there is no class to say what is usual.
func Compare(ctx context.Context, in Input, opts Options) (*Result, error) {
	c, err := newClass(ctx, in, opts)
	if err != nil {
		return nil, err
	}
	m := newPairMeter([]*version{{work: &c.works[0]}, {work: &c.works[1]}}, c.options)
	if err := m.measure(ctx, []ncd.Pair{{X: 0, Y: 1}}); err != nil {
		return nil, err
	}
	r, found := c.result, m.matches[0]
	r.Pairs, r.Measured, r.Possible, r.compared = []Pair{found.pair(0, 1, false)}, 1, 1, &found
	r.Submissions[0].Bits, r.Submissions[1].Bits = found.sizes.X, found.sizes.Y
	r.Submissions[0].Closest, r.Submissions[1].Closest = r.Pairs[0], r.Pairs[0]
	return r, nil
}

// baselineSize is how many pairs show what is usual in a class: enough to place
// the median to about 0.005. A class of up to 45 has no more pairs than that.
const baselineSize = 1000

// baselinePairs returns a sample of the pairs of versions that depends on their
// contents alone. Versions are in order of digest, which is as good as random,
// and each is paired with the next, then with the one after, and so on.
func (c *class) baselinePairs() []ncd.Pair {
	var pairs []ncd.Pair
	n, current, size := len(c.versions), countCurrent(c.versions), int(c.affordable(baselineSize))
	for step := 1; step < n && len(pairs) < size; step++ {
		for x := 0; x < min(current, n-step) && len(pairs) < size; x++ {
			if a, b := c.versions[x], c.versions[x+step]; c.anyComparable(a, b) {
				pairs = append(pairs, ncd.Pair{X: int32(x), Y: int32(x + step)})
			}
		}
	}
	return pairs
}

// anyComparable reports whether any members of two versions make a pair.
func (c *class) anyComparable(a, b *version) bool {
	return slices.ContainsFunc(a.members, func(i int32) bool { return c.comparable(i, b.members[0]) }) ||
		slices.ContainsFunc(b.members, func(j int32) bool { return c.comparable(a.members[0], j) })
}

// calibrate records the baseline and returns the judge that follows from it.
func (c *class) calibrate(sample []ncd.Pair, matchOf func(x, y int32) match) judge {
	r := c.result
	r.Baseline = make([]Score, len(sample))
	for k, p := range sample {
		r.Baseline[k] = matchOf(p.X, p.Y).similarity
	}
	slices.Sort(r.Baseline)
	j := newJudge(r.Baseline, c.skeleton)
	if r.Settings.Fixed {
		j = fixedJudge(r.Settings.Threshold)
	}
	r.Settings.Threshold = c.lineOf(j)
	return j
}

// lineOf returns the judge's line for the kind of work that most of the class is.
func (c *class) lineOf(j judge) Score {
	essays := 0
	for _, v := range c.versions {
		if v.prose {
			essays++
		}
	}
	if 2*essays > len(c.versions) {
		return j.proseLine
	}
	return j.line
}
