package lza

import (
	"encoding/binary"
	"math/bits"

	"simil/codecs/internal/coding"
	"simil/internal/base/reuse"
)

// An index finds where the symbols behind a seed occur in x.
type index struct {
	// x is padded, and length is without the padding.
	x      []coding.Symbol
	length int
	// taken has a bit for each symbol, set if it has been copied or is past the end.
	taken []byte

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

// build indexes a padded x. It keeps x, and the memory that scratch gives it.
func (t *index) build(x []coding.Symbol, scratch *[]uint32) {
	t.x, t.length = x, len(x)-longestSeed
	t.taken = reuse.Zeroed(t.taken, len(x)/8+8)
	t.flip(t.length, t.length+1)
	t.stride, t.depth = t.length/mostPositions+1, 32
	if t.length > cachedLength {
		t.depth = 8
	}
	positions := (t.length + t.stride - 1) / t.stride
	size := uint(bits.Len(uint(positions*seedLengths | 64)))
	*scratch = reuse.Zeroed(*scratch, 1<<size+positions*seedLengths+1)
	t.heads, t.next, t.headShift = (*scratch)[:1<<size], (*scratch)[1<<size:], 32-size
	t.filter, t.filterShift = reuse.Zeroed(t.filter, 1<<(size+5-6)), 32-(size+5)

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

// flip takes the symbols from start to end if they are free, and frees them if they are taken.
func (t *index) flip(start, end int) {
	for ; start < end; start += takenAtOnce {
		eight := t.taken[start>>3:]
		binary.LittleEndian.PutUint64(eight, binary.LittleEndian.Uint64(eight)^(1<<min(end-start, takenAtOnce)-1)<<(start&7))
	}
}

// takenAtOnce is how many bits of taken one load is sure to give.
const takenAtOnce = 56

// takenFrom returns the bits of the symbols from j on.
func (t *index) takenFrom(j int) uint64 { return binary.LittleEndian.Uint64(t.taken[j>>3:]) >> (j & 7) }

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
	x := t.x[j:]
	for n := 0; ; {
		free := bits.TrailingZeros64(t.takenFrom(j+n) | 1<<takenAtOnce)
		end := min(limit, n+free)
		for ; n < end; n += 4 {
			if differ := word(x[n:]) ^ word(y[n:]); differ != 0 {
				return min(end, n+bits.TrailingZeros64(differ)/16)
			}
		}
		if free < takenAtOnce || end == limit {
			return end
		}
	}
}

// fetch loads what a search for some seeds will look at first.
func (t *index) fetch(seeds []uint32) (sum uint32) {
	for _, seed := range seeds {
		sum += uint32(t.filter[seed>>(t.filterShift&31)/64])
	}
	return sum
}
