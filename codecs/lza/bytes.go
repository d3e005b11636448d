package lza

import (
	"simil/codecs/internal/coding"
	"simil/codecs/internal/rangecoder"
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
}

// A bitTree has a counter for each proper prefix of a byte, led by a 1.
type bitTree [1 << 8]counter

// A counter is the chance of a 1, in its upper 22 bits, and how many bits it
// has seen, in its lower 10. It is 0 until it has been given a chance.
type counter uint32

const (
	seenBits = 10
	// An inherited chance weighs as much as inherited bits, and no counter
	// remembers more than memory. Both were tuned on the Canterbury corpus.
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

// contexts returns the trees for the next byte.
func (m *byteModel) contexts() (order1, order2 *bitTree) {
	for _, place := range [...]*uint32{&m.order1[uint8(m.history)], &m.order2[m.history]} {
		if *place == 0 {
			m.trees = append(m.trees, bitTree{})
			*place = uint32(len(m.trees))
		}
	}
	return &m.trees[m.order1[uint8(m.history)]-1], &m.trees[m.order2[m.history]-1]
}

func (m *byteModel) predict(order1, order2 *bitTree, node uint8) uint32 {
	if order2[node] == 0 {
		if order1[node] == 0 {
			order1[node] = m.order0[node].heir()
		}
		order2[node] = order1[node].heir()
	}
	return order2[node].odds()
}

func (m *byteModel) learnBit(order1, order2 *bitTree, node uint8, one int) {
	if order2[node].seen() < young {
		if order1[node].seen() < young {
			m.order0[node].learn(one)
		}
		order1[node].learn(one)
	}
	order2[node].learn(one)
}

// chance returns the probability of s, and learns it.
func (m *byteModel) chance(s coding.Symbol) float64 {
	order1, order2 := m.contexts()
	chance := 1.0 / (1 << 128)
	for shift, node := 7, uint8(1); shift >= 0; shift-- {
		one, odds := int(s>>shift&1), m.predict(order1, order2, node)
		if one == 0 {
			odds = 1<<16 - odds
		}
		chance *= float64(odds)
		m.learnBit(order1, order2, node, one)
		node = node<<1 | uint8(one)
	}
	m.history = m.history<<8 | s
	return chance
}

// code runs through one byte, which next yields bit by bit given the odds.
func (m *byteModel) code(next func(shift int, odds uint32) int) coding.Symbol {
	order1, order2 := m.contexts()
	node := uint8(1)
	for shift := 7; shift >= 0; shift-- {
		one := next(shift, m.predict(order1, order2, node))
		m.learnBit(order1, order2, node, one)
		node = node<<1 | uint8(one)
	}
	m.history = m.history<<8 | uint16(node)
	return coding.Symbol(node)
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
