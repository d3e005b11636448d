package matrixfile

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"simil/ncd"
)

// maxDistance keeps sums over all quartets far from overflow.
const maxDistance = 1e100

func isDistance(d float64) bool { return d >= 0 && d <= maxDistance }

// A line is a line of a file that is not blank.
type line struct {
	number int
	text   string
}

func splitLines(text string) []line {
	if !strings.Contains(text, "\n") {
		text = strings.ReplaceAll(text, "\r", "\n")
	}
	var lines []line
	number := 0
	for text := range strings.Lines(strings.TrimPrefix(text, "\ufeff")) {
		if number++; strings.TrimSpace(text) != "" {
			lines = append(lines, line{number, strings.TrimRight(text, "\r\n")})
		}
	}
	return lines
}

// A row is a name and its distances as a file gives them.
type row struct {
	line      int
	name      string
	distances []float64
}

// Read reads a matrix in any format that this package writes, in PHYLIP of any
// shape, or as Mash, skani and FastANI write it. An error names the place but not
// the file. The remarks say what had to be done to make it one of distances,
// symmetric and with a zero diagonal.
func Read(text string, values Values) (m *ncd.Matrix, remarks []string, err error) {
	lines := splitLines(text)
	// Excel's line names a separator, which the table shows anyway.
	if len(lines) > 0 && strings.HasPrefix(strings.ToLower(strings.TrimPrefix(lines[0].text, `"`)), "sep=") {
		lines = lines[1:]
	}
	if len(lines) == 0 {
		return nil, nil, errors.New("it is empty")
	}
	var rows []row
	first := lines[0]
	start := strings.TrimSpace(first.text)
	list, isList := pairListOf(first)
	switch count, notCount := strconv.Atoi(start); {
	case notCount == nil:
		rows, err = readPHYLIP(count, lines)
	case start[0] == '{':
		rows, err = readJSON(strings.TrimPrefix(text, "\ufeff"))
	case strings.HasPrefix(strings.ToUpper(start), "#NEXUS"):
		rows, err = readNEXUS(strings.TrimPrefix(text, "\ufeff"))
	case strings.HasPrefix(start, "<svg"):
		rows, err = readHeatMap(text)
	case isList:
		rows, err = list.read(lines)
		values = cmp.Or(values, list.values)
	case strings.ContainsAny(first.text, "\t,;") && !strings.ContainsAny(first.text[:1], ">("):
		rows, err = readTable(lines)
	default:
		err = fmt.Errorf("line %d: %.30q is neither the count that starts a PHYLIP matrix nor the head of a table", first.number, first.text)
	}
	if err != nil {
		return nil, nil, err
	}
	if values == Similarities || values == Unknown && areSimilarities(rows) {
		remarks = []string{convert(rows)}
	}
	m, mended, err := assemble(rows)
	return m, append(remarks, mended...), err
}

// assemble checks square rows and makes them a matrix.
func assemble(rows []row) (m *ncd.Matrix, remarks []string, err error) {
	m = &ncd.Matrix{}
	lineOf := map[string]int{}
	for _, r := range rows {
		if r.name == "" {
			return nil, nil, fmt.Errorf("line %d: the row has no name", r.line)
		} else if earlier, taken := lineOf[r.name]; taken {
			return nil, nil, fmt.Errorf("line %d: the name %q is also on line %d", r.line, r.name, earlier)
		}
		lineOf[r.name] = r.line
		m.Names, m.Distances = append(m.Names, r.name), append(m.Distances, r.distances)
		for j, d := range r.distances {
			if !isDistance(d) {
				return nil, nil, fmt.Errorf("line %d: the distance from %q to %q is %g, not a number from 0 up", r.line, r.name, rows[j].name, d)
			}
		}
	}
	var lopsided, diagonal string
	for i, r := range rows {
		if self := r.distances[i]; self != 0 && diagonal == "" {
			diagonal = fmt.Sprintf("line %d: %q is at %g from itself; the diagonal is taken to be 0", r.line, r.name, self)
		}
		r.distances[i] = 0
		for j, d := range r.distances[:i] {
			back := rows[j].distances[i]
			if math.Abs(d-back) > 1e-5*max(d, back, 1) && lopsided == "" {
				lopsided = fmt.Sprintf("line %d: %q is at %.6g from %q, but at %.6g the other way; each pair is given its mean", r.line, r.name, d, rows[j].name, back)
			}
			r.distances[j], rows[j].distances[i] = (d+back)/2, (d+back)/2
		}
	}
	return m, slices.DeleteFunc([]string{lopsided, diagonal}, func(remark string) bool { return remark == "" }), nil
}

// parseDistance reads a number. A missing one is NaN, which assemble refuses
// once it can name both items.
func parseDistance(field string) (float64, bool) {
	d, err := strconv.ParseFloat(field, 64)
	if err == nil || errors.Is(err, strconv.ErrRange) {
		return d, true
	}
	switch strings.ToLower(field) {
	case "", "na", "n/a", "?", "-nan":
		return math.NaN(), true
	}
	return 0, false
}

func notNumber(line int, name, field string) error {
	return fmt.Errorf("line %d: the row of %q holds %.30q, which is not a number", line, name, field)
}

// Rename gives a matrix the names that a map from WriteNameMap has for it.
func Rename(m *ncd.Matrix, nameMap string) error {
	names := map[string]string{}
	for _, l := range splitLines(nameMap) {
		label, name, _ := strings.Cut(l.text, "\t")
		if name == "" {
			return fmt.Errorf("line %d: it is not a label, a tab and a name", l.number)
		}
		names[label] = unguard(name)
	}
	taken := map[string]bool{}
	for i, label := range m.Names {
		name := cmp.Or(names[label], label)
		if taken[name] {
			return fmt.Errorf("it would name two items %q", name)
		}
		m.Names[i], taken[name] = name, true
	}
	return nil
}
