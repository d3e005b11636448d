package labelled

import (
	"fmt"
	"math"
	"os"
	"strings"
	"testing"
	"testing/fstest"
)

func TestMetrics(t *testing.T) {
	r := ranking{{1, 0}, {1, 1}, {0, 146}, {1, 0}}
	for name, c := range map[string]struct{ got, want float64 }{
		"AUC": {r.auc(), (147 + 146.5) / (3 * 147)},
		"AP":  {r.averagePrecision(), (1 + 2.0/3 + 3.0/150) / 3},
	} {
		if math.Abs(c.got-c.want) > 1e-12 {
			t.Errorf("%s is %v, want %v", name, c.got, c.want)
		}
	}
}

func TestTable(t *testing.T) {
	const heading = "a,b,copied\n"
	var twenty string
	for i := range 20 {
		twenty += fmt.Sprintln(i)
	}
	for name, c := range map[string]struct {
		files        map[string]string
		output, want string
	}{
		// The copy beats the pair that is left out, and loses to the other.
		"unlisted pairs are independent, doubtful students aside": {
			files: map[string]string{
				"irplag/t/labels.csv": heading + "a,b,1\n", "irplag/t/doubtful.txt": "d\n",
				"irplag/t/submissions/a": "", "irplag/t/submissions/b": "", "irplag/t/submissions/c": "", "irplag/t/submissions/d": "",
			},
			output: "a,b,similarity,flagged\na,d,1,true\nc,a,0.9,true\nb,a,0.5,false\n",
			want:   "| irplag | 1 | 0.500 | 0.000 | 1.000 | - |\n",
		},
		"evidence ranks, and strong flags are counted apart": {
			files:  map[string]string{"s/t/labels.csv": heading + "a,b,1\nc,d,0\ne,f,0\n", "term/t/labels.csv": heading},
			output: "a,b,similarity,flagged,evidence,level\nc,d,0.9,true,5,possible\na,b,0.1,true,70,strong\n",
			want:   "| s | 1 | 1.000 | 1.000 | 0.500 | - | 1.000 | 0.000 |\n",
		},
		"only a large task can be the worst": {
			files: map[string]string{
				"s/t1/labels.csv": heading, "s/t1/students.txt": twenty,
				"s/t2/labels.csv": heading, "s/t2/students.txt": "0 1 2 3",
				"s/t3/labels.csv": heading, "s/t3/students.txt": "0 1 2 3 4",
			},
			output: "a,b,similarity,flagged\n0,1,0.9,true\n",
			want:   "| s | 3 | - | - | 0.207 | 0.100 |\n",
		},
	} {
		t.Run(name, func(t *testing.T) {
			corpora, files := t.TempDir(), fstest.MapFS{}
			for path, text := range c.files {
				files[path] = &fstest.MapFile{Data: []byte(text)}
			}
			if err := os.CopyFS(corpora, files); err != nil {
				t.Fatal(err)
			}
			tasks, err := Tasks(corpora, nil)
			if err != nil {
				t.Fatal(err)
			}
			outcomes, err := Score(t.Context(), tasks, func(Task) ([]byte, error) { return []byte(c.output), nil })
			if err != nil {
				t.Fatal(err)
			}
			if _, got, _ := strings.Cut(Table(outcomes), "--:|\n"); got != c.want {
				t.Errorf("got\n%swant\n%s", got, c.want)
			}
			if _, err := Tasks(corpora, []string{"absent"}); err == nil {
				t.Error("a set that is not there was accepted")
			}
		})
	}
}
