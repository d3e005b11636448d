package wavelet

import (
	"math"
	"math/bits"
	"slices"

	"simil/codecs"
)

// SoundSamples is the number of samples that a recording is stretched to.
const SoundSamples = 1 << 19

// Sound returns the symbols of SoundSamples samples from −1 to 1.
func Sound(samples []float64, w Wavelet) codecs.Sequence {
	const rank, steps, finest = 200, 2, 1e-4
	x := slices.Clone(samples)
	w.Forward(x, bits.Len(SoundSamples)-1)
	folded := make([]float64, Length)
	fold(folded, x[1:]) // the first is the offset
	return quantise(folded, max(typical(folded, rank)/steps, finest))
}

// fold adds x into the places of sums, round and round, with signs that look
// random. Signals that are close stay close and others stay apart: this is the
// count sketch of Charikar, Chen and Farach-Colton (2002).
func fold(sums, x []float64) {
	for i, v := range x {
		h := uint64(i) * 0x9e3779b97f4a7c15
		if (h^h>>32)*0xd6e8feb86659fd93>>63 == 1 {
			v = -v
		}
		sums[i%len(sums)] += v
	}
}

// Columns returns the symbols of columns of measurements, whatever their units
// and zeros. Honest runs of one experiment share a trend and differ in their
// scatter, so the step is fine enough to keep the scatter. A column that only
// counts, such as an index or a clock, is left out.
func Columns(columns [][]float64, w Wavelet) codecs.Sequence {
	var measured [][]float64
	for _, column := range columns {
		if len(measured) < Length && !EvenlySpaced(column) {
			measured = append(measured, column)
		}
	}
	folded := make([]float64, Length)
	for i, column := range measured {
		share := Length / len(measured)
		sums := folded[i*share:][:min(share, len(column))]
		fold(sums, differences(column, w))
		// No step is finer than a thousandth of the range, where rounding lies.
		const steps, finest = 3, 0.001
		step := max(typical(sums, (len(sums)+1)*2/3)/steps, finest)
		for j := range sums {
			sums[j] /= step
		}
	}
	return quantise(folded, 1)
}

// EvenlySpaced reports whether x is a straight line, but for rounding.
func EvenlySpaced(x []float64) bool {
	if len(x) < 3 {
		return true
	}
	step := (x[len(x)-1]/2 - x[0]/2) / float64(len(x)-1)
	for i := range x[1:] {
		if math.Abs(x[i+1]/2-x[i]/2-step) > math.Abs(step)/20 {
			return false
		}
	}
	return true
}

// differences scales x to a range of 1 and returns its differences at every
// level, in order of time. Those that reach past the end are zero, so rows
// that are added or dropped there leave the others as they were.
func differences(x []float64, w Wavelet) []float64 {
	depth := bits.Len(uint(len(x) - 1))
	padded := make([]float64, 1<<depth)
	low, high := slices.Min(x)/2, slices.Max(x)/2 // halved, so that no range overflows
	for i, v := range x {
		padded[i] = (v/2 - low) / (high - low)
	}
	w.Forward(padded, depth)
	reach := len(w.filter().low) - 1
	out := make([]float64, len(x))
	for level := 1; level <= depth; level++ {
		span, band := 1<<level, padded[len(padded)>>level:]
		for i := 0; i*span+reach*(span-1) < len(x); i++ {
			out[i*span+span/2] = band[i]
		}
	}
	return out
}
