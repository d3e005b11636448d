package scan_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"simil/internal/read/document"
	"simil/internal/scan"
	"simil/internal/weigh/given"
	"simil/internal/weigh/judge"
)

// projects returns an honest class in which each student also has some files.
func projects(t *testing.T, size int, files func(i int) []string) (class []document.Submission) {
	for i := range size {
		class = append(class, submission(t, fmt.Sprintf("s%02d", i), append([]string{"main.c", write(uint64(i), 4).String()}, files(i)...)...))
	}
	return class
}

// library returns functions with no main.
func library(seed uint64, functions int) string { return write(seed, functions)[:functions].String() }

func wantGiven(t *testing.T, r *scan.Result, want ...string) {
	t.Helper()
	var got []string
	for _, m := range r.Given {
		got = append(got, fmt.Sprint(map[bool]string{false: "given", true: "asked"}[m.Asked], " ", m.Files, " ", len(m.Holders)))
	}
	if !slices.Equal(got, want) {
		t.Errorf("set aside %q, want %q", got, want)
	}
}

func TestSuppliedFilesInManyVersionsFlagNobody(t *testing.T) {
	class := projects(t, 40, func(i int) []string { return []string{"tests.c", library(500, 3) + library(uint64(600+i%10), 2)} })
	r := run(t, scan.Input{Class: class}, scan.Settings{})
	wantFlagged(t, r)
	wantGiven(t, r, "given [tests.c] 40")
	if off, _ := scan.OfClass(t.Context(), scan.Input{Class: class}, scan.Options{Given: given.Options{Off: true}}); len(flagged(off)) == 0 || off.Given != nil {
		t.Errorf("with the inference off, %d pairs are flagged and %v set aside", len(flagged(off)), off.Given)
	}
}

func TestWhatIsAddedToASuppliedFileCounts(t *testing.T) {
	class := projects(t, 30, func(i int) []string {
		return []string{"extra.c", library(500, 2) + strings.Repeat(library(700, 4), min(1, i/27))}
	})
	wantFlagged(t, run(t, scan.Input{Class: class}, scan.Settings{}), "s27 s28", "s27 s29", "s28 s29")
}

func TestAnExtraFileOfSixIsAQuestion(t *testing.T) {
	class := projects(t, 40, func(i int) []string { return []string{"shop.c", library(500, 4)}[:2*min(1, i/34)] })
	answered := func(opts given.Options) *scan.Result {
		r, err := scan.OfClass(t.Context(), scan.Input{Class: class}, scan.Options{Given: opts})
		if err != nil {
			t.Fatal(err)
		}
		return r
	}
	open, yes, no := answered(given.Options{}), answered(given.Options{Handouts: []string{"shop.c"}}), answered(given.Options{Work: []string{"shop.c"}})
	wantFlagged(t, open)
	wantGiven(t, open, "asked [shop.c] 6")
	wantFlagged(t, yes)
	wantGiven(t, yes, "given [shop.c] 6")
	if wantGiven(t, no); len(flagged(no)) != 15 {
		t.Errorf("counted as work, it flags %d pairs of 15", len(flagged(no)))
	}
}

func TestARingIsNoWitnessForItself(t *testing.T) {
	for _, ring := range []int{3, 6, 20} {
		// One file stands in place of the ring's own, which the others wrote.
		class := projects(t, 40, func(i int) []string { return []string{"part.c", library(uint64(500+max(i, ring-1)), 4)} })
		r := run(t, scan.Input{Class: class}, scan.Settings{})
		if wantGiven(t, r); len(flagged(r)) != ring*(ring-1)/2 {
			t.Errorf("a ring of %d has %d flagged pairs", ring, len(flagged(r)))
		}
	}
}

func TestRevisedStartersFlagNobody(t *testing.T) {
	var class []document.Submission
	for i := range uint64(50) {
		class = append(class, inC(t, fmt.Sprint("s", i), library(900+min(i%10, 2), 6)+write(i, 3).String()))
	}
	class = append(class, inC(t, "copy", library(900, 6)+write(2, 3).disguised(1).String()))
	wantFlagged(t, run(t, scan.Input{Class: class}, scan.Settings{}), "s2 copy")
}

func TestUntouchedStubsAreNoWork(t *testing.T) {
	stubs := func(body func(k uint64) string) (text string) {
		for k := range uint64(8) {
			text += fmt.Sprintf("int step%d(int v_list[], int v_n, long wanted%[1]d) {\n%s}\n", k, body(k))
		}
		return text
	}
	var class []document.Submission
	for i := range uint64(12) {
		class = append(class, inC(t, fmt.Sprint("own", i), stubs(func(k uint64) string {
			_, body, _ := strings.Cut(strings.TrimSuffix(write(100*i+k, 1)[0], "}\n"), "\n")
			return body
		})))
	}
	for i := range 9 {
		class = append(class, inC(t, fmt.Sprint("idle", i), stubs(func(k uint64) string { return fmt.Sprintf("    return missing(\"step %d\", v_n);\n", k) })))
	}
	r := run(t, scan.Input{Class: class}, scan.Settings{})
	wantFlagged(t, r)
	for _, s := range r.Submissions {
		if s.NoWork != strings.HasPrefix(s.Name, "idle") {
			t.Errorf("%s: no work is %v", s.Name, s.NoWork)
		}
	}
}

func TestOldWorkLosesTheStarterToo(t *testing.T) {
	r := run(t, scan.Input{Class: starterClass(t)[:12], Old: []document.Submission{inC(t, "last", onStarter(starter, 5)), inC(t, "other", onStarter(starter, 50))}}, scan.Settings{})
	if wantFlagged(t, r, "own5 last"); flagged(r)["own5 last"].Similarity != judge.One {
		t.Errorf("the similarity is %d", flagged(r)["own5 last"].Similarity)
	}
}

func TestAPassageOfAKnownSourceIsNoHandout(t *testing.T) {
	source := library(500, 6)
	class := honest(t, 40)
	for i := range uint64(5) {
		class[i] = inC(t, fmt.Sprint("taker", i), source+write(i, 3).String())
	}
	wantGiven(t, run(t, scan.Input{Class: class}, scan.Settings{}), "asked [] 5")
	wantGiven(t, run(t, scan.Input{Class: class, Old: []document.Submission{inC(t, "source", source)}}, scan.Settings{}))
}

func TestTwinsScoreOneWhateverTheyDeletedOfTheTemplate(t *testing.T) {
	long := strings.ReplaceAll(library(900, 30), "\nint v_f", "\n/*\n * It's what step you need (or not).\n */\nint v_f")
	var class []document.Submission
	for i := range uint64(20) {
		class = append(class, inC(t, fmt.Sprint("s", i), lessSomeLines(long, i)+"\n"+write(i/2, 3).String()))
	}
	r := run(t, scan.Input{Class: class, Templates: []document.Submission{inC(t, "starter", long)}}, scan.Settings{})
	for names, p := range flagged(r) {
		if p.Similarity != judge.One || len(flagged(r)) != 10 {
			t.Errorf("%s, of %d flagged pairs, score %d", names, len(flagged(r)), p.Similarity)
		}
	}
	if len(r.Pairs) == 0 {
		t.Error("no twins were found")
	}
}

func TestStubsUnderEachStudentsOwnNamesAreNoWork(t *testing.T) {
	var class []document.Submission
	for i := range uint64(40) {
		// Each variant of the starter is handed to several, and seven leave it as it is.
		text := strings.ReplaceAll(library(900, 1), "v_", fmt.Sprint("kind", i%6))
		if i >= 7 {
			text += write(i, 22).String()
		} else {
			text += "/* " + strings.Repeat("-", int(i)) + " */"
		}
		class = append(class, submission(t, fmt.Sprint("s", i), "tests.c", library(500, 12), "main.c", text))
	}
	r := run(t, scan.Input{Class: class}, scan.Settings{})
	wantFlagged(t, r)
	for i, s := range r.Submissions {
		if s.NoWork != (i < 7) {
			t.Errorf("%s has no work: %t", s.Name, s.NoWork)
		}
	}
}
