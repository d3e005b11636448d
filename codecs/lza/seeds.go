package lza

import (
	"math/bits"

	"simil/codecs/internal/coding"
	"simil/internal/base/reuse"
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

// padded returns a copy of s with enough zeros after it for a seed or a word to
// be read at any position.
func padded(s []coding.Symbol) []coding.Symbol {
	buffer := reuse.Table[coding.Symbol](len(s) + longestSeed)
	copy(buffer, s)
	return buffer
}

// A sequence that is longer than mostSeeds does not keep its seeds. A parse
// chooses them as it needs them, seedWindow at a time.
const mostSeeds, seedWindow = 1 << 20, 128

// chooseSeeds fills seeds for the positions from start on. It takes at each the
// longest seed that all but its last symbol leave too cheap to copy. The bar
// rises with the length, faster than a pointer's price does, so that seeds stay
// rare in a partner of like length.
func (p *prepared) chooseSeeds(seeds []uint32, start int) {
	bar := uint32(max(14, 2*bits.Len(uint(p.length))-5)) * bit
	for k := range seeds {
		i := start + k
		two, four, eight, sixteen := seedsAt((*[longestSeed]coding.Symbol)(p.symbols[i:]))
		cheap := func(n int) bool { return i+n <= p.length && p.low[i+n-1]-p.low[i] < bar }
		seed := two
		if cheap(4) {
			seed = four
		}
		if cheap(8) {
			seed = eight
		}
		if cheap(16) {
			seed = sixteen
		}
		seeds[k] = seed
	}
}
