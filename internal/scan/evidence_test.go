package scan_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"simil/internal/read/document"
	"simil/internal/scan"
	"simil/internal/show/explain"
	"simil/internal/weigh/judge"
)

// essay returns sentences of made-up words, a few of them common and most rare.
func essay(seed uint64, words int) string {
	random := rand.New(rand.NewPCG(seed, 3))
	zipf := rand.NewZipf(random, 1.1, 2, 20000)
	var b strings.Builder
	for i := range words {
		for n := zipf.Uint64() + 20; n > 0; n /= 12 {
			b.WriteString([]string{"ba", "ke", "di", "mo", "su", "ta", "re", "ni", "go", "pu", "sha", "ve"}[n%12])
		}
		if i%14 == 13 {
			b.WriteByte('.')
		}
		b.WriteByte(' ')
	}
	return b.String()
}

func essays(t *testing.T, n, words int, addition func(i int) string) (class []document.Submission) {
	for i := range n {
		class = append(class, submission(t, fmt.Sprint("essay", i), "a.txt", essay(uint64(i), words/2)+addition(i)+" "+essay(uint64(1000+i), words/2)))
	}
	return class
}

// firstOnly gives a text to the first few of a class.
func firstOnly(few int, text string) func(int) string {
	return func(i int) string { return map[bool]string{true: text}[i < few] }
}

func TestAPastedParagraphIsFlaggedInALongEssay(t *testing.T) {
	r := run(t, scan.Input{Class: essays(t, 20, 3000, firstOnly(2, essay(77, 252)))}, scan.Settings{})
	wantFlagged(t, r, "essay0 essay1")
	if reason := r.Evidence(r.Pairs[0]).Reason(nil, nil); !strings.Contains(reason, "share 25") || !strings.HasSuffix(reason, "words in phrases that nobody else in the class has.") {
		t.Errorf("the reason is %q", reason)
	}
}

func TestAPastedFunctionIsFlaggedInAProject(t *testing.T) {
	var class []document.Submission
	for i := range uint64(12) {
		text := write(i, 60).String()
		if i < 2 {
			text = write(500, 4)[:4].String() + strings.Replace(text, "    scanf(", "    v_f500_0(0, v_f500_1(0, v_f500_2(0, v_f500_3(0, 1))));\n    scanf(", 1)
		}
		class = append(class, inC(t, fmt.Sprint("project", i), text))
	}
	wantFlagged(t, run(t, scan.Input{Class: class}, scan.Settings{}), "project0 project1")
}

func TestWhatManyHoldOrBothQuoteCountsForLittle(t *testing.T) {
	setText := essay(77, 56)
	wantFlagged(t, run(t, scan.Input{Class: essays(t, 40, 400, firstOnly(2, setText))}, scan.Settings{}), "essay0 essay1")
	wantFlagged(t, run(t, scan.Input{Class: essays(t, 40, 400, firstOnly(15, setText))}, scan.Settings{}))

	r := run(t, scan.Input{Class: essays(t, 40, 400, firstOnly(2, "“"+setText+"”"))}, scan.Settings{Top: 1})
	wantFlagged(t, r)
	if !slices.ContainsFunc(r.Evidence(r.Pairs[0]).Passages, func(p explain.Passage) bool { return p.Quoted }) {
		t.Error("the quotation is not shown as one")
	}
}

func TestSharedCommentsAloneRankAPairFirst(t *testing.T) {
	var class []document.Submission
	for i := range 30 {
		words := strings.Fields(strings.ReplaceAll(essay(uint64(max(i, 1)), 150), ".", ""))
		lines := strings.Split(write(uint64(i), 3).String(), "\n")
		for k := range 15 {
			lines[2*k] += " // " + strings.Join(words[10*k:10*k+10], " ")
		}
		class = append(class, inC(t, fmt.Sprint("s", i), strings.Join(lines, "\n")))
	}
	// They need earn no flag: two honest students may have pasted the task.
	r := run(t, scan.Input{Class: class}, scan.Settings{All: true})
	if p := slices.MinFunc(r.Pairs, judge.StrongestFirst); p.A+p.B != 1 || p.Similarity > judge.One/5 {
		t.Errorf("the strongest pair is %+v", p)
	}
}

func TestANaturalSolutionIsOneRemark(t *testing.T) {
	var class []document.Submission
	for i := range 40 {
		text := fmt.Sprintf("int main() {%[2]sint n%[1]d, s%[1]d = 0;%[2]sscanf(\"%%d\", &n%[1]d);%[2]swhile (n%[1]d > 0) { s%[1]d += n%[1]d %% 10; n%[1]d /= 10; }%[2]sprintf(\"%%d\", s%[1]d);\n}\n",
			i, "\n"+strings.Repeat(" ", i%9))
		if i >= 15 {
			text = write(uint64(i), 1).String()
		}
		class = append(class, inC(t, fmt.Sprint("s", i), text))
	}
	r := run(t, scan.Input{Class: class}, scan.Settings{})
	if wantFlagged(t, r); len(r.Crowds) != 1 || len(r.Crowds[0].Members) != 15 {
		t.Errorf("the crowds are %v", r.Crowds)
	}
	if r = run(t, scan.Input{Class: class[:20]}, scan.Settings{}); len(r.Cautions) != 1 || !strings.Contains(r.Cautions[0], "too small") {
		t.Errorf("the cautions are %q", r.Cautions)
	}
}

func TestASolutionThatMostHandInIsNoAllClear(t *testing.T) {
	class := honest(t, 10)
	for i := range uint64(30) {
		class = append(class, inC(t, fmt.Sprint("leak", i), write(999, 3).disguised(i)))
	}
	if r := run(t, scan.Input{Class: class}, scan.Settings{}); !r.OneSolution {
		t.Errorf("the notes are %q", r.Notes)
	}
}

func TestAPairShowsItsRenamingAndWholeStatements(t *testing.T) {
	r := run(t, scan.Input{Class: append(honest(t, 8), inC(t, "copy", write(1, 3).disguised(7)), inC(t, "third", write(1, 3).disguised(8)))}, scan.Settings{})
	p := flagged(r)["honest001 copy"]
	found := r.Evidence(p)
	text := func(i int32, s explain.Span) string { return r.Submissions[i].Documents[0].Text[s.Start:s.End] }
	var renamed []string
	for _, m := range found.Renamings {
		renamed = append(renamed, text(p.A, m.A)+" "+text(p.B, m.B))
		if strings.TrimPrefix(text(p.A, m.A), "v_") != strings.TrimPrefix(text(p.B, m.B), "my7") {
			t.Errorf("wrongly renamed: %q", renamed)
		}
	}
	if !slices.Contains(renamed, "v_list my7list") || len(found.Passages) == 0 {
		t.Errorf("the renamings are %q", renamed)
	}
	for _, m := range found.Passages {
		if passage := text(p.A, m.A); !strings.ContainsAny(passage[len(passage)-1:], ";{}") || m.Others != 1 {
			t.Errorf("%d others hold %q", m.Others, passage)
		}
	}
}

func TestUnusedVariablesWithValuesHideNoCopy(t *testing.T) {
	var padded strings.Builder
	for k, line := range strings.SplitAfter(write(1, 1).String(), "\n") {
		if padded.WriteString(line); strings.HasPrefix(line, "    ") {
			fmt.Fprintf(&padded, "    int spare%[1]d = %[1]d * 7, more%[1]d[%[1]d]; double last%[1]d = 0.%[1]d;\n", k)
		}
	}
	class := []document.Submission{inC(t, "padded", padded.String())}
	for i := range uint64(30) {
		class = append(class, inC(t, fmt.Sprint("s", i), write(i, 1)))
	}
	r := run(t, scan.Input{Class: class}, scan.Settings{})
	if wantFlagged(t, r, "padded s1"); flagged(r)["padded s1"].Similarity < 9500 {
		t.Errorf("the pair is %+v", flagged(r))
	}
}
