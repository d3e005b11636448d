package scan_test

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"simil/internal/read/document"
	"simil/internal/read/extract"
	"simil/internal/read/intake"
	"simil/internal/scan"
	"simil/internal/weigh/judge"
)

// A program is C functions, the last of them main.
type program []string

// write returns a program that depends on the seed alone. Two programs share
// the idioms of a language and nothing more.
func write(seed uint64, functions int) program {
	random := rand.New(rand.NewPCG(seed, 0))
	pick := func(choices ...string) string { return choices[random.IntN(len(choices))] }
	variable := func() string { return pick("v_a", "v_b", "v_c", "v_n") }
	var value func(depth int) string
	value = func(depth int) string {
		if depth == 0 || random.IntN(3) == 0 {
			return pick(variable(), variable(), "v_list["+variable()+"]", fmt.Sprint(random.IntN(12)))
		}
		return value(depth-1) + pick(" + ", " - ", " * ", " / ", " % ") + value(depth-1)
	}
	var p program
	var calls string
	for f := range functions {
		name := fmt.Sprintf("v_f%d_%d", seed, f)
		body := "int " + name + "(int v_list[], int v_n) {\n    int v_a = 0, v_b = 1, v_c = v_n;\n"
		for range 5 {
			step := variable() + pick(" = ", " += ", " -= ") + value(2) + ";"
			test := value(1) + pick(" < ", " > ", " == ", " != ") + value(1)
			body += "    " + pick(step, "if ("+test+") "+step, "while ("+test+") "+step,
				"for (v_a = 0; v_a < v_n; v_a++) "+step, `printf("%d\n", `+value(2)+");") + "\n"
		}
		p = append(p, body+"    return v_a + v_b + v_c;\n}\n")
		calls += "    v_n = " + name + "(v_list, v_n);\n"
	}
	return append(p, "int main(void) {\n    int v_list[100], v_n;\n    scanf(\"%d\", &v_n);\n"+calls+"    return v_n;\n}\n")
}

func (p program) String() string { return "#include <stdio.h>\n\n" + strings.Join(p, "\n") }

// disguised returns the program renamed and reordered, with a few statements of
// its own that do have an effect.
func (p program) disguised(seed uint64) program {
	random := rand.New(rand.NewPCG(seed, 1))
	p = slices.Clone(p)
	for range 2 {
		f := random.IntN(len(p))
		p[f] = strings.Replace(p[f], "    return", fmt.Sprintf("    putchar(%d);\n    return", random.IntN(1000)), 1)
	}
	random.Shuffle(len(p), func(i, j int) { p[i], p[j] = p[j], p[i] })
	for f := range p {
		p[f] = regexp.MustCompile(`\bv_`).ReplaceAllString(p[f], fmt.Sprintf("my%d", seed))
	}
	return p
}

// submission returns a submission of files, given as path and text in turn.
func submission(t testing.TB, name string, files ...string) document.Submission {
	s := document.Submission{Identity: intake.Identity{Name: name, Path: name, Owner: name}}
	for i := 0; i < len(files); i += 2 {
		docs, err := extract.File(files[i], []byte(files[i+1]), extract.Options{})
		if err != nil {
			t.Fatal(err)
		}
		s.Documents = append(s.Documents, docs...)
	}
	return s
}

func inC(t testing.TB, name string, text any) document.Submission {
	return submission(t, name, "main.c", fmt.Sprint(text))
}

// honest returns a class in which nobody copied.
func honest(t testing.TB, size int) []document.Submission {
	class := make([]document.Submission, size)
	for i := range class {
		class[i] = inC(t, fmt.Sprintf("honest%03d", i), write(uint64(i), 3))
	}
	return class
}

func run(t testing.TB, in scan.Input, settings scan.Settings) *scan.Result {
	r, err := scan.OfClass(t.Context(), in, scan.Options{Settings: settings})
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func compare(t testing.TB, a, b document.Submission, templates ...document.Submission) *scan.Result {
	r, err := scan.OfPair(t.Context(), scan.Input{Class: []document.Submission{a, b}, Templates: templates}, scan.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return r
}

// flagged returns the flagged pairs by their names, as "a b".
func flagged(r *scan.Result) map[string]judge.Pair {
	pairs := map[string]judge.Pair{}
	for _, p := range r.Pairs {
		if p.Flagged {
			pairs[r.Submissions[p.A].Name+" "+r.Submissions[p.B].Name] = p
		}
	}
	return pairs
}

func wantFlagged(t *testing.T, r *scan.Result, want ...string) {
	t.Helper()
	var got []string
	for names := range flagged(r) {
		got = append(got, names)
	}
	slices.Sort(got)
	if slices.Sort(want); !slices.Equal(got, want) {
		t.Errorf("flagged %q, want %q", got, want)
	}
}
