// Package judge turns compressed sizes into similarities, evidence, flags and groups.
// It sees no file and no text.
package judge

import (
	"context"
	"runtime"
	"slices"

	"simil/codecs"
	"simil/codecs/lza"
	"simil/internal/base/memo"
	"simil/internal/weigh/work"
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
	// KeepEvidence gives the ranking the evidence of every pair, listed or not.
	KeepEvidence bool
	// OnlyListed lets a large class go without what the listed pairs do not need:
	// the baseline, the line, and each submission's size and closest pair.
	OnlyListed bool
	// OnlyCases goes further if more than Top pairs are flagged, since a table then shows only
	// the strongest of each case. The others may have no score but their evidence.
	OnlyCases bool
	Study     Study
	// Memo, if not nil, keeps how a large archive of old work stands to the class.
	Memo memo.Store
}

// A Study is how the models are fitted and tried. The zero Study judges as usual.
type Study struct {
	// Models, if not nil, stand in for the fitted ones.
	Models *Models
	// Observe, if not nil, is given the inputs of each submission's closest pairs, in any
	// part that is no aside, and nothing is judged.
	Observe func(a, b int32, kind Kind, in *Inputs)
}

// observedFew is how many of a text's closest pairs a study observes.
const observedFew = 10

// A class is a judgement in progress.
type class struct {
	*work.Class
	options Options
	result  *Ranking
	// surveys has an entry for each part.
	surveys []*survey
}

func newClass(works *work.Class, options Options) *class {
	r := &Ranking{Standings: make([]Standing, len(works.Works)), Possible: works.Possible(), Line: options.Threshold}
	for i, w := range works.Works {
		r.Standings[i] = Standing{TooShort: works.TooShort(i), Symbols: w.Used, Closest: NoPair}
	}
	return &class{Class: works, options: options, result: r}
}

// Class ranks, flags and groups the pairs of a class. Similarity is that of the
// whole works, while each part is weighed on its own. With a shard in the options
// it only fills the cache, and returns ncd.ErrPartial.
func Class(ctx context.Context, works *work.Class, parts []Part, options Options) (*Ranking, error) {
	c := newClass(works, options)
	all := options.All || c.result.Possible <= c.affordable(fewPairs) ||
		options.Fixed && (options.Threshold < lowestIndexed || c.result.Possible <= c.affordable(fewPairsByThreshold))
	if err := c.weighParts(ctx, parts, all || options.Fixed || options.KeepEvidence); err != nil {
		return nil, err
	}
	if options.Study.Observe != nil {
		return c.result, nil
	}
	scan := c.scanNotable
	if all {
		scan = c.scanAll
	}
	if err := scan(ctx); err != nil {
		return nil, err
	}
	if !options.All {
		c.result.Unflagged = slices.DeleteFunc(slices.Clone(c.result.Pairs), func(p Pair) bool { return p.Flagged })
		c.result.Pairs = flaggedAndBest(c.result.Pairs, options.Top)
	}
	if options.KeepEvidence {
		c.result.EvidenceOf, c.result.EachReaching = c.evidenceOf, c.eachReaching
	}
	return c.result, nil
}

// measuresAsWeighed reports whether a codec is the one that evidence is measured with.
func (c *class) measuresAsWeighed(codec codecs.Codec) bool {
	measuring, is := codec.(*lza.Codec)
	return is && measuring == c.Codec()
}

// judged returns a pair with its evidence, and the flag that follows.
func (c *class) judged(p Pair, e Evidence) Pair {
	if p.Evidence, p.Flagged = e, e >= PossibleFrom; c.options.Fixed {
		p.Flagged = p.Similarity >= c.options.Threshold
	}
	return p
}

// Two compares the first two works. Any others are the class that they are weighed against.
func Two(ctx context.Context, works *work.Class, options ncd.Options) (*Ranking, error) {
	c := newClass(works, Options{})
	r := c.result
	found, err := matchTwo(ctx, works, options)
	if err != nil {
		return nil, err
	}
	if works.Works[0].Whole+works.Works[1].Whole > huge {
		runtime.GC() // The scale can then have the codec's memory.
	}
	scale, err := newScale(ctx, works, Study{}, nil, options.Workers)
	if err != nil {
		return nil, err
	}
	r.Parts = []Weighed{newWeighed(scale, Whole(works), len(works.Works))}
	weigh := scale.Weigh
	if c.measuresAsWeighed(options.Codec) {
		weigh = func(a, b int32) Evidence { return scale.weigh(a, b, func(ncd.Pair) Match { return found }) }
	}
	r.Pairs, r.Measured, r.Possible = []Pair{c.judged(found.Pair(0, 1), weigh(0, 1))}, 1, 1
	if r.Pairs[0].Flagged {
		r.FlaggedParts = map[[2]int32][]int{{0, 1}: {0}}
	}
	r.Standings[0].Bits, r.Standings[1].Bits = found.Sizes.X, found.Sizes.Y
	r.Standings[0].Closest, r.Standings[1].Closest = r.Pairs[0], r.Pairs[0]
	r.MatchOf = func(a, b int32) (Match, bool) { return found, a == 0 && b == 1 }
	return r, nil
}

// From huge symbols on, memory is worth giving back at once.
const huge = 1 << 23

// A class with at most fewPairs pairs, of up to 100 students, is measured in
// full: that is hardly slower than reading the files.
const fewPairs = 5000

// A threshold of similarity measures every pair of a class of up to 500, and of
// any class if it is below lowestIndexed, where the index would miss some.
const (
	fewPairsByThreshold = 125_000
	lowestIndexed       = One / 2
)

// affordable returns how many pairs of this class take as long to measure as
// the given number of pairs of ordinary assignments, and no more than that
// number. Without it, a class of large projects would take quadratic time.
func (c *class) affordable(pairs int64) int64 {
	const (
		ordinarySymbols = 4000
		// The pairs of a class of ten are always measured.
		fewest = 45
	)
	return min(pairs, max(fewest, pairs*ordinarySymbols/c.meanSymbols()))
}

// meanSymbols returns the mean length of the versions, and at least 1.
func (c *class) meanSymbols() int64 {
	total := 0
	for _, v := range c.Versions {
		total += v.Whole
	}
	return int64(max(1, total/max(1, len(c.Versions))))
}
