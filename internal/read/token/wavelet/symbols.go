package wavelet

import (
	"math"
	"slices"

	"simil/codecs"
)

// Version rises whenever the same samples give other symbols.
const Version = 1

const (
	// Length is the number of symbols in every picture and signal. A place
	// means the same in each, which is what the aligned codec relies on.
	Length = kept*kept - 1
	// Alphabet holds the symbols 0, 1, 2, 3…, which stand for 0, 1, −1, 2…
	Alphabet = 2*levels + 1

	levels = 15
)

// typical returns the mean magnitude from rank n/2 to rank n. A step that is
// tied to it does not depend on contrast or loudness, nor on a few strong
// features. In very sparse data it is held to a share of those features.
func typical(coefficients []float64, n int) float64 {
	sorted := make([]float64, len(coefficients))
	for i, c := range coefficients {
		sorted[i] = -math.Abs(c)
	}
	slices.Sort(sorted)
	var sum float64
	for _, c := range sorted[n/2 : n] {
		sum -= c
	}
	return max(sum/float64(n-n/2), -sorted[n/10]/20)
}

// quantise turns coefficients into symbols. Those under about two thirds of a
// step become zero. Each interval after that is wider than the last, because
// a change of tone moves a coefficient in proportion to its size.
func quantise(coefficients []float64, step float64) codecs.Sequence {
	const threshold, firstWidth, growth = 0.66, 1.4, 1.35
	symbols := make([]codecs.Symbol, len(coefficients))
	for i, c := range coefficients {
		var level codecs.Symbol
		for edge, width := float64(threshold*step), float64(firstWidth*step); math.Abs(c) > edge && level < levels; level++ {
			edge, width = edge+width, float64(width*growth)
		}
		symbols[i] = 2 * level
		if c > 0 && level > 0 {
			symbols[i]--
		}
	}
	return codecs.Sequence{Symbols: symbols, Alphabet: Alphabet}
}
