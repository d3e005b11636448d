package speed

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
)

func cases() []benchCase {
	return []benchCase{
		besideSIM("c300", "sim_c", 9),
		besideSIM("cpp240", "sim_c++", 5),
		besideSIM("c5000", "sim_c", 3),
		besideSIM("cpp3000", "sim_c++", 3),
		// SIM has no lexer for Python.
		besideSIM("python1343", "sim_text", 9),
		{"all", (*bench).allPairs},
		{"dolos", (*bench).besideDolos},
		{"growth", (*bench).growth},
		{"old", (*bench).muchOldWork},
		{"raw", (*bench).largeRaw},
		{"cache", (*bench).cacheCost},
		{"genomes", (*bench).genomes},
		{"bacteria", (*bench).hundredBacteria},
		{"isolates", (*bench).isolates},
		{"reads", (*bench).reads},
		{"tree", (*bench).besideQuicktree},
		{"compare", (*bench).compare},
		{"recall", (*bench).recall},
	}
}

func (b *bench) corpus(name string) string { return filepath.Join(b.Corpora, "speed", name) }

func besideSIM(corpus, program string, rounds int) benchCase {
	return benchCase{corpus, func(b *bench) error { return b.scanAndSIM(corpus, program, rounds) }}
}

func (b *bench) scanAndSIM(corpus, program string, rounds int) error {
	names, err := fileNames(b.corpus(corpus))
	if err != nil {
		return err
	}
	scan := b.simil("scan", b.corpus(corpus))
	sim := command{args: append([]string{program, "-p", "-T"}, names...), dir: b.corpus(corpus)}
	weight, err := b.weigh(scan)
	if err != nil {
		return err
	}
	t, err := b.race(rounds, scan, sim)
	if err != nil {
		return err
	}
	b.ratio("cold scan / `"+program+" -p -T`", t[0], t[1])
	b.memory("peak memory", weight)
	return nil
}

func (b *bench) scanAll(more ...string) command {
	return b.simil(append([]string{"scan", b.corpus("c300"), "--all", "--format", "csv"}, more...)...)
}

func (b *bench) allPairs() error {
	weight, err := b.weigh(b.scanAll())
	if err != nil {
		return err
	}
	t, err := b.race(3, b.scanAll("--jobs", "1"), b.scanAll("--jobs", "2"))
	if err != nil {
		return err
	}
	b.ratio("`--all` on c300, one worker / two", t[0], t[1])
	b.memory("peak memory", weight)
	return nil
}

func (b *bench) besideDolos() error {
	if b.Dolos == "" {
		return errors.New("no Dolos: run internal/bench/dolos/setup.sh DIR and pass --dolos DIR")
	}
	t, err := b.race(3, b.simil("scan", b.corpus("c300")), b.scanAll())
	if err != nil {
		return err
	}
	dolos, err := b.weigh(command{args: []string{"node", filepath.Join(b.Dolos, "run.mjs"), "c", b.corpus("c300")}})
	if err != nil {
		return err
	}
	b.ratio("Dolos / cold scan, on c300", dolos, t[0])
	b.ratio("Dolos / cold `--all`, on c300", dolos, t[1])
	b.memory("peak memory of Dolos", dolos)
	return nil
}

func (b *bench) growth() error {
	projects, err := b.makeProjects()
	if err != nil {
		return err
	}
	for _, whole := range []string{b.corpus("c5000"), b.corpus("cpp3000"), projects} {
		tenth, bytesRatio, err := b.everyTenth(whole)
		if err != nil {
			return err
		}
		t, err := b.race(3, b.simil("scan", whole), b.simil("scan", tenth))
		if err != nil {
			return err
		}
		measure := fmt.Sprintf("%s / every tenth entry (%.1f× the bytes)", filepath.Base(whole), bytesRatio)
		b.ratio(measure, t[0], t[1])
	}
	return nil
}

// coldAndWarm times a command with no cache, a new one and a full one.
func (b *bench) coldAndWarm(rounds int, args ...string) (none, cold, warm timing, err error) {
	with := func(more ...string) command { return command{args: slices.Concat([]string{b.Simil}, args, more)} }
	cache := filepath.Join(b.scratch, "warm.db")
	fill := with("--cache", cache)
	fill.remove = cache
	t, err := b.race(rounds, with("--no-cache"), fill, with("--cache", cache))
	if err != nil {
		return none, cold, warm, err
	}
	return t[0], t[1], t[2], nil
}

func (b *bench) cacheCost() error {
	for _, c := range []struct {
		name   string
		rounds int
		flags  []string
	}{
		{"scan", 15, nil},
		{"`--all`", 3, []string{"--all", "--format", "csv"}},
	} {
		none, cold, warm, err := b.coldAndWarm(c.rounds, append([]string{"scan", b.corpus("c300")}, c.flags...)...)
		if err != nil {
			return err
		}
		b.ratio(c.name+" on c300, cold / `--no-cache`", cold, none)
		b.ratio(c.name+" on c300, warm / `--no-cache`", warm, none)
	}
	return nil
}

func (b *bench) muchOldWork() error {
	var scans []command
	for _, n := range []int{100_000, 10_000} {
		old, err := b.makeOldWork(n)
		if err != nil {
			return err
		}
		scans = append(scans, b.simil("scan", b.corpus("c300"), "--old", old))
	}
	large, err := b.weigh(scans[0])
	if err != nil {
		return err
	}
	small, err := b.weigh(scans[1])
	if err != nil {
		return err
	}
	b.ratio("c300 against 100,000 old files / against 10,000", large, small)
	b.memory("peak memory with 100,000", large)
	b.memory("peak memory with 10,000", small)
	return nil
}

func (b *bench) largeRaw() error {
	paths, err := b.makeLargePair()
	if err != nil {
		return err
	}
	ours := b.simil("compare", "--raw", paths[0], paths[1])
	weight, err := b.weigh(ours)
	if err != nil {
		return err
	}
	t, err := b.race(3, ours)
	if err != nil {
		return err
	}
	b.row("`compare --raw` on two files of 20 MB", t[0].wall.Seconds(), " s", "")
	b.memory("peak memory", weight)
	return nil
}

func (b *bench) compare() error {
	names, err := fileNames(b.corpus("c300"))
	if err != nil {
		return err
	}
	first, last := filepath.Join(b.corpus("c300"), names[0]), filepath.Join(b.corpus("c300"), names[len(names)-1])
	none, cold, warm, err := b.coldAndWarm(41, "compare", first, last)
	if err != nil {
		return err
	}
	b.row("two small files, cold, with start-up", cold.wall.Seconds()*1000, " ms", "")
	b.ratio("cold / `--no-cache`", cold, none)
	b.ratio("warm / `--no-cache`", warm, none)
	return nil
}

func fileNames(folder string) ([]string, error) {
	entries, err := os.ReadDir(folder)
	if err == nil && len(entries) == 0 {
		err = fmt.Errorf("%s is empty", folder)
	}
	var names []string
	for _, entry := range entries {
		names = append(names, entry.Name())
	}
	return names, err
}
