package prefix

import (
	"math/bits"

	"simil/codecs/internal/bitio"
)

// A Word is one entry of a code.
type Word struct {
	// Value is a symbol, or several as the digits of one number.
	Value  uint32
	Count  uint32
	Length uint8
}

// Codewords returns the canonical code for words, which are in order of value:
// shorter codewords come first, and those of one length count up with the value.
// See Schwartz and Kallick, "Generating a Canonical Prefix Encoding" (1964).
func Codewords(words []Word) []uint64 {
	next, _ := firstCodewords(words)
	codewords := make([]uint64, len(words))
	for i, word := range words {
		codewords[i] = next[word.Length]
		next[word.Length]++
	}
	return codewords
}

type byLength [bitio.MaxWidth + 1]uint64

// firstCodewords returns the first codeword of each length, and how many have it.
func firstCodewords(words []Word) (first, count byLength) {
	for _, word := range words {
		count[word.Length]++
	}
	for length := 1; length < len(first); length++ {
		first[length] = 2 * (first[length-1] + count[length-1])
	}
	return first, count
}

// writeTable writes all that fixes a canonical code: which values below limit
// occur, as gaps, and how much shorter than the longest each codeword is.
//
// The low bits of each gap may be written as they are and only the rest in the
// gamma code. That suits values that are scattered, as hashed tokens are, but
// not those that lie together, as letters do; one bit says which was chosen.
func writeTable(out *bitio.Writer, words []Word, limit uint64) {
	var longest uint8
	for _, word := range words {
		longest = max(longest, word.Length)
	}
	out.Gamma(uint64(len(words)))
	out.Gamma(uint64(longest))

	plain := plainBits(uint64(len(words)), limit)
	var together, scattered bitio.Writer
	writeGaps(&together, words, 0)
	writeGaps(&scattered, words, plain)
	if scattered.Len() < together.Len() {
		out.Write(1, 1)
		writeGaps(out, words, plain)
	} else {
		out.Write(0, 1)
		writeGaps(out, words, 0)
	}
	for _, word := range words {
		out.Gamma(uint64(longest-word.Length) + 1)
	}
}

// plainBits returns about the logarithm of the mean gap.
func plainBits(words, limit uint64) int { return max(0, bits.Len64(limit/words)-2) }

func writeGaps(out *bitio.Writer, words []Word, plain int) {
	var next uint64
	for _, word := range words {
		gap := uint64(word.Value) - next
		out.Gamma(gap>>plain + 1)
		out.Write(gap&(1<<plain-1), plain)
		next = uint64(word.Value) + 1
	}
}

// readTable reads what writeTable wrote. If that fails, in holds the error.
func readTable(in *bitio.Reader, limit uint64) []Word {
	count, longest := in.Gamma(), in.Gamma()
	if count > limit || longest > bitio.MaxWidth {
		in.Fail()
		return nil
	}
	plain := int(in.Read(1)) * plainBits(count, limit)
	var words []Word
	for next := uint64(0); uint64(len(words)) < count; {
		value := next + (in.Gamma()-1)<<plain + in.Read(plain)
		if value >= limit || in.Err() != nil {
			in.Fail()
			return nil
		}
		words = append(words, Word{Value: uint32(value)})
		next = value + 1
	}

	// By Kraft's inequality, each codeword takes a share of a fixed room.
	room := int64(1) << longest
	for i := range words {
		shorter := in.Gamma() - 1
		if shorter >= longest || room < 1<<shorter {
			in.Fail()
			return nil
		}
		room -= 1 << shorter
		words[i].Length = uint8(longest - shorter)
	}
	return words
}
