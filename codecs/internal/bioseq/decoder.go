package bioseq

import (
	"fmt"

	"simil/codecs/internal/coding"
	"simil/codecs/internal/rangecoder"
)

// A decoder reads what an encoder wrote.
type decoder struct {
	*tables
	*state
	dec       *rangecoder.Decoder
	mixture   *mixture
	symbols   []coding.Symbol
	codes     [origins][]uint8
	misses    [origins]uint16
	lastOther int
}

func corrupt(cause string) error { return fmt.Errorf("%w: %s", coding.ErrCorrupt, cause) }

// decode reads one sequence, which may copy from the codes of a partner. It
// returns the symbols and their codes.
func decode(dec *rangecoder.Decoder, t *tables, length, alphabet int, partner []uint8) ([]coding.Symbol, []uint8, error) {
	if length < 0 {
		return nil, nil, corrupt("the length is negative")
	}
	d := &decoder{tables: t, state: newState(t), dec: dec, mixture: newMixture(t), codes: [origins][]uint8{partner}}
	cursor := source{origin: fromPartner, step: 1}
	op, literals := opResume, 0
	for len(d.symbols) < length {
		start, kind := len(d.symbols), copyLength
		switch op = d.operation.decode(dec, op); op {
		case opLiterals:
			kind = literalLength
		case opShift:
			cursor.at += (literals + unfold(d.readNumber(shiftSize))) * cursor.step
		case opJump:
			where := d.uniform(2 * origins)
			cursor = source{origin: where / 2, step: 1 - 2*(where%2)}
			cursor.at = d.uniform(max(len(d.codes[cursor.origin]), 1))
		}
		n := d.readNumber(kind)
		switch {
		case n > length-start:
			return nil, nil, corrupt("a run passes the end of the data")
		case op == opLiterals:
			d.literals(n)
			literals += n
		case !d.holds(cursor, n):
			return nil, nil, corrupt("a copy lies outside its source")
		default:
			d.copy(cursor, n)
			cursor.at += n * cursor.step
			literals = 0
		}
		if err := dec.Err(); err != nil {
			return nil, nil, err
		}
		for _, s := range d.symbols[start:] {
			if int(s) >= alphabet {
				return nil, nil, corrupt("a symbol lies outside the alphabet")
			}
		}
	}
	return d.symbols, d.codes[fromItself], nil
}

// holds reports whether n symbols can be copied from a source. A forward copy
// of the sequence itself may run into the symbols that it yields.
func (d *decoder) holds(from source, n int) bool {
	size := len(d.codes[from.origin])
	switch {
	case from.at < 0 || from.at >= size:
		return false
	case from.step < 0:
		return n <= from.at+1
	}
	return from.origin == fromItself || from.at+n <= size
}

func (d *decoder) uniform(choices int) int {
	value := d.dec.Target(uint32(choices))
	d.dec.Consume(value, 1)
	return int(value)
}

func (d *decoder) readNumber(kind int) int {
	width := d.number.decode(d.dec, kind)
	return 1<<width + d.uniform(1<<width)
}

// readOther reads the next symbol if it is not a letter, and says if it did.
func (d *decoder) readOther(sourceIsOther bool) bool {
	codes := d.codes[fromItself]
	row := otherRow(len(codes) > 0 && codes[len(codes)-1] == d.other, sourceIsOther)
	if d.isOther.decode(d.dec, row) == 0 {
		return false
	}
	if d.repeat.decode(d.dec, 0) == 0 {
		d.lastOther = d.spelling.decode(d.dec, 0) << 8
		d.lastOther |= d.spelling.decode(d.dec, 1)
	}
	d.symbols = append(d.symbols, coding.Symbol(d.lastOther))
	d.codes[fromItself] = append(codes, d.other)
	return true
}

func (d *decoder) addLetter(code uint8) {
	d.mixture.update(code)
	d.symbols = append(d.symbols, coding.Symbol(d.Letters[code]))
	d.codes[fromItself] = append(d.codes[fromItself], code)
}

func (d *decoder) literals(n int) {
	for range n {
		if !d.readOther(false) {
			d.mixture.predict()
			d.addLetter(d.mixture.decode(d.dec))
		}
	}
}

func (d *decoder) copy(from source, n int) {
	origin := from.origin
	for i := range n {
		code := d.read(d.codes[origin], from.at+i*from.step, from.step)
		if d.readOther(code == d.other) {
			continue
		}
		miss := 1
		if code != d.other {
			miss = d.kept[origin].decode(d.dec, d.keptRow[code]+int(d.mood[d.misses[origin]]))
			d.misses[origin] = d.misses[origin]<<1 | uint16(miss)
		}
		if miss == 1 {
			code = uint8(d.substitute[origin].decode(d.dec, int(code)))
		}
		d.mixture.predict()
		d.addLetter(code)
	}
}
