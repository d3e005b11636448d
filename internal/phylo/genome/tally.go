package genome

import (
	"math"
	"math/bits"
)

// A tally counts what a part of an alignment holds.
type tally struct {
	looked int
	// columns pair two known bases, and in substitutions of them those differ.
	columns, substitutions int
	// pairs counts the columns by x's base and then y's, as x's first strand reads.
	// Equal bases are counted only near a substitution, as a sample of them all.
	pairs [4][4]int
	// Between the blocks of a stretch lie gaps, with so many bases of each genome.
	gaps, onlyX, onlyY int
}

func (t *tally) add(u *tally, times int) {
	for from, row := range u.pairs {
		for to, n := range row {
			t.pairs[from][to] += times * n
		}
	}
	t.looked, t.columns, t.substitutions = t.looked+times*u.looked, t.columns+times*u.columns, t.substitutions+times*u.substitutions
	t.gaps, t.onlyX, t.onlyY = t.gaps+times*u.gaps, t.onlyX+times*u.onlyX, t.onlyY+times*u.onlyY
}

// cost sums a tally up. Bases that lie in a gap share nothing.
func (t *tally) cost() Cost {
	c := Cost{Looked: int64(t.looked), Aligned: int64(min(t.columns+t.onlyY, t.looked)), Differences: int64(t.substitutions + t.gaps)}
	if t.columns > 0 {
		c.Shared = t.information() * float64(t.columns) / math.Sqrt(float64(t.columns+t.onlyX)*float64(t.columns+t.onlyY))
	}
	return c
}

// information returns the share of a base's bits that the other base of its
// column saves. Every pair of bases has its own price, and each genome its own
// entropy, so genomes are not alike for favouring the same bases.
func (t *tally) information() float64 {
	if t.substitutions == 0 {
		return 1
	}
	equal := t.pairs[0][0] + t.pairs[1][1] + t.pairs[2][2] + t.pairs[3][3]
	var inX, inY [4]float64
	both := make([]float64, 0, 16)
	for from, row := range t.pairs {
		for to, count := range row {
			n := float64(count)
			if from == to {
				n *= float64(t.columns-t.substitutions) / float64(max(equal, 1))
			}
			inX[from], inY[to], both = inX[from]+n, inY[to]+n, append(both, n)
		}
	}
	x, y := t.entropy(inX[:]), t.entropy(inY[:])
	if x <= 0 || y <= 0 {
		return 0
	}
	return min(max((x+y-t.entropy(both))/math.Sqrt(x*y), 0), 1)
}

// entropy returns the bits of a column, given how many there are of each kind.
func (t *tally) entropy(counts []float64) (bits float64) {
	for _, n := range counts {
		if share := n / float64(t.columns); share > 0 {
			bits -= share * math.Log2(share)
		}
	}
	return bits
}

// A counter tallies the blocks of an alignment.
type counter struct {
	x, y *Genome
	// tally is where they are counted for now.
	*tally
	ahead [64]uint64
}

// gap counts what lies between two blocks of a stretch.
func (c *counter) gap(last, next block) {
	if inX, inY := next.j-last.endX(), next.i-last.endY(); inX != 0 || inY != 0 {
		c.gaps, c.onlyX, c.onlyY = c.gaps+1, c.onlyX+max(inX, 0), c.onlyY+inY
	}
}

// block counts a block, less the columns in which either base is unknown.
func (c *counter) block(b block) {
	if c.x.unknown == nil && c.y.unknown == nil {
		c.known(b)
		return
	}
	for known := 0; b.length > 0; {
		unknown := c.y.unknownAt(b.i+known) | c.x.unknownAt(b.j+known) | ^lowBits(b.length-known)
		if known += bits.TrailingZeros64(unknown); unknown != 0 {
			c.known(block{b.i, b.j, known})
			if known < b.length {
				c.looked--
			}
			b, known = b.from(b.i+known+1), 0
		}
	}
}

// known counts a block of known bases. It visits only the words that differ.
func (c *counter) known(b block) {
	c.columns += b.length
	var complement uint64
	if b.j >= c.x.length {
		complement = ^complement
	}
	for done := 0; done < b.length; done += len(c.ahead) * wordLength {
		ahead := c.ahead[:min(len(c.ahead), wordsOf(b.length-done))]
		c.y.bases.compare(b.i+done, c.x.bases, b.j+done, ahead)
		ahead[len(ahead)-1] &= lowBits(b.length - done - (len(ahead)-1)*wordLength)
		// Which words have a miss cannot be foreseen, so they are gathered without a branch.
		var marked uint64
		for k, misses := range ahead {
			marked |= (misses | -misses) >> 63 << (k & 63)
		}
		for ; marked != 0; marked &= marked - 1 {
			k := bits.TrailingZeros64(marked)
			at := done + k*wordLength
			x, y := c.x.bases.at(b.j+at), c.y.bases.at(b.i+at)
			x.high, y.high = x.high^complement, y.high^complement
			c.word(x, y, ahead[k], lowBits(b.length-at)&^ahead[k])
		}
	}
}

// word counts the columns of two words that differ, and those that are equal.
func (t *tally) word(x, y word, differ, equal uint64) {
	t.pairs[0][0] += bits.OnesCount64(equal &^ x.high &^ x.low)
	t.pairs[1][1] += bits.OnesCount64(equal &^ x.high & x.low)
	t.pairs[2][2] += bits.OnesCount64(equal & x.high &^ x.low)
	t.pairs[3][3] += bits.OnesCount64(equal & x.high & x.low)
	for t.substitutions += bits.OnesCount64(differ); differ != 0; differ &= differ - 1 {
		at := bits.TrailingZeros64(differ)
		t.pairs[x.base(at)][y.base(at)]++
	}
}
