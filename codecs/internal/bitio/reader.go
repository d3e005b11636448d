package bitio

import (
	"encoding/binary"
	"math/bits"

	"simil/codecs/internal/coding"
)

// maxGammaDigits bounds a gamma code: no codec writes a number above 2^33.
const maxGammaDigits = 34

// A Reader reads what a Writer wrote. Past the end it reads zeros and holds
// the error, so a loop need only check Err now and then.
type Reader struct {
	stream   []byte
	position int64
	invalid  bool
}

// NewReader returns a reader at the start of stream.
func NewReader(stream []byte) *Reader { return &Reader{stream: stream} }

// Peek returns the next MaxWidth bits or more at the high end of a word,
// without moving past them.
func (r *Reader) Peek() uint64 {
	rest := r.stream[min(r.position/8, int64(len(r.stream))):]
	if len(rest) < 8 {
		var padded [8]byte
		copy(padded[:], rest)
		rest = padded[:]
	}
	return binary.BigEndian.Uint64(rest) << (r.position % 8)
}

// Skip moves past width bits.
func (r *Reader) Skip(width int) { r.position += int64(width) }

// Read returns the next width-bit number.
func (r *Reader) Read(width int) uint64 {
	v := r.Peek() >> (64 - width)
	r.Skip(width)
	return v
}

// Gamma reads what Writer.Gamma wrote. The result is never 0.
func (r *Reader) Gamma() uint64 {
	zeros := bits.LeadingZeros64(r.Peek())
	if zeros >= maxGammaDigits {
		r.Skip(maxGammaDigits)
		r.Fail()
		return 1
	}
	r.Skip(zeros)
	return r.Read(zeros + 1)
}

// Below reads what Writer.Below wrote. The result is always below n.
func (r *Reader) Below(n int) int {
	width, short := truncated(n)
	v := int(r.Read(width))
	if v < short {
		return v
	}
	return 2*v + int(r.Read(1)) - short
}

// Fail records that the stream held bits that no encoder writes.
func (r *Reader) Fail() { r.invalid = true }

// Err returns an error that wraps coding.ErrCorrupt once the reader has passed
// the end of the stream or failed.
func (r *Reader) Err() error {
	switch {
	case r.position > 8*int64(len(r.stream)):
		return coding.ErrShort
	case r.invalid:
		return coding.ErrInvalid
	}
	return nil
}
