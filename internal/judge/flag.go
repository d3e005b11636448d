package judge

import "simil/internal/work"

// A judge decides which pairs deserve a look.
//
// The flag line starts from the top of what is usual in the class, and adds a
// margin of the way from there to 1. What is usual is read from the lower half
// of the baseline, where no ring of copiers can reach.
type judge struct {
	fixed bool
	// line is for code, and proseLine for a pair of essays.
	line, proseLine Score
	// containment is set if lying inside other work earns a flag by itself.
	containment bool
}

const (
	// The usual scores end this many times as far above the median as the lower
	// quartile lies below it: about nine in ten pairs of a real class.
	spreads = 4
	// Independent programs share idioms and algorithms; essays share next to
	// nothing, so less of them needs to be alike.
	codeMargin  = 0.3
	proseMargin = 0.1
	// A pair must share surplus bits more than would put it on the line, so the
	// shorter the work, the closer the match that it takes.
	surplus = 40
	// Equal work of tellingLength symbols, a dozen statements, is flagged even
	// when so many hand it in that the prior prices it at next to nothing.
	tellingLength = 3 * work.FewestSymbols
	// Work is flagged as lying inside other work, whatever their similarity, if
	// the other is several times its size and holds most of it.
	containerSize = 4
	containedPart = 0.75
	containedBits = 200
	// Quartiles need fewestBaseline pairs, a class of eight. In a smaller class
	// the lowest score is the usual one, and since all of it may have copied, the
	// line stops at highestSmallLine.
	fewestBaseline   = 28
	highestSmallLine = 0.75
)

// newJudge returns the judge of a class. Where the class shares a skeleton, all
// who added little to it lie inside everyone else's work.
func newJudge(baseline []Score, skeleton bool) judge {
	usual, highest := 0.0, 1.0
	if n := len(baseline); n >= fewestBaseline {
		low, median := baseline[n/4].Float(), baseline[n/2].Float()
		usual = min(median+spreads*(median-low), (1+median)/2)
	} else if n > 1 {
		if usual = baseline[0].Float(); !skeleton {
			highest = highestSmallLine
		}
	}
	line := func(margin float64) Score { return toScore(min(usual+float64((1-usual)*margin), highest)) }
	return judge{line: line(codeMargin), proseLine: line(proseMargin), containment: !skeleton}
}

// fixedJudge flags exactly the pairs that reach the user's threshold.
func fixedJudge(threshold Score) judge {
	return judge{fixed: true, line: threshold, proseLine: threshold}
}

func (j judge) flags(a, b *work.Work, m Match) bool {
	line := j.line
	if a.Prose && b.Prose {
		line = j.proseLine
	}
	if j.fixed {
		return m.similarity >= line
	}
	if a == b && a.Whole >= tellingLength {
		return true
	}
	shared := m.shared()
	if m.similarity > line && shared*float64(m.similarity-line) >= surplus*float64(m.similarity) {
		return true
	}
	smaller, larger := min(m.Sizes.X, m.Sizes.Y), max(m.Sizes.X, m.Sizes.Y)
	return j.containment && larger >= containerSize*smaller && shared >= max(containedBits, containedPart*float64(smaller))
}
