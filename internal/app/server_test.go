package app

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"io/fs"
	"mime/multipart"
	"net/http"
	"net/url"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"simil/internal/read/review"
)

// A client is the page of a server that the test started.
type client struct {
	*Server
	t       *testing.T
	stopped chan error
}

func start(t *testing.T, options Options) *client {
	if options.Reviews == "" {
		options.Reviews = t.TempDir()
	}
	if options.Idle == 0 {
		options.Idle = time.Hour
	}
	s, err := Listen(options)
	if err != nil {
		t.Fatal(err)
	}
	c := &client{s, t, make(chan error, 1)}
	ctx, stop := context.WithCancel(context.Background())
	go func() { c.stopped <- s.Serve(ctx); close(c.stopped) }()
	t.Cleanup(func() { stop(); <-c.stopped })
	return c
}

// try sends a request to a whole address, with headers as names and values in turn.
func (c *client) try(method, address string, body io.Reader, headers ...string) (int, string) {
	c.t.Helper()
	r, err := http.NewRequest(method, address, body)
	if err != nil {
		c.t.Fatal(err)
	}
	for ; len(headers) > 0; headers = headers[2:] {
		if r.Header.Set(headers[0], headers[1]); headers[0] == "Host" {
			r.Host = headers[1]
		}
	}
	answer, err := http.DefaultClient.Do(r)
	if err != nil {
		c.t.Fatal(err)
	}
	defer answer.Body.Close()
	text, _ := io.ReadAll(answer.Body)
	return answer.StatusCode, string(text)
}

func (c *client) at(path string) string {
	return fmt.Sprintf("%s%s?run=%d&desk=%s", c.Address(), path, c.run.Load(), c.state().ID)
}

func (c *client) ok(status int, text string) string {
	c.t.Helper()
	if status != http.StatusOK {
		c.t.Fatalf("status %d: %s", status, text)
	}
	return text
}

func (c *client) get(path string) string { c.t.Helper(); return c.ok(c.try("GET", c.at(path), nil)) }

func (c *client) post(path, body string) (int, string) {
	return c.try("POST", c.at(path), strings.NewReader(body))
}

type files = map[string]string

func (c *client) drop(as string, all files) (int, string) {
	var body bytes.Buffer
	form := multipart.NewWriter(&body)
	for name, text := range all {
		form.WriteField(url.PathEscape(name), text)
	}
	form.Close()
	return c.try("POST", c.at("drop/"+as), &body, "Content-Type", form.FormDataContentType())
}

// fixture returns the files under a folder of the fixtures, as they would be dropped under a name.
func fixture(t *testing.T, folder, as string) files {
	all, from := files{}, os.DirFS(filepath.Join("..", "..", "fixtures", folder))
	err := fs.WalkDir(from, ".", func(path string, e fs.DirEntry, err error) error {
		if err == nil && !e.IsDir() {
			var data []byte
			data, err = fs.ReadFile(from, path)
			all[as+"/"+path] = string(data)
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return all
}

type shownDesk struct {
	ID, Job, File, Problem string
	Steps                  []struct{ Absent bool }
	Marks                  []review.Mark
	Warnings               []struct{ Text, Offers string }
}

func (c *client) state() (d shownDesk) {
	c.t.Helper()
	page := c.ok(c.try("GET", c.Address(), nil))
	if err := json.Unmarshal([]byte(regexp.MustCompile(`id="state">(.*?)</script>`).FindStringSubmatch(page)[1]), &d); err != nil {
		c.t.Fatal(err)
	}
	return d
}

func TestOnlyItsOwnPageIsLetIn(t *testing.T) {
	c := start(t, Options{})
	c.ok(c.drop("download", fixture(t, "class", "class")))
	own := "http://" + c.listener.Addr().String()
	if !strings.HasPrefix(own, "http://127.0.0.1:") {
		t.Fatal("it listens on", own)
	}
	for _, route := range []string{"GET ", "GET pulse", "GET pair", "GET save/report.html", "POST open", "POST drop/download", "POST offer", "POST step", "POST undo", "POST marks", "POST quit"} {
		method, path, _ := strings.Cut(route, " ")
		for why, request := range map[string][]string{
			"no secret":           {own + "/" + path},
			"a wrong secret":      {own + "/" + strings.Repeat("A", len(c.secret)) + "/" + path},
			"part of the secret":  {own + "/" + c.secret[:len(c.secret)-1] + "/" + path},
			"a foreign Host":      {c.Address() + path, "Host", "school.example" + own[strings.LastIndex(own, ":"):]},
			"a foreign Origin":    {c.Address() + path, "Origin", "https://school.example"},
			"another port's page": {c.Address() + path, "Origin", "http://127.0.0.1:1"},
			"a file's page":       {c.Address() + path, "Origin", "null"},
		} {
			if status, text := c.try(method, request[0]+"?run=1", nil, request[1:]...); status != http.StatusForbidden || strings.Contains(text, c.secret) || strings.Contains(text, "greta") {
				t.Errorf("%s with %s: status %d, %.80s", route, why, status, text)
			}
		}
	}
	page := c.ok(c.try("GET", c.Address(), nil, "Origin", own))
	if !strings.Contains(page, "default-src 'none'") || !strings.Contains(page, `connect-src 'self'"`) || strings.Contains(page, filepath.Base(c.dropped)) {
		t.Error("the page may reach the network, or names the folder of the uploads")
	}
	if saved := c.get("save/report.html"); strings.Contains(saved, c.secret) || strings.Contains(saved, "connect-src") {
		t.Error("the saved report can reach the server")
	}
	ticket := c.Ticket()
	c.ok(c.try("GET", ticket, nil))
	if status, _ := c.try("GET", ticket, nil); status != http.StatusForbidden {
		t.Error("a ticket served twice")
	}
}

func TestNoPathLeadsOutside(t *testing.T) {
	outside := t.TempDir()
	c := start(t, Options{})
	for _, name := range []string{"../up.py", "a/../../up.py", filepath.ToSlash(outside) + "/up.py", ".", "", "a//b", "nul\x00.py"} {
		if status, text := c.drop("download", files{name: "x = 1"}); status == http.StatusOK || !strings.Contains(text, "no name for a file") {
			t.Errorf("%q: status %d, %s", name, status, text)
		}
	}
	for _, folder := range []string{outside, c.dropped} {
		if left, _ := os.ReadDir(folder); len(left) > 0 {
			t.Errorf("%s holds %v", folder, left)
		}
	}

	c.ok(c.drop("download", fixture(t, "class", "class")))
	os.WriteFile(filepath.Join(outside, "private.py"), []byte(fixture(t, "class", "")["/amara.py"]), 0o600)
	step, _ := json.Marshal(review.Step{Kind: review.Old, Value: outside})
	if c.ok(c.post("step", string(step))); strings.Contains(c.get(""), "private.py") {
		t.Error("a step made it read a folder that it was not given")
	}
	for _, path := range []string{"save/..%2F..%2Fprivate.py", "save/" + url.PathEscape(outside), "assets/app.js", "pair?run=2&a=0&b=99&"} {
		if status, text := c.try("GET", c.at(path), nil); status == http.StatusOK {
			t.Errorf("%s gave %.80s", path, text)
		}
	}
	link := filepath.Join(t.TempDir(), "starter")
	if os.Symlink(outside, link) == nil {
		d := desk{paths: []string{filepath.Dir(link)}}
		if _, path := d.offered(link + " looks like starter material, and is not compared; to discount it"); path != "" {
			t.Error("it offers a link that leads outside")
		}
	}
}

func TestUploadsMeetTheLimitsOfAScan(t *testing.T) {
	var options Options
	limits := &options.Request.Find.Limits
	limits.Total, limits.Entries, limits.FileSize = 40<<10, 20, 10<<10
	c, class := start(t, options), fixture(t, "class", "class")
	class["class/zed.py"] = strings.Repeat("x = 1\n", 2000)
	if c.ok(c.drop("download", class)); !strings.Contains(c.get(""), "--max-file-size") {
		t.Error("a file over the limit was not reported")
	}
	many := files{}
	for i := range 21 {
		many[fmt.Sprint("many/", i)] = "x"
	}
	for want, dropped := range map[string]files{
		"many: it holds more than the limit of 20 entries":           many,
		"big.zip: it unpacks to more than the limit of 40 kB in all": {"big.zip": strings.Repeat("x", 8<<20)},
		"holds no file": {},
	} {
		if _, text := c.drop("download", dropped); !strings.Contains(strings.ToLower(text), strings.ToLower(want)) {
			t.Errorf("got %q, want %q", text, want)
		}
	}
	if left, _ := os.ReadDir(c.dropped); len(left) != 1 || !strings.Contains(c.get("save/pairs.csv"), "greta.py") {
		t.Errorf("a refused upload stayed, or closed what was open: %v", left)
	}
}

func TestWhatWasDroppedGoesWhenItStops(t *testing.T) {
	c := start(t, Options{})
	c.ok(c.drop("download", fixture(t, "class", "class")))
	c.ok(c.post("quit", ""))
	unvisited := start(t, Options{Idle: 60 * time.Millisecond})
	for _, c := range []*client{c, unvisited} {
		if err := <-c.stopped; err != nil {
			t.Error(err)
		}
		if _, err := os.Stat(c.dropped); err == nil {
			t.Error(c.dropped, "is still there")
		}
	}
}
