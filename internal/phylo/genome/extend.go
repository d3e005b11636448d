package genome

import (
	"math/bits"
	"sync"
)

// Scores count 1 for a match and −1 for a mismatch. That is about a bit and a
// half each when three bases in four are kept.
const (
	// gaplessDrop is how far below its best score a diagonal is given up, and
	// gappedDrop the same for a chain of diagonals.
	gaplessDrop, gappedDrop = 7, 20
	// gapOpen is the least cost of changing diagonal.
	gapOpen = 5

	// A hop looks at the diagonals up to maxShift away and hopReach ahead for
	// probeLength bases of which at most probeMisses differ. Chance gives that
	// about once in 10,000 tries. At sureMisses it looks no further.
	maxShift, hopReach                   = 32, 144
	probeLength, probeMisses, sureMisses = 32, 12, 3
	// Each half probe that one lies farther on counts as so many misses.
	farther = 6
	// Up to bridged bases between two diagonals are copied from one or the other.
	bridged = 8
)

// A block says that length bases of y from i on are aligned to those of x from j.
type block struct{ i, j, length int }

func (b block) endY() int { return b.i + b.length }
func (b block) endX() int { return b.j + b.length }

// from returns the part of b from y's place i on.
func (b block) from(i int) block { return block{i, b.j + i - b.i, b.endY() - i} }

// A stride is what eight columns do to a score: their sum, and their best
// prefix and its length.
type stride struct{ sum, best, length int8 }

var strides = sync.OnceValue(func() *[256]stride {
	table := new([256]stride)
	for misses := range table {
		s := &table[misses]
		s.best = -8
		for n := range int8(8) {
			if s.sum += 1 - 2*int8(misses>>n&1); s.sum > s.best {
				s.best, s.length = s.sum, n+1
			}
		}
	}
	return table
})

// An extender grows alignments between two genomes. It only ever goes forwards:
// backwards is forwards on the opposite strands.
type extender struct {
	x, y    *Genome
	strides *[256]stride
}

func (e *extender) misses(i, j int) uint64 { return e.y.bases.at(i).differs(e.x.bases.at(j)) }

// gapless follows a diagonal for at most limit bases, and returns the length at
// which the score was best.
func (e *extender) gapless(i, j, limit int) (length, best int) {
	// Most tries end in their first words.
	var buffer [32]uint64
	for score, done, words := 0, 0, 2; done < limit; words = min(4*words, len(buffer)) {
		ahead := buffer[:min(words, wordsOf(limit-done))]
		e.y.bases.compare(i+done, e.x.bases, j+done, ahead)
		ahead[len(ahead)-1] |= ^lowBits(limit - done - (len(ahead)-1)*wordLength)
		for _, misses := range ahead {
			// A word that ends well and has too few misses to fall needs no closer look.
			if n := bits.OnesCount64(misses); n < gaplessDrop && misses>>58 == 0 || n <= 2 && misses>>62 == 0 {
				score, done = score+wordLength-2*n, done+wordLength
				length, best = done, score
				continue
			}
			for end := done + wordLength; done < end; done, misses = done+8, misses>>8 {
				s := e.strides[uint8(misses)]
				if top := score + int(s.best); top > best {
					length, best = done+int(s.length), top
				}
				if score += int(s.sum); score < best-gaplessDrop {
					return length, best
				}
			}
		}
	}
	return length, best
}

// backwards is gapless for the bases before i and j.
func (e *extender) backwards(i, j, limit int) (length, best int) {
	return e.gapless(e.y.opposite(i), e.x.opposite(j), limit)
}

// extend appends to path the blocks of an alignment that goes on from its last
// block and stops short of stopY and stopX. It returns the score that they add.
func (e *extender) extend(path []block, stopY, stopX int) ([]block, int) {
	kept, keptLast := len(path), path[len(path)-1]
	for score, best := 0, 0; ; {
		last := &path[len(path)-1]
		i, j, ok := e.hop(last.endY(), last.endX(), stopY, stopX)
		if !ok || score < best-gappedDrop {
			path[kept-1] = keptLast
			return path[:kept], best
		}
		ahead, gain := e.gapless(i, j, min(stopY-i, stopX-j))
		behind, more := e.backwards(i, j, min(i-last.endY(), j-last.endX()))
		next := block{i - behind, j - behind, behind + ahead}
		shift := next.j - next.i - (last.j - last.i)
		between := min(next.i-last.endY(), next.j-last.endX())
		if score += gain + more - between/8; shift != 0 {
			score -= gapOpen + bits.Len(uint(max(shift, -shift)))
		}
		switch {
		case shift == 0 && between <= probeLength:
			last.length = next.endY() - last.i
		case between <= bridged:
			e.join(last, &next)
			fallthrough
		default:
			path = append(path, next)
		}
		if score > best {
			best, kept, keptLast = score, len(path), path[len(path)-1]
		}
	}
}

// hop returns the nearest place past i and j where the genomes are alike again.
// It is the start of a probe's second half, so that the alignment moves on.
func (e *extender) hop(i, j, stopY, stopX int) (atY, atX int, ok bool) {
	const step, probes = probeLength / 2, 3
	for ahead := 0; ahead < hopReach && ahead+probeLength <= min(stopY-i, stopX-j); ahead += probes * step {
		fewest := probeMisses + 1
		inY, inX := e.y.bases.at(i+ahead), e.x.bases.at(j+ahead)
		try := func(i, j int, misses uint64) {
			room := min(stopY-i, stopX-j)
			if room < probeLength {
				return
			}
			misses |= ^lowBits(room)
			for probe := range probes {
				// A probe that lies farther on must be better.
				if n := bits.OnesCount32(uint32(misses >> (probe * step))); n <= probeMisses && (!ok || n+probe*farther < fewest) {
					fewest, atY, atX, ok = n+probe*farther, i+probe*step, j+probe*step, true
				}
			}
		}
		if misses := inY.differs(inX); mayBeAlike(misses) {
			try(i+ahead, j+ahead, misses)
		}
		movedY, nextY, movedX, nextX := inY, e.y.bases.at(i+ahead+wordLength), inX, e.x.bases.at(j+ahead+wordLength)
		for shift := 1; shift <= maxShift && fewest > sureMisses; shift++ {
			movedY, nextY = movedY.shifted(nextY)
			movedX, nextX = movedX.shifted(nextX)
			if misses := movedY.differs(inX); mayBeAlike(misses) {
				try(i+ahead+shift, j+ahead, misses)
			}
			if misses := inY.differs(movedX); mayBeAlike(misses) {
				try(i+ahead, j+ahead+shift, misses)
			}
		}
		if ok {
			// Start at the best of the probe, which no extension can lose.
			skip := e.strongest(atY, atX)
			return atY + skip, atX + skip, true
		}
	}
	return 0, 0, false
}

// mayBeAlike reports false if all three probes are far off, as those of most diagonals are.
func mayBeAlike(misses uint64) bool {
	return min(bits.OnesCount32(uint32(misses)), bits.OnesCount32(uint32(misses>>(probeLength/2))), bits.OnesCount32(uint32(misses>>probeLength))) <= probeMisses
}

// strongest returns where in a probe the suffix with the best score starts.
func (e *extender) strongest(i, j int) (skip int) {
	misses, score, lowest := e.misses(i, j), 0, 0
	for at := 0; misses&lowBits(probeLength) != 0; misses &= misses - 1 {
		next := bits.TrailingZeros64(misses)
		if score, at = score+next-at-1, next+1; score < lowest {
			skip, lowest = at, score
		}
	}
	return skip
}

// join makes two blocks meet, with only an insertion or a deletion between them,
// at the place that leaves the fewest mismatches.
func (e *extender) join(a, b *block) {
	const retreat = 24
	inserted := max(0, a.j-a.i-(b.j-b.i))
	from := max(a.i+min(a.length, 1), a.endY()-retreat)
	to := min(b.i+retreat, b.endY()-1) - inserted
	old, next := e.misses(from, a.from(from).j), e.misses(from+inserted, b.from(from+inserted).j)
	cut, fewest := 0, 0
	for count, differ := 0, (old^next)&lowBits(to-from); differ != 0; differ &= differ - 1 {
		at := bits.TrailingZeros64(differ)
		if count += int(old>>at&1)*2 - 1; count < fewest {
			cut, fewest = at+1, count
		}
	}
	a.length, *b = from+cut-a.i, b.from(from+cut+inserted)
}
