// Package terminal writes a report for a person to read in a terminal.
package terminal

import (
	"bufio"
	"io"
	"math"
	"strings"

	"simil/internal/base/safetext"
	"simil/internal/show/report"
)

// A Screen describes where a table is going. The zero value suits a file or
// a pipe: no colour, and no name cut short.
type Screen struct {
	// Width is the number of columns, or 0 if there is no limit.
	Width int
	Color bool
}

// A style is the parameter of an ANSI "select graphic rendition" sequence.
type style string

const (
	plain   style = ""
	bold    style = "1"
	faint   style = "2"
	notable style = "33" // yellow: worth a look, where red would say guilty
)

const (
	// minWidth is the least that tables are laid out for.
	minWidth = 30
	// readingWidth is the longest line of running text.
	readingWidth = 100
)

// A screen writes lines that fit a terminal.
type screen struct {
	*bufio.Writer
	width int
	color bool
}

func newScreen(w io.Writer, t Screen) *screen {
	width := max(t.Width, minWidth)
	if t.Width <= 0 {
		width = math.MaxInt32
	}
	return &screen{report.NewWriter(w), width, t.Color}
}

func (s *screen) paint(st style, text string) string {
	if !s.color || st == plain || text == "" {
		return text
	}
	return "\x1b[" + string(st) + "m" + text + "\x1b[0m"
}

func (s *screen) line(st style, text string) {
	s.WriteString(s.paint(st, strings.TrimRight(text, " ")))
	s.WriteByte('\n')
}

func (s *screen) gap() { s.WriteByte('\n') }

// paragraph writes text, which may be a user's, wrapped and hanging from lead.
func (s *screen) paragraph(st style, lead, text string) {
	indent := safetext.Width(lead)
	for _, line := range safetext.Wrap(safetext.Line(text), min(s.width, readingWidth)-indent) {
		s.line(st, lead+line)
		lead = strings.Repeat(" ", indent)
	}
}

func (s *screen) notes(notes []string) {
	for _, note := range notes {
		s.gap()
		s.paragraph(plain, "Note: ", note)
	}
}

func (s *screen) warnings(warnings []string) {
	for _, warning := range warnings {
		s.gap()
		s.paragraph(notable, "Caution: ", warning)
	}
}
