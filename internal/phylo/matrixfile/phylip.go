package matrixfile

import (
	"fmt"
	"slices"
	"strings"
)

// A shape says which columns row i of n holds: those from first up to end.
type shape struct {
	name    string
	columns func(i, n int) (first, end int)
}

func shapes() []shape {
	return []shape{
		{"square matrix", func(_, n int) (int, int) { return 0, n }},
		{"lower triangle", func(i, _ int) (int, int) { return 0, i }},
		{"upper triangle", func(i, n int) (int, int) { return i + 1, n }},
		{"lower triangle with its diagonal", func(i, _ int) (int, int) { return 0, i + 1 }},
		{"upper triangle with its diagonal", func(i, n int) (int, int) { return i, n }},
	}
}

// A naming parts the first line of a record into its name and the rest.
type naming func(text string) (name, rest string)

func cutWord(text string) (word, rest string) {
	start := 0
	for start < len(text) && text[start] <= ' ' {
		start++
	}
	end := start
	for end < len(text) && text[end] > ' ' {
		end++
	}
	return text[start:end], text[end:]
}

func cutAtTab(text string) (name, rest string) {
	name, rest, _ = strings.Cut(text, "\t")
	return strings.TrimSpace(name), rest
}

func cutStrict(text string) (name, rest string) {
	end := min(len(text), strictWidth)
	return strings.TrimSpace(text[:end]), text[end:]
}

// readPHYLIP reads the records after a count. The file says neither its shape
// nor where names end, so each reading is tried until one fits every line. If
// none does, the error is that of the reading that fitted longest.
func readPHYLIP(n int, lines []line) ([]row, error) {
	if n < 1 {
		return nil, fmt.Errorf("line %d: the count of items is %d", lines[0].number, n)
	} else if n > len(lines)-1 {
		return nil, fmt.Errorf("line %d: the count is %d, but only %d lines follow", lines[0].number, n, len(lines)-1)
	}
	var best error
	longest := -1
	for _, s := range shapes() {
		for _, cutName := range []naming{cutWord, cutStrict, cutAtTab} {
			rows, fitted, err := readRecords(n, lines[1:], s, cutName)
			if err == nil {
				return squared(rows, s), nil
			}
			if fitted > longest {
				best, longest = err, fitted
			}
		}
	}
	return nil, best
}

// readRecords tries one reading. If it fails, fitted says how likely it is to
// be the right one: a point for each whole row and for each zero on a diagonal.
func readRecords(n int, lines []line, s shape, cutName naming) (rows []row, fitted int, err error) {
	last := lines[len(lines)-1].number
	for i := range n {
		if len(lines) == 0 {
			return nil, fitted, fmt.Errorf("line %d: the file ends after %d of its %d rows", last, i, n)
		}
		first, end := s.columns(i, n)
		r := row{line: lines[0].number, distances: make([]float64, 0, end-first)}
		var rest string
		r.name, rest = cutName(lines[0].text)
		// A record goes on over the lines that start with a number.
		for wrapped := true; wrapped; {
			for field, rest := cutWord(rest); field != ""; field, rest = cutWord(rest) {
				d, ok := parseDistance(field)
				if !ok {
					return nil, fitted, notNumber(lines[0].number, r.name, field)
				}
				r.distances = append(r.distances, d)
			}
			lines, wrapped = lines[1:], false
			if len(lines) > 0 && len(r.distances) < end-first {
				rest = lines[0].text
				field, _ := cutWord(rest)
				_, wrapped = parseDistance(field)
			}
		}
		if self := i - first; i < end && self >= 0 && self < len(r.distances) {
			if r.distances[self] == 0 {
				fitted++
			} else if end-first < n && r.distances[self] != slices.Max(r.distances) {
				return nil, fitted, fmt.Errorf("line %d: %q is not at 0 from itself in a %s", r.line, r.name, s.name)
			}
		}
		if len(r.distances) != end-first {
			return nil, fitted, fmt.Errorf("line %d: the row of %q has %d distances, but a %s of %d items needs %d there",
				r.line, r.name, len(r.distances), s.name, n, end-first)
		}
		rows = append(rows, r)
		fitted++
	}
	if len(lines) > 0 {
		return nil, fitted, fmt.Errorf("line %d: there is more after the %d rows that the count announces", lines[0].number, n)
	}
	return rows, fitted, nil
}

// squared fills in the cells that a shape leaves out.
func squared(rows []row, s shape) []row {
	n := len(rows)
	if len(rows[0].distances) == n && len(rows[n-1].distances) == n {
		return rows
	}
	full := make([]row, n)
	for i, r := range rows {
		full[i] = row{r.line, r.name, make([]float64, n)}
		full[i].distances[i] = noDiagonal
	}
	for i, r := range rows {
		first, _ := s.columns(i, n)
		for k, d := range r.distances {
			// A bad value stays in its own row, whose line the error will name.
			if full[i].distances[first+k] = d; isDistance(d) {
				full[first+k].distances[i] = d
			}
		}
	}
	return full
}
