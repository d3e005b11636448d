package wavelet

import "math"

// An Interior holds the coefficients of a picture's middle, where a chart has
// its data, evenly weighted and finely quantised. It is a check on a match.
type Interior []int8

const (
	// border is the eighth of each side that is left out.
	border = Side / 8
	// feature is the size in an Interior of a clear mark.
	feature = 16
)

// NewInterior returns the interior of the samples that Picture takes.
func NewInterior(grey []float64) Interior {
	const side, depth = Side - 2*border, 5
	x := make([]float64, 0, side*side)
	for row := border; row < Side-border; row++ {
		x = append(x, grey[row*Side+border:][:side]...)
	}
	Haar.Forward2D(x, side, depth)
	var details []float64
	const trend = side >> depth
	for row := trend; row < side/2; row++ {
		details = append(details, x[row*side:][trend:side/2]...)
	}
	scale := feature / max(typical(details, pictureRank*3/4), 1.5*finestStep)
	interior := make(Interior, len(details))
	for i, c := range details {
		interior[i] = int8(max(-math.MaxInt8, min(math.Round(c*scale), math.MaxInt8)))
	}
	return interior
}

// Contradicts reports whether each has several clear marks where the other has
// none. Re-saving a picture may wipe marks out, but draws no new ones.
func (a Interior) Contradicts(b Interior) bool {
	const several = 5 // set by measurement
	return min(a.missingFrom(b), b.missingFrom(a)) >= several
}

func (a Interior) missingFrom(b Interior) (marks int) {
	for i := range a {
		// Missing is less than a seventh as strong, or of the other sign.
		if x, y := int(a[i]), int(b[i]); x*x >= feature*feature && 7*x*y < x*x {
			marks++
		}
	}
	return marks
}
