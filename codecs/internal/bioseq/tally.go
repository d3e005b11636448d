package bioseq

import (
	"math"

	"simil/codecs/internal/rangecoder"
)

// unit is one occurrence on the scale of starting counts.
const unit = 16

// A tally is an adaptive model with one row of counts for each context. It
// never forgets, so the cost of what it has seen does not depend on the order:
// a meter only counts, and asks for the bits at the end.
type tally struct {
	width int
	prior []uint32
	seen  []uint32
}

func newTally(width int, prior []uint32) tally {
	return tally{width: width, prior: prior, seen: make([]uint32, len(prior))}
}

// flatTally returns a tally whose symbols all start with the same count.
func flatTally(rows, width int, count uint32) tally {
	prior := make([]uint32, rows*width)
	for i := range prior {
		prior[i] = count
	}
	return newTally(width, prior)
}

func (t *tally) add(row, symbol int) { t.seen[row*t.width+symbol]++ }

func (t *tally) count(cell int) uint32 { return t.prior[cell] + unit*t.seen[cell] }

// total returns the sum of a row. Only a row that would soon overflow the
// coder, after 2^27 symbols, is halved.
func (t *tally) total(row int) uint32 {
	var total uint32
	for cell := row * t.width; cell < (row+1)*t.width; cell++ {
		total += t.count(cell)
	}
	if total < 1<<31 {
		return total
	}
	for cell := row * t.width; cell < (row+1)*t.width; cell++ {
		t.seen[cell] /= 2
	}
	return t.total(row)
}

func (t *tally) encode(enc *rangecoder.Encoder, row, symbol int) {
	total, first := t.total(row), row*t.width
	var cum uint32
	for cell := first; cell < first+symbol; cell++ {
		cum += t.count(cell)
	}
	enc.Encode(cum, t.count(first+symbol), total)
	t.add(row, symbol)
}

func (t *tally) decode(dec *rangecoder.Decoder, row int) int {
	target, first := dec.Target(t.total(row)), row*t.width
	var cum uint32
	symbol := 0
	for cum+t.count(first+symbol) <= target {
		cum += t.count(first + symbol)
		symbol++
	}
	dec.Consume(cum, t.count(first+symbol))
	t.add(row, symbol)
	return symbol
}

// drain returns the bits that encode would have written for the symbols seen,
// and forgets them.
func (t *tally) drain() float64 {
	var nats float64
	for first := 0; first < len(t.seen); first += t.width {
		var prior, seen uint32
		for cell := first; cell < first+t.width; cell++ {
			prior += t.prior[cell]
			seen += t.seen[cell]
			nats -= logRising(t.prior[cell], t.seen[cell])
		}
		nats += logRising(prior, seen)
	}
	clear(t.seen)
	return nats / math.Ln2
}

// logRising returns the logarithm of a(a+1)…(a+n−1), where a is prior/unit.
func logRising(prior, n uint32) float64 {
	if n == 0 {
		return 0
	}
	a := float64(prior) / unit
	end, _ := math.Lgamma(a + float64(n))
	start, _ := math.Lgamma(a)
	return end - start
}
