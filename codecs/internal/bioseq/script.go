package bioseq

import "math/bits"

// Where a copy comes from.
const (
	fromPartner = iota
	fromItself
	origins
)

// A source is a place to copy from, and the direction to read in.
type source struct {
	origin int
	// at indexes the forward strand. A step of −1 reads the reverse complement.
	at, step int
}

// A block says that the length symbols at start are copied from a source.
type block struct {
	start, length int
	from          source
}

func (b block) end() int { return b.start + b.length }

// clip returns the part of b from lo up to hi, whose length may be below 1.
func (b block) clip(lo, hi int) block {
	lo, hi = max(lo, b.start), min(hi, b.end())
	b.from.at += (lo - b.start) * b.from.step
	b.start, b.length = lo, hi-lo
	return b
}

// The operations of a script. Each ends with the length of its run.
const (
	// opLiterals leaves the source where it is.
	opLiterals = iota
	// opResume copies from where the last copy ended.
	opResume
	// opShift first moves the source past as many symbols as there have been
	// literals since the last copy, and then by a signed number more.
	opShift
	// opJump names an origin, a strand and a place.
	opJump
	operations
)

const (
	// maxRun bounds a run, so that every few bits of a damaged stream yield a
	// bounded number of symbols.
	maxRun = 1<<16 - 1
	// maxShift bounds opShift, beyond which a jump costs no more.
	maxShift = 1 << 10
	// numberWidths is how many bit lengths a number from 1 to maxRun can have.
	numberWidths = 16
)

// The rows of the tally of numbers.
const (
	literalLength = iota
	copyLength
	shiftSize
	numberKinds
)

// state is what the coder of one sequence learns as it goes, apart from the
// mixture. The encoder, the decoder and the meter each keep one.
type state struct {
	// operation's row is the last operation.
	operation, number tally
	// isOther tells letters from other symbols; see otherRow. The latter are
	// spelled as a repeat of the last one or else as a high and a low byte.
	isOther, repeat, spelling tally
	// kept and substitute code a copy's letters, for each origin.
	kept, substitute [origins]tally
}

func newState(t *tables) *state {
	s := &state{
		operation: flatTally(operations, operations, unit/2),
		number:    flatTally(numberKinds, numberWidths, unit/2),
		isOther:   newTally(2, []uint32{8 * unit, 1, unit / 2, unit / 2, unit / 2, unit / 2, unit / 2, unit / 2}),
		repeat:    flatTally(1, 2, unit/2),
		spelling:  flatTally(2, 256, 1),
	}
	for origin := range origins {
		s.kept[origin] = newTally(2, t.keptPrior)
		s.substitute[origin] = newTally(len(t.Letters), t.substitutePrior)
	}
	return s
}

// otherRow returns the row of isOther for a symbol, given whether the symbol
// before it and the one it is copied from are other than letters.
func otherRow(previous, source bool) int { return oneIf(previous) + 2*oneIf(source) }

func oneIf(b bool) int {
	if b {
		return 1
	}
	return 0
}

// A sink takes a script: the encoder writes it and the meter prices it.
type sink interface {
	symbol(t *tally, row, symbol int)
	uniform(value, choices int)
	literals(start, end int)
	copy(b block)
}

// play sends a sink the script of a sequence of the given length. The blocks
// are in order and do not overlap.
func (s *state) play(out sink, blocks []block, length, partnerLength int) {
	last, done := opResume, 0
	operation := func(op int) {
		out.symbol(&s.operation, last, op)
		last = op
	}
	number := func(kind, n int) {
		width := bits.Len(uint(n)) - 1
		out.symbol(&s.number, kind, width)
		out.uniform(n-1<<width, 1<<width)
	}
	literals := func(end int) {
		for done < end {
			n := min(end-done, maxRun)
			operation(opLiterals)
			number(literalLength, n)
			out.literals(done, done+n)
			done += n
		}
	}
	cursor := source{origin: fromPartner, step: 1}
	for _, whole := range blocks {
		for done < whole.end() {
			b := whole.clip(done, max(done, whole.start)+maxRun)
			shift := (b.from.at-cursor.at)*cursor.step - (b.start - done)
			literals(b.start)
			switch {
			case b.from == cursor:
				operation(opResume)
			case b.from.origin == cursor.origin && b.from.step == cursor.step && max(shift, -shift) <= maxShift:
				operation(opShift)
				number(shiftSize, fold(shift))
			default:
				operation(opJump)
				out.uniform(2*b.from.origin+oneIf(b.from.step < 0), 2*origins)
				out.uniform(b.from.at, [origins]int{partnerLength, b.start}[b.from.origin])
			}
			number(copyLength, b.length)
			out.copy(b)
			cursor, done = b.from, b.end()
			cursor.at += b.length * cursor.step
		}
	}
	literals(length)
}

// fold numbers 0, 1, −1, 2, −2… from 1 upwards, and unfold undoes that.
func fold(n int) int {
	if n > 0 {
		return 2 * n
	}
	return 1 - 2*n
}

func unfold(n int) int {
	if n%2 == 0 {
		return n / 2
	}
	return -(n / 2)
}

// read returns the code at a place in a sequence, as seen from a strand.
func (t *tables) read(codes []uint8, at, step int) uint8 {
	if step < 0 {
		return t.complement[codes[at]%maxCodes]
	}
	return codes[at]
}

// spell sends a sink a symbol that is not a letter, given the last such.
func (s *state) spell(out sink, symbol, last int) {
	out.symbol(&s.repeat, 0, oneIf(symbol == last))
	if symbol != last {
		out.symbol(&s.spelling, 0, symbol>>8)
		out.symbol(&s.spelling, 1, symbol&0xff)
	}
}
