package matrixfile

import (
	"cmp"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"simil/internal/base/safetext"
)

// readTable reads a table with names along the top and down the side. It may
// leave either triangle empty, as spreadsheets' users do.
func readTable(lines []line) ([]row, error) {
	separator := separatorOf(lines)
	head, err := cellsOf(lines[0], separator)
	if err != nil {
		return nil, err
	}
	// R leaves out the corner.
	if len(head) > 0 && (len(head) != len(lines)-1 || len(lines) > 1 && !strings.HasPrefix(strings.TrimLeft(lines[1].text, `" `), head[0]) || head[0] == "") {
		head = head[1:]
	}
	if len(head) == 0 {
		return nil, fmt.Errorf("line %d: the head of the table names no items", lines[0].number)
	}
	var rows []row
	var lengths []int
	for _, l := range lines[1:] {
		fields, err := cellsOf(l, separator)
		if err != nil {
			return nil, err
		} else if len(fields) == 0 {
			continue
		}
		i, r := len(rows), row{line: l.number, name: unguard(fields[0]), distances: slices.Repeat([]float64{math.NaN()}, len(head))}
		switch {
		case i >= len(head):
			return nil, fmt.Errorf("line %d: there are more rows than the %d columns", l.number, len(head))
		case len(fields)-1 > len(head):
			return nil, fmt.Errorf("line %d: the row of %q has %d distances, not %d", l.number, r.name, len(fields)-1, len(head))
		case strings.TrimSpace(fields[0]) != strings.TrimSpace(head[i]):
			return nil, fmt.Errorf("line %d: row %d is %q, but column %d is %q", l.number, i+1, fields[0], i+1, head[i])
		}
		for j, field := range fields[1:] {
			var ok bool
			if r.distances[j], ok = parseDistance(strings.Replace(strings.TrimSpace(field), ",", ".", 1)); !ok {
				return nil, notNumber(l.number, r.name, field)
			}
		}
		rows, lengths = append(rows, r), append(lengths, len(fields)-1)
	}
	if len(rows) < len(head) {
		return nil, fmt.Errorf("line %d: the table ends without a row for %q", lines[len(lines)-1].number, head[len(rows)])
	}
	if mirrorTriangle(rows) {
		return rows, nil
	}
	for i, r := range rows {
		if lengths[i] < len(head) {
			return nil, fmt.Errorf("line %d: the row of %q has %d distances, not %d", r.line, r.name, lengths[i], len(head))
		}
	}
	return rows, nil
}

// separatorOf prefers a tab, then a semicolon, since names and numbers may hold
// commas. Either must stand outside quotation marks, in the first line and the last.
func separatorOf(lines []line) rune {
	for _, separator := range "\t;" {
		first, _ := cellsOf(lines[0], separator)
		last, _ := cellsOf(lines[len(lines)-1], separator)
		if len(first) > 1 && len(last) > 1 || !strings.Contains(lines[0].text, ",") && strings.ContainsRune(lines[0].text, separator) {
			return separator
		}
	}
	return ','
}

// cellsOf returns the cells of a line, less the empty ones at its end.
func cellsOf(l line, separator rune) ([]string, error) {
	reader := csv.NewReader(strings.NewReader(l.text))
	reader.Comma, reader.LazyQuotes, reader.TrimLeadingSpace = separator, true, separator != '\t'
	fields, err := reader.Read()
	if err != nil && err != io.EOF {
		return nil, fmt.Errorf("line %d: %w", l.number, cmp.Or(errors.Unwrap(err), err))
	}
	for len(fields) > 0 && strings.TrimSpace(fields[len(fields)-1]) == "" {
		fields = fields[:len(fields)-1]
	}
	return fields, nil
}

// mirrorTriangle fills one triangle from the other if it is all missing, and reports that.
func mirrorTriangle(rows []row) bool {
	upper, lower := true, true
	for i, r := range rows {
		for j, d := range r.distances[:i] {
			lower, upper = lower && math.IsNaN(d), upper && math.IsNaN(rows[j].distances[i])
		}
	}
	for i := 0; i < len(rows) && upper != lower; i++ {
		for j := range i {
			if upper {
				rows[j].distances[i] = rows[i].distances[j]
			} else {
				rows[i].distances[j] = rows[j].distances[i]
			}
		}
		if math.IsNaN(rows[i].distances[i]) {
			rows[i].distances[i] = noDiagonal
		}
	}
	return upper != lower
}

// unguard removes the apostrophe that keeps a name from being a formula.
func unguard(cell string) string {
	if name, ok := strings.CutPrefix(cell, "'"); ok && safetext.Inert(name) == cell {
		return name
	}
	return cell
}
