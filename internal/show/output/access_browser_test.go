package output

import (
	"os"
	"testing"

	"github.com/chromedp/chromedp"
)

// SIMIL_AXE names axe.min.js of the npm package axe-core.
func TestEveryViewIsAccessible(t *testing.T) {
	axe, err := os.ReadFile(os.Getenv("SIMIL_AXE"))
	if err != nil && os.Getenv("CI") != "" && !testing.Short() {
		t.Fatal("SIMIL_AXE: ", err)
	} else if err != nil || testing.Short() {
		t.Skip("slow, and needs SIMIL_AXE")
	}
	browser := startBrowser(t)
	for r, views := range map[any][]string{
		scanOf(t, fixture("class"), ""):            {"", "case-1", "case-2", "case-2-file", "case-2-copy-2"},
		scanOf(t, fixture("essays"), ""):           {"case-1"},
		scanOf(t, fixture("figures/pictures"), ""): {"", "case-1", "case-1-file"},
		termOf(t, fixture("term")):                 {"", "student-1", "pair-1-in-3", "case-1", "case-1-file"},
	} {
		b := openReport(t, browser, r)
		evaluate[chromedp.Void](b, string(axe))
		for _, view := range views {
			for dark, width := range map[string]int64{"false": 1400, "true": 400} {
				b.do(chromedp.EmulateViewport(width, 900))
				faults := must(chromedp.Run(b.ctx, chromedp.Evaluate[[]string](`(async () => {
					location.hash = "`+view+`";
					setTheme(`+dark+`);
					await new Promise((done) => setTimeout(() => requestAnimationFrame(() => requestAnimationFrame(done)), 50));
					const faults = (await axe.run()).violations.filter((v) => ["serious", "critical"].includes(v.impact));
					return [
						...faults.map((v) => v.id + ": " + v.nodes[0].html),
						...(document.documentElement.scrollWidth > innerWidth ? ["wider than the window"] : []),
						...(!opened === !location.hash ? [] : ["no such view"]),
					];
				})()`, chromedp.EvalAwaitPromise)))
				if len(faults) > 0 {
					t.Errorf("#%s at %d pixels: %q", view, width, faults)
				}
			}
		}
	}
}
