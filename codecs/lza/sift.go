package lza

import (
	"math/bits"

	"simil/codecs/internal/coding"
)

// A sieve looks at so many symbols ahead of a position, and behind it.
const lookAhead, lookBehind = longestSeed, 4

// A sieve is what the places of x are held against, for one position of y.
type sieve struct {
	// own is the symbols around the position, and low their prices as in a ledger.
	own *[lookBehind + lookAhead]coding.Symbol
	low *[lookBehind + lookAhead + 1]uint32
	// A copy from the places nearFrom to nearFrom+nearWidth may resume the last, and so be cheap.
	nearFrom, nearWidth uint32
	// least is what the symbols of any other copy must cost.
	least price
}

// sift returns a bit for each of some places in x, unless a copy through it and y[i] is sure
// to be short and to gain too little. Most are, and no branch could foresee which.
func (m *meter) sift(y *prepared, i int, places []uint32) (hopeful uint32) {
	if i < lookBehind || i+lookAhead > y.length || len(places) < 2 || places[0] < lookBehind {
		return 1<<len(places) - 1
	}
	s := sieve{
		own: (*[lookBehind + lookAhead]coding.Symbol)(y.symbols[i-lookBehind:]), low: (*[lookBehind + lookAhead + 1]uint32)(y.low[i-lookBehind:]),
		nearFrom: uint32(m.endX), nearWidth: reach + lookBehind, least: m.leastFar,
	}
	if i-m.endY > reach+lookBehind {
		s.nearFrom, s.nearWidth = 1<<31, 0
	}
	return pass(&s, m.index.x, m.index.taken, places)
}

// passPortably returns a bit for each of 1 to 32 places that passes a sieve. All must lie
// lookBehind or more into x, which is padded.
func passPortably(s *sieve, x []coding.Symbol, taken []byte, places []uint32) (hopeful uint32) {
	own, low := s.own, s.low
	for k, j := range places {
		other := (*[lookBehind + lookAhead]coding.Symbol)(x[j-lookBehind:])
		same := func(at int) uint {
			return uint(bits.TrailingZeros64(word(own[lookBehind+at:]) ^ word(other[lookBehind+at:])))
		}
		forward := same(12)
		forward = forward&-(same(8)>>6) + same(8)
		forward = forward&-(same(4)>>6) + same(4)
		forward = (forward&-(same(0)>>6) + same(0)) / 16
		back := uint(bits.LeadingZeros64(word(own[:])^word(other[:]))) / 16
		most := price(low[lookBehind+forward] - low[lookBehind-back])
		may := uint32((s.least-most)>>63) | uint32(forward/lookAhead|back/lookBehind) | uint32((uint64(j-s.nearFrom)-uint64(s.nearWidth)-1)>>63)
		hopeful |= may &^ uint32(taken[j/8]>>(j%8)) & 1 << (k & 31)
	}
	return hopeful
}
