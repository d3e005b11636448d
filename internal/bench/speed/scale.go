package speed

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
)

var errNoRelease = errors.New("no release to compare with: build one and pass -release BINARY")

func (b *bench) growth() error {
	for _, corpus := range []string{"c5000", "cpp3000"} {
		tenth, bytesRatio, err := b.everyTenth(b.corpus(corpus))
		if err != nil {
			return err
		}
		measure := fmt.Sprintf("%s / every tenth entry (%.1f× the bytes)", corpus, bytesRatio)
		if err := b.versus(measure, 3, b.simil("scan", b.corpus(corpus)), b.simil("scan", tenth)); err != nil {
			return err
		}
	}
	return nil
}

func (b *bench) projects() error {
	large, largeErr := b.makeProjects("projects", 1e6)
	small, smallErr := b.makeProjects("small-projects", 1e5)
	if err := errors.Join(largeErr, smallErr); err != nil {
		return err
	}
	tenth, bytesRatio, err := b.everyTenth(large)
	if err != nil {
		return err
	}
	scans := []command{b.simil("scan", large), b.simil("scan", small), b.simil("scan", tenth)}
	weight, err := b.weigh(scans[0])
	if err != nil {
		return err
	}
	if b.Release != "" {
		scans = append(scans, b.released(scans[0]))
	}
	t, err := b.race(3, scans...)
	if err != nil {
		return err
	}
	b.ratio("40 projects of 1 MB / 40 of 100 kB", t[0], t[1])
	b.ratio(fmt.Sprintf("40 of 1 MB / every tenth of them (%.1f× the bytes)", bytesRatio), t[0], t[2])
	b.memory("peak memory with 1 MB", weight)
	if b.Release == "" {
		return errNoRelease
	}
	b.ratio("40 of 1 MB / the release", t[0], t[3])
	return nil
}

func (b *bench) manyStudents() error {
	large, largeErr := b.makeTerm(4000)
	small, smallErr := b.makeTerm(400)
	if err := errors.Join(largeErr, smallErr); err != nil {
		return err
	}
	scan := func(term string) command { return b.simil("scan", filepath.Join(term, termTasks[0])) }
	if err := b.versus("scan of 4,000 students / of 400", 5, scan(large), scan(small)); err != nil {
		return err
	}
	course := func(term string) command {
		return b.simil("course", term, "--html", filepath.Join(b.scratch, "report.html"))
	}
	return b.versus("`course --html` on 3 assignments, 4,000 students / 400", 5, course(large), course(small))
}

// giant checks that one huge submission does not end a scan that has little memory.
func (b *bench) giant() error {
	class, err := b.makeGiantClass(4, 46e6)
	if err != nil {
		return err
	}
	var said strings.Builder
	students := filepath.Join(b.scratch, "students.csv")
	scan := b.simil("scan", class, "--students-csv", students)
	scan.args, scan.output = append([]string{"prlimit", "--as=6000000000"}, scan.args...), &said
	t, err := b.weigh(scan)
	if err != nil {
		return err
	}
	table, err := os.ReadFile(students)
	if err != nil {
		return err
	}
	row := regexp.MustCompile(`(?m)^` + giantName + `,([^,]+),`).FindSubmatch(table)
	if row == nil || string(row[1]) != "compared" && !strings.Contains(said.String(), giantName) {
		return errors.New("the student was neither compared nor refused by name")
	}
	fate := string(row[1])
	if fate != "compared" {
		fate += ", and named"
	}
	b.row("c300 and a student with four sources of 46 MB, in 6 GB of address space", t.wall.Seconds(), " s", "the student: "+fate)
	b.memory("peak memory", t)
	return nil
}

// scanWithOld returns a scan of c300 against so many old files. No limit of
// simil's applies to the files of a plain folder.
func (b *bench) scanWithOld(n int) (command, error) {
	old, err := b.makeOldWork(n)
	return b.simil("scan", b.corpus("c300"), "--old", old), err
}

func (b *bench) muchOldWork() error {
	large, largeErr := b.scanWithOld(100_000)
	small, smallErr := b.scanWithOld(10_000)
	if err := errors.Join(largeErr, smallErr); err != nil {
		return err
	}
	scans, weights := []command{large, large.warm(), small}, make([]timing, 3)
	for i, scan := range scans {
		var err error
		if weights[i], err = b.weigh(scan); err != nil {
			return err
		}
	}
	if b.Release != "" {
		scans = append(scans, b.released(large))
	}
	t, err := b.race(3, scans...)
	if err != nil {
		return err
	}
	b.ratio("c300 against 100,000 old files / against 10,000", t[0], t[2])
	b.ratio("against 100,000, warm / cold", t[1], t[0])
	b.memory("peak memory with 100,000", weights[0])
	b.memory("peak memory with 100,000, warm", weights[1])
	b.memory("peak memory with 10,000", weights[2])
	if b.Release == "" {
		return errNoRelease
	}
	b.ratio("against 100,000, cold / the release", t[0], t[3])
	return nil
}

func (b *bench) millionOld() error {
	scan, err := b.scanWithOld(1_000_000)
	if err != nil {
		return err
	}
	t, err := b.weigh(scan)
	if err == nil {
		b.row("c300 against 1,000,000 old files, cold", t.wall.Seconds(), " s", "")
		b.memory("peak memory", t)
	}
	return err
}
