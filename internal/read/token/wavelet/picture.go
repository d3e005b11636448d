package wavelet

import (
	"math/bits"
	"slices"

	"simil/codecs"
)

// Side is the width and height of the samples of a picture.
const Side = 128

// These were set by measurement, on photographs and charts.
const (
	// kept is the side of the corner of the transform that is used. The finest
	// level, which shrinking and JPEG spoil first, is left out.
	kept = Side / 2
	// margin is the share of each side over which weight falls away.
	margin = 0.26
	// pictureRank and pictureSteps give a picture some hundreds of symbols
	// that are not zero.
	pictureRank, pictureSteps = 200, 1.4
	// finestStep keeps the noise of a nearly blank picture at zero.
	finestStep = 0.02
)

// Picture returns the symbols of Side × Side grey samples from 0 to 1, coarse
// features first.
func Picture(grey []float64, w Wavelet) codecs.Sequence {
	x := slices.Clone(grey)
	w.Forward2D(x, Side, bits.Len(Side)-1)
	coefficients := make([]float64, 0, Length+1)
	for top := 0; top < kept; top = bandEnd(top) {
		for left := 0; left < kept; left = bandEnd(left) {
			for row := top; row < bandEnd(top); row++ {
				for column := left; column < bandEnd(left); column++ {
					coefficients = append(coefficients, weight(row, column)*x[row*Side+column])
				}
			}
		}
	}
	coefficients = coefficients[1:] // the first is the brightness
	return quantise(coefficients, max(typical(coefficients, pictureRank)/pictureSteps, finestStep))
}

// bandEnd returns the end of the level that starts at place start.
func bandEnd(start int) int { return max(1, 2*start) }

// weight plays down what honest charts have in common: lines that cross the
// whole picture, and the margins, which hold titles, ticks and labels.
func weight(row, column int) float64 {
	w := inward(row) * inward(column)
	if min(row, column) == 0 && max(row, column) >= 8 {
		w /= 8
	}
	return w
}

// inward is 1 for a coefficient that lies clear of the margins along one axis,
// or is too coarse to lie anywhere, and falls to 0 at the edge.
func inward(place int) float64 {
	if place < 4 {
		return 1
	}
	band := 1 << (bits.Len(uint(place)) - 1)
	fromEdge := (float64(min(place-band, 2*band-1-place)) + 0.5) / float64(band)
	t := min(1, fromEdge/margin)
	return t * t * t
}
