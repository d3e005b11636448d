package intake

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"simil/internal/base/numeral"
	"simil/internal/read/archive/archivetest"
	"simil/internal/read/entry"
	"simil/internal/read/filename"
)

type files = archivetest.Files

// outline gives a download as "layout: name[paths] ... | skip: reason ...".
func outline(d *Download) string {
	text := d.Layout + ":"
	for _, s := range d.Submissions {
		var paths []string
		for _, f := range s.Files {
			paths = append(paths, f.Path)
		}
		text += fmt.Sprintf(" %s%v", s.Name, paths)
	}
	for _, s := range d.Skipped {
		mark := ""
		if s.Whole {
			mark = "!"
		}
		text += fmt.Sprintf(" | %s%s: %s", mark, s.Path, s.Cause())
	}
	return text
}

func readIn(t *testing.T, folder string, opts Options, paths ...string) *Download {
	t.Helper()
	t.Chdir(folder)
	d, err := Class(t.Context(), paths, opts)
	if err != nil {
		t.Fatal(err)
	}
	return d
}

func empty(names ...string) files {
	f := files{}
	for _, name := range names {
		f[name] = ""
	}
	return f
}

// checkNothingVanished holds that each plainly named file under a prefix is read,
// or lies at or below something that is reported.
func checkNothingVanished(t *testing.T, d *Download, prefix string, given files) {
	t.Helper()
	var places []string
	for _, s := range d.Submissions {
		for _, f := range s.Files {
			places = append(places, f.Origin)
		}
	}
	for _, s := range d.Skipped {
		places = append(places, s.Path)
	}
	for name := range given {
		plain := fs.ValidPath(name) && name != "." && !strings.ContainsFunc(name, func(r rune) bool { return r > '~' || r == '\\' }) &&
			!slices.ContainsFunc(strings.Split(name, "/"), filename.IsJunk)
		covers := func(place string) bool {
			return strings.HasPrefix(prefix+name+"/", place+"/") || strings.HasPrefix(place, prefix+name+"/")
		}
		if plain && !slices.ContainsFunc(places, covers) {
			t.Errorf("%s vanished from %s", name, outline(d))
		}
	}
}

func TestLayouts(t *testing.T) {
	const bb, stamp = "Lab_1_", "_attempt_2024-09-24-21-26-0"
	for name, c := range map[string]struct {
		files  files
		layout string
		want   string
	}{
		"plain with junk": {
			files: empty("a.c", "b/x.c", "b/._x.c", ".DS_Store", "__MACOSX/._a.c", ".gitignore", "build/y.c"),
			want:  "plain: a.c[a.c] b[x.c] build[y.c] | .gitignore: hidden by its name",
		},
		"moodle": {
			files: empty("Ann Lee_11_assignsubmission_file/a.c", "Ann Lee_11_assignsubmission_onlinetext_/onlinetext.html",
				"Ann Lee_12_assignsubmission_file_/a.c", "Bo_13_assignsubmission_file_my_a.c", "Bo_13_assignsubmission_file_b.c",
				"Default team_assignsubmission_file/a.c", "notes.txt", "late_zoe.c"),
			want: "moodle: Ann Lee (11)[file/a.c onlinetext/onlinetext.html] Ann Lee (12)[a.c] Bo[b.c my_a.c] Default team[a.c] late_zoe.c[late_zoe.c] | notes.txt: nobody's work",
		},
		"moodle with one student": {files: empty("x/Bo_13_assignsubmission_file/a.c", "x/Bo_13_assignsubmission_file/b.c"), want: "moodle: Bo[a.c b.c]"},
		"canvas": {
			files: empty("leeann_1234_567890_a.c", "leeann_1234_567891_a-1.c", "team_2_LATE_1235_567892_2024_01_a.c", "bo_1236_text.html", "leeann_1237_567893_a.c"),
			want:  "canvas: bo[text.html] leeann (1234)[a-1.c a.c] leeann (1237)[a.c] team_2[2024_01_a.c]",
		},
		"canvas anonymous":   {files: empty("anon_11_21_a.c", "LATE_anon_x2Yb9_22_a.c"), want: "canvas: anon 11[a.c] anon x2Yb9[a.c]"},
		"not canvas":         {files: empty("lab_1_2_x.py", "lab_2_3_y.py"), want: "plain: lab_1_2_x.py[lab_1_2_x.py] lab_2_3_y.py[lab_2_3_y.py]"},
		"not canvas, a date": {files: empty("al_2024_09_x.c", "bo_2024_09_x.c"), want: "plain: al_2024_09_x.c[al_2024_09_x.c] bo_2024_09_x.c[bo_2024_09_x.c]"},
		"canvas by order":    {files: empty("lab_1_2_x.py", "lab_1_3_y.py"), layout: "canvas", want: "canvas: lab[x.py y.py]"},
		"plain by order":     {files: empty("a_1_assignsubmission_file/a.c", "b.c"), layout: "plain", want: "plain: a_1_assignsubmission_file[a.c] b.c[b.c]"},
		"blackboard": {
			files: files{
				bb + "a_lee" + stamp + "1.txt":       "Name: Ann Lee (a_lee)\r\nFiles:\r\n\tOriginal filename: my a.c\r\n\tFilename: " + bb + "a_lee" + stamp + "1_my20a.c\r\n",
				bb + "a_lee" + stamp + "1_my20a.c":   "",
				bb + "a_lee" + stamp + "2_notes.txt": "",
				bb + "bo" + stamp + "1_a.c":          "",
				bb + "cy" + stamp + "1.txt":          "Name: Cy (cy)\n\nSubmission Field:\nMy answer.\n\nComments:\nNone\n",
				bb + "di" + stamp + "1.txt":          "Name: Di (di)\n\nSubmission Field:\nThere is no student submission text data for this assignment.\n\nComments:\n",
			},
			want: "blackboard: Ann Lee (attempt 1)[my a.c] Ann Lee (attempt 2)[notes.txt] Cy[submission.txt] bo[a.c]" +
				" | " + bb + "a_lee" + stamp + "1.txt: Blackboard's receipt" +
				" | " + bb + "di" + stamp + "1.txt: Blackboard's receipt | !" + bb + "di" + stamp + "1.txt: it holds no files",
		},
		"brightspace": {
			files: empty("index.html", "1-9 - Ann Lee-Ng - Oct 1, 2024 1005 AM/late.c", "1-9 - Ann Lee-Ng - Sep 24, 2024 926 PM/early.c",
				"2-9 - Bo - Sep 24, 2024 9_26 PM - lab 2024 1 - a.c", "2-9 - Bo - Sep 24, 2024 9_26 PM - b.c"),
			want: "brightspace: Ann Lee-Ng (attempt 1)[early.c] Ann Lee-Ng (attempt 2)[late.c] Bo[b.c lab 2024 1 - a.c] | index.html: Brightspace's list of comments",
		},
		"gradescope": {
			files: empty("submission_1/a.c", "submission_2/a.c", "submission_3/a.c", "submission_4/a.c").With(files{"submission_metadata.yml": `---
submission_1:
  :submitters:
  - :name: Ann Lee
    :sid: '007'
    :email: ann@example.org
  :created_at: 2024-09-24 21:26:00.000000000 Z
submission_2:
  :submitters:
  - {":name": Bo, ":sid": 8}
  - {":name": "Cy \u00c5s"}
submission_3:
  :submitters:
  - :name: Ann Lee
    :sid: 9
`}).Under("assignment_5_export/"),
			want: "gradescope: Ann Lee (007)[a.c] Ann Lee (9)[a.c] Bo & Cy Ås[a.c] submission_4[a.c] | assignment_5_export/submission_metadata.yml: Gradescope's list of names",
		},
		"git": {
			files: empty("hw-1-ann-lee/.git/HEAD", "hw-1-ann-lee/a.c", "hw-1-bo/.git/HEAD", "hw-1-bo/src/a.c", "hw-1-cy/a.c"),
			want:  "git: ann-lee[a.c] bo[src/a.c] cy[a.c] | hw-1-ann-lee/.git: version control | hw-1-bo/.git: version control",
		},
	} {
		t.Run(name, func(t *testing.T) {
			d := readIn(t, archivetest.Folder(t, c.files), Options{Layout: c.layout}, ".")
			if got := outline(d); got != c.want {
				t.Errorf("\n got %s\nwant %s", got, c.want)
			}
			for i, a := range d.Submissions {
				for _, b := range d.Submissions[:i] {
					if attempts := strings.Contains(a.Name, "(attempt") && strings.Contains(b.Name, "(attempt"); (a.Owner == b.Owner) != attempts {
						t.Errorf("%s has owner %q, and %s %q", a.Name, a.Owner, b.Name, b.Owner)
					}
				}
			}
		})
	}
}

func TestFilters(t *testing.T) {
	project := empty("p/src/build/a.js", "p/main.JS", "p/lib.min.js", "p/test/t.js", "p/node_modules/m/m.js", "p/dist/d.js",
		"p/env/pyvenv.cfg", "p/yarn.lock", "p/a.o", "q/build/only.js", "r.o")
	for name, c := range map[string]struct {
		opts Options
		want string
	}{
		"default":       {Options{}, "p[main.JS src/build/a.js test/t.js] q[only.js] r.o[r.o]"},
		"include":       {Options{Include: []string{"*.js"}, Exclude: []string{"test/", "q"}}, "p[main.JS src/build/a.js]"},
		"folder":        {Options{Include: []string{"src"}}, "p[src/build/a.js]"},
		"against rules": {Options{Include: []string{"*.min.js", "dist/*.js"}}, "p[dist/d.js lib.min.js]"},
		"raw":           {Options{Raw: true, Exclude: []string{"*.{js,x}"}}, "p[a.o] r.o[r.o]"},
		"omit":          {Options{Omit: []string{"./q/", "p/main.JS", "r.o", "absent"}}, "p[src/build/a.js test/t.js]"},
	} {
		t.Run(name, func(t *testing.T) {
			d := readIn(t, archivetest.Folder(t, project.With(empty("z/z.zz"))), c.opts, ".")
			got, _, _ := strings.Cut(strings.TrimPrefix(strings.Replace(outline(d), " z[z.zz]", "", 1), "plain: "), " | ")
			if got != c.want {
				t.Errorf("\n got %s\nwant %s", got, c.want)
			}
			for path := range project {
				covers := func(place string) bool { return strings.HasPrefix(path+"/", place+"/") }
				read := slices.ContainsFunc(d.Submissions, func(s Submission) bool {
					return slices.ContainsFunc(s.Files, func(f File) bool { return f.Origin == path })
				})
				if !read && c.opts.Omit == nil && !slices.ContainsFunc(d.Skipped, func(s Skip) bool { return covers(s.Path) }) {
					t.Errorf("%s vanished", path)
				}
			}
		})
	}
}

func TestSeveralPaths(t *testing.T) {
	folder := archivetest.Folder(t, empty("a/x.c", "a/y.c", "b/x.c", "b/z.c", "c/b/x.c", "c/b/w.c", "loose.c",
		"p/main.c", "p/util.c", "q/main.c", "q/util.c", "m/A_1_assignsubmission_file/a.c", "m/B_2_assignsubmission_file/a.c").
		With(files{"r.zip": archivetest.Zip(t, empty("r/main.c", "r/util.c"))}))
	for _, c := range []struct{ paths, layout, want, note string }{
		{"a b loose.c a/x.c ./a", "", "plain: a/x.c[x.c] b/x.c[x.c] loose.c[loose.c] y.c[y.c] z.c[z.c]", "--layout each"},
		{"b c/b", "", "plain: b/x.c[x.c] c/b/x.c[x.c] w.c[w.c] z.c[z.c]", "--layout each"},
		{"a b", "each", "each: a[x.c y.c] b[x.c z.c]", ""},
		{"p q r.zip", "", "plain: p[main.c util.c] q[main.c util.c] r.zip[main.c util.c]", "--layout plain"},
		{"m/A_1_assignsubmission_file m/B_2_assignsubmission_file", "", "moodle: A[a.c] B[a.c]", ""},
		{"m a", "", "moodle, plain: A[a.c] B[a.c] x.c[x.c] y.c[y.c]", "--layout each"},
		{"r.zip", "", "plain: main.c[main.c] util.c[util.c]", "looks like one project"},
		{"c", "", "plain: w.c[w.c] x.c[x.c]", "holds only one folder"},
		{"a", "moodle", "plain: x.c[x.c] y.c[y.c]", "nothing in a is named"},
	} {
		paths := strings.Fields(c.paths)
		d := readIn(t, folder, Options{Layout: c.layout}, paths...)
		if got, notes := outline(d), strings.Join(d.Notes, "\n"); got != c.want || !strings.Contains(notes, c.note) || c.note == "" && notes != "" {
			t.Errorf("%s:\n got %s\nwant %s\nnotes %q", c.paths, got, c.want, notes)
		}
		slices.Reverse(paths)
		if other := readIn(t, folder, Options{Layout: c.layout, Workers: 1}, paths...); !reflect.DeepEqual(d, other) {
			t.Errorf("%s: the order of the paths matters", c.paths)
		}
	}
}

func TestOneBadArchiveCostsOnlyItself(t *testing.T) {
	zip := func(f files) string { return archivetest.Zip(t, f) }
	work := files{"a.c": "int a;"}
	deep := zip(work)
	for range 3 {
		deep = zip(files{"in.zip": deep})
	}
	many := files{}
	for i := range 30 {
		many[fmt.Sprint(i)] = ""
	}
	big := strings.Repeat("x", 900)
	class := files{
		"cut.zip":         zip(work)[:40],
		"cut.tar":         archivetest.Tar(t, files{"a.c": "int a;", "b.c": "int b;"})[:1100],
		"deep.zip":        deep,
		"disguised.txt":   zip(work),
		"empty.zip":       zip(nil),
		"escape.zip":      zip(files{"../../a.c": "", "/b.c": "", `c\d.c`: ""}),
		"large.zip":       zip(files{"a.c": big + big, "b.c": ""}),
		"many.zip":        zip(files{"a.zip": zip(many), "b.zip": zip(many)}),
		"partly/a.c":      "int a;",
		"partly/bomb.zip": zip(files{"1": big, "2": big, "3": big, "4": big, "5": big, "6": big, "7": big, "8": big, "9": big, "10": big}),
	}
	const want = "plain: cut.tar[a.c] disguised.txt[a.c] escape.zip[a.c b.c c/d.c] large.zip[b.c] partly[a.c]" +
		" | X/cut.tar: the archive is damaged or cut short | !X/cut.zip: the archive is damaged or cut short" +
		" | !X/deep.zip/in.zip/in.zip/in.zip: archives are nested more than N deep | !X/empty.zip: it holds no files" +
		" | X/large.zip/a.c: over the limit of 1000 bytes for a file | !X/many.zip: it holds more than the limit of 50 entries" +
		" | X/partly/bomb.zip: it unpacks to more than the limit of 8 KB for a submission"
	folder := archivetest.Folder(t, class.Under("class/").With(files{"class.zip": zip(class), "class.tgz": archivetest.Gzip(t, archivetest.Tar(t, class))}))
	for path, depth := range map[string]int{"class": 3, "class.zip": 4, "class.tgz": 4} {
		d := readIn(t, folder, Options{Limits: entry.Limits{FileSize: 1000, Unpacked: 8 << 10, Entries: 50, Depth: depth}}, path)
		if got, want := outline(d), strings.NewReplacer("X/", path+"/", " N ", fmt.Sprintf(" %d ", depth)).Replace(want); got != want {
			t.Errorf("\n got %s\nwant %s", got, want)
		}
	}
}

func TestErrorsNameThePathAndTheCause(t *testing.T) {
	class := files{"a.c": strings.Repeat("a", 600), "b.c": strings.Repeat("b", 600)}
	t.Chdir(archivetest.Folder(t, files{"a.zip": archivetest.Zip(t, class), "a.tar": archivetest.Tar(t, class), "bad.zip": "<html>Log in</html>", "p/a.o": ""}))
	for _, c := range []struct {
		path   string
		limits entry.Limits
		want   string
	}{
		{"absent", entry.Limits{}, "absent: no such file or folder"},
		{"bad.zip", entry.Limits{}, "bad.zip: not an archive"},
		{"a.zip", entry.Limits{Total: 1000}, "a.zip: it unpacks to more than the limit of 1000 bytes in all (raise it with --max-total)"},
		{"a.tar", entry.Limits{Total: 1000}, "--max-total"},
		{"a.zip", entry.Limits{Entries: 1}, "--max-entries"},
	} {
		if _, err := Class(t.Context(), []string{c.path}, Options{Limits: c.limits}); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: got %v, want %s", c.path, err, c.want)
		}
	}
	if _, _, err := One(t.Context(), "p", Options{}); err == nil || err.Error() != "p/a.o: a binary file" {
		t.Errorf("One: %v", err)
	}
	if s, _, err := One(t.Context(), "a.zip", Options{}); err != nil || len(s.Files) != 2 || s.Files[1].Origin != "a.zip/b.c" {
		t.Errorf("One: %+v, %v", s.Identity, err)
	}
}

func TestLinksAreNotFollowed(t *testing.T) {
	folder := archivetest.Folder(t, files{"secret.c": "", "class/a/a.c": ""})
	for link, target := range map[string]string{"class/a/loop": "..", "class/a/out.c": "../../secret.c", "class/b.c": "../secret.c", "named": "class"} {
		if err := os.Symlink(target, filepath.Join(folder, link)); err != nil {
			t.Skip(err)
		}
	}
	const want = "plain: a[a.c] | named/a/loop: a link | named/a/out.c: a link | !named/b.c: a link"
	if got := outline(readIn(t, folder, Options{}, "named")); got != want {
		t.Errorf("got %s", got)
	}
}

func TestSizes(t *testing.T) {
	for text, want := range map[string]string{"7": "7 bytes", "500k": "500 KB", "64 MB": "64 MB", "1.5GiB": "1.5 GB", "0": "", "NaN": "", "1e99": "", "MB": ""} {
		if size, err := numeral.ParseSize(text); (err != nil) != (want == "") || err == nil && size.String() != want {
			t.Errorf("%q: got %v, %v", text, size, err)
		}
	}
}

// FuzzLayouts holds that whatever the entries are called, each submission has
// files and a name of its own, and each file is either read or reported.
func FuzzLayouts(f *testing.F) {
	f.Add("A_1_assignsubmission_file/a\nA_2_assignsubmission_file_b\nA (1)", "")
	f.Add("a_1_2_x\nb_LATE_2_3_x\nc_3_text.html", "")
	f.Add("h_a_attempt_2024-09-24-21-26-01.txt\nh_a_attempt_2024-09-24-21-26-02_x", "Name: A (a)\n")
	f.Add("1-2 - A - Sep 24, 2024 926 PM/x\n1-2 - A - Sep 25, 2024 926 PM - x\nindex.html", "")
	f.Add("submission_1/a\nsubmission_metadata.yml", "submission_1:\n :submitters:\n - :name: A")
	f.Add("h-a/.git/x\nh-b/.git/x\nh-b/y\nh-b\n./h-b", "")
	f.Add("T 1-A_1_assignsubmission_file_/a\nT 1-B_2_assignsubmission_file_/a\nT 2-C_3_assignsubmission_file_/a", "")
	f.Add("S/Abgaben/L_A_a_1/x\nS/Abgaben/Team 2/M_B_b_2/x\nS/S.xlsx", "")
	f.Add("L, A(a)/timestamp.txt\nL, A(a)/Submission attachment(s)/x\nG (1)/members.txt\nG (1)/G_submissionText.html\nM, B(b)_comments.txt", "L, A(a); M, B(b)")
	f.Add("1_file1_submission1\n1+2_file2_submission2\ninfo.csv", "filename,original_name\n1_file1_submission1,a.py")
	f.Add("a@b.c_1_x\na@b.c_1_autograde.txt\nd@b.c/2_x\nd@b.c/annotated_2_x", "")
	f.Add("a1_question_2_3_x\nb2_question_2_4_x", "")
	f.Add("hw1/submissions/a\nhw1/submissions/b\nhw1/starter/a\nhw1/old/c\nhw2/section 1/a\nhw2/late/b\nroster.csv", "")
	f.Add("a/.gitignore\na/x.c\na/y/z.c\nb/x.c\nb/hw.jar", "*.c\n!x.c\n/y/**\n")
	path := filepath.Join(f.TempDir(), "class.zip")
	f.Fuzz(func(t *testing.T, names, content string) {
		class := files{}
		for name := range strings.SplitSeq(names[:min(len(names), 2000)], "\n") {
			class[strings.TrimRight(name, "/")] = content
		}
		if err := os.WriteFile(path, []byte(archivetest.Zip(t, class)), 0o644); err != nil {
			t.Fatal(err)
		}
		check := func(d *Download) {
			seen := map[string]bool{}
			for _, s := range d.Submissions {
				if seen[s.Name] || s.Name == "" || s.Owner == "" || s.Called == "" || len(s.Files) == 0 {
					t.Errorf("bad submission in %s", outline(d))
				}
				seen[s.Name] = true
			}
		}
		for _, opts := range []Options{{}, {Layout: sectionsLayout, Owner: "^(.)"}, {Old: []string{path}}} {
			opts.Workers = 1
			if d, err := Class(t.Context(), []string{path}, opts); err == nil {
				check(d)
				checkNothingVanished(t, d, path+"/", class)
			}
		}
		if term, err := Term(t.Context(), []string{path}, Options{Workers: 1}); err == nil {
			for i := range term.Names {
				if a, err := term.Read(t.Context(), i); err == nil {
					check(a.Class)
				}
			}
		}
	})
}
