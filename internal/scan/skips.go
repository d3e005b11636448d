package scan

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"simil/internal/base/message"
	"simil/internal/base/numeral"
	"simil/internal/read/intake"
)

// TellSkips sums up what was left out. A submission that is missing from the
// result is a warning.
func TellSkips(log message.Log, skipped []intake.Skip) {
	const mostNamed, mostReasons = 10, 4
	var lost []intake.Skip
	reasons, others := map[string]int64{}, int64(0)
	for _, skip := range skipped {
		if skip.Whole {
			lost = append(lost, skip)
		} else {
			reasons[skip.Cause()]++
			others++
		}
	}
	for _, skip := range lost[:min(len(lost), mostNamed)] {
		log.Warn("not compared: %s: %s", skip.Path, skip.Reason)
	}
	if more := len(lost) - mostNamed; more > 0 {
		log.Warn("not compared: %s; --list shows all", numeral.Count(more, "more submission"))
	}
	if others == 0 {
		return
	}
	order := slices.SortedFunc(maps.Keys(reasons), func(a, b string) int { return cmp.Or(cmp.Compare(reasons[b], reasons[a]), cmp.Compare(a, b)) })
	var parts []string
	for _, reason := range order[:min(len(order), mostReasons)] {
		parts = append(parts, fmt.Sprintf("%s (%s)", reason, numeral.Grouped(reasons[reason])))
	}
	if len(order) > mostReasons {
		parts = append(parts, "and more")
	}
	log.Note("skipped %s: %s; --list shows each", numeral.Count(others, "item"), strings.Join(parts, ", "))
}
