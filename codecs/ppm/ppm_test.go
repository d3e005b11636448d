package ppm

import (
	"testing"

	"simil/codecs/internal/codectest"
	"simil/codecs/internal/coding"
)

var exact = codectest.Options{Concatenates: true, Exact: true}

func TestSeveralBlocks(t *testing.T) { codectest.Run(t, codec{blockSize: 700}, exact) }

// One token is followed by far more others than a context can hold.
func TestCrowdedContext(t *testing.T) {
	s := codectest.Noise(1, 20_000, 2000)
	for i := 0; i < len(s.Symbols); i += 2 {
		s.Symbols[i] = 7
	}
	codectest.RoundTrip(t, New(), exact, s)
}

// The bits of this shift register look random to a context of four, and are
// certain given five.
func TestUsesTheLongestContext(t *testing.T) {
	bits := []coding.Symbol{0, 0, 0, 0, 1}
	for n := len(bits); n < 10_000; n++ {
		bits = append(bits, bits[n-5]^bits[n-3])
	}
	if size := codectest.RoundTrip(t, New(), exact, coding.Sequence{Symbols: bits, Alphabet: 2}); size > 300 {
		t.Errorf("10,000 predictable bits take %d", size)
	}
}
