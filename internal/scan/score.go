package scan

import (
	"math"
	"slices"

	"simil/ncd"
)

// A match is how two works compare, in the view in which they are more similar.
type match struct {
	sizes      ncd.Sizes
	view       view
	similarity Score
	// same is set if they are equal symbol for symbol.
	same bool
}

// newMatch scores one view of two works. Similarity is the shared bits over the
// quadratic mean of the two sizes. That leans to the larger, since one author's
// different programs often share a part; but work that lies wholly inside other
// work scores a half, however large the other is. Equal work scores 1, although
// the pointer that copies it costs a few bits.
func newMatch(a, b *work, v view, sizes ncd.Sizes) match {
	m := match{sizes: sizes, view: v}
	if x := a.sequence(v).Symbols; sizes.X == sizes.Y && len(x) > 0 && slices.Equal(x, b.sequence(v).Symbols) {
		m.same, m.similarity = true, One
	} else if shared := sizes.Shared(); shared > 0 {
		mean := math.Sqrt(float64(sizes.X*sizes.X+sizes.Y*sizes.Y) / 2)
		inside := shared / float64(min(sizes.X, sizes.Y))
		m.similarity = min(toScore(max(shared/mean, inside*inside/2)), One-1)
	}
	return m
}

// viewsDiffer reports whether a pair has a second view to be scored in.
func viewsDiffer(a, b *work) bool { return a.hasTwoViews() || b.hasTwoViews() }

// bestMatch returns the more similar view of a pair, the first on a tie. It asks
// for the sizes of the first view, then for those of the second if they differ.
func bestMatch(a, b *work, sizesIn func(view) ncd.Sizes) match {
	best := newMatch(a, b, usedView, sizesIn(usedView))
	if viewsDiffer(a, b) {
		if whole := newMatch(a, b, wholeView, sizesIn(wholeView)); whole.similarity > best.similarity {
			return whole
		}
	}
	return best
}

// shared returns the bits that the two have in common.
func (m match) shared() float64 {
	if m.same {
		return float64(m.sizes.X)
	}
	return m.sizes.Shared()
}

// pair returns the match as a pair of submissions, with a as x and b as y.
func (m match) pair(a, b int32, flagged bool) Pair {
	p := Pair{a, b, m.similarity, toScore(m.sizes.NCD()), One, One, flagged}
	if !m.same {
		p.AInB, p.BInA = toScore(m.sizes.XInY()), toScore(m.sizes.YInX())
	}
	if a > b {
		p.A, p.B, p.AInB, p.BInA = b, a, p.BInA, p.AInB
	}
	return p
}

func toScore(x float64) Score { return Score(float64(x*float64(One)) + 0.5) }
