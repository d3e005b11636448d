package rangecoder

import (
	"errors"
	"math"
	"math/rand/v2"
	"testing"

	"simil/codecs/internal/coding"
)

// An event is one call of a Coder, with the check that a Decoder agrees.
type event struct {
	write func(Coder)
	read  func(*Decoder) bool
	cost  float64
}

func randomEvent(r *rand.Rand) event {
	switch r.IntN(3) {
	case 0:
		total := max(1, r.Uint32()>>r.IntN(32))
		cum := r.Uint32N(total)
		if r.IntN(2) == 0 {
			cum = total - 1 // the top of the interval makes runs of 0xff, then carries
		}
		freq := 1 + r.Uint32N(total-cum)
		return event{
			func(c Coder) { c.Encode(cum, freq, total) },
			func(d *Decoder) bool {
				target := d.Target(total)
				d.Consume(cum, freq)
				return cum <= target && target-cum < freq
			},
			math.Log2(float64(total) / float64(freq)),
		}
	case 1:
		p1, bit := 1+r.Uint32N(65535)>>r.IntN(16), r.IntN(2)
		return event{
			func(c Coder) { c.EncodeBit(bit, p1) },
			func(d *Decoder) bool { return d.DecodeBit(p1) == bit },
			16 - math.Log2(float64([]uint32{65536 - p1, p1}[bit])),
		}
	}
	n := r.UintN(33)
	v := uint32(r.Uint64() & (1<<n - 1))
	return event{
		func(c Coder) { c.EncodeBits(v, n) },
		func(d *Decoder) bool { return d.DecodeBits(n) == v },
		float64(n),
	}
}

func TestRoundTripAtIdealLength(t *testing.T) {
	for seed := range uint64(3000) {
		r := rand.New(rand.NewPCG(seed, 1))
		events := make([]event, r.IntN(1<<r.IntN(10)))
		var e Encoder
		var c Counter
		ideal := 0.0
		for i := range events {
			events[i] = randomEvent(r)
			events[i].write(&e)
			events[i].write(&c)
			ideal += events[i].cost
		}
		stream, bits := e.Finish()
		if bits != c.Bits() || int64(len(stream)) != (bits+7)/8 || math.Abs(float64(bits)-ideal-0.5) > 0.501 {
			t.Fatalf("seed %d: %d bits in %d bytes, counted %d, ideal %.3f", seed, bits, len(stream), c.Bits(), ideal)
		}
		d := NewDecoder(stream)
		for i, ev := range events {
			if !ev.read(d) || d.Err() != nil {
				t.Fatalf("seed %d: event %d misread (error %v)", seed, i, d.Err())
			}
		}
		if d.DecodeBits(16); !errors.Is(d.Err(), coding.ErrCorrupt) {
			t.Fatalf("seed %d: reading past the end gave error %v", seed, d.Err())
		}
	}
}

// The middle third, again and again, keeps the interval astride one half: the
// case in which a coder that waits for leading bits to settle underflows.
func TestStraddle(t *testing.T) {
	for last := range uint32(3) {
		var e Encoder
		for range 30 {
			e.Encode(1, 1, 3)
		}
		e.Encode(last, 1, 3)
		stream, _ := e.Finish()
		d := NewDecoder(stream)
		for i := range 30 {
			if got := d.Target(3); got != 1 {
				t.Fatalf("event %d is %d, want 1", i, got)
			}
			d.Consume(1, 1)
		}
		if got := d.Target(3); got != last {
			t.Errorf("last event is %d, want %d", got, last)
		}
	}
}
