package report

import (
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"simil/internal/numeral"
	"simil/internal/safetext"
	"simil/internal/scan"
)

const (
	// maxNames is how many names the table gives in one list.
	maxNames = 40
	// After more than a screenful of pairs the headline has scrolled away, and is
	// repeated.
	screenful = 40
)

// Table writes the report for a person to read in a terminal.
func (r *Report) Table(w io.Writer, t Terminal) error {
	if r.comparison {
		return comparisonTable(w, r, t)
	}
	s := newScreen(w, t)
	flagged := flaggedPairs(r)
	s.paragraph(bold, "", withFigures(r, headline(r, flagged)))
	if judgeablePairs(r) == 0 {
		s.paragraph(plain, "", extent(r))
	} else {
		s.paragraph(plain, "", extent(r)+" Flag line "+flagLine(r)+".")
	}

	columns := newPairColumns(s, r)
	if flagged > 0 {
		columns.write("Flagged pairs", true)
	}
	if flagged < len(r.Pairs) {
		columns.write("Closest pairs that are not flagged", false)
	}
	if len(r.Clusters) > 0 {
		s.gap()
		s.line(bold, "Groups")
	}
	for i, c := range r.Clusters {
		names := make([]string, len(c.Members))
		for j, m := range c.Members {
			names[j] = label(&r.Submissions[m])
		}
		s.paragraph(plain, fmt.Sprintf("  %*d  ", len(strconv.Itoa(len(r.Clusters))), i+1),
			fmt.Sprintf("%s (mean similarity %s)", nameList(names), score(c.Similarity)))
	}
	figureTable(s, r)
	setAside(s, r)
	s.notes(r.Notes)
	s.gap()
	if len(r.Pairs) > screenful {
		s.paragraph(bold, "", withFigures(r, headline(r, flagged)))
	}
	s.paragraph(faint, "", cautionFor(r))
	return s.Flush()
}

func headline(r *Report, flagged int) string {
	switch {
	case judgeablePairs(r) == 0:
		return "No pair could be judged: there is too little work to compare."
	case flagged == 0:
		return "No pair stands out."
	case flagged == 1:
		return "1 pair is worth a look."
	case len(r.Clusters) == 0:
		return numeral.Count(flagged, "pair") + " are worth a look."
	}
	return fmt.Sprintf("%s in %s are worth a look.", numeral.Count(flagged, "pair"), numeral.Count(len(r.Clusters), "group"))
}

// extent says how much was compared.
func extent(r *Report) string {
	old := 0
	for i := range r.Submissions {
		if r.Submissions[i].Old {
			old++
		}
	}
	what := numeral.Count(len(r.Submissions)-old, "submission")
	if old > 0 {
		what += " and " + numeral.Count(old, "old one")
	}
	what += fmt.Sprintf("; %s of %s measured", numeral.Grouped(r.Measured), numeral.Count(r.Possible, "pair"))
	if r.Measured < min(r.Possible, judgeablePairs(r)) && !r.Settings.All {
		what += " (those likely to match; --all measures the rest)"
	}
	return what + "."
}

func flagLine(r *Report) string {
	origin := ", set from this class"
	if r.Settings.Fixed {
		origin = ", set by --threshold"
	} else if ofWorks(r.Result) {
		origin = ", the usual one for pictures and signals"
	}
	return score(r.Settings.Threshold) + origin
}

// label is a submission's name, marked if it is not from the class.
func label(s *scan.Submission) string {
	if s.Old {
		return s.Name + " (old)"
	}
	return s.Name
}

func nameList(names []string) string {
	if len(names) <= maxNames {
		return strings.Join(names, ", ")
	}
	return fmt.Sprintf("%s and %s more (--format json lists all)",
		strings.Join(names[:maxNames], ", "), numeral.Grouped(len(names)-maxNames))
}

// setAside names the students whom the scan says nothing about.
func setAside(s *screen, r *Report) {
	var short, unread []string
	for i := range r.Submissions {
		if r.Submissions[i].TooShort {
			short = append(short, label(&r.Submissions[i]))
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
			s.paragraph(plain, "  ", nameList(names))
		}
	}
	list("Too short to judge", short)
	list("Not compared: nothing could be read", unread)
}

// pairColumns lays out the listed pairs. A narrow terminal first loses the
// shares and the group, then the middle of long names.
type pairColumns struct {
	*screen
	r         *Report
	nameWidth int
	details   bool
	names     []string // escaped and padded
}

const (
	scoreHeading  = "  similarity  "
	detailHeading = "  A in B  B in A  group"
	// usefulName is the width below which names matter more than details.
	usefulName = 16
)

func newPairColumns(s *screen, r *Report) *pairColumns {
	c := &pairColumns{screen: s, r: r, nameWidth: 1, names: make([]string, len(r.Submissions))}
	for _, p := range r.Pairs {
		for _, i := range [...]int32{p.A, p.B} {
			if c.names[i] == "" {
				c.names[i] = safetext.Line(label(&r.Submissions[i]))
				c.nameWidth = max(c.nameWidth, safetext.Width(c.names[i]))
			}
		}
	}
	room := s.width - len(scoreHeading) - 2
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
	heading := scoreHeading + safetext.Pad("A", c.nameWidth) + "  " + safetext.Pad("B", c.nameWidth)
	if c.details {
		heading += detailHeading
	}
	if !flagged {
		heading = strings.TrimSuffix(heading, "group")
	}
	c.line(faint, heading)

	st := plain
	if flagged {
		st = notable
	}
	// Each reason gets one of these marks, in the order in which they first occur.
	const marks = "*+~^"
	var reasons []string
	why := flagReasons(c.r)
	var row []byte
	for _, p := range c.r.Pairs {
		if p.Flagged != flagged {
			continue
		}
		mark := byte(' ')
		if reason := why(p); reason != "" {
			if !slices.Contains(reasons, reason) {
				reasons = append(reasons, reason)
			}
			mark = marks[slices.Index(reasons, reason)]
		}
		row = append(append(row[:0], ' ', ' ', ' ', ' ', mark, ' '), c.paint(st, score(p.Similarity))...)
		row = append(append(row, "  "...), c.names[p.A]...)
		row = append(append(row, "  "...), c.names[p.B]...)
		if c.details {
			row = appendRight(appendRight(row, percent(p.AInB), 8), percent(p.BInA), 8)
			if cluster := c.r.ClusterOf(p); flagged && cluster != 0 {
				row = appendRight(row, strconv.Itoa(cluster), 7)
			}
		}
		c.line(plain, string(row))
	}
	for i, reason := range reasons {
		c.paragraph(plain, "    "+marks[i:i+1]+" ", reason)
	}
}

// appendRight appends ASCII text at the right of a column.
func appendRight(dst []byte, text string, width int) []byte {
	for range width - len(text) {
		dst = append(dst, ' ')
	}
	return append(dst, text...)
}
