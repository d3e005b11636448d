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
	// places[starts[h]:starts[h+1]] are the positions, ascending, of the seeds that start with h.
	starts, places []uint32
	headShift      uint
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
	stride := t.length/mostPositions + 1
	if t.depth = 32; t.length > cachedLength {
		t.depth = 8
	}
	positions := (t.length + stride - 1) / stride
	size := uint(bits.Len(uint(positions*seedLengths | 64)))
	*scratch = reuse.Zeroed(*scratch, 1<<size+1+positions*seedLengths+1)
	t.starts, t.places, t.headShift = (*scratch)[:1<<size+1], (*scratch)[1<<size+1:], 32-size
	t.filter, t.filterShift = reuse.Zeroed(t.filter, 1<<(size+5-6)), 32-(size+5)

	starts, places, filter, headShift, filterShift := t.starts, t.places, t.filter, t.headShift&31, t.filterShift&31
	count := func(seed uint32) {
		bit := seed >> filterShift
		starts[seed>>headShift]++
		filter[bit/64] |= 1 << (bit % 64)
	}
	for p := range positions {
		two, four, eight, sixteen := seedsAt((*[longestSeed]coding.Symbol)(x[p*stride:]))
		count(two)
		count(four)
		count(eight)
		count(sixteen)
	}
	var end uint32
	for h, n := range starts {
		end += n
		starts[h] = end
	}
	for p := (positions - 1) * stride; p >= 0; p -= stride {
		enter := func(seed uint32) {
			start := &starts[seed>>headShift]
			*start--
			places[*start] = uint32(p)
		}
		two, four, eight, sixteen := seedsAt((*[longestSeed]coding.Symbol)(x[p:]))
		enter(two)
		enter(four)
		enter(eight)
		enter(sixteen)
	}
}

// candidates returns the positions that a search for a seed tries.
func (t *index) candidates(seed uint32) []uint32 {
	ends := t.starts[seed>>(t.headShift&31):][:2]
	places := t.places[ends[0]:ends[1]]
	return places[:min(len(places), t.depth)]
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

// fetch loads what the searches for some seeds will look at, so that their misses of the cache overlap.
func (t *index) fetch(seeds []uint32) (sum uint32) {
	var held [seedWindow]uint32
	n := uint(0)
	for _, seed := range seeds {
		bit := seed >> (t.filterShift & 31)
		held[n%seedWindow] = seed
		n += uint(t.filter[bit/64] >> (bit % 64) & 1)
	}
	for k, seed := range held[:n] {
		held[k] = t.starts[seed>>(t.headShift&31)]
	}
	for _, start := range held[:n] {
		sum += t.places[start]
	}
	return sum
}
