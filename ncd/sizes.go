// Package ncd measures how much two sequences have in common by how much
// better they compress together than apart: the normalized compression
// distance of Cilibrasi and Vitányi, "Clustering by Compression" (2005).
package ncd

// Sizes are the compressed sizes behind a distance, in bits: x alone, y alone,
// x followed by y, and y followed by x. Every measure uses the mean of the two
// orders, so none depends on which sequence comes first.
type Sizes struct {
	X, Y, XY, YX int64
}

// Shared returns the bits saved by compressing the two together,
// C(x) + C(y) − C(xy), held between 0 and the smaller size.
func (s Sizes) Shared() float64 {
	saved := float64(s.X+s.Y) - float64(s.XY+s.YX)/2
	return max(0, min(saved, float64(min(s.X, s.Y))))
}

// NCD returns (C(xy) − min(C(x), C(y))) / max(C(x), C(y)), held between 0, for
// sequences that are the same, and 1, for those that share nothing.
func (s Sizes) NCD() float64 {
	larger := max(s.X, s.Y)
	if larger == 0 {
		return 0
	}
	return 1 - s.Shared()/float64(larger)
}

// XInY returns the share of x that y also holds, from 0 to 1.
func (s Sizes) XInY() float64 { return s.Shared() / float64(max(s.X, 1)) }

// YInX returns the share of y that x also holds, from 0 to 1.
func (s Sizes) YInX() float64 { return s.Shared() / float64(max(s.Y, 1)) }
