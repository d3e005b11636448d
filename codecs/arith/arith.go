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
	symbols, err := coding.Output(length, alphabet)
	if err != nil {
		return nil, err
	}
	in := rangecoder.NewDecoder(stream)
	var model order0.Model
	model.Reset(alphabet)
	for len(symbols) < length {
		symbols = append(symbols, model.Decode(in))
		if err := in.Err(); err != nil {
			return nil, err
		}
	}
	return symbols, nil
}

func (codec) NewMeter() coding.Meter { return new(meter) }

// meter keeps the counts and the coder as they stand at the end of x.
type meter struct {
	primed, scratch order0.Counts
	afterX          rangecoder.Counter
}

func (m *meter) Prepare(s coding.Sequence) coding.Prepared {
	var size rangecoder.Counter
	m.scratch.Reset(s.Alphabet)
	m.scratch.Measure(&size, s.Symbols)
	return &coding.Measured{Sequence: s, Size: size.Bits()}
}

func (m *meter) Prime(x coding.Prepared) {
	s := x.(*coding.Measured)
	m.afterX = rangecoder.Counter{}
	m.primed.Reset(s.Alphabet)
	m.primed.Measure(&m.afterX, s.Symbols)
}

func (m *meter) Joint(y coding.Prepared) int64 {
	size := m.afterX
	m.scratch.CopyFrom(&m.primed)
	m.scratch.Measure(&size, y.(*coding.Measured).Symbols)
	return size.Bits()
}
