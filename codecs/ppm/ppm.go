// Package ppm is prediction by partial matching: Cleary and Witten, "Data
// Compression Using Adaptive Coding and Partial String Matching" (1984).
//
// A symbol is coded in the longest context, of up to five symbols, that it has
// followed before, after an escape from each longer one. Exclusion and update
// exclusion are as in Moffat, "Implementing the PPM Data Compression Scheme"
// (1990). The odds of an escape are learnt from contexts of a like kind, as in
// Bloom, "Solving the Problems of Context Modeling" (1998).
//
// To bound memory, the contexts are forgotten every 2^21 symbols.
package ppm

import (
	"simil/codecs/internal/coding"
	"simil/codecs/internal/rangecoder"
)

// blockSize keeps the model under about 200 MB, which random input reaches.
const blockSize = 1 << 21

type codec struct{ blockSize int }

// New returns the codec.
func New() coding.Codec { return codec{blockSize} }

func (c codec) Info() coding.Info {
	return coding.Info{Name: "ppm", Version: 1, Summary: "prediction by partial matching, order 5", Window: c.blockSize}
}

func (c codec) Encode(s coding.Sequence) ([]byte, int64) {
	var out rangecoder.Encoder
	m := model{blockSize: c.blockSize}
	m.Reset(s.Alphabet)
	for _, symbol := range s.Symbols {
		m.encode(&out, symbol)
	}
	return out.Finish()
}

func (c codec) Decode(stream []byte, length, alphabet int) ([]coding.Symbol, error) {
	return coding.Collect(length, alphabet, func() coding.Step {
		in := rangecoder.NewDecoder(stream)
		m := model{blockSize: c.blockSize}
		m.Reset(alphabet)
		return func(symbols []coding.Symbol) ([]coding.Symbol, error) {
			return append(symbols, m.decode(in)), in.Err()
		}
	})
}

func (c codec) NewMeter() coding.Meter {
	return coding.NewModelMeter(&model{blockSize: c.blockSize}, &model{blockSize: c.blockSize}, (*rangecoder.Counter).Bits)
}

func (m *model) Measure(size *rangecoder.Counter, symbols []coding.Symbol) {
	for _, symbol := range symbols {
		m.encode(size, symbol)
	}
}
