package extract

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"simil/internal/read/archive/archivetest"
	"simil/internal/read/intake"
)

func TestWhatIsCompared(t *testing.T) {
	type files = archivetest.Files
	program := strings.Repeat(cSample, 5)
	// Each student's essay is their own: "@" becomes their number.
	essay := "@ " + strings.Repeat(proseSample, 200)
	cells := func(code, text string) string {
		return fmt.Sprintf(`{"cells": [{"cell_type": "markdown", "source": %q}, {"cell_type": "code", "source": %q}]}`, text, code)
	}
	page := "<html><body>" + essay + "</body></html>"
	for name, c := range map[string]struct {
		// The class is three students with the files of most, and one with those of last.
		most, last files
		glob, want string
	}{
		"code beside much else": {most: files{
			"main.c": program, "README.md": essay, "report.md": essay + "!", "words.txt": essay + "?", "in.csv": "1,2", "Makefile": "all: main",
			"a.bin": "\x00\x01\x02\x03", "copy/main.c": program, "main.txt": cSample,
		}, want: "copy/main.c"},
		"text asked for":           {most: files{"main.c": program, "report.md": essay}, glob: "*", want: "main.c report.md"},
		"essays with a script":     {most: files{"plot.py": pythonSample, "essay.md": essay, "README": essay + "!", "in.csv": "1,2"}, want: "essay.md plot.py"},
		"padding changes no one":   {most: files{"main.c": cSample}, last: files{"main.c": cSample, "essay.md": essay}, want: "main.c"},
		"code in essay class":      {most: files{"essay.txt": essay}, last: files{"main.c": program, "essay.txt": essay}, want: "essay.txt main.c"},
		"report with no code":      {most: files{"main.c": program}, last: files{"main.c": "", "report.md": essay}, want: "main.c report.md"},
		"handout":                  {most: files{"task.md": proseSample, "essay.md": essay}, want: "essay.md task.md"},
		"only a handout":           {most: files{"task.md": proseSample, "empty.txt": ""}, want: "empty.txt task.md"},
		"data":                     {most: files{"a.csv": "1,2", "b.json": "[]", "README.md": essay}, want: "a.csv b.json"},
		"all generated":            {most: files{"a.js": strings.Repeat("a=b;", 999), "README.md": essay}, want: "a.js"},
		"notebook of code":         {most: files{"a.ipynb": cells(pythonSample, proseSample)}, want: "a.ipynb"},
		"notebook of text":         {most: files{"a.ipynb": cells(pythonSample, essay)}, want: "a.ipynb a.ipynb"},
		"notebook among scripts":   {most: files{"a.py": pythonSample}, last: files{"a.ipynb": cells(pythonSample, essay)}, want: "a.ipynb"},
		"web site":                 {most: files{"a.html": page, "a.css": strings.Repeat("p { margin: 0 }\n", 99)}, want: "a.css a.html"},
		"a marker's comments":      {most: files{"essay.txt": essay, "Feedback 2.txt": proseSample + "@", "grading/notes.md": proseSample + "@!"}, want: "essay.txt"},
		"only a marker's comments": {most: files{"essay.txt": essay}, last: files{"comments.txt": "Nothing was handed in, so there is no mark."}, want: ""},
		"comments as the task":     {most: files{"feedback.txt": proseSample + "@", "README": proseSample}, want: "feedback.txt"},
		"a marker's page":          {most: files{"a.c": program, "feedback.html": "<html><script>show(@)</script></html>"}, want: "a.c"},
		"a site's own page":        {most: files{"a.js": program, "feedback.html": page}, want: "a.js feedback.html"},
		"links": {most: files{"essay.txt": essay}, last: files{
			"a.url": "[InternetShortcut]\nURL=https://example.org/a", "b.txt": "Here is my essay: https://example.org/b",
			"c.html": `<html><head><META http-equiv="Refresh" content="0; url=https://example.org/c"></head><body>` + proseSample,
		}, want: ""},
		"an essay that cites a link": {most: files{"essay.txt": "@ https://example.org " + proseSample}, want: "essay.txt"},
		"nothing readable":           {most: files{"a.png": "\x89PNG\r\n", "b.ipynb": "{"}, want: ""},
	} {
		t.Run(name, func(t *testing.T) {
			if c.last == nil {
				c.last = c.most
			}
			var class []intake.Submission
			for i, f := range []files{c.most, c.most, c.most, c.last} {
				s := intake.Submission{Identity: intake.Identity{Name: fmt.Sprint(i), Path: fmt.Sprint(i)}}
				for _, path := range slices.Sorted(maps.Keys(f)) {
					s.Files = append(s.Files, intake.File{Path: path, Origin: s.Name + "/" + path, Glob: c.glob, Data: []byte(strings.Replace(f[path], "@", s.Name, 1))})
				}
				class = append(class, s)
			}
			read, skips, err := Submissions(t.Context(), class, Options{})
			if err != nil {
				t.Fatal(err)
			}
			var kept []string
			if len(read) > 3 {
				for _, d := range read[3].Documents {
					kept = append(kept, d.Path)
				}
			}
			if got := strings.Join(kept, " "); got != c.want {
				t.Errorf("compared %q, want %q", got, c.want)
			}
			for path := range c.last {
				if !slices.Contains(kept, path) && !slices.ContainsFunc(skips, func(s intake.Skip) bool { return s.Path == "3/"+path && s.Reason != "" }) {
					t.Errorf("%s vanished", path)
				}
			}
			if whole := slices.ContainsFunc(skips, func(s intake.Skip) bool { return s.Whole && s.Submission == "3" }); whole != (c.want == "") {
				t.Errorf("Whole is %v", whole)
			}
		})
	}
}

func TestKeepAllKeepsWhatLiesBesideCode(t *testing.T) {
	template := intake.Submission{Files: []intake.File{{Path: "README.md", Data: []byte(proseSample)}, {Path: "a.c", Data: []byte(cSample)}}}
	read, skips, err := Submissions(t.Context(), []intake.Submission{template}, Options{KeepAll: true})
	if err != nil || len(skips) > 0 || len(read[0].Documents) != 2 {
		t.Errorf("got %v, %v, %v", read, skips, err)
	}
}
