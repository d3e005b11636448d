package matrixfile

import (
	"math"
	"math/rand/v2"
	"slices"
)

// Values says what the numbers of a matrix are.
type Values uint8

// The kinds of value.
const (
	// Unknown leaves it to the numbers themselves.
	Unknown Values = iota
	Distances
	Similarities
)

// leastIdentity is below any per cent identity that skani or FastANI reports.
// They write 0 or NA for a pair that is too distant for them.
const leastIdentity = 50

// noDiagonal stands where a file does not say how far an item is from itself.
var noDiagonal = math.Copysign(0, -1)

// extremes returns the least and the greatest of the positive values between different items.
func extremes(rows []row) (least, greatest float64) {
	least = math.Inf(1)
	for i, r := range rows {
		for j, v := range r.distances {
			if i != j && v > 0 {
				least, greatest = min(least, v), max(greatest, v)
			}
		}
	}
	return least, greatest
}

// areSimilarities reports whether each item has its greatest value with itself.
// Without a diagonal, the values must lie on a tree far better as similarities,
// or look like per cent identities and not lie on one far better as distances.
func areSimilarities(rows []row) bool {
	if self := rows[0].distances[0]; self != 0 || !math.Signbit(self) {
		for i, r := range rows {
			if self := r.distances[i]; !(self > 0) || slices.ContainsFunc(r.distances, func(v float64) bool { return v > self }) {
				return false
			}
		}
		return len(rows) > 1
	}
	least, greatest := extremes(rows)
	if greatest == 0 || greatest > 100 {
		return false
	}
	asDistances, asSimilarities := misfits(rows)
	const clearly, fewest = 3, 6
	if least >= leastIdentity {
		whole := !slices.ContainsFunc(rows, func(r row) bool {
			return slices.ContainsFunc(r.distances, func(v float64) bool { return v > math.Floor(v) })
		})
		// Whole numbers are more often counts of differences.
		return clearly*asSimilarities < asDistances || !whole && clearly*asDistances >= asSimilarities
	}
	return len(rows) >= fewest && clearly*asSimilarities < asDistances
}

// misfits returns how far some quartets are from the four-point condition. Of their
// three sums, on a tree the two largest distances are equal, or the two smallest similarities.
func misfits(rows []row) (asDistances, asSimilarities float64) {
	const quartets = 2000
	random, n := rand.New(rand.NewPCG(1, 1)), len(rows)
	at := func(i, j int) float64 {
		if v := rows[i].distances[j]; i != j && v > 0 {
			return v
		}
		return math.NaN()
	}
	for range quartets {
		a, b, c, d := random.IntN(n), random.IntN(n), random.IntN(n), random.IntN(n)
		sums := []float64{at(a, b) + at(c, d), at(a, c) + at(b, d), at(a, d) + at(b, c)}
		if slices.Sort(sums); !math.IsNaN(sums[0]) {
			asDistances, asSimilarities = asDistances+sums[2]-sums[1], asSimilarities+sums[1]-sums[0]
		}
	}
	return asDistances, asSimilarities
}

// convert turns similarities into distances, and says how.
func convert(rows []row) (remark string) {
	least, greatest := extremes(rows)
	selves, whole := make([]float64, len(rows)), 1.0
	if greatest > 1 {
		whole = max(100, greatest)
	}
	for i, r := range rows {
		if selves[i] = r.distances[i]; !(selves[i] > 0) {
			selves[i] = whole
		}
	}
	remark = "these are similarities, so each distance is 1 less the value's share of an item's with itself"
	if scale, uniform := map[float64]string{1: "1 - value", 100: "1 - value/100"}[selves[0]]; uniform && slices.Min(selves) == slices.Max(selves) {
		remark = "these are similarities, so each distance is " + scale
	}
	identities, unmeasured := selves[0] == 100 && least >= leastIdentity && least <= 100, false
	for i, r := range rows {
		for j, v := range r.distances {
			if i == j {
				v = selves[i]
			} else if identities && (v == 0 || math.IsNaN(v)) {
				v, unmeasured = least, true
			}
			r.distances[j] = max(1-v/math.Sqrt(selves[i]*selves[j]), 0)
		}
	}
	if unmeasured {
		remark += ", and a pair without one is as far apart as the farthest that has one"
	}
	return remark + "; if they are distances, add --values distances"
}
