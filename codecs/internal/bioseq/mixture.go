package bioseq

import (
	"math/bits"

	"simil/codecs/internal/rangecoder"
)

const (
	// weightScale is the sum of the weights, and probabilityScale about that
	// of one context's probabilities. Their product must fit in 32 bits.
	weightScale      = 1 << 18
	probabilityScale = 1 << 12
	// minWeight lets an order that did badly take over when the sequence
	// changes its nature.
	minWeight = 1 << 7
	// maxCount is where a context's counts are halved, to follow drift.
	maxCount = 1000
)

// A mixture predicts the next letter from contexts of several lengths, each
// weighted by its posterior probability given the recent letters.
type mixture struct {
	background []uint32
	shift      int // bits of history per letter
	history    uint32
	experts    []expert
	// freq and total are the prediction, valid after predict.
	freq  []uint32
	total uint32
}

// An expert is the model of one order.
type expert struct {
	mask   uint32
	counts []uint16
	weight uint32
	p      [maxCodes]uint32
}

func newMixture(t *tables) *mixture {
	letters := len(t.Letters)
	m := &mixture{background: t.Background, shift: bits.Len(uint(letters - 1)), freq: make([]uint32, letters)}
	for _, order := range t.Orders {
		contexts := 1 << (order * m.shift)
		m.experts = append(m.experts, expert{mask: uint32(contexts - 1), counts: make([]uint16, contexts*letters)})
	}
	m.reset()
	return m
}

func (m *mixture) reset() {
	m.history = 0
	for i := range m.experts {
		clear(m.experts[i].counts)
		m.experts[i].weight = minWeight
	}
	// The shortest context learns first, so it is trusted first.
	m.experts[0].weight = weightScale
}

func (m *mixture) row(e *expert) []uint16 {
	return e.counts[int(m.history&e.mask)*len(m.freq):][:len(m.freq)]
}

func (m *mixture) predict() {
	clear(m.freq)
	m.total = 0
	for i := range m.experts {
		e := &m.experts[i]
		row := m.row(e)
		var total uint32
		for letter, n := range row {
			total += m.background[letter] + unit*uint32(n)
		}
		scale := (probabilityScale << 16) / total
		for letter, n := range row {
			p := (m.background[letter]+unit*uint32(n))*scale>>16 + 1
			e.p[letter] = p
			m.freq[letter] += e.weight * p
			m.total += e.weight * p
		}
	}
}

// update learns the letter that followed the last prediction.
func (m *mixture) update(letter uint8) {
	scale := (weightScale << 32) / uint64(m.freq[letter])
	for i := range m.experts {
		e := &m.experts[i]
		e.weight = max(uint32(uint64(e.weight*e.p[letter])*scale>>32), minWeight)
		row := m.row(e)
		if row[letter]++; row[letter] >= maxCount {
			for j := range row {
				row[j] /= 2
			}
		}
	}
	m.history = m.history<<m.shift | uint32(letter)
}

func (m *mixture) encode(enc *rangecoder.Encoder, letter uint8) {
	var cum uint32
	for _, f := range m.freq[:letter] {
		cum += f
	}
	enc.Encode(cum, m.freq[letter], m.total)
}

func (m *mixture) decode(dec *rangecoder.Decoder) uint8 {
	target := dec.Target(m.total)
	var cum uint32
	var letter uint8
	for cum+m.freq[letter] <= target {
		cum += m.freq[letter]
		letter++
	}
	dec.Consume(cum, m.freq[letter])
	return letter
}
