// Package lz78 is the dictionary coder of Ziv and Lempel, "Compression of
// Individual Sequences via Variable-Rate Coding" (1978). Each phrase is an
// earlier phrase and one more symbol.
//
// The earlier phrase is written as its number, and the symbol as its place
// among those seen so far, both in truncated binary; the place after the last
// introduces a new symbol. The dictionary is emptied when it has 2^20 phrases.
package lz78

import (
	"simil/codecs/internal/bitio"
	"simil/codecs/internal/coding"
	"simil/codecs/internal/intern"
)

// capacity is the number of phrases at which the dictionary is full.
const capacity = 1 << 20

type codec struct{ capacity int }

// New returns the codec.
func New() coding.Codec { return codec{capacity} }

func (c codec) Info() coding.Info {
	return coding.Info{Name: "lz78", Version: 1, Summary: "Lempel-Ziv dictionary coding of 1978", Window: c.capacity}
}

func (c codec) Encode(s coding.Sequence) ([]byte, int64) {
	e := encoder{codec: c}
	e.Reset(s.Alphabet)
	e.out = bitio.NewWriter()
	e.Add(s.Symbols)
	e.finish()
	return e.out.Finish()
}

func (c codec) Decode(stream []byte, length, alphabet int) ([]coding.Symbol, error) {
	return coding.Collect(length, alphabet, func() coding.Step {
		in := bitio.NewReader(stream)
		var seen []coding.Symbol
		// Phrases lie end to end in the output: number n > 0 ends at ends[n].
		ends := []int{0}
		return func(symbols []coding.Symbol) ([]coding.Symbol, error) {
			if n := in.Below(len(ends)); n > 0 {
				symbols = append(symbols, symbols[ends[n-1]:ends[n]]...)
			}
			if len(symbols) >= length {
				return symbols, in.Err()
			}
			place := in.Below(len(seen) + 1)
			if place == len(seen) {
				seen = append(seen, coding.Symbol(in.Below(alphabet)))
			}
			symbols = append(symbols, seen[place])
			if len(ends) == c.capacity {
				ends = ends[:0]
			}
			ends = append(ends, len(symbols))
			return symbols, in.Err()
		}
	})
}

func (c codec) NewMeter() coding.Meter {
	return coding.NewMeter(&encoder{codec: c}, &encoder{codec: c})
}

// An encoder is also the codec's coding.Tally.
type encoder struct {
	codec
	alphabet      int
	phrases, seen intern.Table
	// phrase is the longest match so far, from 1; 0 is the empty phrase.
	phrase int
	out    bitio.Writer
}

func (e *encoder) Reset(alphabet int) {
	e.phrases.Reset()
	e.seen.Reset()
	e.alphabet, e.phrase, e.out = alphabet, 0, bitio.Writer{}
}

func (e *encoder) CopyFrom(from *encoder) {
	e.phrases.CopyFrom(&from.phrases)
	e.seen.CopyFrom(&from.seen)
	e.alphabet, e.phrase, e.out = from.alphabet, from.phrase, from.out
}

func (e *encoder) Add(symbols []coding.Symbol) {
	for _, symbol := range symbols {
		number, known := e.phrases.Number(uint64(e.phrase)<<16 | uint64(symbol))
		if known {
			e.phrase = number + 1
			continue
		}
		e.out.Below(e.phrase, number+1)
		e.phrase = 0

		places := e.seen.Len() + 1
		place, known := e.seen.Number(uint64(symbol))
		e.out.Below(place, places)
		if !known {
			e.out.Below(int(symbol), e.alphabet)
		}
		if e.phrases.Len() == e.capacity {
			e.phrases.Reset()
		}
	}
}

// finish writes a last phrase that the input ended in the middle of.
func (e *encoder) finish() {
	if e.phrase > 0 {
		e.out.Below(e.phrase, e.phrases.Len()+1)
	}
}

func (e *encoder) Bits() int64 {
	e.finish()
	return e.out.Len()
}
