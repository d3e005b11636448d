package aligned

import (
	"math/rand/v2"
	"slices"
	"testing"

	"simil/codecs/internal/codectest"
	"simil/codecs/internal/coding"
)

// coefficients returns sparse numbers, and a copy with change applied to each.
func coefficients(seed uint64, change func(r *rand.Rand, v int32) int32) (x, y coding.Sequence) {
	r := rand.New(rand.NewPCG(seed, 0))
	x.Alphabet, y.Alphabet = 64, 64
	for range 2001 {
		v := int32(r.NormFloat64() * 3 * float64(r.IntN(5)/4))
		x.Symbols = append(x.Symbols, coding.Symbol(symbol(v)))
		y.Symbols = append(y.Symbols, coding.Symbol(symbol(change(r, v))))
	}
	return x, y
}

func TestRelations(t *testing.T) {
	lose := func(r *rand.Rand, v int32) int32 { return v * int32(min(1, r.IntN(3))) }
	gain := func(r *rand.Rand, v int32) int32 {
		if v == 0 && r.IntN(20) == 0 {
			return 5
		}
		return v
	}
	for name, c := range map[string]struct {
		change      func(*rand.Rand, int32) int32
		want        relation
		least, most float64 // the share of y's bits that x saves
	}{
		"same":   {func(_ *rand.Rand, v int32) int32 { return v }, repeated, 0.99, 1},
		"lost":   {lose, faded, 0.5, 0.9},
		"gained": {gain, sharpened, 0.5, 0.9},
		"both":   {func(r *rand.Rand, v int32) int32 { return lose(r, gain(r, v)) }, apart, 0.05, 0.2},
		"unrelated": {func(r *rand.Rand, _ int32) int32 {
			return int32(r.NormFloat64() * 3 * float64(r.IntN(5)/4))
		}, apart, -0.01, 0.01},
	} {
		x, y := coefficients(1, c.change)
		second := numbers(y.Symbols)
		if got, _ := relate(new(wire), numbers(x.Symbols), second, magnitudeBits(new(wire), second, y.Alphabet)); got != c.want {
			t.Errorf("%s: relation %d, want %d", name, got, c.want)
		}
		written := codectest.RoundTrip(t, New(), codectest.Options{Exact: true}, codectest.Join(x, y))
		meter := New().NewMeter()
		px, py := meter.Prepare(x), meter.Prepare(y)
		meter.Prime(px)
		if counted := meter.Joint(py); counted < written || counted > written+3 {
			t.Errorf("%s: counted %d bits, wrote %d", name, counted, written)
		}
		if saved := float64(px.Bits()+py.Bits()-written) / float64(py.Bits()); saved < c.least || saved > c.most {
			t.Errorf("%s: saved %.3f of y, want %v to %v", name, saved, c.least, c.most)
		}
	}
}

func TestDamagedCopy(t *testing.T) {
	x, y := coefficients(2, func(r *rand.Rand, v int32) int32 { return v + int32(r.IntN(20)/19) })
	pair := codectest.Join(x, y)
	stream, _ := New().Encode(pair)
	for i := len(stream) / 2; i < len(stream); i++ {
		damaged := slices.Clone(stream)
		damaged[i] ^= 0x10
		_ = codectest.Survive(t, New(), damaged, len(pair.Symbols), pair.Alphabet)
	}
}
