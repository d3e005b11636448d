package main

import (
	"archive/zip"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
)

const handout = `int read_positive(const char *prompt, int limit) {
	int attempts = 0, value = -1;
	while (attempts++ < 17 && (value < 0 || value > limit)) {
		fprintf(stderr, "%s (attempt %d of 17): ", prompt, attempts);
		if (scanf("%d", &value) != 1) { value = -1; while (getchar() != '\n'); }
	}
	return value % 9973;
}
`

// download zips a real class of over 400, or without the corpora the fixture, as Moodle
// would. Four students have kept a handout, so there is a question.
func download(u *teacher, name string, leftOut int) string {
	class, extra := "../../fixtures/class", "input.py"
	data, err := os.ReadFile("../../fixtures/term/week2/emre.py")
	u.check(err)
	if corpora := os.Getenv("SIMIL_CORPORA"); corpora != "" {
		class, extra, data = filepath.Join(corpora, "course", "A2016-Z1-Z3", "submissions"), "input.c", []byte(handout)
	}
	path := filepath.Join(u.t.TempDir(), name)
	file, err := os.Create(path)
	u.check(err)
	defer file.Close()
	archive := zip.NewWriter(file)
	add := func(name string, data []byte) {
		w, err := archive.Create(name)
		u.check(err)
		w.Write(data)
	}
	students, err := os.ReadDir(class)
	u.check(err)
	for i, student := range students[:len(students)-leftOut] {
		name, _, _ := strings.Cut(student.Name(), ".")
		folder := fmt.Sprintf("%s_%d_assignsubmission_file/", name, 1000+i)
		u.check(filepath.WalkDir(filepath.Join(class, student.Name()), func(path string, e fs.DirEntry, err error) error {
			if work, _ := os.ReadFile(path); len(work) > 0 {
				add(folder+e.Name(), work)
			}
			return err
		}))
		if i == 0 || i >= 3 && i <= 5 {
			add(folder+extra, data)
		}
	}
	u.check(archive.Close())
	return path
}

// saved waits for the browser to have saved a file, and returns its path.
func (u *teacher) saved(pattern string) string {
	u.t.Helper()
	for deadline := time.Now().Add(30 * time.Second); time.Now().Before(deadline); time.Sleep(10 * time.Millisecond) {
		if found, _ := filepath.Glob(filepath.Join(u.home, pattern)); len(found) > 0 {
			if info, err := os.Stat(found[0]); err == nil && info.Size() > 0 {
				return found[0]
			}
		}
	}
	u.t.Fatal("nothing was saved as", pattern)
	return ""
}

// selectPassage selects the first shared lines in a case of two.
func (u *teacher) selectPassage() {
	u.until(`location.hash = caseHref(docket.cases.findIndex((c) => c.members.length === 2) + 1)`)
	u.until(`((lines) => lines[7] && (getSelection().setBaseAndExtent(lines[0], 0, lines[7], lines[7].childNodes.length), true))(document.querySelectorAll("[data-passage] td:nth-child(2) .text"))`)
}

func (u *teacher) markSelection() {
	u.choose("Mark selection as given")
	u.see("#notice", "” was handed out")
}

func TestATeacherGoesFromTheDownloadToTheReport(t *testing.T) {
	t.Parallel()
	u := newTeacher(t)
	kill := u.start("open")
	u.drop(download(u, "Homework.zip", 1))
	u.see("h1", "1 question is open")
	u.choose("Yes, handed out")
	u.see("#notice", "was handed out")
	u.selectPassage()
	u.markSelection()
	u.see(".diff .template", "")
	u.do(chromedp.KeyEvent("\x1b"))
	u.see("#cases", "0 of")
	u.do(chromedp.KeyEvent("jcjd"))
	u.see("#cases", "1 confirmed, 1 dismissed")
	u.see("#cases", "Your marks are saved")
	decided := func() string {
		return u.text(".cases li:has([aria-pressed=true]:nth-child(1)) .what > p:first-child > a") + " but not " + u.text(".cases li:has([aria-pressed=true]:nth-child(2)) .what > p:first-child > a")
	}
	before := decided()

	kill()
	u.start("open")
	if left, _ := filepath.Glob(filepath.Join(u.home, "simil-open-*")); len(left) != 1 {
		t.Error("the uploads of the killed program are still there:", left)
	}
	late := download(u, "Homework (1).zip", 0)
	u.drop(late)
	u.see("#notice", "and 2 corrections")
	u.see("#cases", "1 confirmed, 1 dismissed")
	if again := decided(); again != before || strings.Contains(u.text("h1"), "question") {
		t.Errorf("%s: decided were %q, and now %q", u.text("h1"), before, again)
	}
	headline := u.text("h1")
	for _, what := range []string{"The report", "The pairs", "The review"} {
		u.choose("Save…")
		u.choose(what)
		u.until(`!document.querySelector("dialog")`)
	}
	inPage, err := os.ReadFile(u.saved("*-pairs.csv"))
	u.check(err)
	byScript, err := exec.Command("simil", "scan", late, "--no-cache", "--format", "csv", "--review", u.saved("*-review.json")).Output()
	if u.check(err); string(byScript) != string(inPage) || !strings.Contains(string(inPage), ",dismissed") {
		t.Errorf("the page saved\n%.600s\nand the command line repeats it as\n%.600s", inPage, byScript)
	}
	u.do(chromedp.Navigate("file://" + filepath.ToSlash(u.saved("*-report.html"))))
	u.see("h1", headline)
	u.see("#cases", "1 confirmed, 1 dismissed")
	u.see("#given", "The template")
}

func TestEveryScreenWorksByKeyboardAndIsAccessible(t *testing.T) {
	t.Parallel()
	u, fixtures, class := newTeacher(t), filepath.Join(repositoryRoot(t), "fixtures"), filepath.Join(t.TempDir(), "class")
	const markup = "x&lt;i&gt; '{{state}}'.py"
	u.check(os.CopyFS(class, os.DirFS(filepath.Join(fixtures, "class"))))
	u.check(os.WriteFile(filepath.Join(class, markup), []byte("print('</script><img src=x onerror=alert(1)>')\n"), 0o600))
	u.start(class)
	u.choose("Compare any two")
	u.do(chromedp.KeyEvent("amara\tx&lt"))
	u.audit()
	u.do(chromedp.KeyEvent("\r"))
	u.see("h1", "amara.py and "+markup)
	u.see(".diff", "</script><img src=x")

	u.do(chromedp.KeyEvent("\x1b"))
	u.choose("greta.py and keiko.py")
	u.choose("File for a committee")
	u.choose("Save this page")
	if paper, _ := os.ReadFile(u.saved("*greta*.html")); !strings.Contains(string(paper), "SHA-256") || strings.Contains(string(paper), "amara") || strings.Contains(string(paper), "<script") {
		t.Error("the committee's file lacks its end, or holds a script or another student")
	}
	u.choose("← Case")
	u.see("h1", "greta.py and keiko.py")
	u.do(chromedp.KeyEvent("ng"))
	u.see("#notice", "was handed out")
	u.choose("Partners…")
	u.audit()
	u.choose("They worked together")
	u.see("#notice", "Now 1 case, before 2")
	u.choose("Undo")
	u.see("#notice", "Now 2 cases, before 1")
	u.choose("Corrections (1)")
	u.see("h1", "How it was read")
	u.audit()

	u.choose("New")
	u.see("h1", "Drop the download")
	u.audit()
	u.drop(filepath.Join(repositoryRoot(t), "cmd", "simil", "testdata", "cases", "starter-revised", "class"))
	u.see(".question", "tree.c")
	u.audit()
	u.drop(filepath.Join(fixtures, "term", "week1"), filepath.Join(fixtures, "term", "week2"))
	u.choose("A download to check")
	u.see(".lead", "in 2 assignments")
	u.choose("Compare any two")
	u.do(chromedp.KeyEvent("\temre\tfay\r"))
	u.see(".diff", "heapq")
	u.choose("New")
	u.see("h1", "Drop the download")
	u.drop(filepath.Join(fixtures, "genomes"))
	u.until(`document.querySelector("img.tree").naturalWidth > 0`)
	u.audit()
	u.choose("Quit")
	u.choose("Your marks are kept")
	u.see("h1", "simil has stopped")
}

// BenchmarkOpen times, in a browser, from the drop or the click until the cases are on show.
func BenchmarkOpen(b *testing.B) {
	if os.Getenv("SIMIL_CORPORA") == "" {
		b.Skip("SIMIL_CORPORA is not set")
	}
	u := newTeacher(b)
	class := download(u, "Homework.zip", 0)
	var dropping, answering, marking time.Duration
	timed := func(total *time.Duration, do func()) {
		began := time.Now()
		do()
		*total += time.Since(began)
	}
	for b.Loop() {
		kill := u.start("open", "--review", filepath.Join(b.TempDir(), "review.json"))
		timed(&dropping, func() { u.drop(class); u.see(".cases a", "student") })
		timed(&answering, func() { u.choose("Yes, handed out"); u.see("#notice", "was handed out") })
		u.selectPassage()
		timed(&marking, u.markSelection)
		kill()
	}
	for unit, total := range map[string]time.Duration{"s/drop": dropping, "s/answer": answering, "s/passage": marking} {
		b.ReportMetric(total.Seconds()/float64(b.N), unit)
	}
}
