package report

import (
	"fmt"
	"slices"
	"strings"

	"simil/internal/base/numeral"
	"simil/internal/read/coverage"
	"simil/internal/scan"
	"simil/internal/weigh/judge"
)

// Headline is the first line of a result. It is the only place that can clear a
// class, and does so only if nothing about the reading is doubtful.
func Headline(r *Report) string {
	cases, strong := r.Cases(), 0
	for _, c := range cases {
		if c.Strongest().Level() == judge.Strong {
			strong++
		}
	}
	line, open := "No pair stands out.", len(r.Questions())
	switch {
	case slices.ContainsFunc(r.Coverage.Doubts, func(d coverage.Doubt) bool { return d.Kind == coverage.Term }):
		return "This looks like a whole term, so the scan says nothing of any student: use simil course."
	case len(cases) > 0:
		if line = Sentences(largeCrowd(r), worthALook(len(cases), strong)); open > 0 {
			line += " " + questionsOpen(open) + "."
		}
	case len(r.Coverage.Doubts) > 0:
		return "This class may have been misread, so the scan clears nobody."
	case open > 0:
		line = "No pair is flagged, but " + questionsOpen(open) + ": the files cannot tell whether something was handed out or copied."
	case JudgeablePairs(r) == 0:
		return "No pair could be judged: there is too little work to compare."
	case r.OneSolution:
		line = "No pair is flagged, but most of the class has one passage: starter material, or a solution that leaked."
	case len(r.Crowds) > 0:
		line = fmt.Sprintf("No pair is flagged, but %s hand in the same solution.", numeral.Count(len(r.Crowds[0].Members), "submission"))
	}
	return withFigures(r, line)
}

// largeCrowd tells of a quarter of the class or more with one solution, which matters more than any pair.
func largeCrowd(r *Report) string {
	const fewest = 8
	class, crowd, largest := len(r.Submissions)-countOld(r), 0, 0
	for _, c := range r.Cases() {
		if !slices.ContainsFunc(c.Members, func(i int32) bool { return r.Submissions[i].Old }) {
			largest = max(largest, len(c.Members))
		}
	}
	if len(r.Crowds) > 0 && r.Crowds[0].Task == "" {
		crowd = len(r.Crowds[0].Members)
	}
	switch most := max(crowd, largest); {
	case most < max(fewest, (class+3)/4):
		return ""
	case most == crowd:
		return fmt.Sprintf("%s of %s submissions have one solution: it may have leaked, or be the natural one.", numeral.Grouped(crowd), numeral.Grouped(class))
	}
	return fmt.Sprintf("%s of %s submissions are linked in one case: something may have leaked, or been handed out.", numeral.Grouped(largest), numeral.Grouped(class))
}

func worthALook(n, strong int) string {
	const noun = "case"
	switch {
	case n == 1 && strong == 1:
		return "1 " + noun + " is worth a look: it is strong."
	case n == 1:
		return "1 " + noun + " is worth a look: it is possible, not strong."
	case strong == n:
		return numeral.Count(n, noun) + " are worth a look, all of them strong."
	case strong == 0:
		return numeral.Count(n, noun) + " are worth a look: they are possible, not strong."
	}
	return fmt.Sprintf("%s are worth a look: %s strong, %s possible.", numeral.Count(n, noun), numeral.Grouped(strong), numeral.Grouped(n-strong))
}

// Covered says how many students were compared, and how many were not or only
// in part. It is "" if nothing is known of the reading. The result may be nil.
func Covered(c coverage.Coverage, r *scan.Result) string {
	if c.Students() == 0 {
		return ""
	}
	var gaps []string
	add := func(n int, what string) {
		if n > 0 {
			gaps = append(gaps, numeral.Grouped(n)+" "+what)
		}
	}
	add(c.InPart, "only in part")
	add(c.NotCompared, "not at all")
	line := fmt.Sprintf("Compared %s of %s in full", numeral.Grouped(c.Compared), numeral.Count(c.Students(), "student"))
	if len(gaps) > 0 {
		line += ", " + strings.Join(gaps, " and ")
	}
	if r != nil && WithoutWork(r) > 0 {
		line += fmt.Sprintf("; %s with no work of their own", numeral.Grouped(WithoutWork(r)))
	}
	if r != nil && ShortInClass(r) > 0 {
		line += fmt.Sprintf("; %s too short to judge", numeral.Count(ShortInClass(r), "submission"))
	}
	return line + "."
}

func ShortInClass(r *scan.Result) (short int) {
	for i := range r.Submissions {
		if s := &r.Submissions[i]; s.TooShort && !s.NoWork && !s.Old {
			short++
		}
	}
	return short
}

// Warnings returns what limits the meaning of a result: doubts about the reading, then cautions.
func Warnings(r *scan.Result) []string { return append(Doubts(r.Coverage), r.Cautions...) }

func Doubts(c coverage.Coverage) (lines []string) {
	for _, d := range c.Doubts {
		lines = append(lines, d.What+" "+d.Remedy)
	}
	return lines
}

// CrowdRemark says what a crowd is, naming nobody.
func CrowdRemark(c scan.Crowd) string {
	where := ""
	if c.Task != "" {
		where = " to " + c.Task
	}
	return fmt.Sprintf("%s have the same solution%s, but little that is arbitrary in common. It may be the natural one, or it may have leaked.",
		numeral.Count(len(c.Members), "submission"), where)
}

// Extent says how much was compared.
func Extent(r *Report) string {
	old := countOld(r)
	what := numeral.Count(len(r.Submissions)-old, "submission")
	if old > 0 {
		what += " and " + numeral.Count(old, "old one")
	}
	return what + "; " + PairsCovered(r) + "."
}

func countOld(r *Report) (old int) {
	for i := range r.Submissions {
		if r.Submissions[i].Old {
			old++
		}
	}
	return old
}

// PairsCovered says which pairs were looked at.
func PairsCovered(r *Report) string {
	measured := fmt.Sprintf("%s of %s measured", numeral.Grouped(r.Measured), numeral.Count(r.Possible, "pair"))
	switch {
	case r.Measured >= min(r.Possible, JudgeablePairs(r)) || r.Settings.All:
		return measured
	case OfWorks(r.Result) || r.Settings.Fixed:
		return measured + " (those likely to match; --all measures the rest)"
	}
	return "all " + numeral.Count(JudgeablePairs(r), "pair") + " weighed for evidence"
}

// FlagRule says what earns a flag.
func FlagRule(r *Report) string {
	switch {
	case r.Settings.Fixed:
		return "Flagged from a similarity of " + Score(r.Settings.Threshold) + ", set by --threshold."
	case OfWorks(r.Result):
		return "Flagged from a similarity of " + Score(r.Settings.Threshold) + ", the usual line for pictures and signals."
	}
	return evidenceScale
}

const evidenceScale = "Chance usually explains evidence up to 1: from there a pair is possible, and from 1.4 strong."

// Method is what a committee is told of how the figure comes about, and Limits what it does and does not show.
const (
	Method = "simil compares all the work of a class by compression: it measures how much knowing one piece of work helps in writing down another. " +
		"What many in the class wrote counts for little, and what was handed out for nothing. Work is read both without names, comments and layout, which are easy to change, and with them. " +
		"Evidence weighs the rare material that two share against their lengths, the size of the class and how alike the others are. " +
		"Chance usually explains up to 1: from there a pair is called possible, and from 1.4 strong. " +
		"How often honest students come as close was counted in other classes, in which no copying is known, and for one task at a time."
	Limits = "The figure shows that two pieces of work share material which few others in the class have. It is not a probability, a percentage or a finding of misconduct. " +
		"It cannot show who wrote the material, who took it from whom, or whether both had it from a source that was allowed, such as a lecture, a book or a tutor. " +
		"Independent work is sometimes flagged, above all on a short task. Read the text, and hear the students, before you decide."
)

// JudgeablePairs counts the pairs of the class in which neither is too short.
func JudgeablePairs(r *Report) int64 {
	var class, old int64
	for i := range r.Submissions {
		switch s := &r.Submissions[i]; {
		case s.TooShort:
		case s.Old:
			old++
		default:
			class++
		}
	}
	return min(class*(class-1)/2+class*old, r.Possible)
}
