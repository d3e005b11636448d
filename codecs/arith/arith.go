// Package arith is adaptive order-0 arithmetic coding, after Witten, Neal and
// Cleary, "Arithmetic Coding for Data Compression" (1987).
//
// The model starts empty and learns each symbol through an escape, so a short
// sequence pays only for the part of a large alphabet that it uses. Counts are
// halved as they grow, which lets the model follow a source that changes.
package arith

import (
	"simil/codecs/internal/coding"
	"simil/codecs/internal/order0"
	"simil/codecs/internal/rangecoder"
)

type codec struct{}

// New returns the codec.
func New() coding.Codec { return codec{} }

func (codec) Info() coding.Info {
	return coding.Info{Name: "arith", Version: 1, Summary: "adaptive arithmetic coding of single symbols", Order0: true}
}

func (codec) Encode(s coding.Sequence) ([]byte, int64) {
	var out rangecoder.Encoder
	var model order0.Model
	model.Reset(s.Alphabet)
	for _, symbol := range s.Symbols {
		model.Encode(&out, symbol)
	}
	return out.Finish()
}

func (codec) Decode(stream []byte, length, alphabet int) ([]coding.Symbol, error) {
	return coding.Collect(length, alphabet, func() coding.Step {
		in := rangecoder.NewDecoder(stream)
		var model order0.Model
		model.Reset(alphabet)
		return func(symbols []coding.Symbol) ([]coding.Symbol, error) {
			return append(symbols, model.Decode(in)), in.Err()
		}
	})
}

// NewMeter keeps no running sums, since they do not affect a size.
func (codec) NewMeter() coding.Meter {
	return coding.NewModelMeter(new(order0.Counts), new(order0.Counts), (*rangecoder.Counter).Bits)
}
