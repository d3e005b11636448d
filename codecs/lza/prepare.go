package lza

import (
	"math/bits"
	"sort"

	"simil/codecs/internal/coding"
	"simil/internal/base/reuse"
)

// A prepared sequence holds all that does not depend on a partner.
type prepared struct {
	// symbols is padded, and length is without the padding.
	symbols []coding.Symbol
	length  int
	tariff  *tariff
	// The price of a repeat is spread evenly over its symbols.
	ledger
	repeats []span
	seeds   []uint32
}

// A span is a copy of length symbols to position at from position from.
type span struct{ at, from, length int32 }

func (s span) end() int { return int(s.at + s.length) }

// A step is a copy with what it gains.
type step struct {
	span
	kind kind
	gain price
}

// Bits returns the size of the sequence compressed alone.
func (p *prepared) Bits() int64 { return wholeBits(p.before(p.length)) }

func wholeBits(p price) int64 { return (p + bit - 1) / bit }

// prepare measures s, whose symbols are given again with their padding.
func (m *meter) prepare(s coding.Sequence, symbols []coding.Symbol) *prepared {
	style := styleOf(s.Alphabet)
	p := &prepared{symbols: symbols, length: len(s.Symbols), tariff: tariffs()[style], ledger: newLedger(len(s.Symbols))}
	logs, total := logarithms(), price(0)
	if style == byteStyle {
		if m.bytes == nil {
			m.bytes = new(byteModel)
		}
		if m.bytes.reset(); p.length > mostSeeds {
			m.latest = m.bytes.borrow(m.latest)
		}
		for i, symbol := range s.Symbols {
			if i%fetchAhead == 0 {
				m.bytes.fetch(s.Symbols[i:min(i+fetchAhead, p.length)])
			}
			total += p.tariff.literal + logs.price(m.bytes.chance(symbol))
			p.set(i+1, total)
		}
	} else {
		m.tokens.reset(m.prior, s)
		for i, symbol := range s.Symbols {
			total += p.tariff.literal + logs.price(m.tokens.chance(symbol))
			p.set(i+1, total)
		}
	}
	if p.length > mostSeeds {
		m.bytes = nil
	}
	m.findRepeats(p, style.shortestRepeat)
	if p.priceRepeats(); p.length <= mostSeeds {
		p.seeds = make([]uint32, p.length)
		p.chooseSeeds(p.seeds, 0)
	}
	return p
}

// findRepeats finds the copies within p that cost less than their literals. It
// tries the latest places where the next 8 symbols and the next 16 occurred.
func (m *meter) findRepeats(p *prepared, shortest int) {
	size := min(bits.Len(uint(p.length))+1, 24)
	m.latest = reuse.Zeroed(m.latest, 1<<size)
	s, covered, tried := p.symbols, 0, 0
	var ahead [fetchAhead][2]uint32
	for i := 0; i+8 <= p.length; i++ {
		if i%fetchAhead == 0 {
			m.findSources(ahead[:min(fetchAhead, p.length-7-i)], p, i, size, shortest < longestSeed)
			if p.length > cachedLength {
				for _, sources := range ahead[min(max(tried-i, 0), fetchAhead):] {
					m.fetched += uint32(s[sources[0]] + s[sources[1]])
				}
			}
		}
		if i < tried {
			continue
		}
		var best step
		for _, source := range ahead[i%fetchAhead] {
			at, from, end := i, int(source)-1, i
			if from < 0 || word(s[from:]) != word(s[at:]) {
				continue
			}
			for limit := min(p.length, i+longestCopy); end < limit && s[end] == s[end-i+from]; {
				end++
			}
			for at > covered && from > 0 && end-at < longestCopy && s[at-1] == s[from-1] {
				at, from = at-1, from-1
			}
			if tried = max(tried, end-longMatch); end-at < shortest {
				continue
			}
			if gain := p.between(at, end) - p.tariff.repeat(at, end-at); gain > best.gain {
				best = step{span{int32(at), int32(from), int32(end - at)}, repeat, gain}
			}
		}
		if best.gain > 0 {
			p.repeats = append(p.repeats, best.span)
			covered, tried = best.end(), best.end()
		}
	}
}

// findSources enters the positions from start on, and gives for each where its
// two seeds were last seen, plus one, or 0. The bits of an entry that the place
// leaves free hold a hash of its first symbols, which spares most false starts a load.
func (m *meter) findSources(sources [][2]uint32, p *prepared, start, size int, short bool) {
	latest, shift, place := m.latest, (32-size)&31, uint32(1<<bits.Len(uint(p.length))-1)
	var slots [fetchAhead][2]uint32
	for k := range sources {
		_, four, eight, sixteen := seedsAt((*[longestSeed]coding.Symbol)(p.symbols[start+k:]))
		slots[k], sources[k] = [2]uint32{sixteen >> shift, eight >> shift}, [2]uint32{four&^place | uint32(start+k+1)}
	}
	if p.length > cachedLength {
		var sum uint32
		for _, slot := range &slots {
			sum += latest[slot[0]] + latest[slot[1]]
		}
		m.fetched += sum
	}
	for k := range sources {
		entry := sources[k][0]
		checked := func(known uint32) uint32 {
			if known^entry > place {
				known = 0
			}
			return known & place
		}
		long := &latest[slots[k][0]]
		if sources[k][0] = checked(*long); short {
			sources[k][1], latest[slots[k][1]] = checked(latest[slots[k][1]]), entry
		}
		*long = entry
	}
}

// priceRepeats replaces the prices of the repeated symbols by that of the copy.
func (p *prepared) priceRepeats() {
	if len(p.repeats) == 0 {
		return
	}
	// Symbols up to i have their new prices. total is that of symbols[:i], and old its former low half.
	total, old, i := price(0), uint32(0), 0
	literalsTo := func(end int) {
		for ; i < end; i++ {
			total, old = total+price(p.low[i+1]-old), p.low[i+1]
			p.set(i+1, total)
		}
	}
	for _, r := range p.repeats {
		literalsTo(int(r.at))
		cost, length := p.tariff.repeat(int(r.at), int(r.length)), price(r.length)
		each, rest, carried := cost/length, cost%length, price(0)
		for old = p.low[r.end()]; i < r.end(); i++ {
			if total, carried = total+each, carried+rest; carried >= length {
				total, carried = total+1, carried-length
			}
			p.set(i+1, total)
		}
	}
	literalsTo(p.length)
}

// repeatsWithin returns the repeats that overlap the symbols from start to end.
func (p *prepared) repeatsWithin(start, end int) []span {
	r := p.repeats
	r = r[sort.Search(len(r), func(k int) bool { return r[k].end() > start }):]
	return r[:sort.Search(len(r), func(k int) bool { return int(r[k].at) >= end })]
}

// cut returns the part of a repeat that lies from start to end.
func (s span) cut(start, end int) span {
	at := max(s.at, int32(start))
	return span{at: at, from: s.from + at - s.at, length: int32(min(s.end(), end)) - at}
}

// priceBetween returns the exact price of the symbols from start to end when
// those around them are copied from x. A repeat that is cut is paid for anew.
func (p *prepared) priceBetween(start, end int) price {
	total := p.between(start, end)
	if len(p.repeats) == 0 || start == end {
		return total
	}
	within := p.repeatsWithin(start, end)
	for k, r := range within {
		if k == 0 || k == len(within)-1 {
			r = r.cut(start, end)
			total += p.tariff.repeat(int(r.at), int(r.length)) - p.between(int(r.at), r.end())
		}
	}
	return total
}
