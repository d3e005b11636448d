package rarity

import "math"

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

func newPrices(sample [][]Unit) *prices {
	counts, total := make([]int32, len(prices{})), 0
	for _, text := range sample {
		for _, u := range text {
			counts[u>>16]++
		}
		total += len(text)
	}
	p := new(prices)
	for i, count := range counts {
		if p[i] = dearest; count > 0 {
			p[i] = uint8(max(cheapest, min(dearest, math.Round(quarters*math.Log2(float64(total)/float64(count))))))
		}
	}
	return p
}

// A run is a stretch of a text: from the top, 56 bits of its hash, the price of
// its last unit, and whether that is faint.
type run uint64

func (r run) key() uint64  { return uint64(r &^ 1) }
func (r run) price() uint8 { return uint8(r) >> 1 }

const hashBase = 0x9e3779b97f4a7c15

// eachRun visits, for each unit of a text, the shortest run that ends with it
// and costs at least span bits: a long run of commonplace units, or a short one
// of odd units. It leaves out those whose hash has a bit of keep.
func (p *prices) eachRun(text []Unit, span int, keep uint64, visit func(r run, first, last int)) {
	var powers, before [longestRun]uint64
	powers[0] = 1
	for k := 1; k <= span*quarters/cheapest+1; k++ {
		powers[k] = powers[k-1] * hashBase
	}
	var hash uint64
	first, cost, least := 0, 0, span*quarters
	for i, u := range text {
		before[i%longestRun] = hash
		price := p[u>>16]
		hash, cost = hash*hashBase+uint64(u|1), cost+int(price)
		if cost < least {
			continue
		}
		for first < i && cost-int(p[text[first]>>16]) >= least {
			cost -= int(p[text[first]>>16])
			first++
		}
		h := hash - before[first%longestRun]*powers[(i+1-first)%longestRun]
		h = (h ^ h>>29) * 0xbf58476d1ce4e5b9
		if h ^= h >> 32; h>>8&keep == 0 {
			visit(run(h&^0xff|uint64(price)<<1|uint64(u&1)), first, i)
		}
	}
}
