package lza

import (
	"slices"
	"unsafe"

	"simil/codecs/internal/coding"
	"simil/codecs/internal/rangecoder"
	"simil/internal/base/reuse"
)

// A byteModel predicts a byte bit by bit from the two bytes before it. A bit
// that is new to those two starts from what the last byte alone predicts, and
// one that is new to that from what no context predicts.
type byteModel struct {
	order0 bitTree
	// order1 and order2 hold places in trees, plus one, or 0 if not yet seen.
	order1  [1 << 8]uint32
	order2  [1 << 16]uint32
	trees   []bitTree
	history uint16
	// fetched only keeps the loads of fetch from being optimised away.
	fetched counter
}

// A bitTree has a counter for each proper prefix of a byte. They lie in groups
// of 16, one for the upper half of a byte and one for what follows each upper
// half, so that a byte touches two lines of the processor's cache and not six.
type bitTree [17 * 16]counter

// nodeOf returns the place of the counter for the bit of s at shift.
func nodeOf(s coding.Symbol, shift int) int {
	if shift >= 4 {
		return int(s|1<<8) >> (shift + 1)
	}
	return int(s>>4+1)*16 + int(s&15|16)>>(shift+1)
}

// A counter is the chance of a 1, in its upper 22 bits, and how many bits it
// has seen, in its lower 10. It is 0 until it has been given a chance.
type counter uint32

const (
	seenBits = 10
	// An inherited chance weighs as much as inherited bits, and no counter
	// remembers more than memory. Both are round guesses.
	inherited = 2
	memory    = 62
	// A lower order learns only while the order above it has seen fewer bits
	// than this, and so learns what rare contexts need.
	young = 6
)

func (c counter) seen() uint32 { return uint32(c) & (1<<seenBits - 1) }

func (c counter) heir() counter { return c&^(1<<seenBits-1) | inherited }

// odds returns the chance of a 1 in 1/65536ths, clear of both ends.
func (c counter) odds() uint32 { return min(max(uint32(c)>>16, 32), 1<<16-32) }

func (c *counter) learn(one int) {
	seen, chance := c.seen(), int64(*c>>seenBits)
	chance += (int64(one)*(1<<22-1) - chance) * int64(rates[seen%(memory+2)]) >> 16
	*c = counter(chance<<seenBits) | counter(min(seen+1, memory))
}

// rates[n] is 1/(n+1) in 1/65536ths.
var rates = func() (r [memory + 2]uint32) {
	for n := range r {
		r[n] = 1 << 16 / uint32(n+1)
	}
	return r
}()

func (m *byteModel) reset() {
	*m = byteModel{trees: m.trees[:0]}
	for i := range m.order0 {
		m.order0[i] = 1<<31 | inherited
	}
}

// borrow keeps the trees in some memory, which it returns grown to hold them all.
func (m *byteModel) borrow(memory []uint32) []uint32 {
	const trees = len(m.order1) + len(m.order2)
	if words := trees * len(bitTree{}); cap(memory) < words {
		memory = reuse.Table[uint32](words)
	}
	m.trees = unsafe.Slice((*bitTree)(unsafe.Pointer(unsafe.SliceData(memory))), trees)[:0]
	return memory
}

// contexts returns the trees for the next byte.
func (m *byteModel) contexts() (order1, order2 *bitTree) {
	for _, place := range [...]*uint32{&m.order1[uint8(m.history)], &m.order2[m.history]} {
		if *place == 0 {
			if n := len(m.trees); n == cap(m.trees) {
				m.trees = slices.Grow(m.trees, min(3*n+64, len(m.order1)+len(m.order2)-n))
			}
			m.trees = append(m.trees, bitTree{})
			*place = uint32(len(m.trees))
		}
	}
	return &m.trees[m.order1[uint8(m.history)]-1], &m.trees[m.order2[m.history]-1]
}

func (m *byteModel) predict(order1, order2 *bitTree, node int) uint32 {
	if order2[node] == 0 {
		if order1[node] == 0 {
			order1[node] = m.order0[node].heir()
		}
		order2[node] = order1[node].heir()
	}
	return order2[node].odds()
}

func (m *byteModel) learnBit(order1, order2 *bitTree, node int, one int) {
	if order2[node].seen() < young {
		if order1[node].seen() < young {
			m.order0[node].learn(one)
		}
		order1[node].learn(one)
	}
	order2[node].learn(one)
}

// fetchAhead is how many symbols' memory is asked for at once. Loads that do not
// wait for each other overlap, which matters once tables outgrow the cache.
const fetchAhead = 32

// fetch loads the counters that the symbols to come will need.
func (m *byteModel) fetch(next []coding.Symbol) {
	history := m.history
	for _, s := range next {
		if place := m.order2[history]; place != 0 {
			m.fetched += m.trees[place-1][1] + m.trees[place-1][nodeOf(s, 3)]
		}
		history = history<<8 | s
	}
}

// chance returns the probability of s, and learns it.
func (m *byteModel) chance(s coding.Symbol) float64 {
	order1, order2 := m.contexts()
	chance := 1.0 / (1 << 128)
	for shift := 7; shift >= 0; shift-- {
		node, one := nodeOf(s, shift&7), int(s>>(shift&7)&1)
		var odds uint32
		if c := &order2[node]; c.seen() >= young {
			odds = c.odds()
			c.learn(one)
		} else {
			odds = m.predict(order1, order2, node)
			m.learnBit(order1, order2, node, one)
		}
		// The odds of a 0 are the rest. A branch here would be hard to predict.
		chance *= float64(int(odds)*(2*one-1) + (1-one)<<16)
	}
	m.history = m.history<<8 | s
	return chance
}

// code runs through one byte, which next yields bit by bit given the odds.
func (m *byteModel) code(next func(shift int, odds uint32) int) coding.Symbol {
	order1, order2 := m.contexts()
	var s coding.Symbol
	for shift := 7; shift >= 0; shift-- {
		node := nodeOf(s, shift)
		one := next(shift, m.predict(order1, order2, node))
		m.learnBit(order1, order2, node, one)
		s |= coding.Symbol(one) << shift
	}
	m.history = m.history<<8 | s
	return s
}

func (m *byteModel) encode(out *rangecoder.Encoder, s coding.Symbol) {
	m.code(func(shift int, odds uint32) int {
		one := int(s >> shift & 1)
		out.EncodeBit(one, odds)
		return one
	})
}

func (m *byteModel) decode(in *rangecoder.Decoder) coding.Symbol {
	return m.code(func(_ int, odds uint32) int { return in.DecodeBit(odds) })
}

func (m *byteModel) learn(s coding.Symbol) { m.chance(s) }
