package rarity

import (
	"encoding/binary"
	"math"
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

// A stretch is the places of a run's first and last unit.
type stretch struct{ first, last int }

// eachRun finds, for each unit of a text, the shortest run that ends with it
// and costs at least span bits: a long run of commonplace units, or a short one
// of odd units. It leaves out those whose hash has a bit of keep, and yields the
// rest a few at a time. No branch of its inner loop depends on the text.
func (p *prices) eachRun(text []Unit, span int, keep uint64, yield func([]run, []stretch)) {
	const chunk, history = 256, longestRun * cheapest
	var (
		powers, before [longestRun]uint64
		// unitAt[c] is the place, modulo longestRun, of the unit in which the cost reaches c.
		unitAt    [history + chunk*dearest + 8]uint8
		runs      [chunk]run
		stretches [chunk]stretch
		hash      uint64
	)
	powers[0] = 1
	for k := 1; k <= span*quarters/cheapest+1; k++ {
		powers[k] = powers[k-1] * hashBase
	}
	cost, least := 0, span*quarters
	for start := 0; start < len(text); start += chunk {
		if cost > history {
			cost = copy(unitAt[:], unitAt[cost-history:cost])
		}
		n := 0
		for k, u := range text[start:min(start+chunk, len(text))] {
			i, price := start+k, p[u>>16]
			fill((*[dearest + 8]uint8)(unitAt[cost:]), uint8(i))
			before[uint8(i)] = hash
			if hash, cost = hash*hashBase+uint64(u|1), cost+int(price); cost < least {
				continue
			}
			first := unitAt[cost-least]
			h := hash - before[first]*powers[uint8(i+1)-first]
			h = (h ^ h>>29) * 0xbf58476d1ce4e5b9
			h ^= h >> 32
			runs[uint8(n)] = run(h&^0xff | uint64(price)<<1 | uint64(u&1))
			stretches[uint8(n)] = stretch{i - int(uint8(i)-first), i}
			n += int((h>>8&keep - 1) >> 63)
		}
		yield(runs[:n], stretches[:n])
	}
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
