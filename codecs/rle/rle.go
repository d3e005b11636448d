// Package rle is run-length coding. Symbols are written as they are, and the
// same one twice in a row is followed by how much longer the run goes on, in
// Elias's gamma code. A sequence without runs therefore keeps its size, and
// the worst case for bytes, all runs of two, grows by one bit in sixteen.
package rle

import (
	"slices"

	"simil/codecs/internal/bitio"
	"simil/codecs/internal/coding"
)

type codec struct{}

// New returns the codec.
func New() coding.Codec { return codec{} }

func (codec) Info() coding.Info {
	return coding.Info{Name: "rle", Version: 1, Summary: "run-length coding", Window: 1}
}

func (codec) Encode(s coding.Sequence) ([]byte, int64) {
	e := encoder{alphabet: s.Alphabet, out: bitio.NewWriter()}
	e.Add(s.Symbols)
	e.flush()
	return e.out.Finish()
}

func (codec) Decode(stream []byte, length, alphabet int) ([]coding.Symbol, error) {
	return coding.Collect(length, alphabet, func() coding.Step {
		in := bitio.NewReader(stream)
		return func(symbols []coding.Symbol) ([]coding.Symbol, error) {
			symbol := coding.Symbol(in.Below(alphabet))
			if len(symbols) == 0 || symbols[len(symbols)-1] != symbol {
				return append(symbols, symbol), in.Err()
			}
			rest := in.Gamma()
			if rest > uint64(length-len(symbols)) {
				in.Fail()
			}
			if err := in.Err(); err != nil {
				return nil, err
			}
			symbols = slices.Grow(symbols, int(rest))
			for range rest {
				symbols = append(symbols, symbol)
			}
			return symbols, nil
		}
	})
}

func (codec) NewMeter() coding.Meter { return coding.NewMeter(new(encoder), new(encoder)) }

// An encoder is also the codec's coding.Tally.
type encoder struct {
	alphabet int
	out      bitio.Writer
	// The input so far ends with run copies of symbol, not yet written.
	symbol coding.Symbol
	run    uint64
}

func (e *encoder) Reset(alphabet int)     { *e = encoder{alphabet: alphabet} }
func (e *encoder) CopyFrom(from *encoder) { *e = *from }

func (e *encoder) Add(symbols []coding.Symbol) {
	for _, symbol := range symbols {
		if symbol != e.symbol {
			e.flush()
			e.symbol, e.run = symbol, 0
		}
		e.run++
	}
}

func (e *encoder) flush() {
	if e.run > 0 {
		e.out.Below(int(e.symbol), e.alphabet)
	}
	if e.run > 1 {
		e.out.Below(int(e.symbol), e.alphabet)
		e.out.Gamma(e.run - 1)
	}
}

func (e *encoder) Bits() int64 {
	e.flush()
	return e.out.Len()
}
