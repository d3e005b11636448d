package sound

import (
	"encoding/csv"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	textwidth "golang.org/x/text/width"

	"simil/internal/base/charset"
)

const (
	// MinRows is the fewest rows of numbers that make a signal.
	MinRows = 8
	// MaxTableBytes is the size of the largest table that is read as numbers.
	MaxTableBytes = 32 << 20
)

// ErrNoColumns is the error for a file that is not a table of numbers.
var ErrNoColumns = fmt.Errorf("no column holds %d numbers or more; save the measurements as CSV, one to a row", MinRows)

// Columns returns the columns of numbers in a table, all of one length. It
// finds the separator and the decimal mark, and passes over titles, headers,
// empty rows and columns of text or dates. An empty cell repeats the one above.
// The encoding is as in Options.
func Columns(data []byte, encoding string) ([][]float64, error) {
	if len(data) > MaxTableBytes {
		return nil, fmt.Errorf("the table is over the limit of %d MiB; split it", MaxTableBytes>>20)
	}
	text, _, ok := charset.Decode(data, charset.Hints{Named: strings.ToLower(encoding)})
	if !ok {
		return nil, ErrNoColumns
	}
	separator := findSeparator(text)
	rows := splitTable(text, separator)
	mark := decimalMark(rows, separator)
	rows = slices.DeleteFunc(rows, func(row []string) bool { return countNumbers(row, mark) == 0 })
	// A title that holds a number is narrower than the table below it.
	width := usualWidth(rows)
	for len(rows) > 0 && len(rows[0]) < width {
		rows = rows[1:]
	}

	numbers, others := make([]int, width), make([]int, width)
	for _, row := range rows {
		for c, cell := range row[:min(width, len(row))] {
			if _, ok := parseNumber(cell, mark); ok {
				numbers[c]++
			} else if strings.TrimSpace(cell) != "" {
				others[c]++
			}
		}
	}
	var columns [][]float64
	for c := range width {
		if numbers[c] >= max(MinRows, 3*others[c], len(rows)/4) {
			columns = append(columns, readColumn(rows, c, mark))
		}
	}
	if len(columns) == 0 {
		return nil, ErrNoColumns
	}
	return columns, nil
}

func readColumn(rows [][]string, c int, mark byte) []float64 {
	column := make([]float64, 0, len(rows))
	for r, row := range rows {
		v, ok := 0.0, false
		if c < len(row) {
			v, ok = parseNumber(row[c], mark)
		}
		switch {
		case ok:
			for len(column) <= r { // the first number also fills the cells above it
				column = append(column, v)
			}
		case len(column) > 0:
			column = append(column, column[r-1])
		}
	}
	return column
}

// Separators that are not characters.
const (
	noSeparator    = '\n'
	blankSeparator = ' '
)

// findSeparator returns the separator that leaves the fewest digits outside
// numbers at the start of the table. The comma is tried late, as it is also a
// decimal mark.
func findSeparator(text string) rune {
	text = text[:min(len(text), 1<<16)]
	best, most := noSeparator, 0
	for _, separator := range []rune{'\t', ';', '|', ',', blankSeparator, noSeparator} {
		rows := splitTable(text, separator)
		if separator != noSeparator && usualWidth(rows) < 2 || separator == ',' && commaIsDecimal(rows) {
			continue
		}
		mark, digits := decimalMark(rows, separator), 0
		for _, row := range rows {
			for _, cell := range row {
				if _, ok := parseNumber(cell, mark); ok {
					digits += countDigits(cell)
				}
			}
		}
		// A later separator must do clearly better, not just find a title's digit.
		if digits > most+most/4 {
			best, most = separator, digits
		}
	}
	return best
}

// commaIsDecimal reports whether rows that were split at commas are really one
// column such as "3,25". The signs are a header of one word, a row without a
// comma, or a second part with a leading zero.
func commaIsDecimal(rows [][]string) bool {
	sign := false
	for i, row := range rows {
		switch last := row[len(row)-1]; {
		case len(row) == 1:
			sign = sign || countNumbers(row, '.') == 1 || i+1 < len(rows) && countNumbers(rows[i+1], '.') == 2
		case countNumbers(row, '.') == 0:
		case len(row) > 2 || countDigits(last) < len(last) || strings.Contains(row[0], ".") || countNumbers(row, '.') < 2:
			return false
		default:
			sign = sign || len(last) > 1 && last[0] == '0'
		}
	}
	return sign
}

// splitTable returns the cells of each row that is neither empty nor a comment.
func splitTable(text string, separator rune) [][]string {
	var rows [][]string
	for line := range strings.Lines(text) {
		line = strings.TrimRight(line, "\n")
		if trimmed := strings.TrimSpace(line); trimmed == "" || trimmed[0] == '#' {
			continue
		}
		row := strings.Split(line, string(separator))
		switch {
		case separator == blankSeparator:
			row = strings.Fields(line)
		case separator != noSeparator && strings.Contains(line, `"`):
			// Line by line, so that one stray quote cannot swallow the table.
			reader := csv.NewReader(strings.NewReader(line))
			reader.Comma, reader.LazyQuotes, reader.TrimLeadingSpace = separator, true, separator != '\t'
			if quoted, err := reader.Read(); err == nil {
				row = quoted
			}
		}
		rows = append(rows, row)
	}
	return rows
}

// usualWidth returns the commonest number of cells in a row.
func usualWidth(rows [][]string) (width int) {
	counts := map[int]int{}
	for _, row := range rows {
		if counts[len(row)]++; counts[len(row)] > counts[width] {
			width = len(row)
		}
	}
	return width
}

// decimalMark returns the mark under which more cells are numbers. If every
// cell reads both ways, as 1,234 does, it goes by the habit of spreadsheets:
// those that write semicolons write decimal commas.
func decimalMark(rows [][]string, separator rune) byte {
	lead := 0
	for _, row := range rows {
		lead += countNumbers(row, ',') - countNumbers(row, '.')
	}
	if lead > 0 || lead == 0 && separator == ';' {
		return ','
	}
	return '.'
}

func countNumbers(row []string, mark byte) (n int) {
	for _, cell := range row {
		if _, ok := parseNumber(cell, mark); ok {
			n++
		}
	}
	return n
}

func countDigits(s string) (n int) {
	for i := range len(s) {
		if '0' <= s[i] && s[i] <= '9' {
			n++
		}
	}
	return n
}

// parseNumber reads a finite number as a spreadsheet may show it: padded, with
// a currency or per cent sign, in brackets if negative, in groups of thousands.
func parseNumber(cell string, mark byte) (float64, bool) {
	const padding = " \t\u00a0\u202f\u200b\"'=%$€£¥"
	if strings.IndexByte(cell, 0xef) >= 0 { // as every full-width digit starts
		cell = textwidth.Narrow.String(cell)
	}
	cell, sign := strings.Trim(cell, padding), 1.0
	if cell == "" || len(cell) > 64 {
		return 0, false
	}
	for _, minus := range [][2]string{{"-", ""}, {"−", ""}, {"–", ""}, {"(", ")"}, {"", "-"}} {
		if len(cell) > len(minus[0])+len(minus[1]) && strings.HasPrefix(cell, minus[0]) && strings.HasSuffix(cell, minus[1]) {
			cell, sign = strings.Trim(cell[len(minus[0]):len(cell)-len(minus[1])], padding), -1
			break
		}
	}
	whole, fraction, hasMark := strings.Cut(strings.TrimPrefix(cell, "+"), string(mark))
	if i := strings.IndexAny(whole, ".,'’ \u00a0\u202f"); i >= 0 {
		separator, _ := utf8.DecodeRuneInString(whole[i:])
		groups := strings.Split(whole, string(separator))
		if i == 0 || i > 3 || whole[0] == '0' || slices.ContainsFunc(groups[1:], func(g string) bool { return len(g) != 3 }) {
			return 0, false
		}
		whole = strings.Join(groups, "")
	}
	if hasMark {
		whole += "." + fraction
	}
	if strings.Trim(whole, "0123456789.eE+-") != "" || strings.ContainsAny(whole, "_x") {
		return 0, false
	}
	v, err := strconv.ParseFloat(whole, 64)
	return sign * v, err == nil && !math.IsInf(v, 0)
}
