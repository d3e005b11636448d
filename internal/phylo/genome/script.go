package genome

import (
	"math"
	"math/bits"
	"sync"
)

// A script is a list of operations, each with the length of its run. It has the
// shape and the starting counts of the dna codec's, so that the two agree even
// on the closest pairs, where the cost of the shape itself shows.
const (
	// opLiterals spells bases out, at two bits each.
	opLiterals = iota
	// opResume copies from where the last copy ended.
	opResume
	// opShift first moves the source past as many bases as there have been
	// literals since the last copy, and then by a signed number more.
	opShift
	operations

	numberWidths = 16
	maxRun       = 1<<numberWidths - 1
)

// The kinds of number. Each is coded as its width and then its lower bits.
const (
	literalLength = iota
	copyLength
	shiftSize
	numberKinds
)

// Everything else is coded by adaptive counts that never forget, so its cost
// does not depend on the order. These are where each table's rows start.
const (
	moods = 16
	// Whether a copied base is substituted, given the mood.
	keptCells = 0
	// How its two bits change, given the source's base.
	substituteCells = keptCells + 2*moods
	// An operation, given the last.
	operationCells = substituteCells + 4*3
	// The width of a number, given its kind.
	numberCells = operationCells + operations*operations
	cells       = numberCells + numberKinds*numberWidths
)

// rowOf returns the first cell of the row that holds a cell, and its width.
func rowOf(cell int) (first, width int) {
	first, width = numberCells, numberWidths
	switch {
	case cell < substituteCells:
		first, width = keptCells, 2
	case cell < operationCells:
		first, width = substituteCells, 3
	case cell < numberCells:
		first, width = operationCells, operations
	}
	return cell - (cell-first)%width, width
}

// prior returns the count that a cell starts with.
func prior(cell int) float64 {
	switch first, _ := rowOf(cell); {
	case cell >= operationCells:
		return 0.5
	case cell >= substituteCells && cell-first == 2, cell < substituteCells && cell == first:
		return 2
	case cell >= substituteCells:
		return 1
	}
	return [...]float64{0.125, 0.5, 0.75, 1}[cell/2/4]
}

// mood sorts the last 16 columns, with a bit for each substitution and the latest
// lowest, by how many fell on this position of a codon and how many did not.
func mood(misses uint16) int {
	const samePosition = 1<<2 | 1<<5 | 1<<8 | 1<<11 | 1<<14
	return min((bits.OnesCount16(misses&^samePosition)+1)/2, 3)*4 + min(bits.OnesCount16(misses&samePosition), 3)
}

// keptCellOf is mood as a table of cells.
var keptCellOf = sync.OnceValue(func() *[1 << 16]uint8 {
	table := new([1 << 16]uint8)
	for misses := range table {
		table[misses] = uint8(keptCells + 2*mood(uint16(misses)))
	}
	return table
})

// A tally counts the symbols of a part of a script.
type tally struct {
	seen [cells]uint32
	// plain is the bits that are written as they are.
	plain int
	// Of the bases that were looked at, aligned are in the script.
	looked, aligned int
}

func (t *tally) add(u *tally) {
	for cell, n := range u.seen {
		t.seen[cell] += n
	}
	t.plain, t.looked, t.aligned = t.plain+u.plain, t.looked+u.looked, t.aligned+u.aligned
}

// differs reports whether the script is anything but one exact copy.
func (t *tally) differs() bool {
	for cell := substituteCells; cell < numberCells; cell++ {
		if t.seen[cell] > 0 && cell != operationCells+opResume*operations+opResume {
			return true
		}
	}
	return false
}

// bits returns the length of the script, and the mean price of each symbol.
func (t *tally) bits() (total float64, prices [cells]float64) {
	for first := 0; first < cells; {
		_, width := rowOf(first)
		var priors, seen float64
		for cell := first; cell < first+width; cell++ {
			priors, seen = priors+prior(cell), seen+float64(t.seen[cell])
		}
		total += logRising(priors, seen)
		for cell := first; cell < first+width; cell++ {
			if n := float64(t.seen[cell]); n > 0 {
				total -= logRising(prior(cell), n)
				prices[cell] = math.Log2(seen / n)
			}
		}
		first += width
	}
	return total + float64(t.plain), prices
}

// logRising returns log2 of a(a+1)…(a+n−1).
func logRising(a, n float64) float64 {
	if n == 0 {
		return 0
	}
	end, _ := math.Lgamma(a + n)
	start, _ := math.Lgamma(a)
	return (end - start) / math.Ln2
}

// A scribe counts the script of the stretches that it is given, end to end.
type scribe struct {
	x, y     *Genome
	keptCell *[1 << 16]uint8
	// tally is where symbols are counted for now.
	*tally
	// last is the last operation, and run the bases copied since.
	last, run int
	misses    uint16
	ahead     [64]uint64
}

func (s *scribe) operation(op int) {
	s.seen[operationCells+s.last*operations+op]++
	s.last = op
}

func (s *scribe) number(kind, n int) {
	width := bits.Len(uint(n)) - 1
	s.seen[numberCells+kind*numberWidths+width]++
	s.plain += width
}

// endRun counts the length of the copy so far.
func (s *scribe) endRun() {
	if s.run > 0 {
		s.number(copyLength, s.run)
	}
	s.run = 0
}

// gap counts what lies between two blocks of a stretch.
func (s *scribe) gap(last, next block) {
	literals := next.i - last.endY()
	shift := next.j - last.endX() - literals
	if literals == 0 && shift == 0 {
		return
	}
	if s.endRun(); literals > 0 {
		s.operation(opLiterals)
		s.number(literalLength, literals)
		s.plain, s.aligned = s.plain+2*literals, s.aligned+literals
	}
	if next.j == last.endX() {
		s.operation(opResume)
	} else {
		s.operation(opShift)
		s.number(shiftSize, max(2*shift, 1-2*shift))
	}
}

// copy counts a block, less the columns in which either base is unknown.
func (s *scribe) copy(b block) {
	if s.x.unknown == nil && s.y.unknown == nil {
		s.columns(b)
		return
	}
	for known := 0; b.length > 0; {
		unknown := s.y.unknownAt(b.i+known) | s.x.unknownAt(b.j+known) | ^lowBits(b.length-known)
		if known += bits.TrailingZeros64(unknown); unknown != 0 {
			s.columns(block{b.i, b.j, known})
			if known < b.length {
				s.looked--
			}
			b, known = b.from(b.i+known+1), 0
		}
	}
}

// columns counts the bases of a block. It visits only the substitutions and
// the columns that have them in their mood.
func (s *scribe) columns(b block) {
	for s.run += b.length; s.run > maxRun; s.run -= maxRun {
		s.number(copyLength, maxRun)
		s.operation(opResume)
	}
	s.aligned += b.length
	seen, keptCell, history, counted := &s.seen, s.keptCell, s.misses, 0
	keep := func(n int) {
		if history == 1 && n >= 16 {
			// A lone substitution is on this position of a codon 5 times in 16.
			seen[keptCell[1]] += 11
			seen[keptCell[4]] += 5
			history, n = 0, n-16
		}
		for ; n > 0 && history != 0; n, history = n-1, history<<1 {
			seen[keptCell[history]]++
		}
		seen[keptCells] += uint32(n)
	}
	for done := 0; done < b.length; done += len(s.ahead) * wordLength {
		ahead := s.ahead[:min(len(s.ahead), wordsOf(b.length-done))]
		s.y.bases.compare(b.i+done, s.x.bases, b.j+done, ahead)
		ahead[len(ahead)-1] &= lowBits(b.length - done - (len(ahead)-1)*wordLength)
		// Which words have a miss cannot be foreseen, so they are gathered without a branch.
		var marked uint64
		for k, misses := range ahead {
			marked |= (misses | -misses) >> 63 << (k & 63)
		}
		for ; marked != 0; marked &= marked - 1 {
			k := bits.TrailingZeros64(marked)
			for misses := ahead[k]; misses != 0; misses &= misses - 1 {
				at := done + k*wordLength + bits.TrailingZeros64(misses)
				keep(at - counted)
				from := s.x.bases.base(b.j + at)
				seen[keptCell[history]+1]++
				seen[substituteCells+3*from+(from^s.y.bases.base(b.i+at))-1]++
				history, counted = history<<1|1, at+1
			}
		}
	}
	keep(b.length - counted)
	s.misses = history
}
