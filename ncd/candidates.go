package ncd

import (
	"cmp"
	"context"
	"math"
	"math/bits"
	"slices"
)

// The candidate index is an inverted index of n-grams. An n-gram here is as
// many symbols as it takes to be surprising, so that one setting suits code,
// words and bytes: about four words, or a dozen tokens of a program.
const (
	// gramBits is how unlikely an n-gram is, by the frequencies of its symbols.
	gramBits = 36
	// longestGram ends an n-gram of symbols that are too common to surprise.
	longestGram = 32
	// One n-gram in sampling is indexed, chosen by its hash.
	sampling = 2
	// An item meets only the first hubs holders of each n-gram, so the work is
	// linear, and yet the members of a ring of any size meet the same few.
	hubs = 48
	// Each item proposes its surest partners, and up to mostPartners if their
	// overlap, from 0 to 1, is at least likely and stands out from its median
	// overlap by standsOut of the way to 1.
	surest       = 2
	mostPartners = 24
	standsOut    = 0.125
	likely       = 0.17
)

// Candidates returns the pairs that are worth measuring because they share rare
// runs of symbols, in time and number linear in the size of the items. Each has
// a member among the first active items. The choice does not depend on the order
// of the items, but for equal ones: only the first of those is ever proposed.
func (s *Set) Candidates(ctx context.Context, active int) ([]Pair, error) {
	itemOf := make([]int32, len(s.keys))
	for i, id := range slices.Backward(s.ids) {
		itemOf[id] = int32(i)
	}
	index := s.indexGrams(ctx)
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	proposed := make([][]Pair, len(s.keys))
	tallies := make([]tally, s.options.Workers)
	<-spread(ctx, len(tallies), len(s.keys), func(worker, x int) {
		for _, y := range tallies[worker].partners(index, int32(x), func(y int32) bool {
			return int(min(itemOf[x], itemOf[y])) < active
		}) {
			proposed[x] = append(proposed[x], Pair{min(itemOf[x], itemOf[y.id]), max(itemOf[x], itemOf[y.id])})
		}
	})
	pairs := slices.Concat(proposed...)
	slices.SortFunc(pairs, func(p, q Pair) int { return cmp.Or(int(p.X-q.X), int(p.Y-q.Y)) })
	return slices.Compact(pairs), ctx.Err()
}

// A gramIndex lists the holders of each n-gram that two or more sequences hold.
type gramIndex struct {
	// holders has a list for each n-gram: its length, then ascending sequences.
	holders []int32
	// lists[starts[x]:starts[x+1]] are the places in holders of x's n-grams.
	starts []int32
	lists  []int32
	// weights[n] is what sharing an n-gram of n holders is worth, and totals[x]
	// the worth of all that x holds.
	weights []float32
	totals  []float32
}

func (s *Set) indexGrams(ctx context.Context) *gramIndex {
	surprise := s.symbolSurprise()
	grams := make([][]uint32, len(s.keys))
	<-spread(ctx, s.options.Workers, len(s.keys), func(_, x int) {
		grams[x] = sampleGrams(s.sequences[x].Symbols, surprise)
	})
	count := 0
	for _, g := range grams {
		count += len(g)
	}
	entries := make([]uint64, 0, count)
	for x, g := range grams {
		for _, hash := range g {
			entries = append(entries, uint64(hash)<<32|uint64(x))
		}
	}
	entries = slices.Compact(sortByHash(entries))

	n := len(s.keys)
	t := &gramIndex{starts: make([]int32, n+2), weights: make([]float32, n+1), totals: make([]float32, n)}
	for holders := range t.weights {
		t.weights[holders] = float32(1 + math.Log2(float64(n+1)/float64(max(holders-1, 1))))
	}
	t.holders = make([]int32, 0, len(entries))
	for len(entries) > 0 {
		size := 1
		for size < len(entries) && entries[size]>>32 == entries[0]>>32 {
			size++
		}
		if size > 1 {
			t.holders = append(t.holders, int32(size))
		}
		for _, entry := range entries[:size] {
			x := int32(entry)
			t.totals[x] += t.weights[size]
			if size > 1 {
				t.holders = append(t.holders, x)
				t.starts[x+2]++
			}
		}
		entries = entries[size:]
	}
	for x := range n {
		t.starts[x+2] += t.starts[x+1]
	}
	t.lists = make([]int32, t.starts[n+1])
	for at := int32(0); int(at) < len(t.holders); at += t.holders[at] + 1 {
		for _, x := range t.holders[at+1:][:t.holders[at]] {
			t.lists[t.starts[x+1]] = at
			t.starts[x+1]++
		}
	}
	return t
}

// symbolSurprise returns the bits of each symbol, by its frequency in the set.
// None is worth more than a third of an n-gram.
func (s *Set) symbolSurprise() *[1 << 16]uint8 {
	counts, total := new([1 << 16]uint32), 0
	for _, sequence := range s.sequences {
		total += len(sequence.Symbols)
		for _, symbol := range sequence.Symbols {
			counts[symbol]++
		}
	}
	surprise := new([1 << 16]uint8)
	for symbol, count := range counts {
		if count > 0 {
			surprise[symbol] = uint8(min(bits.Len(uint(total/int(count))), gramBits/3))
		}
	}
	return surprise
}

// sampleGrams returns the hashes of the sampled n-grams of some symbols.
func sampleGrams(symbols []uint16, surprise *[1 << 16]uint8) []uint32 {
	const base = 0x9e3779b97f4a7c15
	var powers [longestGram + 2]uint64
	powers[0] = 1
	for i := range len(powers) - 1 {
		powers[i+1] = powers[i] * base
	}
	grams := make([]uint32, 0, len(symbols)/sampling+len(symbols)/16+8)
	var hash uint64
	start, sum := 0, 0
	for end, symbol := range symbols {
		hash = hash*base + uint64(symbol) + 1
		sum += int(surprise[symbol])
		for sum-int(surprise[symbols[start]]) >= gramBits || end-start >= longestGram {
			hash -= (uint64(symbols[start]) + 1) * powers[end-start]
			sum -= int(surprise[symbols[start]])
			start++
		}
		if mixed := uint32(hash * base >> 32); mixed%sampling == 0 && (sum >= gramBits || end-start == longestGram-1) {
			grams = append(grams, mixed)
		}
	}
	return grams
}

// sortByHash sorts entries by their upper halves, stably: a radix sort.
func sortByHash(entries []uint64) []uint64 {
	const digitBits = 11
	spare := make([]uint64, len(entries))
	for shift := 32; shift < 64; shift += digitBits {
		var next [1 << digitBits]int
		for _, entry := range entries {
			next[entry>>shift%(1<<digitBits)]++
		}
		sum := 0
		for digit, count := range next {
			next[digit], sum = sum, sum+count
		}
		for _, entry := range entries {
			digit := entry >> shift % (1 << digitBits)
			spare[next[digit]] = entry
			next[digit]++
		}
		entries, spare = spare, entries
	}
	return entries
}

// A tally is one worker's memory for ranking the partners of a sequence.
type tally struct {
	shared   []float32
	met      []int32
	best     []partner
	overlaps []float32
}

type partner struct {
	id      int32
	overlap float32
}

// partners returns the allowed sequences that x proposes. The result is valid
// until the next call.
func (t *tally) partners(index *gramIndex, x int32, allowed func(int32) bool) []partner {
	if t.shared == nil {
		t.shared = make([]float32, len(index.totals))
	}
	t.met, t.best, t.overlaps = t.met[:0], t.best[:0], t.overlaps[:0]
	for _, at := range index.lists[index.starts[x]:index.starts[x+1]] {
		size := index.holders[at]
		weight := index.weights[size]
		for _, y := range index.holders[at+1:][:min(size, hubs)] {
			if t.shared[y] == 0 {
				t.met = append(t.met, y)
			}
			t.shared[y] += weight
		}
	}
	floor := float32(0)
	for _, y := range t.met {
		// Against the smaller of the two, so that a file inside another is found.
		p := partner{y, t.shared[y] / min(index.totals[x], index.totals[y])}
		t.shared[y], t.overlaps = 0, append(t.overlaps, p.overlap)
		if p.overlap <= floor || y == x || !allowed(y) {
			continue
		}
		at := len(t.best)
		for at > 0 && t.best[at-1].overlap < p.overlap {
			at--
		}
		t.best = slices.Insert(t.best, at, p)
		if last := len(t.best) - 1; last >= mostPartners || last >= surest && float64(t.best[last].overlap) < likely {
			floor, t.best = t.best[last].overlap, t.best[:last]
		}
	}
	// The overlap with those that x did not meet is 0.
	if above := len(t.shared) / 2; len(t.best) > surest && len(t.overlaps) > above {
		slices.Sort(t.overlaps)
		median := float64(t.overlaps[len(t.overlaps)-1-above])
		for len(t.best) > surest && float64(t.best[len(t.best)-1].overlap) < median+(1-median)*standsOut {
			t.best = t.best[:len(t.best)-1]
		}
	}
	return t.best
}
