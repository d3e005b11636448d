// Package bwt is block sorting: Burrows and Wheeler, "A Block-sorting Lossless
// Data Compression Algorithm" (1994).
//
// Each block of 2^22 symbols is permuted by sorting its suffixes, which takes
// linear time however much it repeats. Move-to-front turns the result into
// small numbers and runs, and those go to the range coder.
package bwt

import (
	"slices"

	"simil/codecs/internal/coding"
	"simil/codecs/internal/rangecoder"
)

const (
	// blockBits keeps the sorter's memory near 60 MB.
	blockBits = 22
	blockSize = 1 << blockBits
)

type codec struct{ blockSize int }

// New returns the codec.
func New() coding.Codec { return codec{blockSize} }

func (c codec) Info() coding.Info {
	return coding.Info{Name: "bwt", Version: 1, Summary: "Burrows-Wheeler block sorting, like bzip2", Window: c.blockSize}
}

func (c codec) Encode(s coding.Sequence) ([]byte, int64) {
	var out rangecoder.Encoder
	e := encoder{codec: c}
	e.encode(&out, s)
	return out.Finish()
}

func (c codec) Decode(stream []byte, length, alphabet int) ([]coding.Symbol, error) {
	return coding.Collect(length, alphabet, func() coding.Step {
		in := rangecoder.NewDecoder(stream)
		var r ranker
		return func(symbols []coding.Symbol) ([]coding.Symbol, error) {
			start := len(symbols)
			size := min(c.blockSize, length-start)
			primary := in.Target(uint32(size))
			in.Consume(primary, 1)
			r.reset(alphabet)
			symbols, err := r.decode(in, symbols, size)
			if err != nil {
				return nil, err
			}
			inverse(symbols[start:], int(primary), alphabet)
			return symbols, nil
		}
	})
}

// NewMeter sorts each pair whole: the suffixes of x and y interleave, so no
// part of the stream belongs to x alone.
func (c codec) NewMeter() coding.Meter {
	e := encoder{codec: c}
	var size rangecoder.Counter
	return coding.NewBatchMeter(func(s coding.Sequence) int64 {
		size = rangecoder.Counter{}
		e.encode(&size, s)
		return size.Bits()
	})
}

type encoder struct {
	codec
	transformer transformer
	ranker      ranker
}

func (e *encoder) encode(out rangecoder.Coder, s coding.Sequence) {
	for block := range slices.Chunk(s.Symbols, e.blockSize) {
		column, primary := e.transformer.forward(block, s.Alphabet)
		out.Encode(uint32(primary), 1, uint32(len(block)))
		e.ranker.reset(s.Alphabet)
		e.ranker.encode(out, column)
	}
}
