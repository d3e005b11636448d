package report

import (
	"fmt"
	"math"

	"simil/internal/weigh/judge"
)

// HonestShare returns the share of honest students who have a pair as close as a flagged one
// on one task, or 0 if that is not known. If atMost, the data shows only that it is no more.
func HonestShare(r *Report, p judge.Pair) (share float64, atMost bool) {
	parts := r.FlaggedParts[KeyOf(p)]
	if !p.Flagged || p.Evidence < judge.PossibleFrom || len(parts) == 0 || len(r.Kinds) == 0 {
		return 0, false
	}
	return judge.HonestShare(r.Kinds[parts[0]], p.Evidence)
}

// HowOften says how often honest students have a pair as close as a flagged one, or is "".
func HowOften(r *Report, p judge.Pair) string {
	share, atMost := HonestShare(r, p)
	if share == 0 {
		return ""
	}
	lead := "About"
	if atMost {
		lead = "At most about"
	}
	return fmt.Sprintf("%s 1 honest student in %d has a pair this close.", lead, oneIn(share))
}

// oneIn returns the inverse of a share, rounded down so that it is never claimed to be rarer.
func oneIn(share float64) int {
	n := 1 / share
	step := math.Pow(10, math.Floor(math.Log10(n)))
	if n < 2*step && step >= 10 {
		step /= 2
	}
	return int(math.Floor(n/step) * step)
}
