package scan

// A judge decides which pairs deserve a look.
type judge struct {
	fixed bool
	// lines holds the flag line for code, and for a pair of essays.
	line, proseLine Score
}

const (
	// fewestBaseline pairs, a class of five, are needed to tell what is usual.
	fewestBaseline = 10
	highestLine    = 0.85
)

var (
	codeMargin, proseMargin      = 0.4, 0.15
	spreads                      = 2.0
	leastEvidence                = 150.0
	contained, containedEvidence = 0.9, 300.0
)

func newJudge(settings Settings, baseline []Score) judge {
	if settings.Fixed {
		return judge{true, settings.Threshold, settings.Threshold}
	}
	usual := 0.0
	if n := len(baseline); n >= fewestBaseline {
		low, median := baseline[n/4].Float(), baseline[n/2].Float()
		usual = median + spreads*(median-low)
	}
	line := func(margin float64) Score { return toScore(min(usual+(1-usual)*margin, highestLine)) }
	return judge{false, line(codeMargin), line(proseMargin)}
}

func (j judge) lineFor(a, b *work) Score {
	if a.prose && b.prose {
		return j.proseLine
	}
	return j.line
}

func (j judge) flags(a, b *work, m match) bool {
	above := m.similarity >= j.lineFor(a, b)
	if j.fixed {
		return above
	}
	shared := m.shared()
	return above && shared >= leastEvidence ||
		shared >= containedEvidence && shared >= contained*float64(min(m.sizes.X, m.sizes.Y))
}
