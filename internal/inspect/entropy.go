package inspect

import (
	"maps"
	"math"
	"slices"

	"simil/codecs"
)

// Entropy is the empirical entropy of a sequence, in bits for each symbol.
type Entropy struct {
	// First takes each symbol alone. No fixed code of single symbols does better.
	First float64 `json:"first_order"`
	// Second takes each symbol given the one before it: Shannon's F2 in
	// "Prediction and Entropy of Printed English" (1951).
	Second float64 `json:"second_order"`
}

func entropy(s codecs.Sequence) Entropy {
	if len(s.Symbols) < 2 {
		return Entropy{}
	}
	singles, pairs := make([]int, s.Alphabet), map[uint32]int{}
	last := len(s.Symbols) - 1
	for i, symbol := range s.Symbols[:last] {
		singles[symbol]++
		pairs[uint32(symbol)<<16|uint32(s.Symbols[i+1])]++
	}
	// Sorting fixes the order of the sum, and so its rounding.
	second := surprise(slices.Sorted(maps.Values(pairs)), last) - surprise(singles, last)
	singles[s.Symbols[last]]++
	return Entropy{First: rounded(surprise(singles, last+1)), Second: rounded(max(0, second))}
}

// surprise returns the entropy of counts that sum to total.
func surprise(counts []int, total int) (bits float64) {
	for _, count := range counts {
		if count > 0 {
			share := float64(count) / float64(total)
			bits -= share * math.Log2(share)
		}
	}
	return bits
}

// rounded keeps four decimals, as simil's other figures do.
func rounded(x float64) float64 { return math.Round(x*1e4) / 1e4 }
