package lza

import (
	"math/bits"
	"sort"

	"simil/codecs/internal/coding"
	"simil/internal/reuse"
)

// A prepared sequence holds all that does not depend on a partner.
type prepared struct {
	// symbols is padded, and length is without the padding.
	symbols []coding.Symbol
	length  int
	tariff  *tariff
	// before[i] is the price of symbols[:i]. That of a repeat is spread evenly
	// over its symbols.
	before  []price
	repeats []step
	seeds   []uint32
}

// A step is a copy of length symbols to position at from position from.
type step struct {
	at, from, length int32
	kind             kind
	gain             price
}

func (s step) end() int { return int(s.at + s.length) }

// Bits returns the size of the sequence compressed alone.
func (p *prepared) Bits() int64 { return wholeBits(p.before[p.length]) }

func wholeBits(p price) int64 { return (p + bit - 1) / bit }

func (m *meter) prepare(s coding.Sequence) *prepared {
	style := styleOf(s.Alphabet)
	p := &prepared{
		symbols: padded(nil, s.Symbols), length: len(s.Symbols), tariff: tariffs()[style],
		before: make([]price, len(s.Symbols)+1), seeds: make([]uint32, len(s.Symbols)),
	}
	logs, total := logarithms(), price(0)
	if style == byteStyle {
		if m.bytes == nil {
			m.bytes = new(byteModel)
		}
		m.bytes.reset()
		for i, symbol := range s.Symbols {
			if i%fetchAhead == 0 {
				m.bytes.fetch(s.Symbols[i:min(i+fetchAhead, p.length)])
			}
			total += p.tariff.literal + logs.price(m.bytes.chance(symbol))
			p.before[i+1] = total
		}
	} else {
		m.tokens.reset(m.prior, s)
		for i, symbol := range s.Symbols {
			total += p.tariff.literal + logs.price(m.tokens.chance(symbol))
			p.before[i+1] = total
		}
	}
	m.findRepeats(p, style.shortestRepeat)
	p.priceRepeats()
	p.chooseSeeds()
	return p
}

// findRepeats finds the copies within p that cost less than their literals. It
// tries the latest places where the next 8 symbols and the next 16 occurred.
func (m *meter) findRepeats(p *prepared, shortest int) {
	size := min(bits.Len(uint(p.length))+1, 24)
	m.latest = reuse.Zeroed(m.latest, 1<<size)
	s, covered, tried := p.symbols, 0, 0
	for i := 0; i+8 <= p.length; i++ {
		if i%fetchAhead == 0 && p.length > cachedLength {
			m.fetchSources(p, i, size)
		}
		_, _, eight, sixteen := seedsAt((*[longestSeed]coding.Symbol)(s[i:]))
		long := &m.latest[sixteen>>(32-size)]
		sources := [2]int32{*long}
		if shortest < longestSeed {
			short := &m.latest[eight>>(32-size)]
			sources[1], *short = *short, int32(i+1)
		}
		*long = int32(i + 1)
		if i < tried {
			continue
		}
		var best step
		for _, source := range sources {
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
			if gain := p.before[end] - p.before[at] - p.tariff.repeat(at, end-at); gain > best.gain {
				best = step{int32(at), int32(from), int32(end - at), repeat, gain}
			}
		}
		if best.gain > 0 {
			p.repeats = append(p.repeats, best)
			covered, tried = best.end(), best.end()
		}
	}
}

// fetchSources loads what findRepeats will look at from position i on.
func (m *meter) fetchSources(p *prepared, i, size int) {
	var sources [2 * fetchAhead]int32
	for k := range min(fetchAhead, p.length-i) {
		_, _, eight, sixteen := seedsAt((*[longestSeed]coding.Symbol)(p.symbols[i+k:]))
		sources[2*k], sources[2*k+1] = m.latest[eight>>(32-size)], m.latest[sixteen>>(32-size)]
	}
	for _, source := range sources {
		m.fetched += p.symbols[source]
	}
}

// priceRepeats replaces the prices of the repeated symbols by that of the copy.
func (p *prepared) priceRepeats() {
	saved, i := price(0), 0
	shiftTo := func(end int) {
		for ; i <= end; i++ {
			p.before[i] -= saved
		}
	}
	for _, r := range p.repeats {
		shiftTo(int(r.at))
		start, cost := p.before[r.at], p.tariff.repeat(int(r.at), int(r.length))
		for ; i <= r.end(); i++ {
			p.before[i] = start + cost*price(i-int(r.at))/price(r.length)
		}
		saved += r.gain
	}
	if saved > 0 {
		shiftTo(p.length)
	}
}

// chooseSeeds takes at each position the longest seed that all but its last
// symbol leave too cheap to copy. The bar rises with the length, faster than a
// pointer's price does, so that seeds stay rare in a partner of like length.
func (p *prepared) chooseSeeds() {
	bar := price(max(14, 2*bits.Len(uint(p.length))-5)) * bit
	for i := range p.seeds {
		two, four, eight, sixteen := seedsAt((*[longestSeed]coding.Symbol)(p.symbols[i:]))
		cheap := func(n int) bool { return i+n <= p.length && p.before[i+n-1]-p.before[i] < bar }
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
		p.seeds[i] = seed
	}
}

// repeatsWithin returns the repeats that overlap the symbols from start to end.
func (p *prepared) repeatsWithin(start, end int) []step {
	r := p.repeats
	r = r[sort.Search(len(r), func(k int) bool { return r[k].end() > start }):]
	return r[:sort.Search(len(r), func(k int) bool { return int(r[k].at) >= end })]
}

// cut returns the part of a repeat that lies from start to end.
func (s step) cut(start, end int) step {
	at := max(s.at, int32(start))
	return step{at: at, from: s.from + at - s.at, length: int32(min(s.end(), end)) - at, kind: repeat}
}

// priceBetween returns the exact price of the symbols from start to end when
// those around them are copied from x. A repeat that is cut is paid for anew.
func (p *prepared) priceBetween(start, end int) price {
	total := p.before[end] - p.before[start]
	if len(p.repeats) == 0 || start == end {
		return total
	}
	within := p.repeatsWithin(start, end)
	for k, r := range within {
		if k == 0 || k == len(within)-1 {
			r = r.cut(start, end)
			total += p.tariff.repeat(int(r.at), int(r.length)) - (p.before[r.end()] - p.before[r.at])
		}
	}
	return total
}
