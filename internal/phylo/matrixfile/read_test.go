package matrixfile

import (
	"bytes"
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"simil/internal/phylo"
	"simil/internal/phylo/evolve"
	"simil/ncd"
)

var three = [][]float64{{0, 1, 2}, {1, 0, 3}, {2, 3, 0}}

// shaped are ways to write three, and the names that each gives.
var shaped = []struct{ why, text, names string }{
	{"square", "3\na 0 1 2\nb 1 0 3\nc 2 3 0\n", "a|b|c"},
	{"wrapped", "  3\r\na 0\r\n 1 2\r\n\r\nb 1 0\r\n3\r\nc\r\n2 3 0", "a|b|c"},
	{"lower", "3\na\nb 1\nc 2 3\n", "a|b|c"},
	{"upper", "3\na 1 2\nb 3\nc\n", "a|b|c"},
	{"lower with a diagonal", "3\na 0\nb 1 0\nc 2 3 0\n", "a|b|c"},
	{"upper with a diagonal", "3\na 0 1 2\nb 0 3\nc 0\n", "a|b|c"},
	{"numbers as names", "3\n1\n2 1\n3 2 3\n", "1|2|3"},
	{"numbers as names, square", "3\n1 0 1 2\n2 1 0 3\nnan 2 3 0\n", "1|2|nan"},
	{"strict names that touch", "3\nHomo sapie0.0 1.0 2.0\nPan 2     1.0 0.0 3.0\nabcdefghij2e0 3.0 0.0\n", "Homo sapie|Pan 2|abcdefghij"},
	{"strict lower", "3\nSeq 1     \nSeq 2     1\nSeq 3     2 3\n", "Seq 1|Seq 2|Seq 3"},
	{"mash triangle", "\t3\nmy genomes/a.fa\nmy genomes/b.fa\t1\nmy genomes/c.fa\t2\t3\n", "my genomes/a.fa|my genomes/b.fa|my genomes/c.fa"},
	{"mash dist", "a\ta\t0\t0\t9/9\na\tb\t1\t0\t1/9\na\tc\t2\t0\t1/9\nc\tb\t3\t0\t0/9\n", "a|b|c"},
	{"mash dist -t", "#query\ta\tb\tc\na\t0\t1\t2\nb\t1\t0\t3\nc\t2\t3\t0\n", "a|b|c"},
	{"CSV", "\ufeff,a,\"b,\"\"\",'=c\na,0,1,2\n\"b,\"\"\",1,0,3\n'=c,2,3,0\n", `a|b,"|=c`},
	{"an item named as the corner", "name,name,b,c\nname,0,1,2\nb,1,0,3\nc,2,3,0\n", "name|b|c"},
	{"no corner", "a\tb\tc\na\t0\t1\t2\nb\t1\t0\t3\nc\t2\t3\t0\n", "a|b|c"},
	{"pairs", "a,b,distance,aligned\na,'=b,1,\na,c,2,\n'=b,c,3,\n", "a|=b|c"},
	{"JSON", `{"names": ["a", "b", "c"], "matrix": [[0, 1, 2], [1, 0, 3], [2, 3, 0]]}`, "a|b|c"},
	{"NEXUS from SplitsTree", "#nexus\nBEGIN Taxa; DIMENSIONS ntax=3; TAXLABELS [1] 'a' [2] 'b''s' [3] c; END;\nBEGIN Distances; FORMAT labels=no diagonal triangle=both;\nMATRIX\n0 1 2\n1 0 3\n2 3 0; END;", "a|b's|c"},
	{"NEXUS, upper", "#NEXUS\nbegin distances; dimensions newtaxa ntax = 3; format triangle=upper nodiagonal; matrix a 1 2 b 3 c; end;", "a|b|c"},
	{"decimal commas", ";a;b;c\na;0;1,0;2\nb;1;0;3\nc;2;3;0\n", "a|b|c"},
}

func TestReadEveryShape(t *testing.T) {
	for _, c := range shaped {
		m, remarks, err := Read(c.text, Unknown)
		if err != nil || len(remarks) > 0 || strings.Join(m.Names, "|") != c.names || !reflect.DeepEqual(m.Distances, three) {
			t.Errorf("%s: got %v, remarks %q, error %v", c.why, m, remarks, err)
		}
	}
}

func TestErrorsNameThePlace(t *testing.T) {
	for text, want := range map[string]string{
		"":                               "empty",
		">a\nACGT":                       `line 1: ">a" is neither`,
		"999999999999\na 0":              "line 1: the count is 999999999999, but only 1 lines",
		"-1\n":                           "line 1: the count of items is -1",
		"3\na 0 1 2\nb 1 0\nc 2 3 0":     `line 3: the row of "b" has 2 distances, but a square matrix of 3 items needs 3`,
		"3\na 0 1\nb 1 0 3\nc 2 3 0":     `line 2: the row of "a" has 2 distances, but a square`,
		"3\na 0 1 2\nb 1 0 3\nc 2 3 0 4": `line 4: the row of "c" has 4 distances`,
		"3\na\nb 1\nc 2":                 `line 4: the row of "c" has 1 distances, but a lower triangle`,
		"3\na 0 1 2\nb 1 0 NaN\nc 2 3 0": `line 3: the distance from "b" to "c" is NaN`,
		"3\na\nb 1\nc 2 nan":             `line 4: the distance from "c" to "b" is NaN`,
		"2\na 0 inf\nb 1 0":              `line 2: the distance from "a" to "b" is +Inf`,
		"2\na 0 1\nb -1 0":               `line 3: the distance from "b" to "a" is -1`,
		"2\na 0 1\nb 1x 0":               `line 3: the row of "b" holds "1x"`,
		"2\na 0 1\na 1 0":                `line 3: the name "a" is also on line 2`,
		"2\na 0 1\nb 1 0\nc 1 1":         "line 4: there is more after the 2 rows",
		`{"names": ["a"], "matrix": []}`: `lacks a square "matrix"`,
		"#NEXUS\nbegin distances; dimensions ntax=2; matrix a 0 b 1;": "not a lower triangle with its diagonal of 2 items",
		"#NEXUS\nbegin data;":                         "no DISTANCES block",
		"<svg></svg>":                                 "does not hold its numbers",
		",a,b,c\na,0,,2\nb,1,0,3\nc,2,3,0":            `line 2: the distance from "a" to "b" is NaN`,
		",a,b\na,0,1\nb,1":                            `line 3: the row of "b" has 1 distances, not 2`,
		",a,b\nb,1,0\na,0,1":                          `line 2: row 1 is "b", but column 1 is "a"`,
		"name,a,b\na,0,1":                             `without a row for "b"`,
		"a\tb\t1\t0\t1/9\na\tc\t1\t0\t1/9":            `no line gives the distance from "b" to "c"`,
		"a\tb\t1\t0\t1/9\na\tc\tnan\t0\t1/9\nb\tc\t1": `line 2: the row of "a" holds "nan"`,
	} {
		if _, _, err := Read(text, Unknown); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gave error %v, want %s", text, err, want)
		}
	}
}

// Other programs' NCD is neither symmetric nor 0 on the diagonal.
func TestLopsidedMatrixIsMended(t *testing.T) {
	m, remarks, err := Read("2\na 0.1 0.5\nb 1 0.1\n", Unknown)
	if err != nil || len(remarks) != 2 || !reflect.DeepEqual(m.Distances, [][]float64{{0, 0.75}, {0.75, 0}}) {
		t.Errorf("got %v, remarks %q, error %v", m, remarks, err)
	}
}

func TestSimilaritiesAreConverted(t *testing.T) {
	for text, want := range map[string][3]float64{
		"3\na 1 0.9 0.8\nb 0.9 1 0.7\nc 0.8 0.7 1":                {0.1, 0.2, 0.3},
		"3\na 100\nb 90 100\nc 80 70 100":                         {0.1, 0.2, 0.3},
		",a,b,c\na,100,81,80\nb,81,81,63\nc,80,63,100":            {0.1, 0.2, 0.3},
		"3\na\nb\t99.5\nc\t0.00\t85.0":                            {0.005, 0.15, 0.15},
		"3\na\nb\t99.5\nc\tNA\t85.0":                              {0.005, 0.15, 0.15},
		"a\tb\t99.5\t90\t100\nb\tc\t85\t9\t100":                   {0.005, 0.15, 0.15},
		"Ref_file\tQuery_file\tANI\na\tb\t90\na\tc\t80\nb\tc\t70": {0.1, 0.2, 0.3},
	} {
		m, remarks, err := Read(text, Unknown)
		if err != nil || len(remarks) != 1 || !strings.Contains(remarks[0], "similarities") {
			t.Fatalf("%q gave remarks %q and error %v", text, remarks, err)
		}
		if d := m.Distances; math.Abs(d[0][1]-want[0])+math.Abs(d[0][2]-want[1])+math.Abs(d[1][2]-want[2]) > 1e-9 {
			t.Errorf("%q gave %v", text, d)
		}
	}
}

func TestATriangleShowsWhatItsValuesAre(t *testing.T) {
	for seed := range uint64(40) {
		r := rand.New(rand.NewPCG(seed, 1))
		n := 6 + r.IntN(20)
		distances := evolve.Distances(evolve.Tree(r, n, 0.05))
		for _, c := range []struct {
			start, slope float64
			similar      bool
		}{{0, 1, false}, {0.7, 1, false}, {60, 100, false}, {0, 1e4, false}, {1, -1, true}, {100, -100, true}} {
			text := fmt.Sprint(n)
			for i, row := range distances {
				text += fmt.Sprint("\nleaf", i)
				for _, d := range row[:i] {
					text += fmt.Sprint(" ", c.start+c.slope*d*(1+0.01*r.NormFloat64()))
				}
			}
			if _, remarks, err := Read(text, Unknown); err != nil || len(remarks) > 0 != c.similar {
				t.Errorf("seed %d, %+v: remarks %q, error %v", seed, c, remarks, err)
			}
		}
	}
}

func TestOddNamesComeBack(t *testing.T) {
	for _, names := range [][]string{
		{"Homo sapiens", "Homo_sapiens", "Homo sapiens 2"}, {`"it's"`, "(a,b):[c];", "Żółć gęślą jaźń"}, {"=1+1", "-", "12"},
	} {
		m := &ncd.Matrix{Names: names, Distances: three}
		strict, relaxed := StrictLabels(names), RelaxedLabels(names)
		if slices.ContainsFunc(strict, func(label string) bool { return len(label) > strictWidth }) {
			t.Errorf("the strict labels are %q", strict)
		}
		for _, c := range []struct {
			labels []string
			write  func(io.Writer) error
		}{
			{strict, func(w io.Writer) error { return WritePHYLIP(w, m, strict) }},
			{relaxed, func(w io.Writer) error { return WritePHYLIP(w, m, relaxed) }},
			{nil, func(w io.Writer) error { return WriteCSV(w, m) }},
			{nil, func(w io.Writer) error { return WriteTSV(w, m) }},
			{nil, func(w io.Writer) error { return WriteNEXUS(w, m) }},
			{nil, func(w io.Writer) error { return WritePairs(w, &phylo.Matrix{Matrix: m}) }},
		} {
			var text, nameMap bytes.Buffer
			c.write(&text)
			WriteNameMap(&nameMap, c.labels, names)
			got, _, err := Read(text.String(), Unknown)
			if err == nil {
				err = Rename(got, nameMap.String())
			}
			if err != nil || !reflect.DeepEqual(got, m) {
				t.Errorf("got %v (error: %v) from\n%s", got, err, &text)
			}
		}
	}
}

func FuzzRead(f *testing.F) {
	for _, c := range shaped {
		f.Add(c.text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		m, _, err := Read(text, Unknown)
		if err != nil {
			return
		}
		for _, labels := range [][]string{m.Names, StrictLabels(m.Names), RelaxedLabels(m.Names)} {
			if len(slices.Compact(slices.Sorted(slices.Values(labels)))) != len(m.Distances) || len(labels) == 0 {
				t.Fatalf("%d rows are named %q", len(m.Distances), labels)
			}
		}
		for i, row := range m.Distances {
			for j := range m.Names {
				if len(row) != len(m.Names) || row[i] != 0 || !(row[j] >= 0) || row[j] != m.Distances[j][i] {
					t.Fatalf("got %v", m.Distances)
				}
			}
		}
	})
}
