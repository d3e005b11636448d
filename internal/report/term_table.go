package report

import (
	"fmt"
	"io"
	"strings"

	"simil/internal/base/numeral"
	"simil/internal/base/safetext"
	"simil/internal/course"
	"simil/internal/weigh/judge"
)

const termScale = "Each assignment adds what its evidence has over 0.6. From 1 a pair is possible, and from 1.4 strong."
const termCaution = "A score is a reason to look, not a verdict: read the shared passages before you decide anything."

// Table writes the term for a person to read in a terminal.
func (t *Term) Table(w io.Writer, terminal Terminal) error {
	s := newScreen(w, terminal)
	s.paragraph(bold, "", t.headline())
	s.paragraph(plain, "", t.extent())
	s.warnings(t.warnings())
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
		lead := fmt.Sprintf("  %-8s %6s  ", level, brief(p.Evidence))
		if s.paragraph(st, lead, t.names[p.A]+" and "+t.names[p.B]); p.Evidence > 0.2 {
			s.paragraph(plain, strings.Repeat(" ", len(lead)), t.reason(p))
		}
	}
	if more := t.flagged(judge.Possible) - shown; more > 0 {
		s.paragraph(plain, "  ", fmt.Sprintf("and %s more; --html, --format csv and a larger --top list them", numeral.Grouped(more)))
	}
	t.readingTable(s)
	s.gap()
	s.paragraph(faint, "", termScale)
	s.paragraph(faint, "", termCaution)
	return s.Flush()
}

// remarks returns how an assignment was read, in a line.
func (t *Term) remarks(a course.Assignment) string {
	if a.Reading == nil {
		return "Not compared."
	}
	line := fmt.Sprintf("%s, in the %s layout.", numeral.Count(len(a.Reading.Submissions), "submission"), a.Reading.Layout)
	if c := a.Reading.Coverage; c.InPart+c.NotCompared > 0 {
		line = sentences(line, covered(c, 0))
	}
	if a.Scan == nil {
		return line
	}
	for _, extra := range []struct {
		is   bool
		text string
	}{
		{len(a.Scan.Settings.Templates) > 0, "With a template."},
		{len(a.Scan.Settings.Old) > 0, "With old work."},
		{len(a.Scan.Parts.Tasks) > 0, numeral.Count(len(a.Scan.Parts.Tasks), "part") + "."},
		{shortInClass(a.Scan) > 0, numeral.Grouped(shortInClass(a.Scan)) + " too short to judge."},
		{len(a.Scan.Cautions) > 0, "Too small to tell copying from chance."},
	} {
		if extra.is {
			line = sentences(line, extra.text)
		}
	}
	return line
}

func (t *Term) readingTable(s *screen) {
	s.gap()
	s.line(bold, "Assignments")
	width := 0
	for _, a := range t.Assignments {
		width = max(width, min(safetext.Width(safetext.Line(a.Name)), s.width/3))
	}
	for _, a := range t.Assignments {
		s.paragraph(plain, "  "+safetext.Pad(safetext.Shorten(safetext.Line(a.Name), width), width)+"  ", t.remarks(a))
	}
	var reasons []string
	names := map[string][]string{}
	for _, i := range t.unmatched() {
		student := &t.Students[i]
		if names[student.Unmatched] == nil {
			reasons = append(reasons, student.Unmatched)
		}
		names[student.Unmatched] = append(names[student.Unmatched], t.names[i]+" in "+t.Assignments[student.Done()[0]].Name)
	}
	for _, reason := range reasons {
		s.gap()
		s.paragraph(bold, "", fmt.Sprintf("Not matched across assignments: %s (%s)", reason, numeral.Grouped(len(names[reason]))))
		s.paragraph(plain, "  ", nameList(names[reason]))
	}
	s.notes(t.Notes)
}
