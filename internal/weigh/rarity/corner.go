package rarity

import "simil/internal/base/reuse"

// A corner is what each text of a usual class shares with each. Going run by run
// finds that faster than rows do, for as long as it fits in the processor's cache.
type corner [][]sum

const widestCorner = 512

func (x *Index) fillCorner() {
	n := len(x.own)
	if n > min(widestCorner, len(x.held)) {
		return
	}
	c, sums := make(corner, n), reuse.Table[sum](n*n)
	for i := range c {
		c[i] = sums[i*n:][:n]
	}
	for number, e := range x.entries[:len(x.entries)-1] {
		holders, faint := x.holdersOf(uint32(number)), x.sumOf(e.weight, 1)
		for k := 1; k < len(holders); k++ {
			addToEach(c[holders[k]>>1], holders[:k], &[2]sum{x.sumOf(e.weight, holders[k]), faint})
		}
	}
	for i, row := range c {
		for j, shared := range row[:i] {
			c[j][i] = shared
		}
		for _, m := range x.held[i] {
			row[i] += x.sumOf(x.entries[m>>1].weight, m)
		}
	}
	x.corner = c
}

// addToEach is where the time goes, and is faster with the registers to itself.
//
//go:noinline
func addToEach(row []sum, holders []mark, worth *[2]sum) {
	for ; len(holders) >= 4; holders = holders[4:] {
		row[holders[0]>>1] += worth[holders[0]&1]
		row[holders[1]>>1] += worth[holders[1]&1]
		row[holders[2]>>1] += worth[holders[2]&1]
		row[holders[3]>>1] += worth[holders[3]&1]
	}
	for _, h := range holders {
		row[h>>1] += worth[h&1]
	}
}
