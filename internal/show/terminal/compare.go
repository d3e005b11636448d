package terminal

import (
	"fmt"
	"io"
	"strconv"
	"strings"

	"simil/internal/base/numeral"
	"simil/internal/base/safetext"
	"simil/internal/read/document"
	"simil/internal/show/explain"
	"simil/internal/show/report"
	"simil/internal/weigh/judge"
)

// Limits that keep a comparison readable in a terminal.
const (
	maxTablePassages = 20
	maxPassageRows   = 60
	// maxExcerpt bounds the bytes of a passage that are laid out, and
	// maxContext how far an excerpt of code grows to reach the end of a line.
	maxExcerpt = 8 << 10
	maxContext = 120
	// Passages stand side by side in at least minSideBySide columns, and take
	// pipeWidth where there is no terminal.
	minSideBySide = 70
	maxSideBySide = 200
	pipeWidth     = 130
	widestQuote   = 100
)

func comparisonTable(w io.Writer, r *report.Report, t Screen) error {
	s := newScreen(w, t)
	p := r.Pairs[0]
	a, b := &r.Submissions[p.A], &r.Submissions[p.B]
	e := r.Findings.Evidence(p)
	s.paragraph(bold, "A  ", a.Name)
	s.paragraph(bold, "B  ", b.Name)
	s.warnings(report.Doubts(r.Coverage))
	for _, name := range [...]string{a.Name, b.Name} {
		if missing, is := r.Coverage.Partial[name]; is {
			s.warnings([]string{name + " was compared only in part: " + missing + "."})
		}
	}
	s.gap()
	scale := "  (0 nothing shared, 1 the same)"
	if short := report.TooShort(r, p, "A", "B"); short != "" {
		scale = "  (" + strings.Replace(short, "Both", "both", 1) + " too short to judge)"
	}
	s.paragraph(bold, "Similarity  ", report.Score(p.Similarity)+scale)
	if report.Weighs(r) && report.TooShort(r, p, "A", "B") == "" {
		s.paragraph(bold, "Evidence    ", report.Brief(p.Evidence)+"    ("+report.Strength(r, p)+")")
		if reason := r.Reason(p); reason != "" {
			s.paragraph(plain, "            ", reason)
		}
		telling(s, r, p, "            ")
	}
	s.paragraph(plain, "NCD         ", report.Score(p.NCD)+"  (0 the same, 1 nothing shared)")
	s.paragraph(plain, "A in B      ", report.Percent(p.AInB))
	s.paragraph(plain, "B in A      ", report.Percent(p.BInA))
	s.paragraph(plain, "Sizes       ", fmt.Sprintf("A %s, B %s, AB %s, BA %s, shared %s (bits, %s)",
		numeral.Grouped(e.Sizes.X), numeral.Grouped(e.Sizes.Y), numeral.Grouped(e.Sizes.XY), numeral.Grouped(e.Sizes.YX),
		numeral.Grouped(int64(e.Sizes.Shared())), r.Settings.Codec))
	s.gap()
	s.paragraph(plain, "", report.Reading(r, p, "A", "B"))
	givenTable(s, r)
	s.notes(r.Notes)

	width := min(s.width, maxSideBySide)
	if t.Width <= 0 {
		width = pipeWidth
	}
	shown := report.Largest(e.Passages, maxTablePassages)
	for i, m := range shown {
		s.gap()
		s.paragraph(notable, "", fmt.Sprintf("Passage %d of %d, %s", i+1, len(shown), numeral.Count(m.Bits, "bit"))+passageRemark(r, m))
		sideBySide(s, width, a.Documents[m.A.Document], b.Documents[m.B.Document], m)
	}
	if rest := len(e.Passages) - len(shown); rest > 0 {
		s.gap()
		s.paragraph(plain, "", numeral.Count(rest, "smaller passage")+" not shown: --html and --format json give more.")
	}
	if !report.FindsPassages(r) && !report.OfWorks(r.Result) && !report.OfMolecules(r) {
		s.gap()
		s.paragraph(plain, "", "Only the lza codec finds passages: leave out --codec to see them.")
	}
	figureTable(s, r)
	s.gap()
	s.paragraph(faint, "", report.CautionFor(r))
	return s.Flush()
}

// telling quotes the most telling lines of a pair, each on one row, and returns how many.
func telling(s *screen, r *report.Report, p judge.Pair, indent string) int {
	e := r.Findings.Gist(p)
	for _, l := range e.Telling {
		others := ""
		if e.Class {
			others = "  (" + numeral.Count(l.Others, "other") + ")"
		}
		text := safetext.Line(strings.Join(strings.Fields(r.Wording(p.A, l.A)), " "))
		s.line(faint, indent+"> "+safetext.Shorten(text, max(8, min(s.width, widestQuote)-len(indent)-len(others)-2))+others)
	}
	return len(e.Telling)
}

func passageRemark(r *report.Report, m explain.Passage) (remark string) {
	if m.Quoted {
		remark = ", quoted or a reference, so it counts for less"
	}
	if len(r.Submissions) > 2 && m.Others != explain.Uncounted {
		remark += ", three quarters of it held by " + numeral.Count(m.Others, "other")
	}
	return remark
}

// sideBySide writes both sides of a passage, one above the other if the width
// is too small.
func sideBySide(s *screen, width int, a, b document.Document, m explain.Passage) {
	if width < minSideBySide {
		for _, row := range append(excerpt("A", a, m.A, width), excerpt("B", b, m.B, width)...) {
			s.line(plain, row)
		}
		return
	}
	column := (width - 3) / 2
	left, right := excerpt("A", a, m.A, column), excerpt("B", b, m.B, column)
	for len(left) < len(right) {
		left = append(left, "")
	}
	for i, row := range left {
		row = safetext.Pad(row, column) + " │ "
		if i < len(right) {
			row += right[i]
		}
		if i == 0 {
			s.line(bold, row)
		} else {
			s.line(plain, row)
		}
	}
}

// excerpt returns one side of a passage as a heading and numbered rows.
func excerpt(side string, d document.Document, span explain.Span, width int) []string {
	heading := func(place string) string {
		return side + "  " + safetext.Shorten(safetext.Line(d.Path), width-3-len(place)) + place
	}
	if report.Binary(d) {
		return []string{heading(fmt.Sprintf(", bytes %d-%d", span.Start, span.End))}
	}
	rows := []string{heading(fmt.Sprintf(", lines %d-%d", span.FirstLine, span.LastLine))}
	if span.FirstLine == span.LastLine {
		rows[0] = heading(fmt.Sprintf(", line %d", span.FirstLine))
	}

	body, whole := excerptText(d, span)
	digits := len(strconv.Itoa(span.LastLine))
	for i, line := range dedent(strings.Split(body, "\n")) {
		if line == "" {
			continue
		}
		gutter := fmt.Sprintf("%*d  ", digits, span.FirstLine+i)
		// A wrapped line goes on under its own indentation.
		words := strings.TrimLeft(line, " ")
		gutter += line[:min(len(line)-len(words), width/3)]
		for _, row := range safetext.Wrap(safetext.Line(words), width-len(gutter)) {
			rows = append(rows, gutter+row)
			gutter = strings.Repeat(" ", len(gutter))
		}
		if len(rows) > maxPassageRows+1 {
			rows, whole = rows[:maxPassageRows+1], false
			break
		}
	}
	if !whole {
		rows = append(rows, safetext.Shorten(fmt.Sprintf("… to line %d", span.LastLine), width))
	}
	return rows
}

// excerptText returns the text of a span, in whole lines if it is code, and
// whether that is all of it.
func excerptText(d document.Document, span explain.Span) (body string, whole bool) {
	start, end := span.Start, span.End
	if d.Kind == document.Code {
		from := max(0, start-maxContext)
		if i := strings.LastIndexByte(d.Text[from:start], '\n'); i >= 0 || from == 0 {
			start = from + i + 1
		}
		if i := strings.IndexByte(d.Text[end:min(len(d.Text), end+maxContext)], '\n'); i >= 0 && !strings.HasSuffix(d.Text[:end], "\n") {
			end += i
		}
	}
	return d.Text[start:min(end, start+maxExcerpt)], end-start <= maxExcerpt
}

// dedent expands tabs, and drops trailing blanks and the common indentation.
func dedent(lines []string) []string {
	common := maxExcerpt
	for i, line := range lines {
		line = strings.ReplaceAll(strings.TrimRight(line, " \t\r"), "\t", "    ")
		if lines[i] = line; line != "" {
			common = min(common, len(line)-len(strings.TrimLeft(line, " ")))
		}
	}
	for i, line := range lines {
		lines[i] = line[min(common, len(line)):]
	}
	return lines
}
