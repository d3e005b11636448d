package work

import (
	"iter"

	"simil/codecs"
	"simil/internal/read/token"
)

// A skeleton is long passages that most of a class shares. It is often starter
// code, but it may be a very large ring, so it is reported and not discounted.
const (
	// skeletonGram is the length of the runs that are counted.
	skeletonGram = 16
	// A skeleton has at least skeletonLength symbols in a row: ten statements.
	skeletonLength = 64
	// The skeleton is sought in at most skeletonSample different submissions,
	// and in the first skeletonReach symbols of each.
	skeletonSample = 24
	skeletonReach  = 1 << 14
	// Work counts as an untouched skeleton only if it is held by three in four
	// of at least fewestWitnesses different submissions.
	fewestWitnesses = 8
)

// FindSkeleton notes a skeleton, and sets aside those who added nothing to it.
func (c *Class) FindSkeleton() {
	var sample [][]codecs.Symbol
	for _, v := range c.Versions {
		if !v.Old && len(sample) < skeletonSample {
			sample = append(sample, v.Symbols[:min(len(v.Symbols), skeletonReach)])
		}
	}
	if len(sample) < fewestWitnesses/2 {
		return
	}
	type count struct{ holders, last uint8 }
	total := 0
	for _, symbols := range sample {
		total += len(symbols)
	}
	counts := make(map[uint64]count, total)
	for k, symbols := range sample {
		for _, hash := range runs(symbols) {
			if n := counts[hash]; int(n.last) != k+1 {
				counts[hash] = count{n.holders + 1, uint8(k + 1)}
			}
		}
	}
	// cover returns how many symbols lie in runs that more than share of the
	// sample hold, and the most of those in a row.
	cover := func(symbols []codecs.Symbol, share float64) (total, longest int) {
		from, to := 0, 0
		for end, hash := range runs(symbols) {
			if float64(counts[hash].holders) > share*float64(len(sample)) {
				if end-skeletonGram > to {
					from = end - skeletonGram
				}
				total, to = total+min(end-to, skeletonGram), end
				longest = max(longest, to-from)
			}
		}
		return total, longest
	}
	holders, length, size := 0, 0, 0
	for _, symbols := range sample {
		if total, longest := cover(symbols, 0.5); longest >= skeletonLength {
			holders, length, size = holders+1, max(length, longest), max(size, total)
		}
	}
	if 2*holders <= len(sample) {
		return
	}
	c.Skeleton = length
	if len(sample) < fewestWitnesses {
		return
	}
	c.setAside(func(v *Version) bool {
		if len(v.Symbols) >= size+FewestSymbols {
			return false
		}
		total, longest := cover(v.Symbols, 0.75)
		return longest >= skeletonLength && len(v.Symbols)-total < FewestSymbols
	})
}

// runs yields the end and the hash of each run of skeletonGram symbols.
func runs(symbols []codecs.Symbol) iter.Seq2[int, uint64] {
	return func(yield func(int, uint64) bool) {
		var hash uint64
		for i, s := range symbols {
			// A symbol is shifted out of the hash after skeletonGram steps.
			hash = hash<<(64/skeletonGram) + (uint64(token.Unnamed(s))+1)*0x9e3779b97f4a7c15
			if i+1 >= skeletonGram && !yield(i+1, hash) {
				return
			}
		}
	}
}
