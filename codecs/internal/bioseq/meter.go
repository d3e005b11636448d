package bioseq

import (
	"math"

	"simil/codecs/internal/coding"
)

// priceScale is one bit on the scale of literal prices. No letter costs as
// much as 13 bits, so a price fits in 16.
const priceScale = 1 << 12

// prepared is all that is known of a sequence without a partner.
type prepared struct {
	codes []uint8
	// prices are what each symbol costs the mixture. Each carries the rounding
	// error of the last, so that their sums do not drift.
	prices []uint16
	// others are the counts of the isOther tally if nothing is copied, and
	// spelled the bits that spell those symbols out.
	others  []uint32
	spelled float64
	// repeats are the copies of the sequence from itself, and gains their scores.
	repeats []block
	gains   []int32
	bits    float64
}

// Bits returns the size of the sequence compressed alone.
func (p *prepared) Bits() int64 { return int64(math.Ceil(p.bits)) }

// A meter is the sink that prices a script.
type meter struct {
	*tables
	*state
	mixture *mixture
	// own finds repeats and partner the alignments to x.
	own, partner aligner
	x, y         *prepared
	merged       []block

	misses [origins]uint16
	// columns counts the pairs of source and copy in each mood, for each
	// origin, as [mood][from][to].
	columns [origins][]uint32
	bits    float64
	// strand and cells are room for one copy.
	strand []uint8
	cells  [maxRun]uint16
}

func newMeter(t *tables) *meter {
	m := &meter{tables: t, state: newState(t), own: aligner{tables: t}, partner: aligner{tables: t}}
	for origin := range m.columns {
		m.columns[origin] = make([]uint32, t.Moods*len(t.Letters)*len(t.Letters))
	}
	return m
}

// Prepare does the work on s that does not depend on a partner.
func (m *meter) Prepare(s coding.Sequence) coding.Prepared { return m.prepare(s) }

// Prime makes x the first half of the pairs that Joint measures.
func (m *meter) Prime(x coding.Prepared) {
	m.x = x.(*prepared)
	m.partner.setPartner(m.x.codes)
}

// Joint returns the size in bits of the primed sequence followed by y.
func (m *meter) Joint(y coding.Prepared) int64 {
	p := y.(*prepared)
	return int64(math.Ceil(m.x.bits + m.price(p, m.parse(p), len(m.x.codes))))
}

func (m *meter) prepare(s coding.Sequence) *prepared {
	n := len(s.Symbols)
	p := &prepared{codes: make([]uint8, n, n+padding), prices: make([]uint16, n), others: make([]uint32, len(m.isOther.seen))}
	if m.mixture == nil {
		m.mixture = newMixture(m.tables)
	} else {
		m.mixture.reset()
	}
	var carry float64
	lastOther, afterOther := 0, false
	for i, symbol := range s.Symbols {
		code := m.codeOf(symbol)
		p.codes[i] = code
		p.others[2*otherRow(afterOther, false)+oneIf(code == m.other)]++
		if afterOther = code == m.other; afterOther {
			m.spell(m, int(symbol), lastOther)
			lastOther = int(symbol)
			continue
		}
		m.mixture.predict()
		carry += priceScale / math.Ln2 * math.Log(float64(m.mixture.total)/float64(m.mixture.freq[code]))
		p.prices[i] = uint16(carry)
		carry -= float64(p.prices[i])
		m.mixture.update(code)
	}
	p.spelled = m.repeat.drain() + m.spelling.drain()
	p.repeats, p.gains = m.own.findRepeats(p)
	p.bits = m.price(p, p.repeats, 0)
	return p
}

// parse returns the copies of y after the primed sequence: its alignments to
// that, and those of its own repeats that save more than they displace. The
// result is valid until the next call.
func (m *meter) parse(y *prepared) []block {
	aligned := m.partner.findAlignments(y)
	if len(y.repeats) == 0 {
		return aligned
	}
	m.merged = m.merged[:0]
	done := 0
	keep := func(b block) {
		if b.length > 0 {
			m.merged = append(m.merged, b)
		}
	}
	for i, repeat := range y.repeats {
		for len(aligned) > 0 && aligned[0].end() <= repeat.start {
			keep(aligned[0].clip(done, repeat.start))
			aligned = aligned[1:]
		}
		var displaced int32
		for j := 0; j < len(aligned) && aligned[j].start < repeat.end(); j++ {
			displaced += m.partner.scoreOf(y.codes, aligned[j].clip(repeat.start, repeat.end()))
		}
		if displaced > 0 && y.gains[i] < displaced+2*jumpCost(len(y.codes)) {
			continue
		}
		if len(aligned) > 0 {
			keep(aligned[0].clip(done, repeat.start))
		}
		keep(repeat)
		done = repeat.end()
	}
	for _, b := range aligned {
		keep(b.clip(done, len(y.codes)))
	}
	return m.merged
}

// price returns the bits of y's script.
func (m *meter) price(y *prepared, blocks []block, partnerLength int) float64 {
	m.y, m.bits, m.misses = y, y.spelled, [origins]uint16{}
	copy(m.isOther.seen, y.others)
	m.play(m, blocks, len(y.codes), partnerLength)
	for origin := range origins {
		m.tallyColumns(origin)
		m.bits += m.kept[origin].drain() + m.substitute[origin].drain()
	}
	return m.bits + m.operation.drain() + m.number.drain() + m.isOther.drain()
}

// tallyColumns moves an origin's columns to the tallies that code them.
func (m *meter) tallyColumns(origin int) {
	letters, columns := len(m.Letters), m.columns[origin]
	for cell, n := range columns {
		if n == 0 {
			continue
		}
		mood, from, to := cell/(letters*letters), cell/letters%letters, cell%letters
		m.kept[origin].seen[2*(m.keptRow[from]+mood)+oneIf(from != to)] += n
		if from != to {
			m.substitute[origin].seen[from*letters+to] += n
		}
	}
	clear(columns)
}

func (m *meter) symbol(t *tally, row, symbol int) { t.add(row, symbol) }

func (m *meter) uniform(_, choices int) { m.bits += math.Log2(float64(choices)) }

func (m *meter) literals(start, end int) {
	var sum uint64
	for _, price := range m.y.prices[start:end] {
		sum += uint64(price)
	}
	m.bits += float64(sum) / priceScale
}

func (m *meter) copy(b block) {
	origin := b.from.origin
	source := m.y.codes
	if origin == fromPartner {
		source = m.x.codes
	}
	if b.from.step > 0 {
		source = source[b.from.at:][:b.length]
	} else {
		m.strand = m.appendReverse(m.strand[:0], source[b.from.at+1-b.length:][:b.length])
		source = m.strand
	}
	for done := 0; done < b.length; done++ {
		n := m.countLetters(origin, source[done:], m.y.codes[b.start+done:b.end()])
		if done += n; done < b.length {
			m.copyOther(origin, b.start+done, source[done])
		}
	}
}

// countLetters counts the columns of a copy up to the first that does not hold
// two letters, and returns how many there were. Finding the counters first and
// adding to them afterwards is several times faster than one loop.
func (m *meter) countLetters(origin int, source, target []uint8) int {
	mood, letters, misses := &m.mood, uint16(m.other), m.misses[origin]
	cells, target := m.cells[:len(source)], target[:len(source)]
	for i := range cells {
		from, to := uint16(source[i]), uint16(target[i])
		if from == letters || to == letters {
			cells = cells[:i]
			break
		}
		cells[i] = (uint16(mood[misses])*letters+from)*letters + to
		misses = misses<<1 | -(from^to)>>15
	}
	m.misses[origin] = misses
	columns := m.columns[origin]
	for _, cell := range cells {
		columns[cell]++
	}
	return len(cells)
}

// copyOther counts a column of a copy in which either symbol is not a letter.
func (m *meter) copyOther(origin, i int, from uint8) {
	if from != m.other {
		return
	}
	to, afterOther := m.y.codes[i], i > 0 && m.y.codes[i-1] == m.other
	m.isOther.seen[2*otherRow(afterOther, false)+oneIf(to == m.other)]--
	m.isOther.add(otherRow(afterOther, true), oneIf(to == m.other))
	if to != m.other {
		m.substitute[origin].add(int(from), int(to))
	}
}
