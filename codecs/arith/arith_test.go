package arith

import (
	"math"
	"testing"

	"simil/codecs/internal/codectest"
	"simil/codecs/internal/coding"
)

func TestSizeIsTheModelsProbability(t *testing.T) {
	// a is new, then repeats at 1 in 2; b escapes at 1 in 4; a has 3 of 6.
	want := math.Ceil(-math.Log2(1.0 / 256 * 1 / 2 * 1 / 4 / 256 * 3 / 6))
	if _, got := New().Encode(codectest.Bytes("aaba")); math.Abs(float64(got)-want) > 1 {
		t.Errorf("aaba takes %d bits, want %v", got, want)
	}
}

// Counts that were never halved would spend a bit on every symbol here.
func TestHalvingFollowsAChange(t *testing.T) {
	const half = 500_000
	s := codectest.Join(codectest.Repeat(half, coding.ByteAlphabet, 'a'), codectest.Repeat(half, coding.ByteAlphabet, 'b'))
	if bits := codectest.RoundTrip(t, New(), codectest.Options{Exact: true}, s); bits > half/4 {
		t.Errorf("two long runs take %d bits", bits)
	}
}
