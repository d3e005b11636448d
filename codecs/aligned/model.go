package aligned

import (
	"math/bits"

	"simil/codecs/internal/coding"
	"simil/codecs/internal/order0"
	"simil/codecs/internal/rangecoder"
)

// A wire writes to out, reads from in or, with neither, counts. Each model
// takes the value to write and returns the value written or read, so that one
// piece of code serves all three.
type wire struct {
	out  *rangecoder.Encoder
	in   *rangecoder.Decoder
	size rangecoder.Counter
	// rest is working memory for the magnitudeModel that is using the wire.
	rest order0.Model
}

// restart sets the count back to zero.
func (w *wire) restart() { w.size = rangecoder.Counter{} }

const certain = 1 << rangecoder.ProbabilityBits

// bit codes a choice that is true with probability p/certain.
func (w *wire) bit(yes bool, p uint32) bool {
	bit := 0
	if yes {
		bit = 1
	}
	switch {
	case w.in != nil:
		return w.in.DecodeBit(p) == 1
	case w.out != nil:
		w.out.EncodeBit(bit, p)
	default:
		w.size.EncodeBit(bit, p)
	}
	return yes
}

func (w *wire) bits(v uint32, n uint) uint32 {
	if w.in != nil {
		return w.in.DecodeBits(n)
	}
	w.coder().EncodeBits(v, n)
	return v
}

func (w *wire) coder() rangecoder.Coder {
	if w.out != nil {
		return w.out
	}
	return &w.size
}

// A choice learns how often it is true, by the Krichevsky–Trofimov estimate.
type choice struct{ yes, all uint32 }

const (
	// leastLikely bounds how many symbols a bit of a stream can yield.
	leastLikely = certain >> 10
	// memory keeps the arithmetic of a choice within 32 bits.
	memory = 1 << 14
)

func (c *choice) code(w *wire, yes bool) bool {
	p := (2*c.yes + 1) * (certain / 2) / (c.all + 1)
	yes = w.bit(yes, min(max(p, leastLikely), certain-leastLikely))
	if yes {
		c.yes++
	}
	if c.all++; c.all == memory {
		c.yes, c.all = c.yes/2, c.all/2
	}
	return yes
}

// unary is how many magnitudes are coded a step at a time.
const unary = 16

// A magnitudeModel predicts a magnitude from those just before it: large
// coefficients come in clumps.
type magnitudeModel struct {
	alphabet int
	activity uint32
	larger   [8][unary]choice
	// escaped is set once a magnitude was too large for steps, as only those
	// of other kinds of data are.
	escaped bool
}

func (m *magnitudeModel) code(w *wire, magnitude int32) int32 {
	larger := &m.larger[min(bits.Len32(m.activity>>3), len(m.larger)-1)]
	var k int32
	for k < unary && larger[k].code(w, magnitude > k) {
		k++
	}
	m.activity = m.activity*3/4 + 32*uint32(k)
	if k < unary {
		return k
	}
	if !m.escaped {
		m.escaped = true
		w.rest.Reset(m.alphabet)
	}
	if w.in != nil {
		return unary + int32(w.rest.Decode(w.in))
	}
	w.rest.Encode(w.coder(), coding.Symbol(magnitude-unary))
	return magnitude
}

// A signModel learns how often y has the sign of x. It is all that pictures
// which are merely alike have in common.
type signModel struct{ same [2]choice }

// code returns y with its sign. To read, pass the magnitude as y.
func (m *signModel) code(w *wire, x, y int32) int32 {
	var negative bool
	switch {
	case y == 0:
	case x == 0:
		negative = w.bit(y < 0, certain/2)
	default:
		negative = m.same[min(abs(x), 2)-1].code(w, (y < 0) == (x < 0)) == (x < 0)
	}
	if negative {
		return -abs(y)
	}
	return abs(y)
}

// A copyModel codes y as a number of steps from x, towards zero or away.
type copyModel struct {
	relation relation
	activity uint32
	differs  [4][3]choice
	inward   [4]choice
	further  [3]choice
}

// surprise is the probability, out of certain and taken twice, of each step
// that a copy should not make: 24 bits in all, which was set by measurement.
const surprise = certain >> 12

func (m *copyModel) code(w *wire, x, y int32) int32 {
	sign := int32(1)
	if x < 0 {
		sign, x, y = -1, -x, -y
	}
	size, busy := min(x, 3), 0
	if m.activity >= 48 {
		busy = 2
	} else if m.activity >= 8 {
		busy = 1
	}
	m.activity = m.activity*3/4 + 16*uint32(x)
	if !m.differs[size][busy].code(w, y != x) {
		return sign * x
	}

	var down bool
	if x == 0 {
		down = w.bit(y < 0, certain/2)
	} else {
		down = m.inward[size].code(w, y < x)
	}
	steps, distance := int32(1), abs(y-x)
	for ; steps < coding.MaxAlphabet; steps++ {
		more := distance > steps
		if m.relation == faded && down && steps < x || m.relation == sharpened && (x == 0 || !down) {
			more = m.further[min(steps, 3)-1].code(w, more)
		} else {
			more = w.bit(more, surprise) && w.bit(true, surprise)
		}
		if !more {
			break
		}
	}
	m.activity += 16 * uint32(steps)
	if down {
		steps = -steps
	}
	return sign * (x + steps)
}
