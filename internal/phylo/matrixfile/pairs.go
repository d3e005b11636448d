package matrixfile

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
)

// A pairList is a format with a line for each pair: two names, a value, and perhaps more.
type pairList struct {
	separator rune
	headed    bool
	values    Values
}

// pairListOf knows the lists of simil, skani, Mash and FastANI by their first line.
func pairListOf(first line) (pairList, bool) {
	fields := strings.SplitN(first.text, "\t", 6)
	areCounts := func(fields ...string) bool {
		return !slices.ContainsFunc(fields, func(field string) bool { _, err := strconv.ParseUint(field, 10, 64); return err != nil })
	}
	switch {
	case strings.HasPrefix(first.text+",", "a,b,distance,"):
		return pairList{',', true, Distances}, true
	case strings.HasPrefix(first.text, "Ref_file\tQuery_file\tANI"):
		return pairList{'\t', true, Similarities}, true
	case len(fields) != 5:
	case strings.Contains(fields[4], "/") && areCounts(strings.Split(fields[4], "/")...):
		return pairList{'\t', false, Distances}, true
	case areCounts(fields[3:]...) && fields[0] != "" && !areCounts(fields[1]):
		identity, _ := strconv.ParseFloat(fields[2], 64)
		return pairList{'\t', false, Similarities}, identity >= leastIdentity && identity <= 100
	}
	return pairList{}, false
}

// read takes each pair in one direction or both. A list of identities may leave pairs out.
func (p pairList) read(lines []line) ([]row, error) {
	var rows []row
	place := map[string]int{}
	find := func(name string, line int) int {
		if _, known := place[name]; !known {
			place[name] = len(rows)
			rows = append(rows, row{line: line, name: unguard(name)})
		}
		return place[name]
	}
	if p.headed && len(lines) > 1 {
		lines = lines[1:]
	}
	given := map[[2]int]float64{}
	for _, l := range lines {
		fields, err := cellsOf(l, p.separator)
		if err != nil || len(fields) < 3 {
			return nil, fmt.Errorf("line %d: it lacks the two names and the value that the other lines have", l.number)
		}
		d, ok := parseDistance(fields[2])
		if !ok || !isDistance(d) {
			return nil, notNumber(l.number, fields[0], fields[2])
		}
		given[[2]int{find(fields[0], l.number), find(fields[1], l.number)}] = d
	}
	for i := range rows {
		for j := range rows {
			d, ok := given[[2]int{i, j}]
			if !ok {
				d, ok = given[[2]int{j, i}]
			}
			if !ok && i != j && p.values == Distances {
				return nil, fmt.Errorf("no line gives the distance from %q to %q", rows[i].name, rows[j].name)
			} else if !ok && i != j {
				d = math.NaN()
			}
			rows[i].distances = append(rows[i].distances, d)
		}
	}
	return rows, nil
}
