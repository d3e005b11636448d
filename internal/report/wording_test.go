package report

import (
	"strings"
	"testing"

	"simil/internal/extract"
	"simil/internal/judge"
)

func TestFlagsAgainstTheLineAreExplained(t *testing.T) {
	const essay1, essay2, essay3, code, short = 0, 1, 2, 3, 4
	for _, c := range []struct {
		pair judge.Pair
		want string
	}{
		{judge.Pair{A: essay1, B: essay2, Similarity: 6000, Flagged: true}, ""},
		{judge.Pair{A: essay1, B: essay2, Similarity: 4000}, ""},
		{judge.Pair{A: essay1, B: essay2, Similarity: 6000}, whyLittle},
		{judge.Pair{A: essay1, B: code, Similarity: 6000}, whyCode},
		{judge.Pair{A: essay1, B: short, AInB: 6000}, whyShort},
		{judge.Pair{A: essay1, B: essay2, Similarity: 4000, AInB: 9000, BInA: 1000, Flagged: true}, whyInside},
		{judge.Pair{A: essay1, B: essay2, Similarity: 4000, AInB: 4000, BInA: 4000, Flagged: true}, whyEssays},
	} {
		r := madeUp("x", 0, manyNames(5)...)
		for _, i := range []int{essay1, essay2, essay3} {
			r.Submissions[i].Documents[0].Kind = extract.Prose
		}
		r.Pairs, r.Clusters, r.Submissions[short].TooShort = []judge.Pair{c.pair}, nil, true
		for format, write := range formats(r) {
			if format != "table" && format != "html" {
				continue
			}
			got := strings.Join(strings.Fields(written(t, write)), " ")
			if !strings.Contains(got, c.want) || c.want == "" && strings.Contains(got, "lagged, though") {
				t.Errorf("the %s of %+v should say %q", format, c.pair, c.want)
			}
		}
	}
}
