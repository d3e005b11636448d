// Package huffman2 is extended Huffman coding: each codeword stands for two
// symbols, which halves the loss from whole-bit lengths and captures part of
// what one symbol says of the next, at the price of a larger header.
//
// Pairs do not overlap. A symbol left over at the end is written as it is.
package huffman2

import (
	"simil/codecs/internal/coding"
	"simil/codecs/internal/prefix"
)

// New returns the codec.
func New() coding.Codec {
	return &prefix.Codec{
		About:     coding.Info{Name: "huffman2", Version: 1, Summary: "Huffman coding of pairs of symbols", Order0: true},
		Span:      2,
		NewMethod: func() prefix.Method { return new(prefix.Huffman) },
	}
}
