package terminal

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"simil/internal/base/numeral"
	"simil/internal/base/parallel"
	"simil/internal/base/safetext"
	"simil/internal/show/report"
	"simil/internal/weigh/judge"
)

// Write writes the report for a person to read in a terminal.
func Write(w io.Writer, r *report.Report, t Screen) error {
	if r.Comparison {
		return comparisonTable(w, r, t)
	}
	s := newScreen(w, t)
	s.paragraph(bold, "", report.Headline(r))
	s.paragraph(plain, "", report.Sentences(report.Covered(r.Coverage, r.Result), report.Extent(r)))
	if found := r.Parts.String(); found != "" {
		s.paragraph(plain, "", found+" --parts overrides that.")
	}
	s.warnings(report.Warnings(r.Result))

	questions(s, r)
	rows := caseTable(s, r)
	// Past --top the cases stand for the flagged pairs.
	var flagged []judge.Pair
	if r.Settings.All || report.FlaggedPairs(r) <= r.Settings.Top {
		flagged = r.ByEvidence()[:report.FlaggedPairs(r)]
	}
	near, title := r.NearMisses()
	columns := newPairColumns(s, r, slices.Concat(flagged, near))
	if len(flagged) > 0 {
		columns.write("Flagged pairs", true)
	}
	if len(near) > 0 {
		columns.write(title, false)
	}
	alikeWithoutFlag(s, r, near)
	rows += len(flagged) + len(near)
	for _, crowd := range r.Crowds[:min(len(r.Crowds), maxCrowds)] {
		s.gap()
		s.paragraph(plain, "Note: ", report.CrowdRemark(crowd)+" They are "+memberList(r, crowd.Members)+".")
	}
	if more := len(r.Crowds) - maxCrowds; more > 0 {
		s.paragraph(plain, "      ", fmt.Sprintf("--html and --format json list %s.", numeral.Count(more, "more such crowd")))
	}
	figureTable(s, r)
	givenTable(s, r)
	setAside(s, r)
	s.notes(r.Notes)
	s.gap()
	if rows > screenful {
		s.paragraph(bold, "", report.Headline(r))
	}
	if report.JudgeablePairs(r) > 0 {
		s.paragraph(faint, "", report.FlagRule(r))
	}
	s.paragraph(faint, "", report.CautionFor(r))
	return s.Flush()
}

// alikeWithoutFlag says why the most similar of some unflagged pairs has no flag, if it looks like a copy.
func alikeWithoutFlag(s *screen, r *report.Report, listed []judge.Pair) {
	if len(listed) == 0 {
		return
	}
	p := slices.MaxFunc(listed, func(p, q judge.Pair) int { return cmp.Compare(p.Similarity, q.Similarity) })
	if why := report.WhyNot(r, p); why != "" && p.Similarity >= report.Alike {
		s.paragraph(plain, "  ", memberList(r, []int32{p.A, p.B})+", and the like: "+why)
	}
}

// caseTable lists the cases, and returns about how many rows that took.
func caseTable(s *screen, r *report.Report) (rows int) {
	cases, decisions := r.Cases(), r.Decided()
	if len(cases) == 0 {
		return 0
	}
	s.gap()
	s.line(bold, "Cases")
	shown := len(cases)
	if !r.Settings.All {
		shown = min(shown, max(maxCases, r.Settings.Top))
	}
	digits, reasons := len(strconv.Itoa(shown)), make([]string, min(shown, maxExplained))
	parallel.Each(context.Background(), 0, len(reasons), func(k int) { reasons[k] = r.Reason(cases[k].Strongest()) })
	for k := range cases[:shown] {
		c := &cases[k]
		p, who := c.Strongest(), memberList(r, c.Members)
		if tasks := r.InTasks(c.Tasks); tasks != "" {
			who += ", in " + tasks
		}
		if decided := c.Decided(decisions); decided != "" {
			who += " [" + decided + "]"
		}
		lead := fmt.Sprintf("  %*d  %-8s  ", digits, k+1, p.Level())
		if !report.OfWorks(r.Result) && s.width >= minSideBySide {
			lead += fmt.Sprintf("%5s  ", report.Brief(p.Evidence))
		}
		s.paragraph(notable, lead, who)
		if rows++; k < len(reasons) {
			if len(c.Members) > 2 {
				reasons[k] = report.Label(&r.Submissions[p.A]) + " and " + report.Label(&r.Submissions[p.B]) + ": " + reasons[k]
			}
			s.paragraph(plain, strings.Repeat(" ", len(lead)), report.Sentences(reasons[k], report.HowOften(r, p)))
			if rows++; k < maxQuoted && s.width >= minSideBySide {
				rows += telling(s, r, p, strings.Repeat(" ", len(lead)))
			}
		}
	}
	if len(cases) > shown {
		s.paragraph(plain, "  ", fmt.Sprintf("and %s more; --html and --format csv list all", numeral.Grouped(len(cases)-shown)))
	}
	return rows
}

func memberList(r *report.Report, members []int32) string {
	return someNames(members, func(i int32) string { return report.Label(&r.Submissions[i]) })
}

func someNames(members []int32, name func(int32) string) string {
	var names []string
	for _, i := range members[:min(len(members), maxMembers)] {
		names = append(names, name(i))
	}
	if more := len(members) - maxMembers; more > 0 {
		names = append(names, numeral.Grouped(more)+" more")
	}
	return report.Listed(names)
}

// setAside names the students whom the scan says nothing about.
func setAside(s *screen, r *report.Report) {
	var idle, short, partial, unread []string
	for i := range r.Submissions {
		if r.Submissions[i].NoWork {
			idle = append(idle, report.Label(&r.Submissions[i]))
		} else if r.Submissions[i].TooShort {
			short = append(short, report.Label(&r.Submissions[i]))
		}
		if _, is := r.Coverage.Partial[r.Submissions[i].Name]; is {
			partial = append(partial, r.Submissions[i].Name)
		}
	}
	seen := map[string]bool{}
	for _, skip := range r.Skipped {
		name := skip.Submission
		if name == "" {
			name = skip.Path
		}
		if skip.Whole && !seen[name] {
			seen[name] = true
			unread = append(unread, name)
		}
	}
	list := func(title string, names []string) {
		if len(names) > 0 {
			s.gap()
			s.paragraph(bold, "", fmt.Sprintf("%s (%s)", title, numeral.Grouped(len(names))))
			s.paragraph(plain, "  ", report.NameList(names))
		}
	}
	list("No work of their own: only what was set aside", idle)
	list("Too short to judge", short)
	list("Compared only in part; --list says why", partial)
	list("Not compared: nothing could be read", unread)
}

// pairColumns lays out the listed pairs. A narrow terminal first loses the
// shares and the case, then the middle of long names.
type pairColumns struct {
	*screen
	r         *report.Report
	pairs     []judge.Pair
	heading   string
	nameWidth int
	details   bool
	names     []string // escaped and padded
}

const (
	evidenceHeading = "  evidence"
	scoreHeading    = "  similarity  "
	detailHeading   = "  A in B  B in A  case"
	// usefulName is the width below which names matter more than details.
	usefulName = 16
)

func newPairColumns(s *screen, r *report.Report, pairs []judge.Pair) *pairColumns {
	c := &pairColumns{screen: s, r: r, pairs: pairs, heading: scoreHeading, nameWidth: 1, names: make([]string, len(r.Submissions))}
	for _, p := range pairs {
		for _, i := range [...]int32{p.A, p.B} {
			if c.names[i] == "" {
				c.names[i] = safetext.Line(report.Label(&r.Submissions[i]))
				c.nameWidth = max(c.nameWidth, safetext.Width(c.names[i]))
			}
		}
	}
	if !report.OfWorks(r.Result) && s.width >= 2*minWidth-10 {
		c.heading = evidenceHeading + scoreHeading
	}
	room := s.width - len(c.heading) - 2
	if c.details = (room-len(detailHeading))/2 >= min(c.nameWidth, usefulName); c.details {
		room -= len(detailHeading)
	}
	c.nameWidth = min(c.nameWidth, room/2)
	for i, name := range c.names {
		c.names[i] = safetext.Pad(safetext.Shorten(name, c.nameWidth), c.nameWidth)
	}
	return c
}

// write lists the pairs that are flagged, or those that are not.
func (c *pairColumns) write(title string, flagged bool) {
	c.gap()
	c.paragraph(bold, "", title)
	heading := c.heading + safetext.Pad("A", c.nameWidth) + "  " + safetext.Pad("B", c.nameWidth)
	if c.details {
		heading += detailHeading
	}
	if !flagged {
		heading = strings.TrimSuffix(heading, "case")
	}
	c.line(faint, heading)

	st := plain
	if flagged {
		st = notable
	}
	cases := c.r.CaseOf()
	var row []byte
	for _, p := range c.pairs {
		if p.Flagged != flagged {
			continue
		}
		if row = row[:0]; c.heading != scoreHeading {
			row = append(row, c.paint(st, string(appendRight(nil, report.Brief(p.Evidence), len(evidenceHeading))))...)
		}
		row = appendRight(row, report.Score(p.Similarity), len(scoreHeading)-2)
		row = append(append(row, "  "...), c.names[p.A]...)
		row = append(append(row, "  "...), c.names[p.B]...)
		if c.details {
			row = appendRight(appendRight(row, report.Percent(p.AInB), 8), report.Percent(p.BInA), 8)
			if flagged {
				row = appendRight(row, strconv.Itoa(cases[report.KeyOf(p)]), 6)
			}
		}
		c.line(plain, string(row))
	}
}

// appendRight appends ASCII text at the right of a column.
func appendRight(dst []byte, text string, width int) []byte {
	for range width - len(text) {
		dst = append(dst, ' ')
	}
	return append(dst, text...)
}

// Limits that keep the table of a large class within a screen or two.
const (
	// maxMembers is how many names the table gives in one case.
	maxMembers = 8
	// So many cases are given with their most telling lines, so many with their reasons, and so many in all.
	maxQuoted    = 5
	maxExplained = 12
	maxCases     = 36
	maxCrowds    = 3
	// After more than a screenful of rows the headline has scrolled away, and is repeated.
	screenful = 40
)
