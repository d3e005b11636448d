// Package aligned compresses quantised wavelet coefficients, and codes those
// of one picture or signal in the context of another's, place by place.
//
// A copy that was shrunk or saved again differs from its original by a step
// in many places, so it has few exact repeats for LZ77 to find. This codec
// reads symbols as the numbers 0, 1, −1, 2, −2… and cuts a sequence of even
// length in half. The second half is coded in whichever way is shortest: on
// its own, with only its signs predicted by the first; as a repeat; or as a
// copy, in which one step of difference is cheap. A copy may also have lost
// detail, or gained some, but not both. Two charts on the same axes each hold
// something that the other lacks, so they do not compress as a copy.
//
// Any sequence is coded without loss, but only sequences of equal length are
// compressed better together than apart.
package aligned

import (
	"math"
	"slices"

	"simil/codecs/internal/coding"
	"simil/codecs/internal/rangecoder"
)

// A relation says how the second half is coded.
type relation uint32

const (
	apart relation = iota
	repeated
	faded     // a copy that may have lost detail
	sharpened // a copy that may have gained detail

	relationBits = 2
)

type codec struct{}

// New returns the codec.
func New() coding.Codec { return codec{} }

func (codec) Info() coding.Info {
	return coding.Info{Name: "aligned", Version: 1, Summary: "wavelet coefficients, place by place: for pictures and signals"}
}

func (codec) Encode(s coding.Sequence) ([]byte, int64) {
	var out rangecoder.Encoder
	write(&wire{out: &out}, new(wire), numbers(s.Symbols), s.Alphabet)
	return out.Finish()
}

// write codes a whole sequence, trying out the relations on trial.
func write(w, trial *wire, all []int32, alphabet int) {
	if len(all) == 0 || len(all)%2 == 1 {
		writeApart(w, nil, all, alphabet)
		return
	}
	x, y := all[:len(all)/2], all[len(all)/2:]
	writeApart(w, nil, x, alphabet)
	r, _ := relate(trial, x, y, magnitudeBits(trial, y, alphabet))
	w.bits(uint32(r), relationBits)
	switch r {
	case apart:
		writeApart(w, x, y, alphabet)
	case faded, sharpened:
		model := copyModel{relation: r}
		for i := range y {
			model.code(w, x[i], y[i])
		}
	}
}

// writeApart codes y, taking no more than hints about its signs from x, which
// may be nil.
func writeApart(w *wire, x, y []int32, alphabet int) {
	magnitudes, signs := magnitudeModel{alphabet: alphabet}, signModel{}
	for i, v := range y {
		magnitudes.code(w, abs(v))
		signs.code(w, at(x, i), v)
	}
}

// relate returns the shortest way to code y after x, and its size in bits,
// given the size of y's magnitudes alone.
func relate(w *wire, x, y []int32, magnitudes int64) (best relation, bits int64) {
	if slices.Equal(x, y) {
		return repeated, 0
	}
	best, bits = apart, magnitudes+signBits(w, x, y)
	for _, r := range [...]relation{faded, sharpened} {
		w.restart()
		model := copyModel{relation: r}
		for i := range y {
			if model.code(w, x[i], y[i]); i%16 == 0 && w.size.Bits() >= bits {
				break
			}
		}
		if size := w.size.Bits(); size < bits {
			best, bits = r, size
		}
	}
	return best, bits
}

func magnitudeBits(w *wire, y []int32, alphabet int) int64 {
	w.restart()
	model := magnitudeModel{alphabet: alphabet}
	for _, v := range y {
		model.code(w, abs(v))
	}
	return w.size.Bits()
}

func signBits(w *wire, x, y []int32) int64 {
	w.restart()
	var model signModel
	for i, v := range y {
		if v != 0 {
			model.code(w, x[i], v)
		}
	}
	return w.size.Bits()
}

func (codec) Decode(stream []byte, length, alphabet int) ([]coding.Symbol, error) {
	symbols, err := coding.Output(length, alphabet)
	if err != nil {
		return nil, err
	}
	w := &wire{in: rangecoder.NewDecoder(stream)}
	magnitudes, signs, copied := magnitudeModel{alphabet: alphabet}, signModel{}, copyModel{relation: apart}
	half := math.MaxInt
	if length%2 == 0 {
		half = length / 2
	}
	for i := range length {
		var x, y int32
		if i == half {
			copied.relation = relation(w.bits(0, relationBits))
			magnitudes, signs = magnitudeModel{alphabet: alphabet}, signModel{}
		}
		if i >= half {
			x = number(symbols[i-half])
		}
		switch copied.relation {
		case apart:
			y = signs.code(w, x, magnitudes.code(w, 0))
		case repeated:
			y = x
		default:
			y = copied.code(w, x, 0)
		}
		if err := w.in.Err(); err != nil {
			return nil, err
		}
		s := symbol(y)
		if s >= alphabet {
			return nil, coding.Corrupt("symbol %d is outside an alphabet of %d", s, alphabet)
		}
		symbols = append(symbols, coding.Symbol(s))
	}
	return symbols, nil
}

func (codec) NewMeter() coding.Meter { return new(meter) }

// A meter adds up the parts of a stream, each rounded up to a bit, so a joint
// size may be up to three bits over the real one.
type meter struct {
	x            *prepared
	whole, trial wire
	joined       []int32
}

type prepared struct {
	coding.Measured
	numbers []int32
	// asFirst is the size as a first half, and magnitudes the part of it that
	// is the same in a second half that is coded apart.
	asFirst, magnitudes int64
}

func (m *meter) Prepare(s coding.Sequence) coding.Prepared {
	p := &prepared{numbers: numbers(s.Symbols)}
	p.Measured = coding.Measured{Sequence: s, Size: m.size(p.numbers, s.Alphabet)}
	m.whole.restart()
	writeApart(&m.whole, nil, p.numbers, s.Alphabet)
	p.asFirst, p.magnitudes = m.whole.size.Bits(), magnitudeBits(&m.trial, p.numbers, s.Alphabet)
	return p
}

func (m *meter) size(all []int32, alphabet int) int64 {
	m.whole.restart()
	write(&m.whole, &m.trial, all, alphabet)
	return m.whole.size.Bits()
}

func (m *meter) Prime(x coding.Prepared) { m.x = x.(*prepared) }

func (m *meter) Joint(second coding.Prepared) int64 {
	x, y := m.x, second.(*prepared)
	if len(x.numbers) != len(y.numbers) || len(y.numbers) == 0 {
		m.joined = append(append(m.joined[:0], x.numbers...), y.numbers...)
		return m.size(m.joined, x.Alphabet)
	}
	_, bits := relate(&m.trial, x.numbers, y.numbers, y.magnitudes)
	return x.asFirst + relationBits + bits
}

// number reads the symbols 0, 1, 2, 3… as 0, 1, −1, 2…
func number(s coding.Symbol) int32 {
	if s%2 == 1 {
		return int32(s/2) + 1
	}
	return -int32(s / 2)
}

// symbol undoes number.
func symbol(v int32) int {
	if v > 0 {
		return 2*int(v) - 1
	}
	return -2 * int(v)
}

func numbers(symbols []coding.Symbol) []int32 {
	values := make([]int32, len(symbols))
	for i, s := range symbols {
		values[i] = number(s)
	}
	return values
}

func at(x []int32, i int) int32 {
	if x == nil {
		return 0
	}
	return x[i]
}

func abs(v int32) int32 { return max(v, -v) }
