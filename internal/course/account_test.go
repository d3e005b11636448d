package course_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"simil/internal/course"
	"simil/internal/read/archive/archivetest"
	"simil/internal/scan"
)

// messyClass has files under the names that rules go by. Each holds a program of its own.
func messyClass(random *rand.Rand) archivetest.Files {
	pick := func(from ...string) string { return from[random.IntN(len(from))] }
	class, layout := archivetest.Files{}, pick("NAME/", "NAME_ID_assignsubmission_file/", "Lab_NAME_poging_2024-09-24-21-26-01_", "NAME_", "submissions/NAME/")
	for i := range 3 + random.IntN(12) {
		name := pick("ann", "bo", "cy", "di", "Ed Lee", "templates", "gradebook", "old", "notes", "build", "late", "A00123450", "T-1-fay", ".hidden")
		folder := strings.NewReplacer("NAME", name, "ID", fmt.Sprint(len(name))).Replace(pick(layout, layout, layout, layout, "", "NAME/", "NAME/all/"))
		file := pick("main.py", "a.py", "1.py", "2.py", "v2.py", ".txt", ".a.py", "a.py.bak", "a.zip", "a.z01", "a.png", "fig1.png", "roster.csv", "README", "ann_a.py", "bo_a.py", "cy_a.py", "a.sln")
		class[folder+file] = strings.Repeat(fmt.Sprintf("def step%d(items):\n    return [x * %[1]d for x in items]\n", i), 5)
	}
	return class
}

// checkAccount holds that each file is either compared or left out with a reason,
// and that the students add up.
func checkAccount(t *testing.T, root string, class archivetest.Files, read *scan.Reading) {
	t.Helper()
	owners := map[string]bool{}
	for name, text := range class {
		compared, reasons := 0, 0
		for _, s := range read.Submissions {
			owners[s.Owner] = true
			for _, d := range s.Documents {
				if d.Text == text {
					compared++
				}
			}
		}
		for _, skip := range read.Skipped {
			if skip.Reason != "" && strings.HasPrefix(root+"/"+name+"/", skip.Path+"/") {
				reasons++
			}
			if skip.Whole {
				owners[skip.Owner] = true
			}
		}
		if compared+min(reasons, 1) != 1 {
			t.Errorf("%s is compared %d times, and left out for %d reasons, of %v", name, compared, reasons, read.Skipped)
		}
	}
	if got := read.Coverage.Students(); got != len(owners) {
		t.Errorf("%d students are counted, of %v", got, owners)
	}
}

func TestEveryEntryIsComparedOrLeftOutWithAReason(t *testing.T) {
	for seed := range uint64(300) {
		class := messyClass(rand.New(rand.NewPCG(seed, 0)))
		root := archivetest.Folder(t, archivetest.Files{"class.zip": archivetest.Zip(t, class)}) + "/class.zip"
		read, err := scan.List(t.Context(), scan.Request{Settings: scan.Settings{Paths: []string{root}}})
		if err != nil {
			if !strings.Contains(err.Error(), root) {
				t.Errorf("seed %d: %v", seed, err)
			}
			continue
		}
		if checkAccount(t, root, class, read); t.Failed() {
			t.Fatalf("seed %d", seed)
		}
	}
}

func TestEveryEntryOfATermIsAnAssignmentOrNamedAsLeftOut(t *testing.T) {
	names := []string{"lab1", "lab2-gradebook", "lab3-templates", "template", "old", "notes", "feedback", "week4"}
	terms := 0
	for seed := range uint64(40) {
		random, classes, term := rand.New(rand.NewPCG(seed, 1)), map[string]archivetest.Files{}, archivetest.Files{}
		for _, k := range random.Perm(len(names))[:4] {
			classes[names[k]] = messyClass(random)
			term = term.With(classes[names[k]].Under(names[k] + "/"))
		}
		root := archivetest.Folder(t, archivetest.Files{"term.zip": archivetest.Zip(t, term)}) + "/term.zip"
		result, err := course.List(t.Context(), scan.Request{Settings: scan.Settings{Paths: []string{root}}})
		if err != nil {
			continue // It was refused as a whole, as one class for instance.
		}
		terms++
		for name, class := range classes {
			if k := slices.IndexFunc(result.Assignments, func(a course.Assignment) bool { return a.Name == name }); k < 0 {
				if !strings.Contains(strings.Join(result.Notes, ""), root+"/"+name) {
					t.Errorf("seed %d: %s is not in %q", seed, name, result.Notes)
				}
			} else if a := result.Assignments[k]; a.Problem == "" {
				checkAccount(t, root+"/"+name, class, a.Reading)
			}
		}
	}
	if terms < 20 {
		t.Errorf("only %d terms were read", terms)
	}
}
