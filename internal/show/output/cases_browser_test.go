package output

import (
	"crypto/sha256"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	cdpbrowser "github.com/chromedp/cdproto/browser"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"simil/internal/course"
	"simil/internal/scan"
	"simil/internal/show/report"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

// realOr returns a folder of the corpora if they are there, and else a fixture.
func realOr(real, name string) string {
	if corpora := os.Getenv("SIMIL_CORPORA"); corpora != "" {
		return filepath.Join(corpora, filepath.FromSlash(real))
	}
	return fixture(name)
}

func copyOf(t *testing.T, folder string) string {
	copied := filepath.Join(t.TempDir(), "class")
	if err := os.CopyFS(copied, os.DirFS(folder)); err != nil {
		t.Fatal(err)
	}
	return copied
}

func put(t *testing.T, path, text string) string {
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func scanOf(t *testing.T, folder, decisions string) *report.Report {
	return report.OfScan(must(scan.Run(t.Context(), scan.Request{Settings: scan.Settings{Paths: []string{folder}, Top: 20}, Decisions: decisions})))
}

// save presses the button, and returns the path of the file that it gives.
func (b *tab) save() string {
	b.t.Helper()
	folder := b.t.TempDir()
	must(chromedp.CallBrowser(b.ctx, cdpbrowser.SetDownloadBehavior, cdpbrowser.SetDownloadBehaviorParams{Behavior: "allow", DownloadPath: folder}))
	b.click(".progress button")
	path := filepath.Join(folder, "decisions.csv")
	for deadline := time.Now().Add(20 * time.Second); time.Now().Before(deadline); time.Sleep(20 * time.Millisecond) {
		if info, err := os.Stat(path); err == nil && info.Size() > 0 {
			return path
		}
	}
	b.t.Fatal("no file was saved")
	return ""
}

func (b *tab) load(path string) {
	b.t.Helper()
	b.do(chromedp.SetUploadFiles(chromedp.CSS(".progress input[type=file]"), []string{path}))
}

func TestFromFlagsToClosedCases(t *testing.T) {
	if testing.Short() {
		t.Skip("slow")
	}
	browser := startBrowser(t)
	folder := copyOf(t, realOr("course/A2016-Z2-Z2/submissions", "class"))
	first := scanOf(t, folder, "")
	var group, pair int
	for k, c := range first.Cases() {
		if len(c.Members) > 2 && group == 0 {
			group = k + 1
		} else if len(c.Members) == 2 && pair == 0 {
			pair = k + 1
		}
	}
	row := func(r *report.Report, of int) string {
		name := first.Submissions[first.Cases()[of-1].Members[0]].Name
		for k, c := range r.Cases() {
			if r.Submissions[c.Members[0]].Name == name {
				return fmt.Sprintf(`.cases [data-case="%d"] `, k+1)
			}
		}
		t.Fatalf("%s has no case any more", name)
		return ""
	}
	const note, pressed = `=Zoë said "no", twice; <b>`, `[aria-pressed="true"]`

	b := openReport(t, browser, first)
	b.press(strings.Repeat("j", group) + kb.Enter)
	b.await("#members td", "the centre")
	b.await("#members .shares", "lines ")
	b.await("#branches svg", first.Submissions[first.Cases()[group-1].Members[0]].Name)
	// The driver types a key's letter even if the page has taken the key.
	b.press("ct" + kb.Backspace + note + kb.Escape + kb.Escape)
	b.await("#bar", "Students")
	b.do(chromedp.Reload())
	b.press(strings.Repeat("j", pair) + "ud")
	b.do(chromedp.Reload())
	b.await(".progress", "cases marked: 1 confirmed, 1 dismissed")
	b.await(row(first, group)+".written", note)
	saved := b.save()
	if text := string(must(os.ReadFile(saved))); !strings.HasPrefix(text, "\ufeffa,b,decision,note,") || !strings.Contains(text, `"'=Zoë said ""no""`) {
		t.Errorf("saved:\n%s", text)
	}

	// Late work comes in, and one of the pair hands in again.
	again := first.Submissions[first.Cases()[pair-1].Members[0]]
	put(t, again.Path, again.Documents[0].Text+"\n\n")
	put(t, filepath.Join(folder, "late.py"), string(must(os.ReadFile(fixture("term/week3/emre.py")))))
	second := scanOf(t, folder, saved)
	b = openReport(t, browser, second)
	b.await(row(second, group)+pressed, "Confirmed")
	b.await(row(second, group)+".written", note)
	b.await(row(second, pair), "dismissed, but out of date")
	b.await(".progress", "Work has changed since it was marked in 1 case")

	// A file that a spreadsheet saved contradicts a mark, and names a stranger.
	b.click(row(second, pair) + ".verdicts button")
	other := first.Submissions[first.Cases()[pair-1].Members[1]].Name
	b.load(put(t, filepath.Join(t.TempDir(), "sheet.csv"), fmt.Sprintf("A;B;Decision;Note\r\n%s;%s;Unsure;\"Ren\xe9e;\nasks\"\r\nx;y;dismissed;\r\n", other, again.Name)))
	b.await("#notice", "On 1 pair it differed")
	b.await(row(second, pair)+pressed, "Confirmed")
	b.await(row(second, pair)+".written", "Also marked unsure: Renée;\nasks")
	b.await(".progress details", "x and y: dismissed")
	b.load(put(t, filepath.Join(t.TempDir(), "wrong.csv"), "a,b,decision\nx,y,guilty\n"))
	b.await("#notice", "wrong.csv was not loaded: “guilty” is not a decision")
	if text := string(must(os.ReadFile(b.save()))); !strings.Contains(text, `"x","y","dismissed"`) {
		t.Errorf("the stranger's row is lost:\n%s", text)
	}
}

func TestACaseOnPaper(t *testing.T) {
	if testing.Short() {
		t.Skip("slow")
	}
	folder := copyOf(t, fixture("class"))
	search := filepath.Join(folder, "ivan", "search.py")
	put(t, search, strings.Replace(string(must(os.ReadFile(search))), "try all four directions", "Thanks, Hana and Greta! ivan@school.example", 1)+"\n# a private remark\n")
	b := openReport(t, startBrowser(t), scanOf(t, folder, ""))
	b.visit("#case-2")
	b.press("ct" + kb.Backspace + "Hana admits it")
	b.click(".marking .controls button")
	b.await("#teacher", "confirmed")
	b.do(chromedp.SendKeys(chromedp.CSS(".fields label:nth-child(2) input"), "Mazes 101"))
	paper := b.printed()
	pages := strings.Split(strings.TrimSuffix(paper, "\f"), "\f")
	for k, page := range pages {
		if !strings.HasPrefix(strings.TrimSpace(page), "bruno.py, hana.py and ivan") || !strings.Contains(page, fmt.Sprintf("Page %d of %d", k+1, len(pages))) {
			t.Errorf("page %d lacks the names or its number:\n%s", k+1, page)
		}
	}
	if n := strings.Count(paper, "def load_board"); n != 1 {
		t.Errorf("one student's work is printed %d times", n)
	}
	file, digest := strings.Join(strings.Fields(paper), " "), fmt.Sprintf("%x", sha256.Sum256(must(os.ReadFile(search))))
	for _, want := range []string{"Course Mazes 101", time.Now().Format("2006"), digest, "not a probability", "bruno.py, hana.py and ivan share material", "by compression", "Hana admits it", "Thanks, Hana", "Classmate 1"} {
		if !strings.Contains(file, want) {
			t.Errorf("no %q in the committee's file:\n%s", want, file)
		}
	}

	b.visit("#case-2-copy-2")
	b.await("#detail h1", "bruno.py")
	forbidden := regexp.MustCompile(`(?i)hana|ivan|greta|school|search\.py|private remark|admits|Classmate|fixtures`)
	if paper := b.printed(); forbidden.MatchString(paper) || !strings.Contains(paper, "Thanks,") {
		t.Errorf("the student's copy holds %q:\n%s", forbidden.FindAllString(paper, -1), paper)
	}
}

func termOf(t *testing.T, folder string) *report.Term { return decidedTerm(t, folder, "") }

func decidedTerm(t *testing.T, folder, decisions string) *report.Term {
	return report.OfTerm(must(course.Run(t.Context(), scan.Request{Settings: scan.Settings{Paths: []string{folder}, Top: 20}, Decisions: decisions})))
}

func TestATermIsMarkedSavedReopenedAndPrinted(t *testing.T) {
	if testing.Short() {
		t.Skip("slow")
	}
	browser, term := startBrowser(t), termOf(t, fixture("term"))
	b := openReport(t, browser, term)
	b.press("j" + kb.Enter)
	b.await(".history", "week1")
	b.press("ct" + kb.Backspace + "Asked on Monday" + kb.Escape + kb.Escape)
	b.await(".progress", "marked: 1 confirmed")

	// The report is another file, so the marks come only from what was saved.
	b = openReport(t, browser, decidedTerm(t, fixture("term"), b.save()))
	b.await(`[data-case="1"] [aria-pressed="true"]`, "Confirmed")
	b.visit("#case-1")
	b.click(".marking .controls button")
	b.await("#teacher", "Asked on Monday")
	file, name := strings.Join(strings.Fields(b.printed()), " "), term.Names[term.Pairs[0].A]
	digest := fmt.Sprintf("%x", sha256.Sum256(must(os.ReadFile(fixture("term/week1/"+name+".py")))))
	for _, want := range []string{"Decision: confirmed", "over the term", "week1", "week2", "week3: " + name + ".py (A)", "def ", digest, "Page 2 of"} {
		if !strings.Contains(file, want) {
			t.Errorf("no %q in the committee's file:\n%s", want, file)
		}
	}
}

func TestATermInTheBrowser(t *testing.T) {
	if testing.Short() {
		t.Skip("slow")
	}
	term := termOf(t, realOr("term/A2016/submissions", "term"))
	if size := len(written(t, pageOf(term))); size > 25e6 {
		t.Errorf("the report takes %d bytes", size)
	}
	b := openReport(t, startBrowser(t), term)
	a, other := term.Names[term.Pairs[0].A], term.Names[term.Pairs[0].B]
	b.await("#pairs tbody tr", a+" and "+other)
	b.await("#network svg", other)
	if lacking := evaluate[int](b, `pageData.pairs.filter((p) => p.listed).flatMap((p) => p.cells).filter((c) =>
		!pageData.assignments[c.assignment].report.pairs.some((p) => p.a === c.a && p.b === c.b && p.detail)).length`); lacking > 0 {
		t.Errorf("%d cells have no side-by-side view", lacking)
	}

	b.click("#pairs tbody a")
	b.await("#detail h1", a)
	b.await("#detail .facts", other)
	b.click("#detail a.cell.close, #detail a.cell.strong")
	b.await("#detail h1", other)
	b.await(".diff mark", "(")
	b.press(kb.Escape)
	b.await("#detail .history", term.Assignments[term.Cells(term.Pairs[0])[0].Assignment].Name)
	b.press(kb.Escape)
	b.await("#bar", "Network")
}
