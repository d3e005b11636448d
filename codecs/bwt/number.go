package bwt

import (
	"math/bits"

	"simil/codecs/internal/rangecoder"
)

// A number codes values from 1 to blockSize as Elias's gamma code does, by how
// many digits follow the first and then those digits, but it learns the odds
// of the count and of the second digit.
type number struct {
	longer, second [blockBits + 1]rangecoder.Bit
}

func (n *number) encode(out rangecoder.Coder, value int) {
	digits := bits.Len(uint(value)) - 1
	for i := range digits {
		n.longer[i].Encode(out, 1)
	}
	if digits < blockBits {
		n.longer[digits].Encode(out, 0)
	}
	if digits > 0 {
		n.second[digits].Encode(out, value>>(digits-1)&1)
		out.EncodeBits(uint32(value), uint(digits-1))
	}
}

func (n *number) decode(in *rangecoder.Decoder) int {
	digits := 0
	for digits < blockBits && n.longer[digits].Decode(in) == 1 {
		digits++
	}
	if digits == 0 {
		return 1
	}
	high := 2 + n.second[digits].Decode(in)
	return high<<(digits-1) | int(in.DecodeBits(uint(digits-1)))
}
