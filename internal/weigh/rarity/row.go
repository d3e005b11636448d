package rarity

import (
	"math"

	"simil/internal/base/reuse"
)

// A Row is what one text shares with each of a range of others. Its memory is
// reused, and it is not safe for concurrent use.
type Row struct {
	bit      float32
	shared   []sum
	passages []passage
}

// Shared returns the rare bits that are shared with a text.
func (r *Row) Shared(text int) Bits { return r.shared[text].bits(r.bit) }

// ShareBefore fills a row with what a text shares with each of the first n.
func (x *Index) ShareBefore(r *Row, text, n int) {
	r.bit, r.shared = x.bit(), reuse.Zeroed(r.shared, n)
	shared := r.shared
	if text < len(x.corner) {
		if copy(shared, x.corner[text]); n > len(x.corner) {
			x.ShareAfter(r, text)
		}
		return
	}
	for _, mark := range x.held[text] {
		holders, weight := x.holdersOf(mark)
		for _, h := range holders {
			if int(h>>1) >= len(shared) {
				break
			}
			shared[h>>1] += weight[h&1]
		}
	}
}

// ShareAfter fills a row with what a text shares with itself and each later one.
func (x *Index) ShareAfter(r *Row, text int) {
	r.bit, r.shared = x.bit(), reuse.Sized(r.shared, len(x.held))
	shared := r.shared
	clear(shared[text:])
	known := text
	if text < len(x.corner) {
		if known = copy(shared, x.corner[text]) - 1; len(x.corner) == len(shared) {
			return
		}
	}
	var own sum
	for _, mark := range x.held[text] {
		holders, weight := x.holdersOf(mark)
		own += weight[0]
		for k := len(holders) - 1; k >= 0 && int(holders[k]>>1) > known; k-- {
			shared[holders[k]>>1] += weight[holders[k]&1]
		}
	}
	shared[text] = own
}

// holdersOf returns those who hold a run of some text, and what it is worth to
// share it with one in whom it is not faint, and with one in whom it is.
func (x *Index) holdersOf(mark uint32) ([]uint32, [2]sum) {
	n := mark >> 1
	return x.holders[x.starts[n]:x.starts[n+1]], [2]sum{x.sumOf(x.weights[n], mark), x.sumOf(x.weights[n], 1)}
}

// A passage is a stretch in which the runs that hardly anyone else holds
// outweigh a toll on every run. Scattered likenesses therefore make none.
const (
	// The toll is one part in toll of a run's price.
	toll = 4
	// opening is what a passage costs to begin, in bits.
	opening = 40
	// In a thinned index a few lucky runs stand for many, so each run that one stands for adds flukeBits to that.
	flukeBits = 12
	// A run with more holders than confidants is in nobody's passage.
	confidants = 8
)

// passage is the state of the search for the passages shared with one text.
type passage struct {
	// closed is the best total so far. open is the best with a passage that is
	// still going on, with every toll so far added back, and opening too.
	open, closed int64
}

// Passages returns the bits of the passages that are shared with a text.
func (r *Row) Passages(text int) float32 { return float32(r.passages[text].closed) * r.bit }

// FindPassages adds to a row the passages that a text shares with each later one.
func (x *Index) FindPassages(r *Row, text int) {
	r.passages = reuse.Sized(r.passages, len(x.held))
	clear(r.passages[text:])
	var gains [confidants + 1]float32
	for voices := range gains {
		others := float64(max(voices-1, 1))
		gains[voices] = float32((1 + 1.0/toll) / (others * math.Sqrt(others)))
	}
	fee, tolls := int64((opening+flukeBits*float32(x.keep))/x.bit()), int64(0)
	for _, mark := range x.held[text] {
		price := uint16(x.table.prices[mark>>1]) * (parts / quarters)
		before := tolls
		tolls += int64(price / toll)
		if voices := x.voices[mark>>1]; voices <= confidants {
			holders, _ := x.holdersOf(mark)
			for k := len(holders) - 1; k >= 0 && int(holders[k]>>1) > text; k-- {
				p := &r.passages[holders[k]>>1]
				p.open = max(p.open, p.closed+before) + int64(x.dim(uint16(float32(price)*gains[voices]), holders[k]|mark))
				p.closed = max(p.closed, p.open-tolls-fee)
			}
		}
	}
}
