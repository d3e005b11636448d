package output

import (
	"encoding/csv"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"simil/internal/base/safetext"
	"simil/internal/read/document"
	"simil/internal/read/extract"
	"simil/internal/read/intake"
	"simil/internal/scan"
	"simil/internal/show/explain"
	"simil/internal/show/report"
	"simil/internal/show/terminal"
	"simil/internal/weigh/judge"
	"simil/ncd"
)

func written(t testing.TB, write func(io.Writer) error) string {
	t.Helper()
	var out strings.Builder
	if err := write(&out); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func table(r *report.Report, screen terminal.Screen) func(io.Writer) error {
	return func(w io.Writer) error { return terminal.Write(w, r, screen) }
}

// formats returns every way to write r.
func formats(r *report.Report) forms { return Outputs{}.scanForms(r) }

func fixture(name string) string { return filepath.Join("..", "..", "..", "fixtures", name) }

// scanned returns the report of a real scan of a folder.
func scanned(t *testing.T, folder string, templates ...document.Submission) *report.Report {
	t.Helper()
	found, err := intake.Class(t.Context(), []string{folder}, intake.Options{})
	if err != nil {
		t.Fatal(err)
	}
	class, skipped, err := extract.Submissions(t.Context(), found.Submissions, extract.Options{})
	if err != nil {
		t.Fatal(err)
	}
	r, err := scan.OfClass(t.Context(), scan.Input{Class: class, Templates: templates, Skipped: skipped},
		scan.Options{Settings: scan.Settings{Paths: []string{folder}, Top: 20}})
	if err != nil {
		t.Fatal(err)
	}
	return report.OfScan(r)
}

// wholeMatch makes the first document of any two submissions one passage.
type wholeMatch struct{ r *scan.Result }

func (f wholeMatch) Evidence(p judge.Pair) explain.Shared {
	whole := func(i int32) explain.Span {
		text := f.r.Submissions[i].Documents[0].Text
		return explain.Span{End: len(text), FirstLine: 1, LastLine: 1 + strings.Count(text, "\n")}
	}
	return explain.Shared{
		Sizes:    ncd.Sizes{X: 1000, Y: 2000, XY: 2090, YX: 2110},
		Passages: []explain.Passage{{A: whole(p.A), B: whole(p.B), Bits: 900}},
	}
}

func (f wholeMatch) Gist(p judge.Pair) explain.Shared { return f.Evidence(p) }
func (wholeMatch) Discounted(int) explain.Discounted  { return explain.Discounted{} }
func (wholeMatch) Traces(judge.Pair) []explain.Trace  { return nil }
func (wholeMatch) Weigh(_, _ int32) judge.Evidence    { return 0 }
func (wholeMatch) TasksOf(int) []int                  { return nil }
func (wholeMatch) Measure(a, b int32) judge.Pair      { return judge.Pair{A: a, B: b, Similarity: 9000} }

// madeUp returns a class with these names, in which everyone wrote text and
// every pair is listed. The first ring submissions are a flagged group.
func madeUp(text string, ring int, names ...string) *report.Report {
	r := &scan.Result{Settings: scan.Settings{Paths: []string{"class"}, Codec: "lza", Threshold: 5000, All: true}}
	r.Clusters = []judge.Cluster{{Similarity: 9000}}
	for i, name := range names {
		s := scan.Submission{Standing: judge.Standing{Closest: judge.NoPair}}
		s.Identity = intake.Identity{Name: name, Path: "class/" + name}
		s.Documents = []document.Document{{Path: name, Kind: document.Code, Language: "c", Text: text}}
		if i < ring {
			s.Cluster = 1
			r.Clusters[0].Members = append(r.Clusters[0].Members, i)
		}
		r.Submissions = append(r.Submissions, s)
	}
	for b := range int32(len(names)) {
		for a := range b {
			p := judge.Pair{A: a, B: b, Similarity: 705, NCD: judge.One, AInB: 9999, BInA: 12}
			if p.Flagged = int(b) < ring; p.Flagged {
				p.Similarity, p.Evidence = 9000, 1.5
			}
			r.Pairs = append(r.Pairs, p)
		}
	}
	r.Measured, r.Possible = int64(len(r.Pairs)), int64(len(r.Pairs))
	return report.New(r, wholeMatch{r})
}

func manyNames(n int) []string {
	names := make([]string, n)
	for i := range names {
		names[i] = fmt.Sprintf("student%04d.c", i)
	}
	return names
}

var unsafeNames = []string{
	"</script><img src=x onerror=console.log(1)>.c", "=cmd|' /c calc'!a1", "a\x1b[2J\u202e\u009b,\"b\"\n.c", "山田太郎のとても長い名前の宿題ファイル最終版.c",
}

const unsafeText = "/* 😀 é </script><!-- <b>{{script}}</b> \x1b[31m\u202e */\nint 変数 = 1; // " +
	"a line that is far too long to stand in one column of any terminal, however wide its owner has made it\n"

func TestCSV(t *testing.T) {
	const want = "a,b,similarity,ncd,a_in_b,b_in_a,flagged,cluster,evidence,level,part,decision\n" +
		"ann,\"b,c\",0.9000,1.0000,0.9999,0.0012,true,1,1.500,strong,,\n" +
		"ann,'-d,0.0705,1.0000,0.9999,0.0012,false,,0.000,,,\n" +
		"\"b,c\",'-d,0.0705,1.0000,0.9999,0.0012,false,,0.000,,,\n"
	if got := written(t, formats(madeUp("", 2, "ann", "b,c", "-d"))["csv"]); got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
	records, err := csv.NewReader(strings.NewReader(written(t, formats(madeUp("", 2, unsafeNames...))["csv"]))).ReadAll()
	if err != nil || len(records) != 7 || records[1][1] != "'"+unsafeNames[1] {
		t.Errorf("read back %q, %v", records, err)
	}
}

func TestJSONKeepsNamesAndCapsPassages(t *testing.T) {
	var got struct {
		Pairs []struct {
			A, B     string
			Passages []struct{ A struct{ File string } }
		}
		Clusters []struct{ Members []string }
	}
	names := append(slices.Clone(unsafeNames), manyNames(46)...)
	if err := json.Unmarshal([]byte(written(t, formats(madeUp("x", 50, names...))["json"])), &got); err != nil {
		t.Fatal(err)
	}
	if !slices.Equal(got.Clusters[0].Members, names) || len(got.Pairs) != 50*49/2 {
		t.Fatalf("got %d pairs of %q", len(got.Pairs), got.Clusters[0].Members)
	}
	explained := 0
	for _, p := range got.Pairs {
		if len(p.Passages) == 1 && p.Passages[0].A.File == p.A {
			explained++
		}
	}
	if explained != 1000 {
		t.Errorf("%d pairs have passages", explained)
	}
}

func TestNothingActsOnTheTerminal(t *testing.T) {
	for _, comparison := range []bool{false, true} {
		r := madeUp(unsafeText, 4, unsafeNames...)
		r.Comparison, r.Pairs = comparison, r.Pairs[1:]
		r.Skipped = []intake.Skip{{Path: unsafeNames[2], Reason: unsafeNames[2], Whole: true}}
		for format, write := range formats(r) {
			if strings.ContainsFunc(written(t, write), func(c rune) bool { return c != '\n' && safetext.Hidden(c) }) {
				t.Errorf("%s holds a control character", format)
			}
		}
	}
}

func TestTablesFit(t *testing.T) {
	colour := regexp.MustCompile("\x1b\\[[0-9]+m")
	for _, comparison := range []bool{false, true} {
		r := madeUp(unsafeText, 3, unsafeNames...)
		if r.Comparison = comparison; comparison {
			r.Pairs = r.Pairs[3:]
		}
		for width := 30; width < 140; width++ {
			plain := written(t, table(r, terminal.Screen{Width: width}))
			for line := range strings.SplitSeq(plain, "\n") {
				if safetext.Width(line) > width {
					t.Fatalf("wider than %d: %q", width, line)
				}
			}
			if coloured := written(t, table(r, terminal.Screen{Width: width, Color: true})); coloured == plain || colour.ReplaceAllString(coloured, "") != plain {
				t.Fatalf("colour is missing or changes the text:\n%s", coloured)
			}
		}
	}
}

func TestTable(t *testing.T) {
	r := madeUp("", 2, "ann", "李明", "cy", "dee")
	r.Pairs, r.Notes = r.Pairs[:2], []string{"Mind the template."}
	r.Submissions[2].Old, r.Submissions[3].TooShort = true, true
	r.Skipped = []intake.Skip{{Path: "class/eve.rar", Submission: "eve", Whole: true}, {Path: "class/ann/a.out", Submission: "ann"}}
	const want = `1 case is worth a look: it is strong.
3 submissions and 1 old one; 6 of 6 pairs measured.

Cases
  1  strong     1.50  ann and 李明
                      Alike in parts.

Flagged pairs
  evidence  similarity  A         B         A in B  B in A  case
      1.50      0.9000  ann       李明         99%      0%     1

Closest pairs that are not flagged
  evidence  similarity  A         B         A in B  B in A
      0.00      0.0705  ann       cy (old)     99%      0%

Too short to judge (1)
  dee

Not compared: nothing could be read (1)
  eve

Note: Mind the template.

Chance usually explains evidence up to 1: from there a pair is
possible, and from 1.4 strong.
A score is a reason to look, not a verdict: read the shared passages
before you decide anything.
`
	if got := written(t, table(r, terminal.Screen{Width: 70})); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestComparisonTable(t *testing.T) {
	r := madeUp("\tif (x)\n\t\ty();", 2, "a.c", "b.c")
	r.Comparison = true
	got := written(t, table(r, terminal.Screen{Width: 73}))
	for _, want := range []string{
		"A 1,000, B 2,000, AB 2,090, BA 2,110, shared 900 (bits, lza)",
		"Most of A is also in B",
		`Passage 1 of 1, 900 bits
A  a.c, lines 1-2                   │ B  b.c, lines 1-2
1  if (x)                           │ 1  if (x)
2      y();                         │ 2      y();
`,
	} {
		if !strings.Contains(got, want) {
			t.Errorf("no %q in\n%s", want, got)
		}
	}

	r = madeUp(strings.Repeat("x = 1; ", 1<<20), 2, "a.c", "b.c")
	r.Comparison = true
	if got := written(t, table(r, terminal.Screen{})); strings.Count(got, "\n") > 90 || !strings.Contains(got, "… to line 1") {
		t.Errorf("an enormous line gave %d rows", strings.Count(got, "\n"))
	}
}

type fullDisk struct{}

var errFull = errors.New("disk full")

func (fullDisk) Write([]byte) (int, error) { return 0, errFull }

func TestWriteErrorsAreReturned(t *testing.T) {
	for format, write := range formats(madeUp("x", 2, "a", "b")) {
		if err := write(fullDisk{}); !errors.Is(err, errFull) {
			t.Errorf("%s returned %v", format, err)
		}
	}
}

// storedPage is the part of a page's data that the limits act on.
type storedPage struct {
	Pairs []struct {
		A, B   int
		Detail *struct{}
	}
	Sources map[int][]struct{ Text, Absent string }
}

func stored(t *testing.T, r *report.Report) (held storedPage) {
	_, data, _ := strings.Cut(written(t, pageOf(r)), `id="data">`)
	if err := json.NewDecoder(strings.NewReader(data)).Decode(&held); err != nil {
		t.Fatal(err)
	}
	return held
}

func TestEveryoneInALargeRingGetsEvidence(t *testing.T) {
	r := madeUp("int only_once;", 90, manyNames(120)...)
	page := stored(t, r)
	detailed := 0
	for _, p := range page.Pairs {
		if p.Detail != nil {
			detailed++
		}
	}
	if len(page.Pairs) != 5000 || detailed != 1000 || len(page.Sources) != 90+8 {
		t.Errorf("%d rows, %d details, %d sources", len(page.Pairs), detailed, len(page.Sources))
	}
	if copies := strings.Count(written(t, formats(r)["html"]), "only_once"); copies != len(page.Sources) {
		t.Errorf("the sources are stored %d times", copies)
	}
}

func TestLargeFilesStayWithinTheLimit(t *testing.T) {
	r := madeUp(strings.Repeat("x = 1; // é\n", 100_000), 12, manyNames(12)...)
	if size := len(written(t, formats(r)["html"])); size > 8<<20 {
		t.Errorf("the report takes %d bytes", size)
	}
	page := stored(t, r)
	if file := page.Sources[0][0]; page.Pairs[0].Detail == nil || len(file.Text) > 1<<20 || !strings.Contains(file.Absent, "not shown") {
		t.Errorf("the first pair has %d bytes of text and the remark %q", len(file.Text), file.Absent)
	}
}

func TestRealClassStaysSmall(t *testing.T) {
	corpora := os.Getenv("SIMIL_CORPORA")
	if corpora == "" {
		t.Skip("SIMIL_CORPORA is not set")
	}
	r := scanned(t, filepath.Join(corpora, "course", "A2016-Z2-Z2", "submissions"))
	if size := len(written(t, formats(r)["html"])); len(r.Submissions) < 400 || size > 10e6 {
		t.Errorf("%d submissions take %d bytes", len(r.Submissions), size)
	}
}

func BenchmarkEveryPair(b *testing.B) {
	for format, write := range formats(madeUp("x", 10, manyNames(1000)...)) {
		b.Run(format, func(b *testing.B) {
			for b.Loop() {
				if err := write(io.Discard); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
