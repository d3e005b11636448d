package wavelet

import (
	"crypto/sha256"
	"fmt"
	"slices"
	"testing"

	"simil/codecs"
)

func walk(seed uint64, n int) []float64 {
	x := noise(seed, n)
	for i := 1; i < n; i++ {
		x[i] += x[i-1]
	}
	return x
}

func affine(x []float64, gain, offset float64) []float64 {
	y := make([]float64, len(x))
	for i, v := range x {
		y[i] = float64(gain*v) + offset
	}
	return y
}

// If a digest changes, raise Version with it.
func TestGoldenSymbols(t *testing.T) {
	for name, c := range map[string]struct {
		symbols codecs.Sequence
		want    string
	}{
		"picture": {Picture(affine(noise(1, Side*Side), 0.5, 0.5), Haar), "v1 1b284b3c6ff37b13"},
		"sound":   {Sound(noise(2, SoundSamples), Daub6), "v1 3d082a85c8eb97e0"},
		"columns": {Columns([][]float64{walk(3, 300), walk(4, 300)}, Daub4), "v1 106331a40dbec3ae"},
	} {
		s := c.symbols
		if len(s.Symbols) != Length || s.Alphabet != Alphabet || slices.Max(s.Symbols) >= Alphabet {
			t.Errorf("%s: %d symbols, up to %d of %d", name, len(s.Symbols), slices.Max(s.Symbols), s.Alphabet)
		}
		if got := fmt.Sprintf("v%d %.8x", Version, sha256.Sum256(fmt.Append(nil, s.Symbols))); got != c.want {
			t.Errorf("%s: symbols are %s, want %s", name, got, c.want)
		}
	}
}

func TestQuantise(t *testing.T) {
	got := quantise([]float64{0, 1.2, -1.2, 1.4, -1.4, 4.2, -4.2, 1e9, -1e9}, 2).Symbols
	if want := []codecs.Symbol{0, 0, 0, 1, 2, 3, 4, 29, 30}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestToneAndUnitsDoNotMatter(t *testing.T) {
	grey, column, clock := affine(noise(5, Side*Side), 0.5, 0.5), walk(6, 200), make([]float64, 200)
	for i := range clock {
		clock[i] = float64(i*100/3) / 100
	}
	for _, w := range all {
		if !slices.Equal(Picture(grey, w).Symbols, Picture(affine(grey, 0.5, 0.25), w).Symbols) {
			t.Errorf("%v: contrast and brightness changed a picture's symbols", w)
		}
		if !slices.Equal(Columns([][]float64{column}, w).Symbols, Columns([][]float64{clock, affine(column, 1.8, 32)}, w).Symbols) {
			t.Errorf("%v: a clock and other units changed a column's symbols", w)
		}
	}
}

func TestNothingGivesZeros(t *testing.T) {
	for name, s := range map[string]codecs.Sequence{
		"faint noise": Picture(affine(noise(7, Side*Side), 0.004, 0.5), Haar),
		"silence":     Sound(make([]float64, SoundSamples), Daub6),
		"constant":    Columns([][]float64{slices.Repeat([]float64{7}, 50)}, Daub4),
	} {
		if slices.Max(s.Symbols) != 0 {
			t.Errorf("%s has features", name)
		}
	}
}
