package phylo

import (
	"cmp"
	"math"
	"slices"

	"simil/ncd"
)

// A Pair is what was found between two items.
type Pair struct {
	Distance float64
	// Aligned is set if they were laid side by side. Only then do the others count.
	Aligned bool
	// Shares are how much of each of the two aligned, and Differences what differs there.
	Shares      [2]float64
	Differences int64
	// partial is set if too little aligned for the distance to rest on that alone.
	// If it is enough should the rest be missing, inOverlap is the distance there, and otherwise 1.
	partial   bool
	inOverlap float64
}

// Share returns that of the shorter item.
func (p Pair) Share() float64 { return max(p.Shares[0], p.Shares[1]) }

// leastOverlap is the least share of the shorter of two items that a distance may
// rest on. One of which nearlyAll aligns is a part of the other.
const leastOverlap, nearlyAll = 0.2, 0.9

// A pairing returns the pair of two items.
type pairing func(i, j int) Pair

// MinDecimals is the least precision of a distance. It is rounded in memory as
// in files, so that a tree built from a written matrix is the tree built from the items.
const MinDecimals = 6

// rounded keeps three digits of one change among so many bases or words.
func rounded(distance float64, length int64) float64 {
	scale := math.Pow10(MinDecimals)
	for scale < 100*float64(length) {
		scale *= 10
	}
	return math.Round(min(max(distance, 0), 1)*scale) / scale
}

// shareOf rounds down, so that only all is 1.
func shareOf(part, whole float64) float64 { return min(math.Floor(1000*part/max(whole, 1))/1000, 1) }

// matrix returns the distances, and the pairs whose own was inferred from others.
func (pairs pairing) matrix(names []string) (m *ncd.Matrix, inferred [][2]int) {
	m = ncd.NewMatrix(names)
	b := bridging{pairs: pairs, d: m.Distances, holds: make([][]bool, len(names)), firm: make([][]bool, len(names))}
	for i := range names {
		b.holds[i], b.firm[i] = make([]bool, len(names)), make([]bool, len(names))
		b.firm[i][i] = true
		for j := range i {
			p := pairs(i, j)
			b.d[i][j], b.d[j][i] = p.Distance, p.Distance
			if p.Aligned && !p.partial {
				b.firm[i][j], b.firm[j][i], b.holds[i][j], b.holds[j][i] = true, true, p.Shares[1] >= 0.5, p.Shares[0] >= 0.5
			}
		}
	}
	return m, b.bridge()
}

// A bridging finds the distance of two fragments that overlap little or not at
// all, by way of the items that hold both. Those show that the rest is missing.
type bridging struct {
	pairs pairing
	d     [][]float64
	// firm[i][j] is set if their distance rests on what aligned, and holds[i][j] if that is most of j.
	firm, holds [][]bool
}

func (b bridging) bridge() (inferred [][2]int) {
	// Only so many of an item's nearest holders are asked, which bounds the time.
	const mostHolders = 16
	holders := make([][]int, len(b.d))
	for i, row := range b.d {
		if !slices.Contains(b.firm[i], false) {
			continue
		}
		var all []int
		for c := range row {
			if b.holds[c][i] {
				all = append(all, c)
			}
		}
		slices.SortStableFunc(all, func(c, e int) int { return cmp.Compare(row[c], row[e]) })
		holders[i] = slices.Clone(all[:min(len(all), mostHolders)])
	}
	var both []int
	for i := range b.d {
		for j := range i {
			if b.firm[i][j] {
				continue
			}
			both = append(append(both[:0], holders[i]...), holders[j]...)
			both = slices.DeleteFunc(both, func(c int) bool { return !b.holds[c][i] || !b.holds[c][j] })
			if len(both) == 0 {
				continue
			}
			// Unless one item holds nearly all of both, they may just be far apart.
			parts := slices.ContainsFunc(both, func(c int) bool { return min(b.pairs(i, c).Shares[0], b.pairs(j, c).Shares[0]) >= nearlyAll })
			if p := b.pairs(i, j); parts && p.Aligned && p.inOverlap < 1 && p.Share() >= 0.5 {
				b.d[i][j], b.d[j][i] = p.inOverlap, p.inOverlap
			} else if bound := b.bound(i, j, both); parts || bound < p.Distance {
				b.d[i][j], b.d[j][i], inferred = bound, bound, append(inferred, [2]int{j, i})
			}
		}
	}
	return inferred
}

// bound returns the most that i and j can be apart on a tree, by the four-point
// condition with the nearest holder of either and any other. That is their very
// distance if the path between those two meets theirs.
func (b bridging) bound(i, j int, holders []int) float64 {
	bound, d := math.Inf(1), b.d
	for _, end := range [...]int{i, j} {
		c := slices.MinFunc(holders, func(c, e int) int { return cmp.Compare(d[end][c], d[end][e]) })
		for _, e := range holders {
			if b.firm[c][e] {
				bound = min(bound, max(d[i][c]+d[j][e], d[i][e]+d[j][c])-d[c][e])
			}
		}
	}
	// The sums have no more digits than their terms, but for the errors of binary fractions.
	return rounded(bound, 1e10)
}
