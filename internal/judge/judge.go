// Package judge turns compressed sizes into similarities, flags and groups.
// It sees no file and no text.
package judge

import (
	"context"

	"simil/internal/work"
	"simil/ncd"
)

// Options say how a class is judged.
type Options struct {
	ncd.Options
	// All measures and lists every pair. Otherwise the flagged pairs are listed,
	// and the next best up to Top in all.
	All bool
	Top int
	// Fixed flags exactly the pairs whose similarity reaches Threshold.
	Fixed     bool
	Threshold Score
}

// A class is a judgement in progress.
type class struct {
	*work.Class
	options Options
	result  *Ranking
}

func newClass(works *work.Class, options Options) *class {
	r := &Ranking{Standings: make([]Standing, len(works.Works)), Possible: works.Possible(), Line: options.Threshold}
	for i, w := range works.Works {
		r.Standings[i] = Standing{TooShort: works.TooShort(i), Symbols: w.Used, Closest: NoPair}
	}
	return &class{works, options, r}
}

// Class ranks, flags and groups the pairs of a class. With a shard in the
// options it only fills the cache, and returns ncd.ErrPartial.
func Class(ctx context.Context, works *work.Class, options Options) (*Ranking, error) {
	c := newClass(works, options)
	scan := c.scanCandidates
	if options.All || c.result.Possible <= c.affordable(fewPairs) {
		scan = c.scanAll
	}
	if err := scan(ctx); err != nil {
		return nil, err
	}
	if !options.All {
		c.result.Pairs = flaggedAndBest(c.result.Pairs, options.Top)
	}
	return c.result, nil
}

// Two compares the first two works. Their pair is never flagged, since there is
// no class to say what is usual.
func Two(ctx context.Context, works *work.Class, options ncd.Options) (*Ranking, Match, error) {
	r := newClass(works, Options{}).result
	m := newPairMeter([]*work.Version{{Work: &works.Works[0]}, {Work: &works.Works[1]}}, options)
	if err := m.measure(ctx, []ncd.Pair{{X: 0, Y: 1}}); err != nil {
		return nil, Match{}, err
	}
	found := m.matches[0]
	r.Pairs, r.Measured, r.Possible = []Pair{found.pair(0, 1, false)}, 1, 1
	r.Standings[0].Bits, r.Standings[1].Bits = found.Sizes.X, found.Sizes.Y
	r.Standings[0].Closest, r.Standings[1].Closest = r.Pairs[0], r.Pairs[0]
	return r, found, nil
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
	for _, v := range c.Versions {
		total += int64(v.Whole)
	}
	return min(pairs, max(fewest, pairs*ordinarySymbols*int64(len(c.Versions))/total))
}
