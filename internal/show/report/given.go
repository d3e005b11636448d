package report

import (
	"fmt"
	"slices"
	"strings"

	"simil/internal/base/numeral"
	"simil/internal/scan"
	"simil/internal/show/redact"
	"simil/internal/weigh/given"
)

// named returns what a material is called in a sentence.
func named(m given.Material) string {
	const few = 4
	switch {
	case m.Files == nil:
		return "“" + m.Sample + "”"
	case len(m.Files) > few+1:
		return fmt.Sprintf("%s and %s", strings.Join(m.Files[:few], ", "), numeral.Count(len(m.Files)-few, "more file"))
	}
	return Listed(m.Files)
}

// Question asks about a material, naming no student.
func Question(m given.Material) string {
	holders := numeral.Count(len(m.Holders), "submission")
	switch {
	case m.Files == nil:
		return fmt.Sprintf("The passage %s is in %s, in whole or in part. Was it handed out?", named(m), holders)
	case m.Same:
		return fmt.Sprintf("%s is the same in %s. Was it handed out?", m.ID, holders)
	}
	return fmt.Sprintf("Some or all of %s is alike in %s. Was it handed out?", m.ID, holders)
}

// HowToAnswer says what an open question does, and how to close it.
func HowToAnswer(m given.Material) string {
	id := m.ID
	if strings.ContainsAny(id, " ()&;'\"$*?`<>|#!\\[]{}~") {
		id = "'" + strings.ReplaceAll(id, "'", `'\''`) + "'"
	}
	return fmt.Sprintf("It flags nobody now. If it was, add --handout %s; to count it as work, add --work %s.", id, id)
}

// SetAside says in a line what was set aside, and why.
func SetAside(m given.Material) string {
	what := named(m)
	if m.Files == nil {
		what = "such as " + what
	}
	return fmt.Sprintf("%s%s, in %s: %s", strings.ToUpper(m.Why[:1]), m.Why[1:], numeral.Count(len(m.Holders), "submission"), what)
}

// questionsOpen returns the sentence that a headline gains while questions are open.
func questionsOpen(n int) string {
	if n == 1 {
		return "1 question is open"
	}
	return numeral.Count(n, "question") + " are open"
}

// WithoutWork counts the submissions of the class that hold only what was given.
func WithoutWork(r *scan.Result) (n int) {
	for i := range r.Submissions {
		if r.Submissions[i].NoWork && !r.Submissions[i].Old {
			n++
		}
	}
	return n
}

// hiddenGiven returns the materials with their holders at new places, and no name in their text.
func hiddenGiven(materials []given.Material, place []int32, names *redact.Names) (hidden []given.Material) {
	for _, m := range materials {
		m.ID, m.Sample, m.Files, m.Holders = names.Line(-1, m.ID), names.Line(-1, m.Sample), slices.Clone(m.Files), slices.Clone(m.Holders)
		for k, file := range m.Files {
			m.Files[k] = names.Line(-1, file)
		}
		for k, i := range m.Holders {
			m.Holders[k] = place[i]
		}
		slices.Sort(m.Files)
		slices.Sort(m.Holders)
		hidden = append(hidden, m)
	}
	return hidden
}
