package coverage_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"simil/internal/read/archive/archivetest"
	"simil/internal/read/coverage"
	"simil/internal/read/document"
	"simil/internal/read/extract"
	"simil/internal/read/intake"
)

type files = archivetest.Files

var people = strings.Fields("ada ben cai dev eli fay gus hal")

// program has the words of its task, and one of its author's.
func program(task, author string) string {
	return strings.Repeat(fmt.Sprintf("def %sstep(%[1]sitems, %s):\n    return [%[1]sscore(x) for x in %[1]sitems if %[2]s]\n", task, author), 4)
}

// grid has a program for each person and task, at the path that the pattern gives.
func grid(pattern string, people []string, tasks ...string) files {
	f := files{}
	for _, who := range people {
		for _, task := range tasks {
			f[strings.NewReplacer("WHO", who, "TASK", task).Replace(pattern)] = program(task, who)
		}
	}
	return f
}

func noise(size int) string {
	data := make([]byte, size)
	rand.NewChaCha8([32]byte{}).Read(data)
	return string(data)
}

func summary(c coverage.Coverage) string {
	text := fmt.Sprint(c.Compared, c.InPart, c.NotCompared)
	for _, d := range c.Doubts {
		text += " " + string(d.Kind)
	}
	return text
}

func TestCoverage(t *testing.T) {
	class := grid("WHO.py", people, "maze")
	tasks := strings.Fields("maze sort primes roman queue")
	essay := strings.Repeat("The river rose in the night, and by morning the lower town had gone. ", 9)
	for name, c := range map[string]struct {
		files files
		opts  intake.Options
		want  string
	}{
		"a class":                  {files: class, want: "8 0 0"},
		"numbered exercises":       {files: grid("WHO/TASK.py", people[:3], "task1", "task2", "task3", "task4", "task5", "task6"), want: "3 0 0"},
		"named exercises":          {files: grid("WHO/TASK.py", people[:4], tasks...), want: "4 0 0"},
		"exercises in folders":     {files: grid("WHO/TASK/solve.py", people[:4], tasks...), want: "4 0 0"},
		"one with many exercises":  {files: class.With(grid("zoe/TASK/solve.py", people[:1], "ex1", "ex2", "ex3", "ex4", "ex5")), want: "9 0 0"},
		"one with a large project": {files: class.With(grid("zoe/WHO.py", append(people, "main"), "maze")), want: "9 0 0"},
		"a term":                   {files: grid("TASK/WHO.py", people, tasks...), want: "5 0 0 term"},
		"a term of folders":        {files: grid("TASK/WHO/solve.py", people, tasks[:2]...), want: "2 0 0 term"},
		"a term of three students": {files: grid("TASK/WHO.py", people[:3], "hw1", "hw2", "Week 3"), want: "3 0 0 term"},
		"two rooms":                {files: grid("north/WHO/a.py", people[:4], "maze").With(grid("south/WHO/a.py", people[4:], "maze")), want: "2 0 0 crowd"},
		"a crowd of files":         {files: grid("WHO.py", []string{"x", "y", "z"}, "maze").With(class.Under("by mail/")), want: "4 0 0 crowd"},
		"two rooms, as sections":   {files: grid("north/WHO/a.py", people[:4], "maze").With(grid("south/WHO/a.py", people[4:], "maze")), opts: intake.Options{Layout: "sections"}, want: "8 0 0"},
		"a term, overruled":        {files: grid("TASK/WHO.py", people, tasks...), opts: intake.Options{Layout: "plain"}, want: "5 0 0"},
		"a term of downloads":      {files: grid("TASK/WHO_1_assignsubmission_file/a.py", people[:1], "maze", "sort").With(grid("TASK/WHO_2_assignsubmission_file/a.py", people[1:2], "maze", "sort")), want: "2 0 0 term"},
		"one project":              {files: grid("WHO.py", []string{"main", "board"}, "maze"), want: "2 0 0 one-project"},
		"numbered logins":          {files: grid("WHOTASK.py", people[:4], "1", "2"), want: "8 0 0 same-student"},
		"shared given names":       {files: grid("WHO_TASK.py", people[:4], "lee", "roy"), want: "8 0 0"},
		"one owner":                {files: class, opts: intake.Options{Owner: `\.(py)`}, want: "1 0 0 one-owner"},
		"cut short":                {files: files{"class.tar": archivetest.Tar(t, class)[:4200]}, want: "4 0 0 cut-short"},
		"a damaged part":           {files: class.With(files{"zoe/a.py": program("maze", "zoe"), "zoe/b.zip": "PK", "zed/a.py": program("maze", "zed"), "zed/b.py": "\x00\x01\x02"}), want: "8 2 0"},
		"a picture beside code":    {files: class.With(files{"zoe/a.py": program("maze", "zoe"), "zoe/b.png": "\x89PNG\r\n"}), want: "9 0 0"},
		"ignored code":             {files: class.With(files{"zoe/a.py": program("maze", "zoe"), "zoe/b.py": "x = 1", "zoe/.gitignore": "b.py"}), want: "8 1 0"},
		"mixed kinds":              {files: files{"ada.py": program("maze", "ada"), "ben.txt": essay}, want: "2 0 0 mixed-kinds"},
		"one essay among programs": {files: class.With(files{"zoe.txt": essay}), want: "9 0 0"},
		"compressed":               {files: class.With(files{"zoe.qqq": noise(4000)}), want: "8 1 0 compressed-bytes"},
		"plain bytes":              {files: class.With(files{"zoe.qqq": strings.Repeat("\x00\x01\x02", 999)}), want: "9 0 0"},
		"photographs":              {files: class.With(files{"zoe/cover.txt": "Zoe, group 2", "zoe/1.png": "\x89PNG\r\n" + noise(9000)}), want: "8 1 0 little-extracted"},
		"an empty file":            {files: class.With(files{"zoe.py": ""}), want: "9 0 0"},
		"one unread":               {files: class.With(files{"zoe.zip": "PK"}), want: "8 0 1"},
		"most unread":              {files: grid("WHO.py", people[:2], "maze").With(files{"cai.zip": "PK", "dev.zip": "PK", "eli.zip": "PK"}), want: "2 0 3 many-unread"},
		"most left out by order":   {files: class, opts: intake.Options{Include: []string{"ada*", "ben*"}}, want: "2 0 6"},
		"attempts":                 {files: grid("Lab_WHO_attempt_2024-09-24-21-26-0TASK_a.py", people[:3], "1", "2"), want: "3 0 0"},
		"an attempt unread": {
			files: grid("Lab_WHO_attempt_2024-09-24-21-26-01_a.py", people[:3], "maze").With(files{"Lab_ada_attempt_2024-09-24-21-26-02_a.zip": "PK"}),
			want:  "2 1 0",
		},
	} {
		t.Run(name, func(t *testing.T) {
			found, err := intake.Class(t.Context(), []string{archivetest.Folder(t, c.files)}, c.opts)
			if err != nil {
				t.Fatal(err)
			}
			read, skips, err := extract.Submissions(t.Context(), found.Submissions, extract.Options{})
			if err != nil {
				t.Fatal(err)
			}
			got := coverage.Of(found, read, skips)
			if summary(got) != c.want {
				t.Errorf("got %s, want %s", summary(got), c.want)
			}
			if again := coverage.Of(found, read, append(skips, found.Skipped...)); summary(again) != c.want {
				t.Errorf("with all the skips, got %s", summary(again))
			}
			for _, d := range got.Doubts {
				for _, s := range found.Submissions {
					if strings.Contains(d.What+d.Remedy, s.Name) {
						t.Errorf("%q names %s", d, s.Name)
					}
				}
			}
		})
	}
}

func TestAPartThatWasNotReadIsCounted(t *testing.T) {
	work := func(name, unread string, length int) document.Submission {
		return document.Submission{Identity: intake.Identity{Name: name}, Documents: []document.Document{{Kind: document.Prose, Text: strings.Repeat("a", length), Unread: unread}}}
	}
	read := []document.Submission{work("ada", "", 5000), work("ben", "1 of 5 pages is scanned", 4000)}
	if got := coverage.Of(&intake.Download{}, read, nil); summary(got) != "1 1 0" || got.Partial["ben"] != "1 of 5 pages is scanned" {
		t.Errorf("got %+v", got)
	}
	read = append(read, work("cai", "4 of 5 pages are scanned", 400))
	if got := summary(coverage.Of(&intake.Download{}, read, nil)); got != "1 2 0 little-extracted" {
		t.Errorf("with only a cover sheet read, got %s", got)
	}
}
