// Package lzw is the dictionary coder of Welch, "A Technique for
// High-Performance Data Compression" (1984).
//
// Codes widen as the dictionary grows, and are written in truncated binary so
// that a dictionary between two powers of two wastes none. When it has 2^20
// phrases the dictionary is emptied and built again; both ends can tell when,
// so no code announces it.
//
// With an alphabet of at most 256, the dictionary starts with every symbol, as
// in the paper. With a larger one, of which a text uses little, it starts
// empty, and the code after its last phrase introduces a new symbol.
package lzw

import (
	"simil/codecs/internal/bitio"
	"simil/codecs/internal/coding"
)

// capacity is the number of phrases at which the dictionary is full.
const capacity = 1 << 20

type codec struct{ capacity int }

// New returns the codec.
func New() coding.Codec { return codec{capacity} }

func (c codec) Info() coding.Info {
	return coding.Info{
		Name: "lzw", Version: 1, Summary: "Lempel-Ziv-Welch dictionary coding",
		// Beside the single symbols, each symbol adds at most one phrase.
		Window: c.capacity - coding.MaxAlphabet,
	}
}

func (c codec) Encode(s coding.Sequence) ([]byte, int64) {
	e := encoder{codec: c}
	e.Reset(s.Alphabet)
	e.out = bitio.NewWriter()
	e.Add(s.Symbols)
	e.flush()
	return e.out.Finish()
}

func (c codec) Decode(stream []byte, length, alphabet int) ([]coding.Symbol, error) {
	return coding.Collect(length, alphabet, func() coding.Step {
		d := &decoder{codec: c, alphabet: alphabet, in: bitio.NewReader(stream)}
		d.restart()
		return d.step
	})
}

func (c codec) NewMeter() coding.Meter {
	return coding.NewMeter(&encoder{codec: c}, &encoder{codec: c})
}

// start returns how many symbols a new dictionary holds, and how many codes
// are set aside for introducing others.
func start(alphabet int) (symbols, escapes int) {
	if alphabet <= coding.ByteAlphabet {
		return alphabet, 0
	}
	return 0, 1
}
