package genome

import (
	"math"
	"math/bits"
)

// maxOrder is the longest context that prices a genome alone.
const maxOrder = 5

// Bits returns the size of the genome by itself. Its repeats are copies without
// gaps, and the other bases are coded by adaptive counts in the context of as
// many bases before them as does best.
func (g *Genome) Bits() int64 {
	x := g.index(g.seeding())
	e := extender{g, g, strides()}
	var counts [1 << (2*maxOrder + 2)]uint32
	// A repeat is two places, a strand, a length and a count of substitutions.
	header := 4*math.Log2(float64(g.length)) + 1
	done, total := min(maxOrder, g.length), 2.0*maxOrder
	for _, s := range x.again {
		if s.at < done || x.redundant {
			continue
		}
		j, _ := x.find(g, s)
		roomAhead, roomBehind := g.length-s.at, min(s.at-done, j)
		if j >= g.length {
			// The source runs the other way, and must end before the copy starts.
			roomAhead, roomBehind = min(roomAhead, 2*g.length-j), min(s.at-done, (s.at-g.opposite(j))/2)
		}
		if roomBehind < 0 {
			continue
		}
		ahead, score := e.gapless(s.at, j, roomAhead)
		behind, more := e.backwards(s.at, j, roomBehind)
		length := float64(behind + ahead)
		misses := (length - float64(score+more)) / 2
		if price := header + logRising(length-misses+1, misses) - logRising(1, misses) + misses*math.Log2(3); price < length {
			g.countContexts(&counts, done, s.at-behind)
			done, total = s.at+ahead, total+price
		}
	}
	g.countContexts(&counts, done, g.length)
	best := math.Inf(1)
	for order := range maxOrder + 1 {
		best = min(best, priceContexts(&counts, order))
	}
	return int64(math.Ceil(total + best + float64(bits.Len(maxOrder))))
}

// countContexts counts each base from one place up to another with those before
// it, as six high bits above six low bits.
func (g *Genome) countContexts(counts *[1 << (2*maxOrder + 2)]uint32, from, to int) {
	const mask, step = 1<<(maxOrder+1) - 1, wordLength - maxOrder
	for at := from; at < to; at += step {
		w := g.bases.at(at - maxOrder)
		for range min(step, to-at) {
			counts[w.high&mask<<(maxOrder+1)|w.low&mask]++
			w = word{w.high >> 1, w.low >> 1}
		}
	}
}

// priceContexts returns the bits of the counted bases given the last order.
func priceContexts(counts *[1 << (2*maxOrder + 2)]uint32, order int) (total float64) {
	const start = 1.5 // the count that each base starts with, as in the dna codec
	rows := make([][4]uint32, 1<<(2*order))
	for cell, n := range counts {
		high, low := cell>>(maxOrder+1), cell&(1<<(maxOrder+1)-1)
		context := func(plane int) int { return plane & (1<<maxOrder - 1) >> (maxOrder - order) }
		rows[context(high)<<order|context(low)][high>>maxOrder<<1|low>>maxOrder] += n
	}
	for _, row := range rows {
		total += logRising(4*start, float64(row[0]+row[1]+row[2]+row[3]))
		for _, n := range row {
			total -= logRising(start, float64(n))
		}
	}
	return total
}
