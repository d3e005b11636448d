package intake_test

import (
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/unicode/norm"

	"simil/internal/read/archive/archivetest"
	"simil/internal/read/extract"
	"simil/internal/read/intake"
	"simil/internal/scan"
)

type files = archivetest.Files

// A student's work is one of the fixtures' submissions, with accents added.
type student struct {
	name string
	id   int
	work files
}

func students(t *testing.T) []student {
	const accents = "print(\"Déjà vu: la tâche est terminée à Noël\")\n"
	work := map[string]files{}
	class := os.DirFS("../../../fixtures/class")
	err := fs.WalkDir(class, ".", func(file string, e fs.DirEntry, err error) error {
		if err != nil || e.IsDir() {
			return err
		}
		data, err := fs.ReadFile(class, file)
		name, _, _ := strings.Cut(strings.TrimSuffix(file, ".py"), "/")
		work[name] = work[name].With(files{path.Base(file): string(data) + accents})
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	var all []student
	for i, name := range slices.Sorted(maps.Keys(work)) {
		all = append(all, student{name + "é", 1000 + i, work[name]})
	}
	return all
}

// scores scans a path, and returns every pair's scores under the students' names.
func scores(t *testing.T, path, layout string) []string {
	t.Helper()
	found, err := intake.Class(t.Context(), []string{path}, intake.Options{})
	if err != nil {
		t.Fatal(err)
	}
	read, skipped, err := extract.Submissions(t.Context(), found.Submissions, extract.Options{})
	if err != nil {
		t.Fatal(err)
	}
	if found.Layout != layout || slices.ContainsFunc(append(skipped, found.Skipped...), func(s intake.Skip) bool { return s.Whole }) {
		t.Errorf("found the %s layout, and skipped %v and %v", found.Layout, found.Skipped, skipped)
	}
	result, err := scan.OfClass(t.Context(), scan.Input{Class: read}, scan.Options{Settings: scan.Settings{All: true}})
	if err != nil {
		t.Fatal(err)
	}
	name := func(i int32) string { return strings.Split(result.Submissions[i].Name, ".")[0] }
	var rows []string
	for _, p := range result.Pairs {
		rows = append(rows, fmt.Sprint(name(p.A), " ", name(p.B), p.Similarity, p.NCD, p.AInB, p.BInA, p.Flagged))
	}
	return rows
}

func TestEveryFormOfAClassGivesTheCleanScores(t *testing.T) {
	class := students(t)
	each := func(entries func(student) files) files {
		all := files{}
		for _, s := range class {
			maps.Copy(all, entries(s))
		}
		return all
	}
	named := func(format string) files {
		return each(func(s student) files {
			return s.work.Under(strings.NewReplacer("NAME", s.name, "ID", fmt.Sprint(s.id)).Replace(format))
		})
	}
	clean := named("NAME/")
	want := scores(t, archivetest.Folder(t, clean), "plain")
	if n := len(class); len(want) != n*(n-1)/2 || !strings.HasSuffix(want[0], "true") {
		t.Fatalf("the clean class gives %q", want)
	}
	check := func(form, layout string, download func(t *testing.T) files) {
		t.Run(form, func(t *testing.T) {
			if got := scores(t, archivetest.Folder(t, download(t)), layout); !slices.Equal(got, want) {
				t.Errorf("got %q\nwant %q", got, want)
			}
		})
	}
	encoded := func(e encoding.Encoding) func(string) string {
		return func(text string) string {
			text, err := e.NewEncoder().String(text)
			if err != nil {
				t.Fatal(err)
			}
			return text
		}
	}

	metadata, attachment := "---\n", 500000
	for _, s := range class {
		metadata += fmt.Sprintf("submission_%d:\n  :submitters:\n  - :name: %s\n    :sid: '%[1]d'\n", s.id, s.name)
	}
	const attempt = "_attempt_2024-09-24-21-26-01"
	for form, download := range map[string]files{
		"moodle":      named("NAME_ID_assignsubmission_file/"),
		"moodle flat": named("NAME_ID_assignsubmission_file_"),
		"canvas": each(func(s student) files {
			return s.work.Renamed(func(file string) string {
				attachment++
				return fmt.Sprintf("%s_LATE_%d_%d_%s", s.name, s.id, attachment, file)
			})
		}),
		"blackboard": named("Maze_uID" + attempt + "_").With(each(func(s student) files {
			return files{fmt.Sprintf("Maze_u%d%s.txt", s.id, attempt): fmt.Sprintf("Name: %s (u%d)\n", s.name, s.id)}
		})),
		"brightspace":      named("ID-77 - NAME - Sep 24, 2024 926 PM/").With(files{"index.html": "<p>Comments"}),
		"brightspace flat": named("ID-77 - NAME - Sep 24, 2024 9:26 PM - "),
		"gradescope":       named("submission_ID/").With(files{"submission_metadata.yml": metadata}).Under("assignment_1_export/"),
		"sakai": named("Maze/NAME,(uID)/Submission attachment(s)/").With(each(func(s student) files {
			return files{fmt.Sprintf("Maze/%s,(u%d)/comments.txt", s.name, s.id): "def mark(): pass"}
		})).With(files{"Maze/grades.csv": "id,grade"}),
		"git": named("maze-NAME/").With(named("maze-NAME/.git/")),
	} {
		check(form, strings.Fields(form)[0], func(t *testing.T) files { return files{"download.zip": archivetest.Zip(t, download)} })
	}

	for ext, pack := range map[string]func(*testing.T, files) string{
		"zip": func(t *testing.T, f files) string { return archivetest.Zip(t, f) },
		"dos.ZIP": func(t *testing.T, f files) string {
			return archivetest.Zip(t, f.Renamed(strings.NewReplacer("/", `\`).Replace).Renamed(encoded(charmap.CodePage437)))
		},
		"mac.zip": func(t *testing.T, f files) string {
			return archivetest.Zip(t, f.With(f.Under("__MACOSX/")).With(files{".DS_Store": "\x00", "._a.py": "\x00"}).Renamed(norm.NFD.String))
		},
		"64.zip": func(t *testing.T, f files) string { return archivetest.SevenZip(t, f, "-tzip", "-mm=Deflate64") },
		"tar":    func(t *testing.T, f files) string { return archivetest.Tar(t, f) },
		"tar.gz": func(t *testing.T, f files) string { return archivetest.Gzip(t, archivetest.Tar(t, f.Under("./"))) },
		"7z":     func(t *testing.T, f files) string { return archivetest.SevenZip(t, f, "-t7z") },
		"4.rar":  func(_ *testing.T, f files) string { return archivetest.Rar4(f) },
		"5.rar":  func(_ *testing.T, f files) string { return archivetest.Rar5(f) },
	} {
		check(ext, "plain", func(t *testing.T) files { return files{"class." + ext: pack(t, clean.Under("term/maze/"))} })
		check(ext+" nested", "plain", func(t *testing.T) files {
			return files{"class." + ext: pack(t, each(func(s student) files { return files{s.name + "." + ext: pack(t, s.work.Under("project/"))} }))}
		})
	}

	for form, save := range map[string]func(string) string{
		"BOM":               encoded(unicode.UTF8BOM),
		"UTF-16LE":          encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)),
		"UTF-16BE":          encoded(unicode.UTF16(unicode.BigEndian, unicode.UseBOM)),
		"UTF-16LE unmarked": encoded(unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)),
		"UTF-16BE unmarked": encoded(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)),
		"Windows-1252":      encoded(charmap.Windows1252),
		"Mac Roman":         encoded(charmap.Macintosh),
		"CRLF":              strings.NewReplacer("\n", "\r\n").Replace,
		"CR":                strings.NewReplacer("\n", "\r").Replace,
		"NFD":               norm.NFD.String,
	} {
		// Only every other student saves this way, so a misreading cannot cancel out.
		check(form, "plain", func(*testing.T) files {
			return each(func(s student) files {
				work := s.work.Under(s.name + "/")
				for file, text := range work {
					if s.id%2 == 0 {
						work[file] = save(text)
					}
				}
				return work
			})
		})
	}

	for form, change := range map[string]func(file, text string) (string, string){
		"upper case": func(file, text string) (string, string) { return strings.TrimSuffix(file, "py") + "PY", text },
		"as text": func(file, text string) (string, string) {
			if !strings.Contains(text, "def ") { // An empty start has nothing to be known by.
				return file, text
			}
			return strings.TrimSuffix(file, "py") + "txt", text
		},
		"notebooks": func(file, text string) (string, string) {
			return strings.TrimSuffix(file, "py") + "ipynb", fmt.Sprintf(`{"cells": [{"cell_type": "markdown", "source": "My maze"},
				{"cell_type": "code", "source": %q, "outputs": [{"text": "done"}]}]}`, text)
		},
	} {
		check(form, "plain", func(*testing.T) files {
			changed := files{}
			for file, text := range clean {
				file, text = change(file, text)
				changed[file] = text
			}
			return changed
		})
	}

	check("clutter", "plain", func(*testing.T) files {
		return clean.With(each(func(s student) files {
			return files{
				"README.md":           strings.Repeat("How to run the maze. ", 99),
				"mazes/large.txt":     strings.Repeat("#..#..##.#\n", 9999),
				"words.txt":           strings.Repeat("north south east west\n", 999),
				"results.csv":         strings.Repeat(fmt.Sprintln(s.id, ",7"), 9999),
				"venv/lib/six.py":     class[0].work["amara.py"],
				"__pycache__/a.pyc":   "\x00\x01",
				"poetry.lock":         "[[package]]",
				"static/plot.min.js":  "a=b;",
				"report/picture.png":  "\x89PNG\r\n",
				"generated/schema.py": "# Generated by a tool. DO NOT EDIT.\nx = 1\n",
			}.Under(s.name + "/")
		}))
	})
}
