package terminal

import (
	"fmt"
	"io"
	"strings"

	"simil/internal/base/numeral"
	"simil/internal/base/safetext"
	"simil/internal/show/report"
)

// WriteTerm writes the term for a person to read in a terminal.
func WriteTerm(w io.Writer, t *report.Term, terminal Screen) error {
	s := newScreen(w, terminal)
	s.paragraph(bold, "", t.Headline())
	s.paragraph(plain, "", t.Extent())
	s.warnings(t.Warnings())
	cases := t.Cases()
	shown := len(cases)
	if !t.Settings.All {
		shown = min(shown, max(t.Settings.Top, 1))
	}
	for k, c := range cases[:shown] {
		if k == 0 {
			s.gap()
			s.line(bold, "Cases")
		}
		who, e := someNames(c.Members, func(i int32) string { return t.Names[i] }), c.Pairs[0].Evidence
		if decided := t.DecisionOn(c); decided != "" {
			who += " [" + decided + "]"
		}
		lead := fmt.Sprintf("  %*d  %-8s  %5s  ", len(fmt.Sprint(shown)), k+1, e.Level(), report.Brief(e))
		s.paragraph(notable, lead, who)
		s.paragraph(plain, strings.Repeat(" ", len(lead)), t.CaseReason(c))
	}
	if more := len(cases) - shown; more > 0 {
		s.paragraph(plain, "  ", fmt.Sprintf("and %s more; --html, --format csv and a larger --top list them", numeral.Grouped(more)))
	}
	near, title := t.NearMisses()
	for k, p := range near {
		if k == 0 {
			s.gap()
			s.line(bold, title)
		}
		lead := fmt.Sprintf("  %5s  ", report.Brief(p.Evidence))
		if s.paragraph(plain, lead, t.Names[p.A]+" and "+t.Names[p.B]); p.Evidence > 0.2 {
			s.paragraph(plain, strings.Repeat(" ", len(lead)), t.Reason(p))
		}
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
