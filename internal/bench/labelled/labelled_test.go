package labelled

import (
	"math"
	"os"
	"testing"
	"testing/fstest"
)

func TestMetrics(t *testing.T) {
	r := ranking{{1, 0}, {1, 1}, {0, 146}, {1, 0}}
	for name, c := range map[string]struct{ got, want float64 }{
		"AUC":    {r.auc(), (147 + 146.5) / (3 * 147)},
		"AP":     {r.averagePrecision(), (1 + 2.0/3 + 3.0/150) / 3},
		"recall": {r.topRecall(), 1.25 / 3},
	} {
		if math.Abs(c.got-c.want) > 1e-12 {
			t.Errorf("%s is %v, want %v", name, c.got, c.want)
		}
	}
}

// Only a and b are labelled, so the pairs with c are independent and those with
// the doubtful d do not count. The copy beats one unlisted pair and loses to one.
func TestScoreFillsInLabels(t *testing.T) {
	corpora := t.TempDir()
	err := os.CopyFS(corpora, fstest.MapFS{
		"irplag/task/labels.csv":    {Data: []byte("a,b,copied\na,b,1\n")},
		"irplag/task/doubtful.txt":  {Data: []byte("d\n")},
		"irplag/task/submissions/a": {}, "irplag/task/submissions/b": {},
		"irplag/task/submissions/c": {}, "irplag/task/submissions/d": {},
	})
	if err != nil {
		t.Fatal(err)
	}
	got, err := Sets()[0].Score(corpora, func(string) ([]byte, error) {
		return []byte("a,b,similarity\na,d,1\nc,a,0.9\nb,a,0.5\n"), nil
	})
	if got != 0.5 || err != nil {
		t.Errorf("AUC is %v (error: %v), want 0.5", got, err)
	}
}
