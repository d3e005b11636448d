// Package huffman is Huffman coding of single symbols, in two passes: Huffman,
// "A Method for the Construction of Minimum-Redundancy Codes" (1952).
//
// The code is canonical, so the header holds only which symbols occur and the
// length of each one's codeword. Decoding is by table lookup.
package huffman

import (
	"simil/codecs/internal/coding"
	"simil/codecs/internal/prefix"
)

// New returns the codec.
func New() coding.Codec { return newCodec() }

func newCodec() *prefix.Codec {
	return &prefix.Codec{
		About:     coding.Info{Name: "huffman", Version: 1, Summary: "Huffman coding of single symbols", Order0: true},
		Span:      1,
		NewMethod: func() prefix.Method { return new(prefix.Huffman) },
	}
}

// A Codeword stands for a Symbol that occurs Count times. It is the low Length
// bits of Bits.
type Codeword struct {
	Symbol coding.Symbol
	Count  int
	Length int
	Bits   uint64
}

// Table returns the code that the codec uses for s, in order of symbol.
func Table(s coding.Sequence) []Codeword {
	words := newCodec().Words(s)
	table := make([]Codeword, len(words))
	for i, bits := range prefix.Codewords(words) {
		table[i] = Codeword{coding.Symbol(words[i].Value), int(words[i].Count), int(words[i].Length), bits}
	}
	return table
}
