package labelled

import (
	"fmt"
	"math"
	"slices"
	"strings"
)

// fewestForWorst is how many others a task needs before its share of them can
// count as the set's worst.
const fewestForWorst = 20

// Metric names how a set's ranking is judged. Most of irplag's labelled pairs
// are copies, which would make any ranking's average precision high.
func Metric(set string) string {
	if set == "irplag" {
		return "AUC"
	}
	return "AP"
}

// Ranking returns the mean of the metric over the tasks that have both copied
// and independent pairs, or NaN if none has.
func Ranking(outcomes []Outcome) float64 {
	var sum, count float64
	for _, o := range outcomes {
		if all := o.ranking.totals(); all.copied == 0 || all.independent == 0 {
			continue
		}
		measure := o.ranking.averagePrecision
		if Metric(o.task.Set) == "AUC" {
			measure = o.ranking.auc
		}
		sum, count = sum+measure(), count+1
	}
	return sum / count
}

// Table returns Markdown with a row for each set. It has columns for the strong
// flags if the detector gave levels.
func Table(outcomes []Outcome) string {
	levels := slices.ContainsFunc(outcomes, func(o Outcome) bool { return o.hasLevels })
	columns := []string{"ranking", "found", "others", "worst"}
	if levels {
		columns = append(columns, "strong found", "strong others")
	}
	var table strings.Builder
	fmt.Fprintf(&table, "| set | tasks | %s |\n|---|--:|%s\n", strings.Join(columns, " | "), strings.Repeat("--:|", len(columns)))
	for i, first := range outcomes {
		set := first.task.Set
		if i > 0 && outcomes[i-1].task.Set == set {
			continue
		}
		ofSet := slices.DeleteFunc(slices.Clone(outcomes), func(o Outcome) bool { return o.task.Set != set })
		fmt.Fprintf(&table, "| %s | %d |", set, len(ofSet))
		for _, figure := range figures(ofSet)[:len(columns)] {
			if math.IsNaN(figure) {
				table.WriteString(" - |")
			} else {
				fmt.Fprintf(&table, " %.3f |", figure)
			}
		}
		table.WriteString("\n")
	}
	return table.String()
}

// figures returns a row of Table, with NaN for a share of nobody.
func figures(outcomes []Outcome) []float64 {
	var flagged, strong touched
	worst := math.NaN()
	for _, o := range outcomes {
		flagged, strong = flagged.plus(o.flagged), strong.plus(o.strong)
		if others := o.flagged.others; others.whole >= fewestForWorst && (math.IsNaN(worst) || others.share() > worst) {
			worst = others.share()
		}
	}
	return []float64{Ranking(outcomes), flagged.copiers.share(), flagged.others.share(), worst, strong.copiers.share(), strong.others.share()}
}

// CrossTable returns Markdown with a row for each set, from its outcomes with each
// task left out of the fit, and with its whole source left out.
func CrossTable(byTask, bySource []Outcome) string {
	const task, source = 6, 3
	table := "| set | tasks | ranking | found | others | worst | strong found | strong others | new source: ranking | found | others |\n|---|" + strings.Repeat("--:|", 1+task+source) + "\n"
	rows, more := strings.Split(Table(byTask), "\n")[2:], strings.Split(Table(bySource), "\n")[2:]
	for k, row := range rows[:len(rows)-1] {
		table += row + strings.Join(strings.Split(more[k], "|")[3:3+source], "|") + "|\n"
	}
	return table
}
