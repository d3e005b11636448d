package output

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"simil/internal/read/intake"
	"simil/internal/scan"
	"simil/internal/show/report"
	"simil/internal/weigh/judge"
)

func TestAnonymizeLeavesNoName(t *testing.T) {
	r := madeUp("// by Ada King (ak2291), with thanks to Grace Hopper <gh@navy.example>\nint x;", 2, "Ada King", "Grace Hopper", "turing.c")
	r.Submissions[0].Aliases = []string{"Ada King", "ak2291"}
	r.Submissions[0].Documents[0].Path = "king_final/main.c"
	r.Submissions[2].Old = true
	r.Settings.Paths, r.Settings.Old = []string{"/home/babbage/class"}, []string{"turing.c"}
	r.Skipped = []intake.Skip{
		{Path: "babbage/Ada King/ak2291.exe", Reason: "binary", Submission: "Ada King"},
		{Path: "babbage/liskov.rar", Reason: "cannot open babbage/liskov.rar: Liskov locked it", Submission: "liskov.rar", Whole: true},
		{Path: "babbage/knuth.txt", Reason: "belongs to nobody"},
	}
	names := regexp.MustCompile(`(?i)\b(ada|king|king_final|ak2291|grace|hopper|navy|turing|babbage|liskov|knuth)\b`)
	hidden, key := r.Anonymize()
	for format, write := range formats(hidden) {
		if found := names.FindAllString(written(t, write), -1); found != nil {
			t.Errorf("%s holds %q", format, found)
		}
		if !names.MatchString(written(t, formats(r)[format])) {
			t.Errorf("the original %s lost its names", format)
		}
	}
	for _, want := range []string{`Student-\d,Ada King,class/Ada King`, `Old-1,turing\.c`, `Student-\d,liskov\.rar`, `File-1,knuth\.txt`} {
		if got := written(t, key.CSV); !regexp.MustCompile(want).MatchString(got) {
			t.Errorf("no %s in the key:\n%s", want, got)
		}
	}
}

func TestAnonymizeHidesTheAlphabet(t *testing.T) {
	hidden, key := madeUp("x", 20, manyNames(40)...).Anonymize()
	rises := 0
	for i := 1; i < len(key); i++ {
		if key[i].Name > key[i-1].Name {
			rises++
		}
	}
	if rises < 12 || rises > 27 {
		t.Errorf("%d of 39 neighbours are in order of name", rises)
	}
	inNewOrder := func(x, y judge.Pair) int {
		return slices.Compare([]int32{-int32(x.Similarity), x.A, x.B}, []int32{-int32(y.Similarity), y.A, y.B})
	}
	if !slices.IsSortedFunc(hidden.Pairs, inNewOrder) || !slices.IsSorted(hidden.Clusters[0].Members) ||
		slices.ContainsFunc(hidden.Pairs, func(p judge.Pair) bool { return p.A > p.B }) {
		t.Error("pairs or members keep the order of the names")
	}
	if _, other := madeUp("y", 20, manyNames(40)...).Anonymize(); slices.Equal(key, other) {
		t.Error("the names alone settle the pseudonyms")
	}
}

func TestAnonymizeKeepsScoresAndEvidence(t *testing.T) {
	r := scanned(t, fixture("class"))
	// Hiding this "name" shifts every offset in the ring's files.
	r.Submissions[1].Aliases = []string{"downhill", "boundries"}
	hidden, key := r.Anonymize()
	original := func(i int32) int32 {
		at := slices.IndexFunc(key, func(e report.KeyEntry) bool { return e.Pseudonym == hidden.Submissions[i].Name })
		return int32(slices.IndexFunc(r.Submissions, func(s scan.Submission) bool { return s.Name == key[at].Name }))
	}
	pseudonym := key[slices.IndexFunc(key, func(e report.KeyEntry) bool { return e.Name == "bruno.py" })].Pseudonym
	hide := strings.NewReplacer("downhill", pseudonym, "boundries", pseudonym)
	quotes := func(r *report.Report, p judge.Pair, submission int32) (texts []string) {
		for _, m := range r.Findings.Evidence(p).Passages {
			span := m.A
			if submission == p.B {
				span = m.B
			}
			texts = append(texts, hide.Replace(r.Submissions[submission].Documents[span.Document].Text[span.Start:span.End]))
		}
		return slices.Sorted(slices.Values(texts))
	}

	for _, p := range hidden.Pairs {
		a, b := original(p.A), original(p.B)
		q := r.Pairs[slices.IndexFunc(r.Pairs, func(q judge.Pair) bool { return q.A == min(a, b) && q.B == max(a, b) })]
		share := map[int32]judge.Score{q.A: q.AInB, q.B: q.BInA}
		if p.Similarity != q.Similarity || p.Flagged != q.Flagged || p.AInB != share[a] || p.BInA != share[b] {
			t.Errorf("%+v became %+v", q, p)
		}
		if !slices.Equal(quotes(hidden, p, p.A), quotes(r, q, a)) || !slices.Equal(quotes(hidden, p, p.B), quotes(r, q, b)) {
			t.Errorf("the passages of %+v moved", q)
		}
	}
}
