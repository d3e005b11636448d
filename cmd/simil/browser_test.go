package main

import (
	"bufio"
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/cdproto/browser"
	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"
)

// A teacher has a browser and a home, and starts simil. The test fails if a page
// throws, or asks anything of another server.
type teacher struct {
	t    testing.TB
	ctx  context.Context
	home string

	mu      sync.Mutex
	servers []string
}

func newTeacher(t testing.TB) *teacher {
	needPrograms(t, "chromium")
	u := &teacher{t: t, home: t.TempDir()}
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath("chromium"), chromedp.DisableGPU,
		chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true))
	if os.Geteuid() == 0 {
		options = append(options, chromedp.NoSandbox)
	}
	ctx, stop := chromedp.NewExecAllocator(context.Background(), options...)
	t.Cleanup(stop)
	u.ctx, stop = chromedp.NewContext(ctx)
	t.Cleanup(stop)
	u.do(chromedp.EmulateViewport(1366, 768))
	u.check(chromedp.Listen(u.ctx, u.observe))
	_, err := chromedp.CallBrowser(u.ctx, browser.SetDownloadBehavior, browser.SetDownloadBehaviorParams{Behavior: "allow", DownloadPath: u.home})
	u.check(err)
	return u
}

func (u *teacher) observe(event any) {
	switch e := event.(type) {
	case *runtime.EventExceptionThrown:
		u.t.Error("the page threw", e.ExceptionDetails.Exception.Description)
	case *network.EventRequestWillBeSent:
		u.mu.Lock()
		defer u.mu.Unlock()
		for _, own := range append(u.servers, "data:", "file:") {
			if strings.HasPrefix(e.Request.URL, own) {
				return
			}
		}
		u.t.Error("the page asked for", e.Request.URL)
	}
}

// start runs simil and goes to the address that it prints. It returns how to kill it.
func (u *teacher) start(args ...string) (kill func()) {
	simil := exec.Command("simil", append(args, "--no-browser")...)
	simil.Env = append(os.Environ(), "SIMIL_REVIEWS="+u.home, "SIMIL_CACHE="+filepath.Join(u.home, "cache", "sizes.db"), "TMPDIR="+u.home, "TMP="+u.home)
	out, err := simil.StdoutPipe()
	u.check(err)
	u.check(simil.Start())
	kill = func() { simil.Process.Kill(); simil.Wait() }
	u.t.Cleanup(kill)
	line, err := bufio.NewReader(out).ReadString('\n')
	u.check(err)
	u.mu.Lock()
	u.servers = append(u.servers, strings.TrimSpace(line))
	u.mu.Unlock()
	u.do(chromedp.Navigate(strings.TrimSpace(line)))
	return kill
}

func (u *teacher) check(err error) {
	u.t.Helper()
	if err != nil {
		u.t.Fatal(err)
	}
}

func (u *teacher) do(steps ...chromedp.Action[chromedp.Void]) {
	u.t.Helper()
	u.check(chromedp.Do(u.ctx, steps...))
}

// until waits for an expression to hold, through any loading of the page.
func (u *teacher) until(expression string) {
	u.t.Helper()
	for deadline := time.Now().Add(30 * time.Second); time.Now().Before(deadline); time.Sleep(25 * time.Millisecond) {
		if holds, _ := chromedp.Run(u.ctx, chromedp.Evaluate[bool]("Boolean("+expression+")")); holds {
			return
		}
	}
	u.t.Fatalf("never held: %s\nthe page says: %.1500s", expression, u.text("body"))
}

func (u *teacher) text(selector string) string {
	text, _ := chromedp.Run(u.ctx, chromedp.Evaluate[string](fmt.Sprintf(`[...document.querySelectorAll(%q)].map((e) => e.innerText).join("|")`, selector)))
	return text
}

func holding(selector, text string) string {
	return fmt.Sprintf(`[...document.querySelectorAll(%q)].find((e) => e.checkVisibility() && e.textContent.includes(%q))`, selector, text)
}

func (u *teacher) see(selector, text string) { u.t.Helper(); u.until(holding(selector, text)) }

// choose goes to the first button or link with some text, and presses Enter.
func (u *teacher) choose(text string) {
	u.t.Helper()
	u.until(`((e) => e && (e.focus(), document.activeElement === e))(` + holding(":is(dialog, body:not(:has(dialog))) :is(a, button)", text) + `)`)
	u.do(chromedp.KeyEvent("\r"))
}

// drop lets go of files or folders over the page.
func (u *teacher) drop(paths ...string) {
	for _, kind := range []input.DispatchDragEventType{"dragEnter", "dragOver", "drop"} {
		data := &input.DragData{Items: []*input.DragDataItem{}, Files: paths, DragOperationsMask: 1}
		_, err := chromedp.Call(u.ctx, input.DispatchDragEvent, input.DispatchDragEventParams{Type: kind, X: 600, Y: 300, Data: data})
		u.check(err)
	}
}

// audit runs axe on what is on show, in both themes. SIMIL_AXE names its script.
func (u *teacher) audit() {
	u.t.Helper()
	axe, err := os.ReadFile(os.Getenv("SIMIL_AXE"))
	if err != nil && os.Getenv("CI") == "" {
		return
	}
	u.check(err)
	faults, err := chromedp.Run(u.ctx, chromedp.Evaluate[[]string](`if (!window.axe) {`+string(axe)+`
	}
	(async () => {
		const faults = document.documentElement.scrollWidth > innerWidth ? ["wider than the window"] : [];
		for (const dark of [true, false]) {
			setTheme(dark);
			const found = await axe.run(document.querySelector("dialog") ?? document, {resultTypes: ["violations"], ...(dark && {runOnly: ["color-contrast"]})});
			faults.push(...found.violations.filter((v) => ["serious", "critical"].includes(v.impact)).map((v) => v.id + ": " + v.nodes[0].html));
		}
		return faults;
	})()`, chromedp.EvalAwaitPromise))
	if u.check(err); len(faults) > 0 {
		u.t.Errorf("%s: %q", u.text("h1, dialog h2"), faults)
	}
}
