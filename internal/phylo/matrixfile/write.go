// Package matrixfile writes distance matrices in the formats that phylogenetic
// programs and spreadsheets read, and reads them back.
package matrixfile

import (
	"bufio"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"
	"unicode"

	"simil/internal/base/safetext"
	"simil/internal/phylo"
	"simil/ncd"
)

// decimals returns how many places show every distance in full.
func decimals(rows [][]float64) int {
	const most = 12
	places, scale := phylo.MinDecimals, math.Pow10(phylo.MinDecimals)
	for _, row := range rows {
		for _, d := range row {
			for places < most && math.Round(d*scale)/scale != d {
				places, scale = places+1, scale*10
			}
		}
	}
	return places
}

// appendRow appends distances, each after a separator.
func appendRow(line []byte, distances []float64, separator string, places int) []byte {
	for _, d := range distances {
		line = strconv.AppendFloat(append(line, separator...), d, 'f', places, 64)
	}
	return line
}

// writeRows writes a head, then each row of a square matrix after its label.
func writeRows(w io.Writer, m *ncd.Matrix, head string, labels []string, separator string) error {
	out := bufio.NewWriter(w)
	out.WriteString(head + "\n")
	var line []byte
	places := decimals(m.Distances)
	for i, row := range m.Distances {
		line = append(appendRow(append(line[:0], labels[i]...), row, separator, places), '\n')
		out.Write(line)
	}
	return out.Flush()
}

// WritePHYLIP writes a square matrix under the given labels, which come from
// RelaxedLabels or StrictLabels.
func WritePHYLIP(w io.Writer, m *ncd.Matrix, labels []string) error {
	width := strictWidth
	for _, label := range labels {
		width = max(width, safetext.Width(label))
	}
	padded := make([]string, len(labels))
	for i, label := range labels {
		padded[i] = safetext.Pad(label, width)
	}
	return writeRows(w, m, strconv.Itoa(len(labels)), padded, " ")
}

// WriteCSV writes a square table with names along the top and down the side.
func WriteCSV(w io.Writer, m *ncd.Matrix) error { return writeTable(w, m, ",", safetext.Cell) }

// WriteTSV is WriteCSV with tabs.
func WriteTSV(w io.Writer, m *ncd.Matrix) error {
	return writeTable(w, m, "\t", func(name string) string {
		if strings.Contains(name, `"`) {
			return safetext.Cell(name)
		}
		return safetext.Inert(name)
	})
}

func writeTable(w io.Writer, m *ncd.Matrix, separator string, cell func(string) string) error {
	labels := make([]string, len(m.Names))
	for i, name := range m.Names {
		labels[i] = cell(name)
	}
	return writeRows(w, m, "name"+separator+strings.Join(labels, separator), labels, separator)
}

// WriteNEXUS writes a TAXA block and a DISTANCES block.
func WriteNEXUS(w io.Writer, m *ncd.Matrix) error {
	out := bufio.NewWriter(w)
	labels, width := make([]string, len(m.Names)), 0
	fmt.Fprintf(out, "#NEXUS\n\nBEGIN TAXA;\n  DIMENSIONS NTAX=%d;\n  TAXLABELS\n", len(labels))
	for i, name := range m.Names {
		labels[i] = phylo.Quote(name)
		width = max(width, safetext.Width(labels[i]))
		fmt.Fprintf(out, "    %s\n", labels[i])
	}
	out.WriteString("  ;\nEND;\n\nBEGIN DISTANCES;\n  FORMAT TRIANGLE=LOWER DIAGONAL LABELS;\n  MATRIX\n")
	places := decimals(m.Distances)
	for i, row := range m.Distances {
		fmt.Fprintf(out, "    %s%s\n", safetext.Pad(labels[i], width), appendRow(nil, row[:i+1], " ", places))
	}
	out.WriteString("  ;\nEND;\n")
	return out.Flush()
}

// jsonVersion rises when a field of the JSON changes its meaning.
const jsonVersion = 1

// WriteJSON writes the matrix with the codec and the measure that made it.
func WriteJSON(w io.Writer, m *phylo.Matrix) error {
	out := bufio.NewWriter(w)
	fmt.Fprintf(out, "{\n  \"version\": %d,\n  \"codec\": %q,\n  \"distance\": %q,\n  \"exact\": %t,\n  \"names\": [",
		jsonVersion, m.Codec.Info().Name, m.Measure, m.Pair == nil)
	for i, name := range m.Names {
		if i > 0 {
			out.WriteString(", ")
		}
		out.Write(safetext.AppendJSON(nil, name))
	}
	out.WriteByte(']')
	square := func(field string, places int, row func(i int) []float64) {
		fmt.Fprintf(out, ",\n  %q: [", field)
		for i := range m.Names {
			if i > 0 {
				out.WriteByte(',')
			}
			fmt.Fprintf(out, "\n    [%s]", appendRow(nil, row(i), ", ", places)[len(", "):])
		}
		out.WriteString("\n  ]")
	}
	square("matrix", decimals(m.Distances), func(i int) []float64 { return m.Distances[i] })
	ofPairs := func(field string, places int, value func(phylo.Pair) float64) {
		square(field, places, func(i int) (row []float64) {
			for j := range m.Names {
				row = append(row, value(m.Pair(i, j)))
			}
			return row
		})
	}
	if m.Pair != nil {
		ofPairs("aligned", phylo.MinDecimals, phylo.Pair.Share)
		ofPairs("shares", 3, func(p phylo.Pair) float64 { return p.Shares[0] })
		ofPairs("differences", 0, func(p phylo.Pair) float64 { return float64(p.Differences) })
	}
	out.WriteString("\n}\n")
	return out.Flush()
}

// WritePairs writes a row of CSV for each pair, with what aligned if that is known.
func WritePairs(w io.Writer, m *phylo.Matrix) error {
	out := bufio.NewWriter(w)
	out.WriteString("a,b,distance,aligned,aligned_a,aligned_b,differences\n")
	places := decimals(m.Distances)
	for i, row := range m.Distances {
		for j := i + 1; j < len(row); j++ {
			fmt.Fprintf(out, "%s,%s,%.*f,", safetext.Cell(m.Names[i]), safetext.Cell(m.Names[j]), places, row[j])
			var p phylo.Pair
			if m.Pair != nil {
				p = m.Pair(i, j)
			}
			if p.Aligned {
				fmt.Fprintf(out, "%.3f,%.3f,%.3f,%d\n", p.Share(), p.Shares[0], p.Shares[1], p.Differences)
			} else {
				out.WriteString(",,,\n")
			}
		}
	}
	return out.Flush()
}

// strictWidth is the length of a name in strict PHYLIP.
const strictWidth = 10

// RelaxedLabels returns distinct labels for names, without white space.
func RelaxedLabels(names []string) []string {
	return relabel(names, 0, unicode.IsSpace)
}

// StrictLabels returns distinct labels for names, of at most ten ASCII
// characters, which programs can copy into a tree file without quotes.
func StrictLabels(names []string) []string {
	return relabel(names, strictWidth, func(r rune) bool {
		return r > unicode.MaxASCII || !unicode.IsLetter(r) && !unicode.IsDigit(r) && r != '.' && r != '-'
	})
}

// relabel keeps each name that is fit to be a label. In the others it replaces
// banned characters, cuts to a width unless that is 0, and numbers any clash.
func relabel(names []string, width int, banned func(rune) bool) []string {
	cut := func(label, suffix string) string {
		if width > 0 {
			label = label[:min(len(label), width-len(suffix))]
		}
		return label + suffix
	}
	labels, uses := make([]string, len(names)), map[string]int{}
	for i, name := range names {
		labels[i] = cut(strings.Map(func(r rune) rune {
			if banned(r) || safetext.Hidden(r) {
				return '_'
			}
			return r
		}, name), "")
		uses[labels[i]]++
	}
	number := 0
	for i, label := range labels {
		if uses[label] == 1 || label == names[i] {
			continue
		}
		for uses[labels[i]] > 0 {
			number++
			labels[i] = cut(label, "_"+strconv.Itoa(number))
		}
		uses[labels[i]]++
	}
	return labels
}

// WriteNameMap writes a line for each label: it, a tab and its name.
func WriteNameMap(w io.Writer, labels, names []string) error {
	out := bufio.NewWriter(w)
	for i, label := range labels {
		fmt.Fprintf(out, "%s\t%s\n", label, safetext.Inert(names[i]))
	}
	return out.Flush()
}
