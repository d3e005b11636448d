package scan_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"simil/internal/read/document"
	"simil/internal/scan"
	"simil/internal/weigh/judge"
)

var starter = write(900, 8)

// onStarter returns the starter code with a student's own functions, which its
// main calls.
func onStarter(base program, seed uint64) string {
	calls := fmt.Sprintf("    v_f%d_0(0, 1);\n    v_f%d_1(0, 2);\n    scanf(", seed, seed)
	return write(seed, 2)[:2].String() + strings.Replace(base.String(), "    scanf(", calls, 1)
}

func starterClass(t *testing.T) (class []document.Submission) {
	for i := range uint64(12) {
		class = append(class, inC(t, fmt.Sprint("own", i), onStarter(starter, i)))
	}
	return append(class, inC(t, "copy", onStarter(starter, 3)), inC(t, "idle1", starter), inC(t, "idle2", starter))
}

func wantIdleSetAside(t *testing.T, r *scan.Result) {
	t.Helper()
	for _, s := range r.Submissions {
		if s.TooShort != strings.HasPrefix(s.Name, "idle") {
			t.Errorf("%s: too short is %v", s.Name, s.TooShort)
		}
	}
}

func TestTheTemplateIsDiscounted(t *testing.T) {
	class := append(starterClass(t), inC(t, "idle3", starter.disguised(1)))
	r := run(t, scan.Input{Class: class, Templates: []document.Submission{inC(t, "starter", starter)}}, scan.Settings{Top: 2})
	wantFlagged(t, r, "own3 copy")
	wantIdleSetAside(t, r)
	if r.Pairs[0].Similarity != judge.One || r.Pairs[1].Similarity > 2500 || len(r.Notes) > 0 {
		t.Errorf("the best pairs are %+v, and the notes %q", r.Pairs, r.Notes)
	}
	text := class[0].Documents[0].Text
	template := r.Discounted(0).Template
	greyed := 0
	for _, span := range template {
		greyed += span.End - span.Start
	}
	if length := len(starter.String()); greyed < length*9/10 || greyed > length+len(text[length:])*3/5 {
		t.Errorf("%d bytes count as the template's %d", greyed, length)
	}
}

func TestAnEditedTemplateIsStillDiscounted(t *testing.T) {
	edited := func(seed uint64) document.Submission {
		return inC(t, "", write(seed, 2)[:2].String()+starter.disguised(seed).String())
	}
	with, without := compare(t, edited(1), edited(2), inC(t, "starter", starter)), compare(t, edited(1), edited(2))
	if with.Pairs[0].Similarity > 4000 || without.Pairs[0].Similarity < 8000 {
		t.Errorf("similarity %d with the template, %d without", with.Pairs[0].Similarity, without.Pairs[0].Similarity)
	}
}

// lessSomeLines returns a text without 3% of its lines.
func lessSomeLines(text string, seed uint64) string {
	random := rand.New(rand.NewPCG(seed, 2))
	return strings.Join(slices.DeleteFunc(slices.Collect(strings.Lines(text)), func(string) bool { return random.IntN(100) < 3 }), "")
}

func TestLinesDeletedFromATemplateCostNothing(t *testing.T) {
	long := write(900, 40).String()
	edited := func(seed uint64) document.Submission {
		return submission(t, "", "given.c", lessSomeLines(long, seed), "own.c", "int main(void) {\n"+strings.Repeat("  do { k ^= getchar() << 3; } while (k & 077); switch (k) { case 1: puts(\"one\"); }\n", 3)+"}\n")
	}
	for seed := range uint64(10) {
		if got := compare(t, edited(seed), edited(seed+100), inC(t, "starter", long)).Pairs[0].Similarity; got != judge.One {
			t.Errorf("seed %d: similarity %d", seed, got)
		}
	}
}

func TestAMissingTemplateIsWorkedOut(t *testing.T) {
	r := run(t, scan.Input{Class: starterClass(t)}, scan.Settings{})
	wantFlagged(t, r, "own3 copy")
	wantIdleSetAside(t, r)
	wantGiven(t, r, "given [] 15", "given [main.c] 2")
}
