package intake

import (
	"fmt"
	"strings"
	"testing"

	"simil/internal/read/archive/archivetest"
)

func readTerm(t *testing.T, paths ...string) string {
	t.Helper()
	term, err := Term(t.Context(), paths, Options{})
	if err != nil {
		return err.Error()
	}
	var lines []string
	for i, name := range term.Names {
		a, err := term.Read(t.Context(), i)
		if err != nil {
			lines = append(lines, name+" unread")
			continue
		}
		line := name + " " + roll(a.Class)
		for _, template := range a.Templates {
			line += fmt.Sprint(" + ", template.Name, len(template.Files))
		}
		if a.Old != nil {
			line += " + old " + roll(a.Old)
		}
		lines = append(lines, line)
	}
	return strings.Join(lines, "\n")
}

func TestTerm(t *testing.T) {
	term := empty("hw2/submissions/ann.c", "hw2/submissions/bo.c", "hw2/skeleton/a.c", "hw2/task.pdf",
		"hw10/ann/a.c", "hw10/bo/a.c", "hw10/starter/a.c", "hw10/starter/b.c", "roster.csv").
		With(moodleFolders("Cy", "", "Di", "").Under("hw2/old/")).
		With(files{"hw1.zip": archivetest.Zip(t, moodleFolders("Ann", "", "Bo", "")), "hw3.zip": "PK"})
	const (
		first  = "hw1 moodle: Ann[a.c] Bo[a.c]"
		second = "hw2 plain: ann.c[ann.c] bo.c[bo.c] + skeleton1 + old moodle: Cy[a.c] Di[a.c]"
		all    = first + "\n" + second + "\nhw3 unread\nhw10 plain: ann[a.c] bo[a.c] + starter2"
	)
	t.Chdir(archivetest.Folder(t, term.Under("term/").With(empty("sheets/ann/task1.c", "sheets/ann/task2.c", "sheets/bo/task1.c", "shared/template/a.c")).
		With(empty("a/ann.c", "a/bo.c", "b/ann.c", "b/bo.c").Under("shared/")).
		With(files{"term.tgz": archivetest.Gzip(t, archivetest.Tar(t, term.Under("2024/"))), "term.bin": archivetest.Zip(t, term)})))
	for paths, want := range map[string]string{
		"term":                              all,
		"term.tgz":                          all,
		"term.bin":                          all,
		"term/hw2 term/hw1.zip":             first + "\n" + second,
		"term/hw2/submissions term/hw1.zip": first + "\nhw2 plain: ann.c[ann.c] bo.c[bo.c]",
		"shared":                            "a plain: ann.c[ann.c] bo.c[bo.c] + template1\nb plain: ann.c[ann.c] bo.c[bo.c] + template1",
	} {
		if got := readTerm(t, strings.Fields(paths)...); got != want {
			t.Errorf("%s:\n got %s\nwant %s", paths, got, want)
		}
	}
	for _, path := range []string{"term/hw1.zip", "term/hw2", "term/hw10", "sheets"} {
		if got := readTerm(t, path); !strings.HasPrefix(got, path+": it holds one class") {
			t.Errorf("%s: %s", path, got)
		}
	}
}

func TestNoAssignmentIsLostForItsName(t *testing.T) {
	class := empty("ann.c", "bo.c", "cy.c")
	t.Chdir(archivetest.Folder(t, class.Under("loops/").With(class.Under("templates/")).With(class.Under("past/")).With(empty("x.c", "y.c", "z.c").Under("lab2-gradebook/")).
		With(moodleFolders("Di", "", "Ed", "").Under("notes/")).With(empty("feedback/ann.txt", "feedback/bo.txt", "old/eli.c", "old/fay.c", "starter/main.c"))))
	for paths, want := range map[string]string{
		".":                          "[lab2-gradebook loops notes past templates] [feedback old starter]",
		"loops feedback old starter": "[feedback loops old] [starter]",
	} {
		term, err := Term(t.Context(), strings.Fields(paths), Options{})
		if err != nil {
			t.Fatal(err)
		}
		var skipped []string
		for _, s := range term.Skipped {
			skipped = append(skipped, s.Path)
		}
		if got := fmt.Sprint(term.Names, skipped); got != want {
			t.Errorf("%s: got %s, want %s", paths, got, want)
		}
	}
}
