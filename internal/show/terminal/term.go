package terminal

import (
	"fmt"
	"io"
	"strings"

	"simil/internal/base/numeral"
	"simil/internal/base/safetext"
	"simil/internal/show/report"
	"simil/internal/weigh/judge"
)

// WriteTerm writes the term for a person to read in a terminal.
func WriteTerm(w io.Writer, t *report.Term, terminal Screen) error {
	s := newScreen(w, terminal)
	s.paragraph(bold, "", t.Headline())
	s.paragraph(plain, "", t.Extent())
	s.warnings(t.Warnings())
	shown := len(t.Pairs)
	if !t.Settings.All {
		shown = min(shown, max(t.Settings.Top, 1))
	}
	for k, p := range t.Pairs[:shown] {
		level, st := p.Evidence.Level(), notable
		if k == 0 || level == judge.Unflagged && t.Pairs[k-1].Evidence >= judge.PossibleFrom {
			s.gap()
			s.line(bold, map[bool]string{false: "Flagged pairs", true: "Closest pairs that are not flagged"}[level == judge.Unflagged])
		}
		if level == judge.Unflagged {
			st = plain
		}
		lead := fmt.Sprintf("  %-8s %6s  ", level, report.Brief(p.Evidence))
		if s.paragraph(st, lead, t.Names[p.A]+" and "+t.Names[p.B]); p.Evidence > 0.2 {
			s.paragraph(plain, strings.Repeat(" ", len(lead)), t.Reason(p))
		}
	}
	if more := t.Flagged(judge.Possible) - shown; more > 0 {
		s.paragraph(plain, "  ", fmt.Sprintf("and %s more; --html, --format csv and a larger --top list them", numeral.Grouped(more)))
	}
	readingTable(t, s)
	s.gap()
	s.paragraph(faint, "", report.TermScale)
	s.paragraph(faint, "", report.TermCaution)
	return s.Flush()
}

func readingTable(t *report.Term, s *screen) {
	s.gap()
	s.line(bold, "Assignments")
	width := 0
	for _, a := range t.Assignments {
		width = max(width, min(safetext.Width(safetext.Line(a.Name)), s.width/3))
	}
	for _, a := range t.Assignments {
		s.paragraph(plain, "  "+safetext.Pad(safetext.Shorten(safetext.Line(a.Name), width), width)+"  ", t.Remarks(a))
	}
	var reasons []string
	names := map[string][]string{}
	for _, i := range t.Unmatched() {
		student := &t.Students[i]
		if names[student.Unmatched] == nil {
			reasons = append(reasons, student.Unmatched)
		}
		names[student.Unmatched] = append(names[student.Unmatched], t.Names[i]+" in "+t.Assignments[student.Done()[0]].Name)
	}
	for _, reason := range reasons {
		s.gap()
		s.paragraph(bold, "", fmt.Sprintf("Not matched across assignments: %s (%s)", reason, numeral.Grouped(len(names[reason]))))
		s.paragraph(plain, "  ", report.NameList(names[reason]))
	}
	s.notes(t.Notes)
}

// TermList writes only how a term was read.
func TermList(w io.Writer, t *report.Term, terminal Screen) error {
	s := newScreen(w, terminal)
	s.paragraph(bold, "", t.Extent())
	readingTable(t, s)
	return s.Flush()
}
