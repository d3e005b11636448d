package scan_test

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"simil/internal/read/document"
	"simil/internal/scan"
	"simil/internal/show/explain"
	"simil/internal/show/report"
	"simil/internal/show/terminal"
	"simil/internal/weigh/judge"
)

func TestAClassWithNoCopyingHasNoFlags(t *testing.T) {
	for _, size := range []int{2, 3, 12, 150} {
		r := run(t, scan.Input{Class: honest(t, size)}, scan.Settings{Top: 5})
		if wantFlagged(t, r); len(r.Clusters)+len(r.Notes) > 0 || len(r.Pairs) != min(5, size*(size-1)/2) {
			t.Errorf("class of %d: %d clusters, %d pairs, notes %q", size, len(r.Clusters), len(r.Pairs), r.Notes)
		}
	}
}

func TestAClassOfThreeWorks(t *testing.T) {
	class := append(honest(t, 2), inC(t, "copy", write(1, 3).disguised(1)))
	wantFlagged(t, run(t, scan.Input{Class: class}, scan.Settings{}), "honest001 copy")
}

func TestThePriorDoesNotHideARing(t *testing.T) {
	for _, size := range [][2]int{{8, 40}, {4, 5}, {30, 400}, {40, 200}} {
		ring, class := size[0], honest(t, size[1]-size[0])
		for i := range ring {
			class = append(class, inC(t, fmt.Sprint("ring", i), write(999, 3).disguised(uint64(i))))
		}
		r := run(t, scan.Input{Class: class}, scan.Settings{})
		if n := len(flagged(r)); n < ring*(ring-1)/4 || len(r.Clusters) != 1 ||
			len(r.Clusters[0].Members) != ring || r.Clusters[0].Members[0] != size[1]-ring {
			t.Errorf("a ring of %d among %d gave %d flags and the clusters %v", ring, size[1], n, r.Clusters)
		}
	}
}

func TestTheDefaultScanAgreesWithAll(t *testing.T) {
	class := honest(t, 160)
	for i := range uint64(30) {
		source := write(i/2, 3).disguised(i)
		if i%3 == 0 {
			source = append(source, write(500+i, 4)[:4]...)
		}
		class = append(class, inC(t, fmt.Sprint("copy", i), source))
	}
	quick, all := run(t, scan.Input{Class: class}, scan.Settings{}), run(t, scan.Input{Class: class}, scan.Settings{All: true})
	if got, want := flagged(quick), flagged(all); len(want) < 40 || !maps.Equal(got, want) {
		t.Errorf("the default scan flags %d pairs and --all %d, of 45, or their scores differ", len(got), len(want))
	}
	if quick.Settings.Threshold != all.Settings.Threshold || fmt.Sprint(quick.Clusters) != fmt.Sprint(all.Clusters) {
		t.Errorf("lines %d and %d, clusters %v and %v", quick.Settings.Threshold, all.Settings.Threshold, quick.Clusters, all.Clusters)
	}
	if pairs := int64(190 * 189 / 2); quick.Measured > pairs/5 || all.Measured != pairs || int64(len(all.Pairs)) != pairs {
		t.Errorf("measured %d and %d, and listed %d, of %d", quick.Measured, all.Measured, len(all.Pairs), pairs)
	}
	// The survey passes over pairs by a bound, and a table needs no sizes but the listed pairs'.
	strongest := slices.SortedFunc(slices.Values(all.Pairs), judge.StrongestFirst)
	for _, top := range []int{0, 60, 100} {
		brief, err := scan.OfClass(t.Context(), scan.Input{Class: class}, scan.Options{Settings: scan.Settings{Top: top}, OnlyListed: true})
		if err != nil {
			t.Fatal(err)
		}
		if full := run(t, scan.Input{Class: class}, scan.Settings{Top: top}); !slices.Equal(brief.Pairs, full.Pairs) || brief.Measured >= full.Measured {
			t.Errorf("--top %d lists %d pairs of %d measured, or %d of %d", top, len(brief.Pairs), brief.Measured, len(full.Pairs), full.Measured)
		}
		slices.SortFunc(brief.Pairs, judge.StrongestFirst)
		if !slices.EqualFunc(brief.Pairs, strongest[:max(top, len(flagged(all)))], func(p, q judge.Pair) bool { return p.Evidence == q.Evidence }) {
			t.Errorf("--top %d does not list the strongest pairs", top)
		}
	}
}

func TestATableIsTheSameWithOnlyItsPairsMeasured(t *testing.T) {
	class := honest(t, 100)
	for i := range uint64(60) {
		// Groups of five, of which some have a part of another's work.
		source := write(i%12, 3).disguised(i)
		if i%7 == 0 {
			source = append(source, write(20+i, 3)...)
		}
		class = append(class, inC(t, fmt.Sprint("copy", i), source))
	}
	for _, top := range []int{5, 20, 500} {
		var tables [2]strings.Builder
		for k, brief := range []bool{false, true} {
			r, err := scan.OfClass(t.Context(), scan.Input{Class: slices.Clone(class)}, scan.Options{Settings: scan.Settings{Top: top}, OnlyListed: brief, OnlyCases: brief})
			if err = cmp.Or(err, terminal.Write(&tables[k], report.OfScan(r), terminal.Screen{})); err != nil {
				t.Fatal(err)
			}
		}
		if full, brief := tables[0].String(), tables[1].String(); full != brief {
			t.Errorf("--top %d gives\n%s\nwant\n%s", top, brief, full)
		}
	}
}

func TestAllPairsAreRankedBySimilarityThenByPlace(t *testing.T) {
	r := run(t, scan.Input{Class: honest(t, 300)}, scan.Settings{All: true})
	order := func(p, q judge.Pair) int {
		return cmp.Or(int(q.Similarity)-int(p.Similarity), int(p.A-q.A), int(p.B-q.B))
	}
	if !slices.IsSortedFunc(r.Pairs, order) || len(slices.Compact(r.Pairs)) != 300*299/2 {
		t.Error("the pairs are out of order, or not all there")
	}
}

func TestLargeProjectsAreNotAllMeasured(t *testing.T) {
	if testing.Short() {
		t.Skip("slow")
	}
	class := []document.Submission{inC(t, "copy", write(7, 800).disguised(1))}
	for i := range uint64(40) {
		class = append(class, inC(t, fmt.Sprint("project", i), write(i, 800)))
	}
	r := run(t, scan.Input{Class: class}, scan.Settings{})
	if wantFlagged(t, r, "copy project7"); r.Measured > r.Possible/2 {
		t.Errorf("measured %d of %d pairs", r.Measured, r.Possible)
	}
}

func TestScoresDependOnNeitherOrderNorNames(t *testing.T) {
	class := append(honest(t, 8), inC(t, "copy", write(1, 3).disguised(1)))
	scores := func(class []document.Submission) map[[2]string][2]judge.Score {
		r, found := run(t, scan.Input{Class: class}, scan.Settings{All: true}), map[[2]string][2]judge.Score{}
		for _, p := range r.Pairs {
			a, b := class[p.A].Path, class[p.B].Path
			found[[2]string{a, b}], found[[2]string{b, a}] = [2]judge.Score{p.Similarity, p.AInB}, [2]judge.Score{p.Similarity, p.BInA}
		}
		return found
	}
	other := slices.Clone(class)
	slices.Reverse(other)
	for i := range other {
		other[i].Name = fmt.Sprint(i)
	}
	if !maps.Equal(scores(class), scores(other)) {
		t.Error("the scores changed")
	}
}

func TestThousandsOfIdenticalFilesStayLinear(t *testing.T) {
	class, twin := honest(t, 5), inC(t, "", write(77, 3))
	for i := range 3000 {
		twin.Name, twin.Owner = fmt.Sprint("twin", i), fmt.Sprint("twin", i)
		class = append(class, twin)
	}
	r := run(t, scan.Input{Class: class}, scan.Settings{})
	if len(r.Pairs) != 2999 || len(r.Clusters) != 1 || len(r.Clusters[0].Members) != 3000 || len(r.Notes) != 1 {
		t.Errorf("%d pairs, %d clusters, notes %q", len(r.Pairs), len(r.Clusters), r.Notes)
	}
}

func TestShortWorkIsNeverFlaggedAndRanksLast(t *testing.T) {
	const hello = "#include <stdio.h>\nint main() {\n  printf(\"Hello\");\n  return 0;\n}\n"
	class := append(honest(t, 4), inC(t, "hello1", hello), inC(t, "hello2", hello), inC(t, "empty", ""), inC(t, "comment", "/* sorry */"))
	r := run(t, scan.Input{Class: class}, scan.Settings{All: true, Fixed: true})
	for i, s := range r.Submissions {
		if s.TooShort != (i >= 4) {
			t.Errorf("%s: too short is %v", s.Name, s.TooShort)
		}
	}
	for rank, p := range r.Pairs {
		if judged := p.B < 4; judged != (rank < 6) || p.Flagged != judged || !judged && p.Similarity != 0 {
			t.Errorf("rank %d is %+v", rank, p)
		}
	}
}

func TestASmallFileInsideALargeOneIsFlagged(t *testing.T) {
	small, large := write(300, 2), write(301, 30)
	for name, text := range map[string]string{
		"unused": large.String() + strings.Replace(small.String(), "int main", "int pasted", 1),
		"called": strings.Replace(large.String(), "int main(void) {", "int main(void) { pasted();", 1) +
			strings.Replace(small.String(), "int main", "int pasted", 1),
	} {
		class := append(honest(t, 150), inC(t, "small", small), inC(t, "large", text))
		r := run(t, scan.Input{Class: class}, scan.Settings{})
		wantFlagged(t, r, "small large")
		if p := flagged(r)["small large"]; p.AInB < 7500 || p.BInA > 1500 {
			t.Errorf("%s: %+v", name, p)
		}
	}
}

func TestThresholdOverridesTheFlags(t *testing.T) {
	class := append(honest(t, 6), inC(t, "copy", write(1, 3).disguised(1)))
	score := run(t, scan.Input{Class: class}, scan.Settings{}).Pairs[0].Similarity
	wantFlagged(t, run(t, scan.Input{Class: class}, scan.Settings{Fixed: true, Threshold: score}), "honest001 copy")
	wantFlagged(t, run(t, scan.Input{Class: class}, scan.Settings{Fixed: true, Threshold: score + 1}))
}

func TestALowThresholdFlagsWhatAllDoes(t *testing.T) {
	in, settings := scan.Input{Class: honest(t, 120)}, scan.Settings{All: true}
	settings.Fixed, settings.Threshold = true, run(t, in, settings).Pairs[300].Similarity
	want := flagged(run(t, in, settings))
	settings.All = false
	if got := flagged(run(t, in, settings)); !maps.Equal(got, want) {
		t.Errorf("flagged %d of %d", len(got), len(want))
	}
}

func TestOldWorkMeetsTheClassButNotItself(t *testing.T) {
	old := []document.Submission{inC(t, "honest002", write(2, 3).disguised(1)), inC(t, "x", write(50, 3)), inC(t, "y", write(50, 3))}
	for _, all := range []bool{false, true} {
		r := run(t, scan.Input{Class: honest(t, 4), Old: old}, scan.Settings{All: all, Top: 100})
		if wantFlagged(t, r, "honest002 old/honest002"); len(r.Pairs) != 6+4*3 || r.Possible != 6+4*3 {
			t.Errorf("listed %d of %d pairs", len(r.Pairs), r.Possible)
		}
	}
	r := run(t, scan.Input{Class: []document.Submission{inC(t, "one", write(9, 3).disguised(1))}, Old: honest(t, 300)}, scan.Settings{})
	wantFlagged(t, r, "one honest009")
}

func TestAttemptsOfOneStudentAreNoPair(t *testing.T) {
	first, second, third := inC(t, "try1", write(1, 3).disguised(1)), inC(t, "try2", write(60, 3)), inC(t, "try3", write(60, 3))
	second.Owner, third.Owner = first.Owner, first.Owner
	for _, all := range []bool{false, true} {
		r := run(t, scan.Input{Class: append(honest(t, 3), first, second, third)}, scan.Settings{All: all, Top: 100})
		if wantFlagged(t, r, "honest001 try1"); len(r.Pairs) != 12 || r.Possible != 12 || len(r.Clusters) != 1 {
			t.Errorf("listed %d of %d pairs, in %d clusters", len(r.Pairs), r.Possible, len(r.Clusters))
		}
	}
}

func TestPassagesNameTheirLinesAndAddUp(t *testing.T) {
	shared, a, b := write(1, 1)[0], write(2, 2), write(3, 2)
	call := func(p program) string {
		return strings.Replace(p.String(), "    return v_n;", "    v_f1_0(v_list, 5);", 1)
	}
	r := compare(t, inC(t, "a", shared+call(a)), submission(t, "b", "main.c", call(b), "part.c", "\n\n\n"+shared))
	found := r.Evidence(r.Pairs[0])
	best := slices.MaxFunc(found.Passages, func(p, q explain.Passage) int { return int(p.Bits - q.Bits) })
	if best.A.FirstLine != 2 || best.A.LastLine != 8 || best.B.Document != 1 || best.B.FirstLine != 5 || best.B.LastLine != 11 {
		t.Errorf("the best passage is %+v", best)
	}
	var bits int64
	for _, p := range found.Passages {
		bits += p.Bits
	}
	if shared := found.Sizes.Shared(); float64(bits) < 0.8*shared || float64(bits) > 1.2*shared {
		t.Errorf("the passages saved %d of %.0f bits", bits, shared)
	}
}
