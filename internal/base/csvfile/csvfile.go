// Package csvfile reads CSV files as spreadsheets save them: in any encoding,
// with commas, semicolons or tabs, and perhaps with a "sep=" line first.
package csvfile

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode/utf8"

	"simil/internal/base/charset"
	"simil/internal/base/message"
)

// A Row is a record that has something in it.
type Row struct {
	// Line is where it begins in the file, from 1.
	Line int
	// Cells have no space around them, and the last is not empty.
	Cells []string
}

// Cell returns cell i, or "" if the row has none there.
func (r Row) Cell(i int) string {
	if i < 0 || i >= len(r.Cells) {
		return ""
	}
	return r.Cells[i]
}

// Column returns the place of a heading, whatever its case, or -1.
func (r Row) Column(heading string) int {
	return slices.IndexFunc(r.Cells, func(cell string) bool { return strings.EqualFold(cell, heading) })
}

// Parse returns the rows of a file's bytes.
func Parse(data []byte) ([]Row, error) {
	const saveAs = `in the spreadsheet, choose Save As and "CSV UTF-8"`
	if bytes.HasPrefix(data, []byte("PK\x03\x04")) || bytes.HasPrefix(data, []byte("\xd0\xcf\x11\xe0")) {
		return nil, message.WithHint(errors.New("it is a workbook, not a CSV file"), saveAs)
	}
	text, _, ok := charset.Decode(data, charset.Hints{})
	if !ok {
		return nil, message.WithHint(errors.New("it is not text"), saveAs)
	}
	first, rest, _ := strings.Cut(text, "\n")
	separator := declaredSeparator(first)
	if separator != 0 {
		text = "\n" + rest // The lines keep their numbers.
	} else {
		separator = likelySeparator(text)
	}
	if line := unclosedQuote(text, separator); line > 0 {
		return nil, message.WithHint(fmt.Errorf("the quotation mark that opens a cell on line %d is never closed", line),
			"end the cell with a quotation mark, and double any within it")
	}

	in := csv.NewReader(strings.NewReader(text))
	// Spreadsheets take a quotation mark within a bare cell as it stands.
	in.Comma, in.FieldsPerRecord, in.LazyQuotes, in.TrimLeadingSpace = separator, -1, true, separator != '\t'
	var rows []Row
	for {
		cells, err := in.Read()
		if err == io.EOF {
			return rows, nil
		} else if err != nil {
			return nil, message.WithHint(err, saveAs)
		}
		line, _ := in.FieldPos(0)
		for i, cell := range cells {
			cells[i] = unguarded(strings.TrimSpace(cell))
		}
		for len(cells) > 0 && cells[len(cells)-1] == "" {
			cells = cells[:len(cells)-1]
		}
		if len(cells) > 0 {
			rows = append(rows, Row{line, cells})
		}
	}
}

// declaredSeparator returns the separator that a line names as Excel does, or 0.
func declaredSeparator(line string) rune {
	rest, ok := strings.CutPrefix(strings.ToLower(strings.TrimPrefix(line, `"`)), "sep=")
	if r, _ := utf8.DecodeRuneInString(rest); ok && strings.ContainsRune(",;\t|:", r) {
		return r
	}
	return 0
}

// likelySeparator returns the separator that the most lines hold outside
// quotation marks. On a tie a comma loses, since cells often hold those, as in
// "King, Ada;Hopper, Grace".
func likelySeparator(text string) rune {
	const separators = "\t;,"
	var lines [len(separators)]int
	var seen [len(separators)]bool
	quoted, atStart := false, true
	for i := range len(text) {
		c := text[i]
		k := strings.IndexByte(separators, c)
		switch {
		case c == '"' && (quoted || atStart):
			// After a closing mark, another at once is an escaped one.
			quoted, atStart = !quoted, true
		case quoted || c == ' ':
		case c == '\n':
			seen, atStart = [len(separators)]bool{}, true
		case k >= 0 && !seen[k]:
			seen[k], atStart = true, true
			lines[k]++
		default:
			atStart = k >= 0
		}
	}
	if most := slices.Max(lines[:]); most > 0 {
		return rune(separators[slices.Index(lines[:], most)])
	}
	return ','
}

// unclosedQuote returns the line of a quoted cell that does not end where a
// cell may, or 0. Such a cell would swallow the rows after it.
func unclosedQuote(text string, separator rune) int {
	line, opened, atStart := 1, 0, true
	for i := 0; i < len(text); i++ {
		c := text[i]
		switch {
		case c == '"' && opened == 0 && atStart:
			opened = line
		case c == '"' && opened > 0 && strings.HasPrefix(text[i+1:], `"`):
			i++
		case c == '"' && opened > 0:
			if i+1 < len(text) && text[i+1] != '\n' && rune(text[i+1]) != separator {
				return opened
			}
			opened = 0
		case c == '\n':
			line++
		}
		atStart = c == '\n' || rune(c) == separator || atStart && c == ' ' && separator != '\t'
	}
	return opened
}

var guarded = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^'+\s*[-=+@＝＋－＠]`) })

// unguarded takes off the apostrophe that keeps a cell from being a formula.
func unguarded(cell string) string {
	if strings.HasPrefix(cell, "'") && guarded().MatchString(cell) {
		return cell[1:]
	}
	return cell
}
