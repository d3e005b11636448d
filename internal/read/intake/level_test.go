package intake

import (
	"strings"
	"testing"

	"simil/internal/read/archive/archivetest"
)

func TestTheStudentsAreFoundAtAnyDepth(t *testing.T) {
	flat, folders := empty("ann.c", "bo.c", "cy.c"), empty("ann/a.c", "bo/a.c", "cy/a.c")
	const flatRoll, folderRoll = "plain: ann.c[ann.c] bo.c[bo.c] cy.c[cy.c]", "plain: ann[a.c] bo[a.c] cy[a.c]"
	first, second := moodleFolders("Ann", "", "Bo", ""), moodleFolders("Cy", "", "Di", "")
	for name, c := range map[string]struct {
		files files
		want  string
	}{
		"beside sheets":         {flat.With(empty("cs101.csv", "Grades final.xlsx", "README.md", "notes.txt", "Lab 3.pdf", "grade.sh")), flatRoll},
		"folders beside strays": {folders.With(empty("solution.c", "hw3.pdf", "tests/a.c", "feedback/ann.txt", "export.log")), folderRoll},
		"sheets at each level":  {folders.Under("a/b/").With(empty("a/roster.csv", "cs101.xlsx")), folderRoll},
		"named as the class":    {flat.Under("Submissions/").With(empty("Maze.pdf", "Makefile", "solution/a.c", "doubts.txt")), flatRoll},
		"an archive and a list": {files{"x/all.zip": archivetest.Zip(t, flat), "x/members.csv": ""}, flatRoll},
		"a crowd and a handout": {folders.With(empty("di/a.c", "ed/a.c")).Under("x/").With(empty("Maze.pdf")), folderRoll + " di[a.c] ed[a.c]"},
		"a download and more":   {first.Under("x/y/").With(empty("Maze.pdf", "zoe/a.c")), "moodle, plain: Ann[a.c] Bo[a.c] zoe[a.c]"},
		"downloads of sections": {first.Under("mon/").With(files{"tue.zip": archivetest.Zip(t, second)}), "moodle: Ann[a.c] Bo[a.c] Cy[a.c] Di[a.c]"},
		"named sections":        {empty("Section A/ann.c", "Section A/bo.c", "Section B/cy.c"), flatRoll},
		"a latecomer again": {
			first.With(moodleFolders("Ann", "").Under("more/")),
			"moodle: Ann (attempt 1)[a.c] Ann (attempt 2)[a.c] Bo[a.c]",
		},

		"project files":           {flat.With(empty("di.c", "ed.c", "Maze.sln", "Maze.iml", "CS101 lecture slides.pdf")), flatRoll + " di.c[di.c] ed.c[ed.c]"},
		"a PDF among numbers":     {empty("40011/a.c", "40012/a.c", "40013/a.c", "Maze.pdf"), "plain: 40011[a.c] 40012[a.c] 40013[a.c]"},
		"the task's PDF":          {empty("ann/maze.c", "bo/maze.c", "cy/maze.c", "di/maze.c", "Maze assignment.pdf", "zoe maze.pdf"), "plain: ann[maze.c] bo[maze.c] cy[maze.c] di[maze.c] zoe maze.pdf[zoe maze.pdf]"},
		"the class again":         {folders.With(folders.Under("all submissions/")), folderRoll},
		"work in a hidden folder": {folders.With(empty("di/.hw/a.c", "ann/.cache/b.c")), folderRoll + " di[a.c]"},
		"linked parts": {
			files{"ann.html": `<img src="sea%20wall.png"><link href="site.css">`, "bo.tex": `\includegraphics{art/map} \bibliography{refs}`, "sea wall.png": "", "site.css": "", "art/map.png": "", "refs.bib": "", "fig 3.jpg": "", "all.png": ""},
			"plain: all.png[all.png] ann.html[ann.html] bo.tex[bo.tex]",
		},
		"a download named as a starter": {first.Under("lab3-templates/").With(second.Under("lab3-late/")), "moodle: Ann[a.c] Bo[a.c] Cy[a.c] Di[a.c]"},
		"a marker's folder, and a latecomer in it": {
			folders.With(files{"all/ann_a.c": "marked", "all/bo/a.c": "", "all/Cy a.c": "", "all/zoe_a.c": "late"}),
			"plain: all[zoe_a.c] ann[a.c] bo[a.c] cy[a.c]",
		},
		"a marker's folder without names": {
			files{"ann.c": "a", "bo.c": "b", "cy.c": "c", "di.c": "d", "run/1.c": "a", "run/2.c": "b", "run/3.c": "c", "run/4.c": "d"},
			flatRoll + " di.c[di.c]",
		},
		"peer reviews": {
			empty("ann/bo.md", "ann/cy.md", "ann/di.md", "bo/ann.md", "bo/cy.md", "bo/di.md", "cy/ann.md", "di/ann.md"),
			"plain: ann[bo.md cy.md di.md] bo[ann.md cy.md di.md] cy[ann.md] di[ann.md]",
		},
		"one who took from three": {
			files{"ann.c": "a", "bo.c": "b", "cy.c": "c", "zoe/1.c": "a", "zoe/2.c": "b", "zoe/3.c": "c"},
			flatRoll + " zoe[1.c 2.c 3.c]",
		},

		"a student's PDF among code": {flat.With(empty("zoe.pdf", "zed.png")), flatRoll + " zed.png[zed.png] zoe.pdf[zoe.pdf]"},
		"a class of spreadsheets":    {empty("ann.xlsx", "bo.xlsx", "roster.xlsx"), "plain: ann.xlsx[ann.xlsx] bo.xlsx[bo.xlsx]"},
		"a class of notes":           {empty("notes1.txt", "notes2.txt", "notes3.txt", "a.txt", "b.txt"), "plain: a.txt[a.txt] b.txt[b.txt] notes1.txt[notes1.txt] notes2.txt[notes2.txt] notes3.txt[notes3.txt]"},
		"students with odd names":    {empty("ann.c", "marks.c", "solution.c", "bo-starter.c"), "plain: ann.c[ann.c] bo-starter.c[bo-starter.c] marks.c[marks.c] solution.c[solution.c]"},
		"one student with many files": {
			empty("ann.c", "bo.c", "cy/k.c", "cy/l.c", "cy/m.c", "cy/n.c", "cy/o.c"),
			"plain: ann.c[ann.c] bo.c[bo.c] cy[k.c l.c m.c n.c o.c]",
		},
		"projects about students": {
			empty("ann/manage.py", "ann/students/a.py", "ann/students/b.py", "bo/manage.py", "bo/students/c.py", "bo/students/d.py"),
			"plain: ann[manage.py students/a.py students/b.py] bo[manage.py students/c.py students/d.py]",
		},
		"one latecomer's files": {flat.With(empty("late/zoe/a.c", "late/zoe/b.c")), flatRoll + " late[a.c b.c]"},
	} {
		t.Run(name, func(t *testing.T) { checkRoll(t, c.files, Options{}, c.want) })
	}
}

func TestItemsAreTakenAsTheyLie(t *testing.T) {
	checkRoll(t, empty("a.txt", "b.txt", "readme.txt", "template.txt"), Options{Items: true},
		"plain: a.txt[a.txt] b.txt[b.txt] readme.txt[readme.txt] template.txt[template.txt]")
}

func TestStarterAndOldWorkAreOffered(t *testing.T) {
	given := empty("ann/a.c", "bo/a.c", "Lab 1 starter/a.c", "previous years/cy.c", "previous years/di.c")
	bothWays(t, given, Options{}, func(d *Download) {
		top, _, _ := strings.Cut(d.Submissions[0].Path, "/")
		starter, old := top+"/Lab 1 starter", top+"/previous years"
		notes := strings.Join(d.Notes, "\n")
		if roll(d) != "plain: ann[a.c] bo[a.c]" || !strings.Contains(notes, "--template '"+starter+"'") || !strings.Contains(notes, "--old '"+old+"'") {
			t.Errorf("got %s, and the notes %q", roll(d), notes)
		}
		// The offers can be taken up, inside an archive too.
		if s, _, err := One(t.Context(), starter, Options{}); err != nil || s.Files[0].Origin != starter+"/a.c" {
			t.Errorf("the template: %+v, %v", s, err)
		}
		if d, err := Class(t.Context(), []string{old}, Options{}); err != nil || len(d.Submissions) != 2 {
			t.Errorf("the old work: %+v, %v", d, err)
		}
		if d, err := Class(t.Context(), []string{top}, Options{Omit: []string{starter, old}}); err != nil || len(d.Notes) > 0 {
			t.Errorf("once taken up: %+v, %v", d, err)
		}
		if _, _, err := One(t.Context(), top+"/absent", Options{}); err == nil || !strings.HasSuffix(err.Error(), "/absent: no such file or folder") {
			t.Errorf("a wrong path: %v", err)
		}
	})
	checkRoll(t, empty("maze-ann/.git/x", "maze-ann/a.c", "maze-bo/.git/x", "maze-bo/a.c", "maze-template/.git/x", "maze-template/a.c"), Options{}, "git: ann[a.c] bo[a.c]")
}

func TestOneProjectAgainstOldWork(t *testing.T) {
	folder := archivetest.Folder(t, empty("old/eli/stack.py", "old/eli/list.py", "old/fay/stack.py", "old/fay/tree.py", "flat/eli.py", "flat/fay.py",
		"ada/stack.py", "ada/heap.py", "ben/part1.py", "ben/part2.py", "cai/a.c", "cai/a.h", "class/ann.py", "class/bo.py", "folders/ann/stack.py", "folders/bo/stack.py"))
	for _, c := range []struct {
		path, old, layout string
		submissions       int
		unsure            bool
	}{
		{"ada", "old", "", 1, false},
		{"ada", "", "", 2, false},
		{"ada", "old", "plain", 2, false},
		{"ben", "flat", "", 1, false},
		{"cai", "flat", "", 1, false},
		{"class", "flat", "", 2, false},
		{"class", "old", "", 2, true},
		{"folders", "old", "", 2, false},
	} {
		old := strings.Fields(c.old)
		d := readIn(t, folder, Options{Old: old, Omit: old, Layout: c.layout}, c.path)
		if len(d.Submissions) != c.submissions || d.MayBeProject != c.unsure {
			t.Errorf("%+v: got %s, unsure: %v", c, roll(d), d.MayBeProject)
		}
	}
}
