// Package wavelet turns pictures and signals into symbols. It transforms the
// samples, drops the small coefficients, where the noise of re-saving lies,
// and quantises the rest.
//
// The transforms are the orthonormal ones of Daubechies, "Orthonormal bases of
// compactly supported wavelets" (1988), with the signal wrapped around at its
// ends, laid out as in Walker, "A Primer on Wavelets": trend, then differences
// from the coarsest level to the finest.
package wavelet

import (
	"fmt"
	"math"
	"slices"
	"strings"
)

// A Wavelet is a family of orthonormal filters.
type Wavelet uint8

// The wavelets. The differences of Haar vanish on a constant, those of Daub4
// on a straight line, and those of Daub6 on a parabola.
const (
	Haar Wavelet = iota
	Daub4
	Daub6
)

// String returns the wavelet's name.
func (w Wavelet) String() string { return [...]string{"haar", "daub4", "daub6"}[w] }

// Parse returns the wavelet with the given name.
func Parse(name string) (Wavelet, error) {
	for _, w := range []Wavelet{Haar, Daub4, Daub6} {
		if strings.EqualFold(name, w.String()) {
			return w, nil
		}
	}
	return 0, fmt.Errorf("unknown wavelet %q: choose haar, daub4 or daub6", name)
}

// A filter holds the weights of the trend and of the differences.
type filter struct{ low, high []float64 }

func (w Wavelet) filter() filter {
	var low []float64
	switch w {
	case Haar:
		low = []float64{1 / math.Sqrt2, 1 / math.Sqrt2}
	case Daub4:
		r, d := math.Sqrt(3), 4*math.Sqrt2
		low = []float64{(1 + r) / d, (3 + r) / d, (3 - r) / d, (1 - r) / d}
	case Daub6:
		low = []float64{
			0.33267055295008263, 0.8068915093110925, 0.45987750211849154,
			-0.13501102001025458, -0.08544127388202666, 0.03522629188570953,
		}
	}
	high := make([]float64, len(low))
	for i := range high {
		high[i] = low[len(low)-1-i] * float64(1-2*(i%2))
	}
	return filter{low, high}
}

// split does one level: out receives the trend of in, then its differences.
//
// Throughout the package a product is converted before it is added. That keeps
// the compiler from fusing the two, so symbols are equal on every processor.
func (f filter) split(out, in []float64) {
	n := len(in)
	for i := range n / 2 {
		var trend, difference float64
		for k, low := range f.low {
			j := 2*i + k
			if j >= n {
				j %= n
			}
			trend += float64(low * in[j])
			difference += float64(f.high[k] * in[j])
		}
		out[i], out[n/2+i] = trend, difference
	}
}

// merge undoes split.
func (f filter) merge(out, in []float64) {
	n := len(in)
	clear(out)
	for i := range n / 2 {
		for k, low := range f.low {
			out[(2*i+k)%n] += float64(low*in[i]) + float64(f.high[k]*in[n/2+i])
		}
	}
}

// Forward replaces x by its transform. It panics unless the length of x can
// be halved levels times.
func (w Wavelet) Forward(x []float64, levels int) {
	mustHalve(len(x), levels)
	f, out := w.filter(), make([]float64, len(x))
	for level := range levels {
		n := len(x) >> level
		f.split(out[:n], x[:n])
		copy(x, out[:n])
	}
}

// Inverse undoes Forward.
func (w Wavelet) Inverse(x []float64, levels int) {
	mustHalve(len(x), levels)
	f, out := w.filter(), make([]float64, len(x))
	for level := levels - 1; level >= 0; level-- {
		n := len(x) >> level
		f.merge(out[:n], x[:n])
		copy(x, out[:n])
	}
}

// Forward2D replaces the rows in x, each width long, by their transform: all
// levels along each row, then all levels down each column. In this "standard"
// decomposition a long level or upright line, such as a chart's axis, takes
// few coefficients. It panics unless both sides can be halved levels times.
func (w Wavelet) Forward2D(x []float64, width, levels int) {
	rowsAndColumns(x, width, func(line []float64) { w.Forward(line, levels) })
}

// Inverse2D undoes Forward2D.
func (w Wavelet) Inverse2D(x []float64, width, levels int) {
	rowsAndColumns(x, width, func(line []float64) { w.Inverse(line, levels) })
}

// rowsAndColumns transforms each row of x, then each column. The two passes
// commute, so one order serves both ways.
func rowsAndColumns(x []float64, width int, transform func(line []float64)) {
	if width <= 0 || len(x)%width != 0 {
		panic(fmt.Sprintf("wavelet: %d samples do not make rows of %d", len(x), width))
	}
	for row := range slices.Chunk(x, width) {
		transform(row)
	}
	column := make([]float64, len(x)/width)
	for c := range width {
		for r := range column {
			column[r] = x[r*width+c]
		}
		transform(column)
		for r, v := range column {
			x[r*width+c] = v
		}
	}
}

func mustHalve(n, levels int) {
	if levels < 0 || n>>levels<<levels != n {
		panic(fmt.Sprintf("wavelet: %d samples cannot be halved %d times", n, levels))
	}
}
