package app

import (
	"context"
	"encoding/json"
	"maps"
	"net/http"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"simil/internal/base/message"
	"simil/internal/measure"
	"simil/internal/read/review"
)

func (c *client) flags(pair string) bool {
	c.t.Helper()
	return regexp.MustCompile(`(?m)^` + pair + `,.*\btrue,`).MatchString(c.get("save/pairs.csv"))
}

const aMark = `[{"names": ["greta.py", "keiko.py"], "decision": "unsure", "note": "ask"}]`

func TestEveryCorrectionCanBeUndone(t *testing.T) {
	c, class := start(t, Options{}), fixture(t, "class", "class")
	c.ok(c.drop("download", class))
	before := c.get("save/pairs.csv")
	given, _ := json.Marshal(review.Step{Kind: review.Given, Texts: []review.Text{{Path: "greta.py", Language: "python", Text: class["class/greta.py"]}}})
	for name, do := range map[string]func() (int, string){
		"partners": func() (int, string) { return c.post("step", `{"kind": "partners", "names": ["greta.py", "keiko.py"]}`) },
		"person":   func() (int, string) { return c.post("step", `{"kind": "person", "names": ["greta.py", "keiko.py"]}`) },
		"omit":     func() (int, string) { return c.post("step", `{"kind": "omit", "value": "keiko.py"}`) },
		"exclude":  func() (int, string) { return c.post("step", `{"kind": "exclude", "value": "keiko*"}`) },
		"text":     func() (int, string) { return c.post("step", string(given)) },
		"starter":  func() (int, string) { return c.drop("given", files{"starter/maze.py": class["class/greta.py"]}) },
		"roster":   func() (int, string) { return c.drop("roster", files{"teams.csv": "greta,keiko\namara,elena\n"}) },
	} {
		if c.ok(do()); c.flags("greta.py,keiko.py") || !c.flags("bruno.py,hana.py") {
			t.Errorf("%s: %s", name, c.get("save/pairs.csv"))
		}
		if c.ok(c.post("undo", "0")); c.get("save/pairs.csv") != before {
			t.Errorf("%s was not undone", name)
		}
	}
	for _, step := range []string{`{"kind": "include", "value": "*.java"}`, `{"kind": "layout", "value": "odd"}`, `{"kind": "forgive"}`} {
		if status, _ := c.post("step", step); status == http.StatusOK || len(c.state().Steps) > 0 || c.get("save/pairs.csv") != before {
			t.Errorf("%s was kept, though it cannot be obeyed", step)
		}
	}
	if status, _ := c.try("POST", c.Address()+"undo?run=1", strings.NewReader("0")); status != http.StatusConflict {
		t.Error("the page of an earlier result got status", status)
	}
}

func TestAReviewFollowsItsClassAndNoOther(t *testing.T) {
	options, class := Options{Reviews: t.TempDir()}, fixture(t, "class", "class")
	early := maps.Clone(class)
	maps.DeleteFunc(early, func(name, _ string) bool { return name < "class/f" })
	first := start(t, options)
	first.ok(first.drop("download", early))
	first.ok(first.drop("roster", files{"teams.csv": "bruno,hana\nfarid,jonas\n"}))
	first.ok(first.drop("old", files{"2025/uma.py": class["class/farid.py"], "2025/vic.py": class["class/amara.py"]}))
	first.ok(first.post("marks", aMark))
	if !first.flags("farid.py,uma.py") {
		t.Error("the earlier work was not compared")
	}

	second := start(t, options)
	if second.ok(second.drop("download", fixture(t, "class", "late (2)"))); second.flags("bruno.py,hana.py") || !second.flags("bruno.py,ivan") {
		t.Error("the roster does not hold for a late submission")
	}
	if d := second.state(); len(d.Marks) != 1 || len(d.Steps) != 2 || !d.Steps[1].Absent || !strings.Contains(second.get("save/pairs.csv"), ",unsure") {
		t.Errorf("found %+v", d)
	}
	// Two programs on one review lose nothing of each other's.
	second.ok(second.post("marks", `[{"names": ["bruno.py", "ivan"], "decision": "confirmed"}]`))
	first.ok(first.post("marks", `[{"names": ["keiko.py", "greta.py"], "decision": "dismissed"}]`))
	if saved, err := review.Read(first.state().File); err != nil || len(saved.Marks) != 2 || saved.Marks[1].Decision != "dismissed" {
		t.Errorf("saved %+v, %v", saved.Marks, err)
	}

	late := second.at("marks")
	damaged := filepath.Join(options.Reviews, "damaged.json")
	os.WriteFile(damaged, []byte(`{"simil_rev`), 0o600)
	second.ok(second.drop("download", fixture(t, "essays", "class")))
	if d := second.state(); len(d.Marks)+len(d.Steps) > 0 || len(d.Warnings) != 1 || !strings.Contains(d.Warnings[0].Text, "damaged.json") {
		t.Errorf("another class has %+v", d)
	}
	if status, _ := second.try("POST", late, strings.NewReader(aMark)); status != http.StatusConflict {
		t.Error("a mark on the class before got status", status)
	}
}

func TestWhatCannotBeSavedIsNotDone(t *testing.T) {
	blocked := filepath.Join(t.TempDir(), "file")
	os.WriteFile(blocked, nil, 0o600)
	c := start(t, Options{Reviews: filepath.Join(blocked, "reviews")})
	c.ok(c.drop("download", fixture(t, "class", "class")))
	for path, body := range map[string]string{"marks": aMark, "step": `{"kind": "omit", "value": "ivan"}`} {
		if _, text := c.post(path, body); !strings.Contains(text, "cannot save the review") {
			t.Errorf("%s: %q", path, text)
		}
	}
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	if err := c.open(cancelled, []string{filepath.Join("..", "..", "fixtures", "essays")}, ""); err == nil {
		t.Error("a cancelled job ended well")
	}
	if d := c.state(); len(d.Marks)+len(d.Steps) > 0 || !c.flags("bruno.py,ivan") {
		t.Errorf("it shows %+v", d)
	}
}

func TestItTellsWhatWasDropped(t *testing.T) {
	c, weeks := start(t, Options{}), files{}
	for _, week := range []string{"week1", "week2", "week3"} {
		maps.Copy(weeks, fixture(t, "term/"+week, week))
	}
	if c.ok(c.drop("download", weeks)); c.state().Job != "course" || !c.flags("cleo,dev") {
		t.Errorf("three weeks are %+v", c.state())
	}
	if c.ok(c.post("step", `{"kind": "person", "names": ["cleo", "dev"]}`)); strings.Contains(c.get("save/pairs.csv"), "dev,") {
		t.Error("one person is still two:", c.get("save/pairs.csv"))
	}
	if c.ok(c.drop("download", fixture(t, "genomes", "genomes"))); !regexp.MustCompile(`\((crimson|scarlet)[^()]*(crimson|scarlet)`).MatchString(c.get("save/tree.nwk")) {
		t.Error("the tree is", c.get("save/tree.nwk"))
	}
	if c.ok(c.drop("tree", fixture(t, "essays", "essays"))); !strings.Contains(c.get("save/tree.svg"), "tomas") {
		t.Error("texts gave no tree")
	}
	if c.ok(c.drop("download", files{"class.zip": "PK\x03\x04 cut short"})); !strings.Contains(c.state().Problem, "class.zip") {
		t.Errorf("a broken zip is %+v", c.state())
	}

	class := fixture(t, "class", "class")
	class["class/starter/maze.py"] = class["class/greta.py"]
	if c.ok(c.drop("download", class)); c.state().Warnings[0].Offers != "given" {
		t.Fatalf("the starter is not offered: %+v", c.state())
	}
	if c.ok(c.post("offer", "0")); c.flags("greta.py,keiko.py") {
		t.Error("the starter still counts")
	}
}

func TestAFailingCacheIsToldOnTheTerminalAlone(t *testing.T) {
	var options Options
	var told []string
	options.Request.Measure = measure.Request{Cached: true, Cache: t.TempDir()}
	options.Request.Log = func(_ message.Level, text error) { told = append(told, text.Error()) }
	c := start(t, options)
	c.ok(c.drop("download", fixture(t, "class", "class")))
	if d := c.state(); len(d.Warnings) > 0 || len(told) != 1 || !strings.HasPrefix(told[0], "cache ") || !c.flags("bruno.py,ivan") {
		t.Errorf("the page has %v, and the terminal %q", d.Warnings, told)
	}
}
