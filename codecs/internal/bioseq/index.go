package bioseq

import (
	"encoding/binary"
	"math/bits"
	"slices"

	"simil/internal/base/reuse"
)

const (
	// padding is the spare capacity after a slice of codes that lets a seed be
	// loaded as two words anywhere in it.
	padding = 16
	// maxSeeds bounds an index. A longer source is sampled evenly.
	maxSeeds = 1 << 22
)

// A seed is a run of codes, a byte each. It is no array, so that it stays in
// registers.
type seed struct{ low, high uint64 }

// An index finds the places in a source where a seed occurs.
type index struct {
	// strands holds the source, then its reverse complement if it has one.
	strands []uint8
	// size is the length of one strand.
	size int
	// Seeds are seedLength long, and start at multiples of 1<<sparsity.
	seedLength, sparsity int
	mask                 seed
	shift                int
	// head is 1 more than the last seed added with each hash, and next leads
	// on from each seed in the same way.
	head, next []int32
}

// reset makes codes the source, with no seeds yet.
func (x *index) reset(t *tables, codes []uint8) {
	x.size = len(codes)
	x.strands = append(slices.Grow(x.strands[:0], 2*x.size+padding), codes...)
	if t.TwoStrands {
		x.strands = t.appendReverse(x.strands, codes)
	}
	x.sparsity = bits.Len(uint(len(x.strands) / maxSeeds))
	seeds := len(x.strands)>>x.sparsity + 1
	x.seedLength = t.SeedLength(seeds)
	x.mask = seed{1<<(8*min(x.seedLength, 8)) - 1, 1<<(8*max(x.seedLength-8, 0)) - 1}
	width := min(bits.Len(uint(seeds))+1, bits.Len(maxSeeds-1))
	x.shift = 64 - width
	x.head = reuse.Zeroed(x.head, 1<<width)
	x.next = reuse.Sized(x.next, seeds)
}

// seed returns the seed that starts at a place in padded codes.
func (x *index) seed(codes []uint8, at int) seed {
	window := codes[at : at+padding]
	return seed{binary.LittleEndian.Uint64(window) & x.mask.low, binary.LittleEndian.Uint64(window[8:]) & x.mask.high}
}

func (x *index) hash(s seed) uint64 {
	return (s.low + s.high<<5 + s.low>>29) * 0x9e3779b97f4a7c15 >> x.shift
}

// add records the seed at a place in strands, if that place is sampled.
func (x *index) add(at int) {
	if at&(1<<x.sparsity-1) != 0 {
		return
	}
	head := &x.head[x.hash(x.seed(x.strands, at))]
	x.next[at>>x.sparsity] = *head
	*head = int32(at>>x.sparsity) + 1
}

// addForward records the seed that starts at i on the forward strand, and
// addReverse the one on the reverse strand that is read from i backwards.
func (x *index) addForward(i int) {
	if i+x.seedLength <= x.size {
		x.add(i)
	}
}

func (x *index) addReverse(i int) {
	if i+1 >= x.seedLength && len(x.strands) > x.size {
		x.add(x.mirror(i))
	}
}

// mirror converts between a place on one strand and its pair on the other.
func (x *index) mirror(at int) int { return 2*x.size - 1 - at }

// bounds returns the ends of the strand that holds a place.
func (x *index) bounds(at int) (lo, hi int) {
	if at < x.size {
		return 0, x.size
	}
	return x.size, 2 * x.size
}

// source converts a place in strands to the form that scripts use.
func (x *index) source(origin, at int) source {
	if at < x.size {
		return source{origin, at, 1}
	}
	return source{origin, x.mirror(at), -1}
}
