// Package shannonfano is Shannon-Fano coding by the method of Fano, "The
// Transmission of Information" (1949): list the symbols by falling count, cut
// the list where the two parts are closest in weight, and repeat on each part.
//
// The cuts give each codeword its length. The codewords themselves are the
// canonical ones of those lengths, which cost the same and need less header.
package shannonfano

import (
	"slices"

	"simil/codecs/internal/coding"
	"simil/codecs/internal/prefix"
)

// New returns the codec.
func New() coding.Codec { return newCodec() }

func newCodec() *prefix.Codec {
	return &prefix.Codec{
		About:     coding.Info{Name: "shannon-fano", Version: 1, Summary: "Shannon-Fano coding of single symbols", Order0: true},
		Span:      1,
		NewMethod: func() prefix.Method { return new(method) },
	}
}

type method struct {
	// order lists the words, each a count above an index, by falling count.
	order []uint64
}

func (m *method) Assign(words []prefix.Word) {
	m.order = m.order[:0]
	var total uint64
	for i, word := range words {
		m.order = append(m.order, uint64(word.Count)<<32|uint64(i))
		total += uint64(word.Count)
	}
	slices.Sort(m.order)
	slices.Reverse(m.order)
	split(words, m.order, total, 0)
}

// split assigns lengths to a part of the list. A part of two or more words has
// at most 2/3 of the weight that it was cut from, which bounds the depth.
func split(words []prefix.Word, part []uint64, weight uint64, depth uint8) {
	if len(part) == 1 {
		words[uint32(part[0])].Length = depth
		return
	}
	cut, before := 1, part[0]>>32
	for ; 2*before+part[cut]>>32 < weight; cut++ {
		before += part[cut] >> 32
	}
	split(words, part[:cut], before, depth+1)
	split(words, part[cut:], weight-before, depth+1)
}
