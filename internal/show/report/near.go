package report

import (
	"slices"

	"simil/internal/course"
	"simil/internal/scan"
	"simil/internal/weigh/judge"
)

// DefaultTop is --top unless the user sets it.
const DefaultTop = 20

// A pair is near the line from nearShare of it on.
const nearShare = 0.8

// listsAll reports whether the user asked for pairs beyond those near the line.
func listsAll(s scan.Settings) bool { return s.All || s.Top != DefaultTop }

// WithoutFlag returns the pairs without a flag whose scores are known, listed or not, the strongest first.
func (r *Report) WithoutFlag() []judge.Pair {
	pairs := r.Unflagged
	if pairs == nil {
		pairs = r.Pairs
	}
	pairs = slices.DeleteFunc(slices.Clone(pairs), func(p judge.Pair) bool { return p.Flagged })
	slices.SortFunc(pairs, judge.StrongestFirst)
	return pairs
}

// NearMisses returns the pairs without a flag that a person is shown, the strongest first, and their title.
func (r *Report) NearMisses() ([]judge.Pair, string) {
	if listsAll(r.Settings) {
		return slices.DeleteFunc(r.ByEvidence(), func(p judge.Pair) bool { return p.Flagged }), closestTitle
	}
	near := slices.DeleteFunc(r.WithoutFlag(), func(p judge.Pair) bool {
		if r.Settings.Fixed || OfWorks(r.Result) {
			return p.Similarity.Float() < nearShare*r.Settings.Threshold.Float()
		}
		return p.Evidence < nearShare*judge.PossibleFrom
	})
	return near[:min(len(near), DefaultTop)], nearTitle
}

// NearMisses is as for a scan.
func (t *Term) NearMisses() ([]course.Pair, string) {
	if listsAll(t.Settings) {
		return t.Pairs[t.Flagged(judge.Possible):], closestTitle
	}
	near := slices.DeleteFunc(slices.Clone(t.Closest), func(p course.Pair) bool { return p.Evidence < nearShare*judge.PossibleFrom })
	return near[:min(len(near), DefaultTop)], nearTitle
}

const (
	closestTitle = "Closest pairs that are not flagged"
	nearTitle    = "Near the line, but not flagged"
)
