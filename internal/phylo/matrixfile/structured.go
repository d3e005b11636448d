package matrixfile

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"html"
	"slices"
	"strconv"
	"strings"

	"simil/internal/read/sequence"
)

// readJSON reads what WriteJSON writes.
func readJSON(text string) (rows []row, err error) {
	var m struct {
		Names  []string
		Matrix [][]float64
	}
	if err := json.Unmarshal([]byte(text), &m); err != nil {
		return nil, fmt.Errorf("its JSON cannot be read: %w", err)
	}
	if n := len(m.Names); n == 0 || len(m.Matrix) != n || slices.ContainsFunc(m.Matrix, func(r []float64) bool { return len(r) != n }) {
		return nil, errors.New(`its JSON lacks a square "matrix" with a row for each of its "names"`)
	}
	for i, name := range m.Names {
		rows = append(rows, row{1, name, m.Matrix[i]})
	}
	return rows, nil
}

// readHeatMap reads the CSV that a heat map carries as its metadata.
func readHeatMap(text string) ([]row, error) {
	_, rest, _ := strings.Cut(text, "<metadata>")
	table, _, found := strings.Cut(rest, "</metadata>")
	if lines := splitLines(html.UnescapeString(table)); found && lines != nil {
		return readTable(lines)
	}
	return nil, errors.New("this picture does not hold its numbers; write the matrix in another format")
}

// readNEXUS reads the first DISTANCES block.
func readNEXUS(text string) ([]row, error) {
	var taxa, format []string
	count, inBlock := 0, false
	for _, command := range sequence.NEXUSCommands(text) {
		switch command[0] {
		case "BEGIN":
			_, inBlock = sequence.NEXUSSetting(command, "DISTANCES")
			format = nil
		case "DIMENSIONS":
			value, _ := sequence.NEXUSSetting(command, "NTAX")
			n, _ := strconv.Atoi(value)
			count = cmp.Or(n, count)
		case "TAXLABELS":
			taxa = command[1:]
		case "FORMAT":
			format = command
		case "MATRIX":
			if inBlock {
				return nexusRows(slices.DeleteFunc(command[1:], func(word string) bool { return word == "\n" }), cmp.Or(count, len(taxa)), taxa, format)
			}
		}
	}
	return nil, errors.New("the NEXUS file has no DISTANCES block; if it holds sequences, name it without --matrix")
}

func nexusRows(words []string, n int, taxa, format []string) (rows []row, err error) {
	lacks := func(key string) bool {
		value, _ := sequence.NEXUSSetting(format, key)
		_, denied := sequence.NEXUSSetting(format, "NO"+key)
		return denied || value == "NO"
	}
	triangle, _ := sequence.NEXUSSetting(format, "TRIANGLE")
	name := map[string]string{"BOTH": "square matrix", "UPPER": "upper triangle"}[triangle]
	if name = cmp.Or(name, "lower triangle"); triangle != "BOTH" && !lacks("DIAGONAL") {
		name += " with its diagonal"
	}
	s := shapes()[slices.IndexFunc(shapes(), func(s shape) bool { return s.name == name })]
	misfit := fmt.Errorf("its DISTANCES block is not a %s of %d items", name, n)
	for i := range n {
		r := row{line: 1}
		if lacks("LABELS") && i < len(taxa) {
			r.name = taxa[i]
		} else if len(words) > 0 {
			r.name, words = words[0], words[1:]
		}
		first, end := s.columns(i, n)
		if r.name == "" || len(words) < end-first {
			return nil, misfit
		}
		for _, word := range words[:end-first] {
			d, ok := parseDistance(word)
			if !ok {
				return nil, misfit
			}
			r.distances = append(r.distances, d)
		}
		rows, words = append(rows, r), words[end-first:]
	}
	if n < 1 || len(words) > 0 {
		return nil, misfit
	}
	return squared(rows, s), nil
}
