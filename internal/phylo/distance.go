// Package phylo turns compressed sizes into the distances that trees are built
// from, and resamples them to see how firm a tree is.
package phylo

import (
	"math"
	"slices"

	"simil/codecs"
	"simil/ncd"
)

// A Measure turns the sizes of a pair into a distance from 0 to 1.
type Measure uint8

// The measures. NCD levels off as items diverge, which draws long branches
// together, and it counts a difference in length as a difference in kind. The
// corrected ones undo both. They start from the shared bits as a share of the
// geometric mean of the two sizes, so that what one item alone has lengthens
// only its own branch.
const (
	NCD Measure = iota
	// Logarithmic takes the share to decay exponentially with time.
	Logarithmic
	// Nucleotide finds the substitutions per site that would leave that share
	// under Jukes and Cantor's model.
	Nucleotide
	// Linear lets the share fall below 0. A model that has learnt one language
	// is hindered in another, and by how much tells distant ones apart.
	Linear
)

// String returns the measure's name as output shows it.
func (m Measure) String() string {
	if m == NCD {
		return "ncd"
	}
	return "corrected"
}

// floor is the share that strangers are taken to have. Without it the few bits
// by which an alignment is found or missed would move distant pairs without
// bound. On simulated evolution, values from 0.05 to 0.1 did equally well; this
// one puts Nucleotide's strangers at 1.
const floor = 0.066

// hindrance is the most that Linear lets a share fall below 0. Cilibrasi and
// Vitányi found that real compressors take NCD up to about 1.1.
const hindrance = 0.1

// Corrected returns the correction that suits the codec of the given name, and
// whether it is used without being asked for.
func Corrected(codec string) (m Measure, preferred bool) {
	switch codec {
	case "dna":
		return Nucleotide, true
	case "ppm":
		return Linear, true
	}
	return Logarithmic, codec == "protein"
}

// Distance returns the distance between the two items of a pair.
func (m Measure) Distance(s ncd.Sizes) float64 {
	mean := math.Sqrt(float64(max(s.X, 1)) * float64(max(s.Y, 1)))
	share := floor + (1-floor)*s.Shared()/mean
	var d float64
	switch {
	case m == NCD || s.NCD() == 0:
		d = s.NCD()
	case m == Logarithmic:
		d = math.Log(share) / math.Log(floor)
	case m == Nucleotide:
		d = substitutions(share)
	default:
		saved := float64(s.X+s.Y) - float64(s.XY+s.YX)/2
		d = (1 - saved/mean) / (1 + hindrance)
	}
	return rounded(d, 0)
}

// substitutions inverts the share of a base's two bits that its relative tells.
func substitutions(share float64) float64 {
	lo, hi := 0.0, 0.75
	for range 30 {
		differing := (lo + hi) / 2
		entropy := -differing*math.Log2(differing/3) - (1-differing)*math.Log2(1-differing)
		if 1-entropy/2 > share {
			lo = differing
		} else {
			hi = differing
		}
	}
	return jukesCantor(lo)
}

// Between returns the distances among named items that a table has measured.
func (m Measure) Between(names []string, items []codecs.Sequence, table *ncd.Table) *ncd.Matrix {
	matrix, _ := m.pairing(items, table).matrix(names)
	return matrix
}

// pairing puts equal items at 0, although no codec gives a second copy away for nothing.
func (m Measure) pairing(items []codecs.Sequence, table *ncd.Table) pairing {
	// original is the first item that equals each.
	original := make([]int, len(items))
	for i := range items {
		original[i] = i
		for j := range i {
			if s := table.Sizes(i, j); original[j] == j && s.X == s.Y && slices.Equal(items[i].Symbols, items[j].Symbols) {
				original[i] = j
				break
			}
		}
	}
	return func(i, j int) Pair { return Pair{Distance: m.Distance(table.Sizes(original[i], original[j]))} }
}

// Strangers returns the names of the items that share next to nothing with any
// other, whose place in a tree therefore means nothing.
func Strangers(m *ncd.Matrix) []string {
	const unrelated = 0.99
	var names []string
	for i, row := range m.Distances {
		near := func(d float64) bool { return d < unrelated }
		if !slices.ContainsFunc(row[:i], near) && !slices.ContainsFunc(row[i+1:], near) {
			names = append(names, m.Names[i])
		}
	}
	return names
}
