package judge

import (
	"math"
	"slices"

	"simil/codecs"
	"simil/internal/weigh/work"
	"simil/ncd"
)

// A Score is a value from 0 to 1, in ten-thousandths.
type Score uint16

// One is the highest score.
const One Score = 10000

// Float returns the score as a number from 0 to 1.
func (s Score) Float() float64 { return float64(s) / float64(One) }

// A Match is how two works compare, in the view in which they are more similar.
type Match struct {
	Sizes      ncd.Sizes
	View       work.View
	similarity Score
	// same is set if they are equal symbol for symbol.
	same bool
	// parses are those that are at hand.
	parses []parse
}

// newMatch scores one view of two works. Similarity is the shared bits over the
// quadratic mean of the two sizes. That leans to the larger, since one author's
// different programs often share a part; but work that lies wholly inside other
// work scores a half, however large the other is. Equal work scores 1, although
// the pointer that copies it costs a few bits.
func newMatch(a, b *work.Work, v work.View, sizes ncd.Sizes) Match {
	m := Match{Sizes: sizes, View: v}
	if x := a.Sequence(v).Symbols; sizes.X == sizes.Y && len(x) > 0 && slices.Equal(x, b.Sequence(v).Symbols) {
		m.same, m.similarity = true, One
	} else if shared := sizes.Shared(); shared > 0 {
		mean := math.Sqrt(float64(sizes.X*sizes.X+sizes.Y*sizes.Y) / 2)
		inside := shared / float64(min(sizes.X, sizes.Y))
		m.similarity = min(toScore(max(shared/mean, inside*inside/2)), One-1)
	}
	return m
}

// viewsDiffer reports whether a pair has a second view to be scored in.
func viewsDiffer(a, b *work.Work) bool { return a.HasTwoViews() || b.HasTwoViews() }

// bestMatch returns the more similar view of a pair, the first on a tie. It asks
// for the sizes of the first view, then for those of the second if they differ.
func bestMatch(a, b *work.Work, sizesIn func(work.View) ncd.Sizes) Match {
	best := newMatch(a, b, work.UsedView, sizesIn(work.UsedView))
	if viewsDiffer(a, b) {
		if whole := newMatch(a, b, work.WholeView, sizesIn(work.WholeView)); whole.similarity > best.similarity {
			return whole
		}
	}
	return best
}

// Compare measures two works anew.
func Compare(codec codecs.Codec, a, b *work.Work) Match {
	return bestMatch(a, b, func(v work.View) ncd.Sizes { return ncd.Compare(codec, a.Sequence(v), b.Sequence(v)) })
}

// Pair returns the match as a pair of submissions, with a as x and b as y.
func (m Match) Pair(a, b int32) Pair {
	p := Pair{A: a, B: b, Similarity: m.similarity, NCD: toScore(m.Sizes.NCD()), AInB: One, BInA: One}
	if !m.same {
		p.AInB, p.BInA = toScore(m.Sizes.XInY()), toScore(m.Sizes.YInX())
	}
	if a > b {
		p.A, p.B, p.AInB, p.BInA = b, a, p.BInA, p.AInB
	}
	return p
}

func toScore(x float64) Score { return Score(float64(x*float64(One)) + 0.5) }

// reversed returns the match with x and y changed over.
func (m Match) reversed() Match {
	m.Sizes = ncd.Sizes{X: m.Sizes.Y, Y: m.Sizes.X, XY: m.Sizes.YX, YX: m.Sizes.XY}
	return m
}
