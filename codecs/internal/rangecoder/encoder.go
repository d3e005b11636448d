// Package rangecoder is arithmetic coding in integers, after Martin, "Range
// encoding" (1979), with the carry propagation of Said, "Introduction to
// Arithmetic Coding" (2004).
//
// The interval is a 64-bit low end and width. It is rescaled by a byte
// whenever the width falls below 2^56, even if it straddles a byte boundary,
// so it can never underflow; a straddle that resolves upwards becomes a carry
// into the bytes already written. A stream is as long as the ideal code,
// rounded up to a bit, plus at most 2^-23 bits a symbol.
package rangecoder

import (
	"math"
	"math/bits"
)

const (
	// minWidth leaves 24 bits of precision under the largest total.
	minWidth = 1 << 56
	// ProbabilityBits is the precision of the probability of a single bit.
	ProbabilityBits = 16
)

// A Coder is an Encoder or a Counter, for models that drive either.
type Coder interface {
	Encode(cum, freq, total uint32)
	EncodeBit(bit int, p1 uint32)
	EncodeBits(v uint32, n uint)
}

// An Encoder writes a stream. The zero value is ready to use.
type Encoder struct {
	low uint64
	// taken is the complement of the width, so that zero is the whole interval.
	taken uint64
	out   []byte
}

// Encode codes the event that owns [cum, cum+freq) of [0, total).
// freq must be positive.
func (e *Encoder) Encode(cum, freq, total uint32) {
	unit := ^e.taken / uint64(total)
	e.narrow(unit*uint64(cum), unit*uint64(freq))
}

// EncodeBit codes a bit that is 1 with probability p1/65536, 0 < p1 < 65536.
func (e *Encoder) EncodeBit(bit int, p1 uint32) {
	split := (^e.taken >> ProbabilityBits) * uint64(p1)
	if bit != 0 {
		e.narrow(0, split)
	} else {
		e.narrow(split, ^e.taken-split)
	}
}

// EncodeBits codes the low n bits of v, n ≤ 32, with all values equally likely.
func (e *Encoder) EncodeBits(v uint32, n uint) {
	unit := ^e.taken >> n
	e.narrow(unit*(uint64(v)&(1<<n-1)), unit)
}

// Finish ends the stream and returns it with its length in bits. The encoder
// must not be used again.
func (e *Encoder) Finish() (stream []byte, bits int64) {
	last := finalBits(^e.taken)
	if last == 0 {
		return e.out, 0
	}
	// Round up to a point of the interval whose remaining bits are all zero,
	// which is what the decoder reads past the end.
	rest := uint64(math.MaxUint64) >> last
	e.raise(rest)
	return append(e.out, byte((e.low&^rest)>>56)), 8*int64(len(e.out)) + last
}

func (e *Encoder) narrow(offset, width uint64) {
	if width == 0 {
		panic("rangecoder: event with no probability")
	}
	e.raise(offset)
	for ; width < minWidth; width <<= 8 {
		e.out = append(e.out, byte(e.low>>56))
		e.low <<= 8
	}
	e.taken = ^width
}

// raise adds offset to the low end, carrying into the bytes already written.
func (e *Encoder) raise(offset uint64) {
	var carry uint64
	e.low, carry = bits.Add64(e.low, offset, 0)
	for i := len(e.out) - 1; carry != 0; i-- {
		if e.out[i]++; e.out[i] != 0 {
			break
		}
	}
}

// finalBits returns how many bits single out a point of an interval.
func finalBits(width uint64) int64 {
	if width == math.MaxUint64 {
		return 0
	}
	return int64(bits.LeadingZeros64(width)) + 1
}
