package lza

import (
	"math/bits"

	"simil/codecs/internal/coding"
)

// A meter is the working memory of one goroutine.
type meter struct {
	prior  *Prior
	bytes  *byteModel
	tokens tokenModel
	// latest serves findRepeats and lists the index. For a long sequence the
	// byte model and those two have the same memory in turn.
	latest, lists []uint32
	// fetched only keeps the loads that fetch ahead from being optimised away.
	fetched uint32
	seeds   [seedWindow]uint32

	index      index
	primedBits int64
	// farPrice is the price of naming a position in x. Symbols that cost no more than
	// leastFar make no far copy.
	farPrice, leastFar price
	// copies is the latest parse. Its last copy ended at endX and endY.
	copies     []step
	endX, endY int
}

func (m *meter) Prepare(s coding.Sequence) coding.Prepared { return m.prepare(s, padded(s.Symbols)) }

func (m *meter) Prime(x coding.Prepared) {
	p := x.(*prepared)
	if p.length > mostSeeds && m.latest != nil {
		m.lists, m.latest = m.latest, nil
	}
	m.index.build(p.symbols, &m.lists)
	m.primedBits = p.Bits()
}

func (m *meter) Joint(y coding.Prepared) int64 {
	return m.primedBits + wholeBits(m.parse(y.(*prepared)))
}

const (
	// longMatch is a length past which a match that does not pay is not sought
	// again from each of its symbols, which would take quadratic time.
	longMatch = 64
	// A far copy that gains less than leastFarGain is most often chance, and
	// would take symbols of x from the passage that they belong to.
	leastFarGain = 6 * bit
)

// parse fills m.copies with the copies that code y after x, taking greedily
// each that costs less than its symbols, and returns the price of y.
func (m *meter) parse(y *prepared) price {
	t := &m.index
	m.copies, m.endX, m.endY = m.copies[:0], 0, 0
	m.farPrice = priceOfChoice(t.length)
	m.leastFar = m.farPrice + y.tariff.cheapestFar + leastFarGain
	// seeds[k] is that of position first+k.
	seeds, first := y.seeds, 0
	if t.length > cachedLength {
		seeds = nil
	}
	for i := 0; i < y.length; {
		if i-first >= len(seeds) {
			if seeds, first = m.seeds[:min(seedWindow, y.length-i)], i; y.seeds != nil {
				seeds = y.seeds[i:][:len(seeds)]
			} else {
				y.chooseSeeds(seeds, first)
			}
			m.fetched += t.fetch(seeds)
		}
		var best step
		longest := 0
		if gap := i - m.endY; gap > reach {
			if i = first + t.skip(seeds, i-first); i-first == len(seeds) {
				continue
			}
		} else {
			next := uint32(word(y.symbols[i:]))
			if j := m.endX + gap; j < t.length && uint32(word(t.x[j:])) == next {
				longest = m.try(&best, y, i, j)
			}
			if gap > 0 && uint32(word(t.x[m.endX:])) == next {
				longest = max(longest, m.try(&best, y, i, m.endX))
			}
		}
		if seed := seeds[i-first]; t.mayHold(seed) {
			places := t.candidates(seed)
			for hopeful := m.sift(y, i, places); hopeful != 0; hopeful &= hopeful - 1 {
				longest = max(longest, m.try(&best, y, i, int(places[bits.TrailingZeros32(hopeful)])))
			}
		}
		if best.gain <= 0 {
			i += 1 + max(0, longest-longMatch)
			continue
		}
		m.copies = append(m.copies, best)
		m.endX, m.endY, i = int(best.from+best.length), best.end(), best.end()
		t.flip(int(best.from), m.endX)
	}
	return m.settle(y)
}

// try makes best the copy through y[i] and x[j] if it gains more, and returns
// how far it goes past i.
func (m *meter) try(best *step, y *prepared, i, j int) int {
	t := &m.index
	ahead := t.match(j, y.symbols[i:], min(y.length-i, longestCopy))
	if ahead == 0 {
		return 0
	}
	end := i + ahead
	for i > m.endY && j > 0 && t.x[j-1] == y.symbols[i-1] && t.takenFrom(j-1)&1 == 0 && end-i < longestCopy {
		i, j = i-1, j-1
	}
	kind, cost := far, m.farPrice
	gap, skipped := i-m.endY, j-m.endX
	if gap <= reach && uint(skipped) <= reach {
		switch cost = 0; skipped {
		case gap:
			kind = aligned
		case 0:
			kind = adjacent
		default:
			kind, cost = near, y.tariff.skips[bits.Len(uint(skipped))]
		}
	}
	cost += y.tariff.kinds[stanceAt(gap)][kind] + y.tariff.length(end-i)
	if gain := y.between(i, end) - cost; gain > best.gain && (kind != far || gain > leastFarGain) {
		*best = step{span{int32(i), int32(j), int32(end - i)}, kind, gain}
	}
	return ahead
}

// settle frees x for the next parse and returns the exact price of this one.
// The copies are dropped if, by cutting repeats, they cost more than they gain.
func (m *meter) settle(y *prepared) price {
	total, at := price(0), 0
	for _, c := range m.copies {
		m.index.flip(int(c.from), int(c.from+c.length))
		total += y.priceBetween(at, int(c.at)) + y.between(int(c.at), c.end()) - c.gain
		at = c.end()
	}
	total += y.priceBetween(at, y.length)
	if alone := y.before(y.length); total > alone {
		m.copies, total = m.copies[:0], alone
	}
	return total
}
