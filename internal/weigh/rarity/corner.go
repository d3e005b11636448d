package rarity

// A corner is what each of the first texts shares with each. That is all the
// pairs of a usual class, and going run by run finds them faster than rows do.
type corner [][]sum

const widestCorner = 512

func newCorner(texts int) corner {
	c := make(corner, min(texts, widestCorner))
	sums := make([]sum, len(c)*len(c))
	for i := range c {
		c[i] = sums[i*len(c):][:len(c)]
	}
	return c
}

// fillCorner fills all but the diagonal.
func (x *Index) fillCorner() {
	c := x.corner
	for n, weight := range x.weights {
		holders := x.holders[x.starts[n]:x.starts[n+1]]
		for k, mark := range holders {
			if int(mark>>1) >= len(c) {
				break
			}
			addToEach(c[mark>>1], holders[:k], &[2]sum{x.sumOf(weight, mark), x.sumOf(weight, 1)})
		}
	}
	for i, row := range c {
		for j, shared := range row[:i] {
			c[j][i] = shared
		}
	}
}

// addToEach is where the time goes, and is faster with the registers to itself.
//
//go:noinline
func addToEach(row []sum, holders []uint32, worth *[2]sum) {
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
