package rangecoder

import (
	"math"

	"simil/codecs/internal/coding"
)

// lookahead is how many bytes a decoder reads past the end of a whole stream.
const lookahead = 7

// A Decoder reads what an Encoder wrote, given the same probabilities. On a
// damaged stream it keeps returning values within the range asked for, so a
// loop need only check Err now and then.
type Decoder struct {
	stream []byte
	next   int
	// point is the stream's distance from the low end of the interval.
	point, width uint64
	// unit is the width of one count, from Target to Consume.
	unit    uint64
	invalid bool
}

// NewDecoder returns a decoder at the start of stream.
func NewDecoder(stream []byte) *Decoder {
	d := &Decoder{stream: stream, width: math.MaxUint64}
	for range 8 {
		d.shift()
	}
	return d
}

// Target returns a number below total that the next event owns. The caller
// finds that event and passes its range to Consume.
func (d *Decoder) Target(total uint32) uint32 {
	d.unit = d.width / uint64(total)
	return d.below(uint64(total))
}

// Consume moves past the event that owns [cum, cum+freq) of the last total.
func (d *Decoder) Consume(cum, freq uint32) {
	d.narrow(d.unit*uint64(cum), d.unit*uint64(freq))
}

// DecodeBit reads a bit that is 1 with probability p1/65536.
func (d *Decoder) DecodeBit(p1 uint32) int {
	split := (d.width >> ProbabilityBits) * uint64(p1)
	if d.point < split {
		d.narrow(0, split)
		return 1
	}
	d.narrow(split, d.width-split)
	return 0
}

// DecodeBits reads n equally likely bits.
func (d *Decoder) DecodeBits(n uint) uint32 {
	d.unit = d.width >> n
	v := d.below(1 << n)
	d.Consume(v, 1)
	return v
}

// Err returns an error that wraps coding.ErrCorrupt once the decoder has
// needed more than the stream holds, or met bits that no encoder writes.
func (d *Decoder) Err() error {
	switch {
	case d.invalid:
		return coding.ErrInvalid
	case d.width != math.MaxUint64 && d.next > len(d.stream)+lookahead:
		return coding.ErrShort
	}
	return nil
}

func (d *Decoder) below(total uint64) uint32 {
	target := d.point / d.unit
	if target >= total {
		d.invalid = true
		return uint32(total - 1)
	}
	return uint32(target)
}

func (d *Decoder) narrow(offset, width uint64) {
	if width == 0 {
		d.invalid = true
		return
	}
	d.point -= offset
	for d.width = width; d.width < minWidth; d.width <<= 8 {
		d.shift()
	}
}

func (d *Decoder) shift() {
	d.point <<= 8
	if d.next < len(d.stream) {
		d.point |= uint64(d.stream[d.next])
	}
	d.next++
}
