package rarity

import (
	"math"

	"simil/internal/base/reuse"
)

// A Row is what one text shares with each of a range of others. Its memory is
// reused, and it is not safe for concurrent use.
type Row struct {
	bit float32
	// shared is memory, or a row of the corner.
	shared, memory []sum
	passages       []passage

	marks []mark
	// inOther is zero for each run, between calls of Between.
	inOther []uint8
	lists   [fetchAhead]list
	fetched mark
}

// Shared returns the rare bits that are shared with a text.
func (r *Row) Shared(text int) Bits { return r.shared[text].bits(r.bit) }

// AddWhole adds to each of some values, from a place on, a part of all the bits that are shared with that text.
func (r *Row) AddWhole(values []float32, from int, part float32) {
	values, bit := values[from:], r.bit
	for k, s := range r.shared[from:][:len(values)] {
		values[k] += float32(part * s.bits(bit).Whole)
	}
}

// A list is the holders of one run, and what it is worth to share that with one in whom it
// is not faint, and with one in whom it is.
type list struct {
	start, end uint32
	worth      [2]sum
}

// eachList visits, a few at a time, the runs up to a number that have holders. It has loaded
// both ends of each list by then, so that the misses of the cache overlap.
func (x *Index) eachList(r *Row, marks []mark, last uint32, visit func([]list)) (own sum) {
	lists := &r.lists
	for ; len(marks) > 0; marks = marks[min(len(marks), fetchAhead):] {
		n := 0
		for _, m := range marks[:min(len(marks), fetchAhead)] {
			if m>>1 > last {
				continue
			}
			e := x.entries[m>>1:][:2]
			worth := x.sumOf(e[0].weight, m)
			own, lists[n%fetchAhead] = own+worth, list{e[0].start, e[1].start, [2]sum{worth, x.sumOf(e[0].weight, 1)}}
			n += int((e[0].start - e[1].start) >> 31)
		}
		var fetched mark
		for _, l := range lists[:n] {
			fetched += x.holders[l.start] + x.holders[(l.start+l.end)/2] + x.holders[l.end-1]
		}
		r.fetched = fetched
		visit(lists[:n])
	}
	return own
}

// ShareBefore fills a row with what a text shares with each other of the first n, which are of the front.
func (x *Index) ShareBefore(r *Row, text, n int) {
	if r.bit = x.bit(); x.corner != nil {
		r.shared = x.corner[text]
		return
	}
	r.memory = reuse.Zeroed(r.memory, n)
	r.shared = r.memory
	x.eachList(r, x.marks(text, &r.marks), x.reach[n-1], func(lists []list) {
		shared, holders := r.shared, x.holders
		for k := range lists {
			l := &lists[k]
			for _, h := range holders[l.start:l.end] {
				if int(h>>1) >= len(shared) {
					break
				}
				shared[h>>1] += l.worth[h&1]
			}
		}
	})
}

// ShareAfter fills a row with what a text of the front shares with itself and each later one.
func (x *Index) ShareAfter(r *Row, text int) {
	if r.bit = x.bit(); x.corner != nil {
		r.shared = x.corner[text]
		return
	}
	r.memory = reuse.Sized(r.memory, len(x.own))
	r.shared = r.memory
	clear(r.shared[text:])
	own := x.eachList(r, x.held[text], math.MaxUint32, func(lists []list) {
		shared, holders, itself := r.shared, x.holders, mark(text)<<1|1
		for k := range lists {
			// The text is in the list, and so ends the loop.
			for l, at := &lists[k], lists[k].end-1; holders[at] > itself; at-- {
				shared[holders[at]>>1] += l.worth[holders[at]&1]
			}
		}
	})
	r.shared[text] = own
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
	r.passages = reuse.Sized(r.passages, len(x.own))
	clear(r.passages[text:])
	var gains [confidants + 1]float32
	for voices := range gains {
		others := float64(max(voices-1, 1))
		gains[voices] = float32((1 + 1.0/toll) / (others * math.Sqrt(others)))
	}
	fee, tolls := int64((opening+flukeBits*float32(x.keep))/x.bit()), int64(0)
	for _, m := range x.held[text] {
		price := uint16(x.entries[m>>1].price) * (parts / quarters)
		before := tolls
		tolls += int64(price / toll)
		if voices := x.entries[m>>1].voices; voices <= confidants {
			holders := x.holdersOf(m >> 1)
			for k := len(holders) - 1; k >= 0 && int(holders[k]>>1) > text; k-- {
				p := &r.passages[holders[k]>>1]
				p.open = max(p.open, p.closed+before) + int64(x.dim(uint16(float32(price)*gains[voices]), holders[k]|m))
				p.closed = max(p.closed, p.open-tolls-fee)
			}
		}
	}
}
