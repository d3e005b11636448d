package output

import (
	"strings"
	"testing"

	"simil/internal/read/coverage"
	"simil/internal/scan"
	"simil/internal/show/report"
	"simil/internal/weigh/judge"
)

func TestALikenessWithoutAFlagIsExplained(t *testing.T) {
	const short = 2
	for pair, want := range map[judge.Pair]string{
		{B: 1, Similarity: 6000, Evidence: 1, Flagged: true}: "",
		{B: 1, Similarity: 4000}:                             "",
		{B: 1, Similarity: 6000}:                             "too little of what they share is rare",
		{B: short, AInB: 6000}:                               "too short to judge",
	} {
		r := madeUp("x", 0, manyNames(3)...)
		r.Submissions[short].TooShort = true
		if got := report.WhyNot(r, pair); !strings.Contains(got, want) || (got == "") != (want == "") {
			t.Errorf("%+v says %q, want %q", pair, got, want)
		}
	}
}

func TestAnAllClearIsEarned(t *testing.T) {
	const allClear = "No pair stands out"
	for name, spoil := range map[string]func(r *report.Report){
		"":        func(*report.Report) {},
		"a doubt": func(r *report.Report) { r.Coverage.Doubts = []coverage.Doubt{{Kind: coverage.Crowd}} },
		"a term":  func(r *report.Report) { r.Coverage.Doubts = []coverage.Doubt{{Kind: coverage.Term}} },
		"a crowd": func(r *report.Report) { r.Crowds = []scan.Crowd{{Members: []int32{0, 1}}} },
		"nothing judged": func(r *report.Report) {
			r.Submissions[1].TooShort = true
		},
	} {
		r := madeUp("x", 0, "ann", "bo")
		r.Clusters = nil
		spoil(r)
		for format, write := range formats(r) {
			if format != "csv" && strings.Contains(written(t, write), allClear) != (name == "") {
				t.Errorf("with %q, the %s says %q", name, format, report.Headline(r))
			}
		}
	}
}

func TestOnlyNearMissesAreShown(t *testing.T) {
	r := madeUp("x", 8, manyNames(12)...)
	r.Settings.All, r.Settings.Top = false, report.DefaultTop
	r.Unflagged = []judge.Pair{{A: 8, B: 9, Evidence: 0.9}, {A: 10, B: 11, Evidence: 0.1}}
	_, near, _ := strings.Cut(written(t, formats(r)["table"]), "Near the line")
	if report.FlaggedPairs(r) <= report.DefaultTop || !strings.Contains(near, r.Submissions[9].Name) || strings.Contains(near, r.Submissions[11].Name) {
		t.Errorf("near the line are:%s", near)
	}
}
