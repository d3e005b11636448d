package lza

import (
	"math/bits"

	"simil/codecs/internal/coding"
	"simil/internal/reuse"
)

// A seed is the hash of 2, 4, 8 or 16 symbols. x is indexed by all four at each
// position. y asks, at each position, by the longest that a copy must cover to
// be worth its price, so common idioms cause few searches that come to nothing.
const (
	seedLengths = 4
	longestSeed = 16
)

// Arbitrary odd numbers with well-mixed bits.
const (
	multiplier0 = 0x9e3779b97f4a7c15
	multiplier1 = 0xc2b2ae3d27d4eb4f
	multiplier2 = 0xd6e8feb86659fd93
	multiplier3 = 0xa0761d6478bd642f
	multiplier4 = 0xe7037ed1a0b428db
)

// word returns four symbols as one number. It compiles to a single load.
func word(s []coding.Symbol) uint64 {
	_ = s[3]
	return uint64(s[0]) | uint64(s[1])<<16 | uint64(s[2])<<32 | uint64(s[3])<<48
}

// seedsAt returns the seeds of each length that start at s[0].
func seedsAt(s *[longestSeed]coding.Symbol) (two, four, eight, sixteen uint32) {
	first := word(s[:])
	a := (first + 1) * multiplier0
	b := a + (word(s[4:])+1)*multiplier1
	c := b + (word(s[8:])+1)*multiplier2 + word(s[12:])*multiplier3
	return uint32((first<<32>>32 + 1) * multiplier4 >> 32), uint32(a >> 32), uint32(b >> 32), uint32(c >> 32)
}

// padded returns a copy of s, in the memory of buffer if it fits, with enough
// zeros after it for a seed or a word to be read at any position.
func padded(buffer, s []coding.Symbol) []coding.Symbol {
	buffer = reuse.Zeroed(buffer, len(s)+longestSeed)
	copy(buffer, s)
	return buffer
}

// An index finds where the symbols behind a seed occur in x.
type index struct {
	// x is padded, and length is without the padding.
	x      []coding.Symbol
	length int
	// taken is all ones at the symbols that have been copied, and past the end.
	taken []coding.Symbol

	// filter has a bit for the top of each seed. It is sparse enough, and small
	// enough for the processor's cache, to turn most searches away at once.
	filter      []uint64
	filterShift uint
	// Entry e stands for position (e−1)/seedLengths × stride. heads and next
	// chain the entries whose seeds start alike, by ascending position.
	heads, next []uint32
	headShift   uint
	stride      int
	// depth is how many entries a search tries.
	depth int
}

const (
	// A longer x is indexed at every second position, or third, and so on.
	// Copies are extended backwards, so only the shortest ones are lost.
	mostPositions = 1 << 21
	// Past this length a search misses the cache at every step, so it is cut short.
	cachedLength = 1 << 14
)

func (t *index) build(x []coding.Symbol) {
	t.x, t.length = padded(t.x, x), len(x)
	t.taken = reuse.Zeroed(t.taken, len(t.x))
	mark(t.taken[len(x):])
	t.stride, t.depth = len(x)/mostPositions+1, 32
	if len(x) > cachedLength {
		t.depth = 8
	}
	positions := (len(x) + t.stride - 1) / t.stride
	size := uint(bits.Len(uint(positions*seedLengths | 64)))
	t.heads, t.headShift = reuse.Zeroed(t.heads, 1<<size), 32-size
	t.filter, t.filterShift = reuse.Zeroed(t.filter, 1<<(size+5-6)), 32-(size+5)
	t.next = reuse.Zeroed(t.next, positions*seedLengths+1)

	heads, next, filter, headShift, filterShift := t.heads, t.next, t.filter, t.headShift&31, t.filterShift&31
	enter := func(entry int, seed uint32) {
		head, bit := &heads[seed>>headShift], seed>>filterShift
		next[entry], *head = *head, uint32(entry)
		filter[bit/64] |= 1 << (bit % 64)
	}
	for p := positions - 1; p >= 0; p-- {
		two, four, eight, sixteen := seedsAt((*[longestSeed]coding.Symbol)(t.x[p*t.stride:]))
		enter(p*seedLengths+1, two)
		enter(p*seedLengths+2, four)
		enter(p*seedLengths+3, eight)
		enter(p*seedLengths+4, sixteen)
	}
}

func mark(taken []coding.Symbol) {
	for i := range taken {
		taken[i] = 1<<16 - 1
	}
}

// mayHold reports false if no position has the seed.
func (t *index) mayHold(seed uint32) bool {
	bit := seed >> (t.filterShift & 31)
	return t.filter[bit/64]>>(bit%64)&1 != 0
}

// skip returns the first position from i on whose seed x may hold, or len(seeds).
func (t *index) skip(seeds []uint32, i int) int {
	filter, shift := t.filter, t.filterShift&31
	for ; i < len(seeds); i++ {
		if bit := seeds[i] >> shift; filter[bit/64]>>(bit%64)&1 != 0 {
			break
		}
	}
	return i
}

// match returns how many symbols of the padded y, up to limit, equal those of
// x from j on that are not taken.
func (t *index) match(j int, y []coding.Symbol, limit int) int {
	x, taken := t.x[j:], t.taken[j:]
	for n := 0; n < limit; n += 4 {
		if differ := word(x[n:]) ^ word(y[n:]) | word(taken[n:]); differ != 0 {
			return min(limit, n+bits.TrailingZeros64(differ)/16)
		}
	}
	return limit
}
