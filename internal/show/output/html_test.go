package output

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

func TestInBrowser(t *testing.T) {
	if testing.Short() {
		t.Skip("slow")
	}
	browser := startBrowser(t)
	class := scanned(t, fixture("class"))

	t.Run("overview", func(t *testing.T) {
		b := openReport(t, browser, class)
		b.await("#summary h1", "2 cases are worth a look")
		b.await(".histogram", "Flagged pairs")
		b.await(".cases li", "bruno.py, hana.py and ivan")
		b.await("#set-aside td", "liam.py")
		b.await("#students tbody tr", "greta.pykeiko.py")

		b.click("#pairs th:nth-child(1) button")
		if names := b.texts("#pairs td:nth-child(1)"); len(names) < 4 || !slices.IsSorted(names) {
			t.Errorf("sorted by name: %q", names)
		}

		// The first group is the top left of the heat map.
		at := evaluate[[]float64](b, `(() => {
			const canvas = document.querySelector(".heat canvas");
			canvas.scrollIntoView();
			const box = canvas.getBoundingClientRect();
			return [box.right - 9.5 * LARGEST_CELL, box.bottom - 10.5 * LARGEST_CELL];
		})()`)
		b.do(chromedp.MouseClickXY(at[0], at[1]))
		b.await("#detail .eyebrow", "case 1")
	})

	t.Run("filter, open a pair and click a passage", func(t *testing.T) {
		b := openReport(t, browser, class)
		before := len(b.texts("#pairs tbody tr"))
		b.do(chromedp.SendKeys(chromedp.CSS("#pairs input"), "IVAN"))
		rows := b.texts("#pairs tbody tr")
		if len(rows) < 2 || len(rows) >= before || slices.ContainsFunc(rows, func(row string) bool { return !strings.Contains(row, "ivan") }) {
			t.Fatalf("of %d rows the filter left %q", before, rows)
		}
		b.click("#pairs tbody tr a")
		b.await("#detail h1", "ivan")
		b.await(".diff .where", "search.py")
		b.await(".keyword", "def")

		// The copy is reordered, and yet each line stands once, and a rare one beside its twin.
		if wrong := evaluate[int](b, `(() => {
			const pair = pairsById.get(location.hash.slice(1));
			const lines = (side) => sum(filesOf(pair, side).map((file) => file.text.split("\n").filter((line) => line.trim()).length));
			const rows = [...document.querySelectorAll(".diff tr:has(.text)")];
			return Math.abs(lines("a") + lines("b") - document.querySelectorAll(".diff .text").length) +
				rows.filter((row) => row.cells[1].querySelector(".s4") && !row.cells[4].querySelector(".s4")).length;
		})()`); wrong > 0 || len(b.texts(".diff .s3")) == 0 {
			t.Errorf("%d lines are missing, doubled or apart from their twin", wrong)
		}
		b.click(".diff [data-passage] .text")
		b.await(".drawer", "Passage ")

		b.do(chromedp.KeyEvent(kb.ArrowRight))
		b.await("#bar", fmt.Sprint("Pair 2 of ", len(rows)))
		b.do(chromedp.KeyEvent("k"))
		b.await("#bar", "Pair 1 of ")
		b.press(kb.Escape)
		b.await("#detail h1", "Case 2: 3 submissions")
		b.press(kb.Escape)
		b.await("#bar", "Heat map")
		if after := b.texts("#pairs tbody tr"); !slices.Equal(after, rows) {
			t.Errorf("back at the overview the rows are %q", after)
		}
	})

	t.Run("a pair's link and its print", func(t *testing.T) {
		b := openReport(t, browser, class)
		b.visit("#pair-2-8")
		b.await("#detail h1", "bruno.py and hana.py")
		b.await(".trace", "walk downhill untill")
		b.await(".renamings", "board → ")
		b.press("n")
		b.await(".passage-facts", "Passage 1 of ")
		b.click(".passage-facts button")
		if b.await(".drawer", "Classmate 2"); strings.Contains(b.texts(".drawer")[0], "ivan") {
			t.Error("a member of the ring is shown as a classmate")
		}
		if printed := b.printed(); !regexp.MustCompile(`(?s)\d+ +def load_board.* \d+ +def .*Page 1 of`).MatchString(printed) || strings.Contains(printed, "Confirmed") {
			t.Errorf("printed:\n%s", printed)
		}
	})

	t.Run("a student in no case is found", func(t *testing.T) {
		b := openReport(t, browser, class)
		b.do(chromedp.SendKeys(chromedp.CSS("#cases input[type=search]"), "elen"))
		b.click(".found a")
		b.await("#detail .lead", "In no case")
		b.click("#own-pairs tbody a")
		b.await(".diff th", "elena.py")
	})

	t.Run("template and unused code", func(t *testing.T) {
		given := class.Submissions[6].Submission
		given.Documents = slices.Clone(given.Documents)
		given.Documents[0].Text, _, _ = strings.Cut(given.Documents[0].Text, "class Labyrinth")
		b := openReport(t, browser, scanned(t, fixture("class"), given))
		b.visit("#pair-7-11")
		b.await(".text .template", "self.came_from = None")
		b.await(".text .unused", "flipped[j][i] = value")
		b.await(".trace", "shortlist")
		if slices.Contains(b.texts(".trace"), "came_from") {
			t.Error("a name of the template is listed as rare")
		}
	})

	t.Run("essays in a narrow window", func(t *testing.T) {
		b := openReport(t, browser, scanned(t, fixture("essays")))
		b.do(chromedp.EmulateViewport(360, 700))
		const fits = `document.documentElement.scrollWidth <= innerWidth`
		b.do(chromedp.Poll[chromedp.Void](fits, chromedp.WithPollingTimeout(30*time.Second)))
		b.click("#pairs tbody tr a")
		b.await(".prose mark", "slipped its mooring")
		b.await(".prose mark.edited", "distant")
		b.await(".trace", "discrepency")
		if copied := strings.Join(b.texts(".prose mark:not(.edited)"), "|"); strings.Contains(copied, "strongest") {
			t.Errorf("a sentence that was not copied is marked: %s", copied)
		}
		if !evaluate[bool](b, fits) {
			t.Error("the pair is wider than the window")
		}
	})

	t.Run("what differs in code", func(t *testing.T) {
		b := openReport(t, browser, class)
		b.visit("#pair-2-9")
		b.await(".code mark.edited", "cannot find")
		if edited := b.texts(".code mark.edited"); slices.Contains(edited, "board") || len(edited) > 30 {
			t.Errorf("marked as differing: %q", edited)
		}
	})

	t.Run("heat map of a large class", func(t *testing.T) {
		b := openReport(t, browser, madeUp("int x;", 3, manyNames(150)...))
		b.do(chromedp.SendKeys(chromedp.CSS("#heat-map input[type=search]"), "0100"))
		at := evaluate[[]float64](b, `(() => {
			const frame = document.querySelector(".heat-frame");
			frame.scrollIntoView();
			const box = frame.getBoundingClientRect(), margin = frame.scrollWidth - 150 * 18;
			return [box.left + margin + 27, box.top + margin + 9];
		})()`)
		b.do(chromedp.MouseEvent("mouseMoved", at[0], at[1]))
		b.await(".pointed", "student0100.c and student0101.c: 0.07")
	})

	t.Run("text stays text", func(t *testing.T) {
		b := openReport(t, browser, madeUp(unsafeText, 4, unsafeNames...))
		b.await("#pairs td", unsafeNames[0])
		b.await("#pairs td", `a\x1b[2J\u202e`)
		b.click("#pairs tbody tr a")
		b.await("#detail h1", unsafeNames[0])
		// The colour ends where it should only if offsets count UTF-16 units.
		b.await(".comment", "/* 😀 é </script><!-- <b>{{script}}</b> ‹U+001B›[31m‹U+202E› */|")
		b.press("t" + unsafeNames[0])
		for _, view := range []string{"#pair-1-2", "#case-1-file", "#case-1", "#back"} {
			b.visit(view)
			if b.await("main", unsafeNames[0]); len(b.texts("img, b")) > 0 {
				t.Errorf("in %s, elements came from a name, a note or a student's text", view)
			}
		}

		// The policy holds, and this test would hear of a breach.
		evaluate[chromedp.Void](b, `document.body.setAttribute("style", "color: red")`)
		var heard []string
		for deadline := time.Now().Add(30 * time.Second); heard == nil && time.Now().Before(deadline); time.Sleep(20 * time.Millisecond) {
			heard = b.takeComplaints()
		}
		if len(heard) != 1 || !strings.Contains(heard[0], "Content Security Policy") {
			t.Errorf("an inline style brought %q", heard)
		}
	})
}
