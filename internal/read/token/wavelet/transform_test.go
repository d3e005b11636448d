package wavelet

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

var all = []Wavelet{Haar, Daub4, Daub6}

func noise(seed uint64, n int) []float64 {
	r := rand.New(rand.NewPCG(seed, 0))
	x := make([]float64, n)
	for i := range x {
		x[i] = float64(r.Uint64()%2001)/1000 - 1
	}
	return x
}

func energy(x []float64) (sum float64) {
	for _, v := range x {
		sum += v * v
	}
	return sum
}

func near(x, y []float64) bool {
	return slices.EqualFunc(x, y, func(a, b float64) bool { return math.Abs(a-b) <= 1e-9 })
}

func TestHaarByHand(t *testing.T) {
	const r = math.Sqrt2
	for levels, want := range [][]float64{
		{4, 6, 10, 12, 8, 6, 5, 5},
		{5 * r, 11 * r, 7 * r, 5 * r, -r, -r, r, 0},
		{16, 12, -6, 2, -r, -r, r, 0},
		{14 * r, 2 * r, -6, 2, -r, -r, r, 0},
	} {
		x := []float64{4, 6, 10, 12, 8, 6, 5, 5}
		if Haar.Forward(x, levels); !near(x, want) {
			t.Errorf("%d levels gave %v, want %v", levels, x, want)
		}
	}
	square := []float64{1, 2, 3, 6}
	if Haar.Forward2D(square, 2, 1); !near(square, []float64{6, -2, -3, 1}) {
		t.Errorf("a square gave %v", square)
	}
}

func TestEnergyAndInverse(t *testing.T) {
	for _, w := range all {
		for _, c := range []struct{ width, height, levels int }{
			{2, 0, 1}, {4, 0, 2}, {96, 0, 5}, {1024, 0, 1}, {1024, 0, 10},
			{2, 2, 1}, {24, 40, 3}, {64, 64, 6},
		} {
			original := noise(uint64(c.width), c.width*max(1, c.height))
			x := slices.Clone(original)
			forward, inverse := w.Forward, w.Inverse
			if c.height > 0 {
				forward = func(x []float64, levels int) { w.Forward2D(x, c.width, levels) }
				inverse = func(x []float64, levels int) { w.Inverse2D(x, c.width, levels) }
			}
			forward(x, c.levels)
			if near(x, original) || math.Abs(energy(x)-energy(original)) > 1e-9 {
				t.Errorf("%v %v: energy %v became %v", w, c, energy(original), energy(x))
			}
			if inverse(x, c.levels); !near(x, original) {
				t.Errorf("%v %v: the inverse gives other samples", w, c)
			}
		}
	}
}

// The differences of a wavelet with n moments vanish on polynomials of a lower
// degree, but for those that wrap around the end.
func TestVanishingDifferences(t *testing.T) {
	for i, w := range all {
		for degree := range 4 {
			x := make([]float64, 64)
			for j := range x {
				x[j] = 3 + math.Pow(float64(j)/4, float64(degree))
			}
			w.Forward(x, 1)
			inner := x[32 : 64-i]
			if vanish := near(inner, make([]float64, len(inner))); vanish != (degree <= i) {
				t.Errorf("%v on degree %d: vanishing is %v", w, degree, vanish)
			}
		}
	}
}

func TestParse(t *testing.T) {
	for _, w := range all {
		if got, err := Parse(w.String()); got != w || err != nil {
			t.Errorf("%v parsed as %v, error %v", w, got, err)
		}
	}
	if _, err := Parse("daub8"); err == nil {
		t.Error("an unknown name was taken")
	}
}
