package rarity

import (
	"encoding/binary"
	"math"
	"slices"
	"sync"

	"simil/internal/base/reuse"
)

// A Unit is a word, a lexeme or a symbol of a text: a hash of it, and in the
// lowest bit whether it is faint.
type Unit uint32

// NewUnit returns a unit. A faint one, such as a word of a quotation, counts for less.
func NewUnit(hash uint32, faint bool) Unit {
	u := Unit(hash*0x9e3779b1) &^ 1
	if faint {
		u |= 1
	}
	return u
}

const (
	// Prices are in quarters of a bit.
	quarters = 4
	// No unit costs more than dearest, so that one odd word does not make a run.
	dearest = 10 * quarters
	// Even the commonest costs cheapest, which bounds the length of a run.
	cheapest   = 2
	longestRun = 256
)

// prices holds the cost of each unit under an order-0 model of the class.
type prices [1 << 16]uint8

var counters reuse.Pool[[len(prices{})]int32]

func newPrices(sample [][]Unit) *prices {
	counts, total := counters.Get(), 0
	defer counters.Put(counts)
	for _, text := range sample {
		for _, u := range text {
			counts[u>>16]++
		}
		total += len(text)
	}
	p := new(prices)
	for i, count := range counts {
		if p[i] = dearest; count > 0 {
			counts[i] = 0
			p[i] = uint8(max(cheapest, min(dearest, math.Round(quarters*math.Log2(float64(total)/float64(count))))))
		}
	}
	return p
}

// A run is a stretch of a text: from the top, 56 bits of its hash, the price of
// its last unit, and whether that is faint.
type run uint64

// check leaves out the bits that thinning makes alike.
func (r run) check() uint32 { return uint32(r>>12) ^ uint32(r.price()) }
func (r run) price() uint8  { return uint8(r) >> 1 }

const hashBase = 0x9e3779b97f4a7c15

// Runs is a text that has been cut for one index.
type Runs []run

// Cut returns the runs of a text, in the memory of spare if they fit. It is safe for concurrent use.
func (x *Index) Cut(text []Unit, spare Runs) Runs {
	c := cutters.Get().(*cutter)
	defer cutters.Put(c)
	c.cost, c.hash, c.runs = 0, 0, c.runs[:0]
	for start := 0; start < len(text); start += chunk {
		found := c.next(x, text[start:min(start+chunk, len(text))])
		// Only the first of equal runs counts, so most repeats may as well go here.
		n := len(c.runs)
		runs := slices.Grow(c.runs, chunk)[:n+chunk]
		for _, r := range found {
			slot := &c.latest[r>>52]
			before := *slot
			if runs[n], *slot = r, r|1; before != r|1 {
				n++
			}
		}
		c.runs = runs[:n]
	}
	for _, r := range c.runs {
		c.latest[r>>52] = 0
	}
	return append(spare[:0], c.runs...)
}

// A text is cut a chunk at a time. history is the most that a run's first unit can lie back, in cost.
const chunk, history = longestRun, longestRun * cheapest

// A cutter is the working memory of Cut.
type cutter struct {
	// cost and hash are those of the text so far, and before[i] is the hash before a place, modulo longestRun.
	cost           int
	hash           uint64
	powers, before [longestRun]uint64
	// unitAt[c] is the place, modulo longestRun, of the unit in which the cost reaches c.
	unitAt [history + chunk*dearest + 8]uint8
	found  [chunk]run
	runs   Runs
	latest [1 << 12]run
}

var cutters = sync.Pool{New: func() any {
	c := &cutter{powers: [longestRun]uint64{1}}
	for k := 1; k < longestRun; k++ {
		c.powers[k] = c.powers[k-1] * hashBase
	}
	return c
}}

// next finds, for each unit of a chunk, the shortest run that ends with it and
// costs at least the index's span: a long run of commonplace units, or a short one
// of odd units. It leaves out those that thinning drops. No branch of its loop
// depends on the text.
func (c *cutter) next(x *Index, units []Unit) []run {
	cost, hash, least, prices, keep, n := c.cost, c.hash, x.Span*quarters, x.prices, x.keep, 0
	if cost > history {
		cost = copy(c.unitAt[:], c.unitAt[cost-history:cost])
	}
	for i, u := range units {
		price := prices[u>>16]
		fill((*[dearest + 8]uint8)(c.unitAt[cost:]), uint8(i))
		c.before[uint8(i)] = hash
		if hash, cost = hash*hashBase+uint64(u|1), cost+int(price); cost < least {
			continue
		}
		first := c.unitAt[cost-least]
		h := hash - c.before[first]*c.powers[uint8(i+1)-first]
		h = (h ^ h>>29) * 0xbf58476d1ce4e5b9
		h ^= h >> 32
		c.found[uint8(n)] = run(h&^0xff | uint64(price)<<1 | uint64(u&1))
		n += int((h>>8&keep - 1) >> 63)
	}
	c.cost, c.hash = cost, hash
	return c.found[:n]
}

func fill(s *[dearest + 8]uint8, value uint8) {
	eight := uint64(value) * 0x0101010101010101
	binary.LittleEndian.PutUint64(s[0:], eight)
	binary.LittleEndian.PutUint64(s[8:], eight)
	binary.LittleEndian.PutUint64(s[16:], eight)
	binary.LittleEndian.PutUint64(s[24:], eight)
	binary.LittleEndian.PutUint64(s[32:], eight)
	binary.LittleEndian.PutUint64(s[40:], eight)
}
