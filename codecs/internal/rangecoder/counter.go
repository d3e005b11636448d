package rangecoder

import "math/bits"

// A Counter finds exactly how many bits an Encoder would write, on any
// platform, by following the width of the interval alone. The zero value is
// ready to use, and a copy carries on from where it was made.
type Counter struct {
	taken   uint64 // as in Encoder
	shifted int64
}

// Encode counts what Encoder.Encode would write. The first argument is unused.
func (c *Counter) Encode(_, freq, total uint32) {
	c.narrow(^c.taken / uint64(total) * uint64(freq))
}

// EncodeBit counts what Encoder.EncodeBit would write.
func (c *Counter) EncodeBit(bit int, p1 uint32) {
	width := (^c.taken >> ProbabilityBits) * uint64(p1)
	if bit == 0 {
		width = ^c.taken - width
	}
	c.narrow(width)
}

// EncodeBits counts what Encoder.EncodeBits would write.
func (c *Counter) EncodeBits(_ uint32, n uint) { c.narrow(^c.taken >> n) }

// Bits returns the length that the stream would have if it ended here.
func (c *Counter) Bits() int64 { return c.shifted + finalBits(^c.taken) }

func (c *Counter) narrow(width uint64) {
	shift := bits.LeadingZeros64(width) & 56
	c.shifted += int64(shift)
	c.taken = ^(width << shift)
}
