package speed

import (
	"cmp"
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
		{"shards", (*bench).shards},
		{"dolos", (*bench).besideDolos},
		{"growth", (*bench).growth},
		{"projects", (*bench).projects},
		{"students", (*bench).manyStudents},
		{"formats", (*bench).formats},
		{"giant", (*bench).giant},
		{"old", (*bench).muchOldWork},
		{"million", (*bench).millionOld},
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

// shards shows how much of a scan each of four machines is left with, and how much the last run.
func (b *bench) shards() error {
	scan := []string{"scan", b.corpus("cpp240"), "--all", "--format", "csv", "--jobs", "1"}
	merged := filepath.Join(b.scratch, "merged.db")
	commands := []command{b.simil(scan...)}
	for k := range 4 {
		shard := b.simil(append(scan, "--shard", fmt.Sprint(k+1, "/4"))...)
		commands = append(commands, shard, command{args: []string{b.Simil, "cache", "merge", shard.remove, "--cache", merged}})
	}
	t, err := b.race(3, append(commands, command{args: slices.Concat([]string{b.Simil}, scan, []string{"--cache", merged})})...)
	if err == nil {
		slowest := slices.MaxFunc([]timing{t[1], t[3], t[5], t[7]}, func(x, y timing) int { return cmp.Compare(x.wall, y.wall) })
		b.ratio("`--all` on cpp240, the slowest of 4 shards / unsplit", slowest, t[0])
		b.ratio("the run on their merged cache / unsplit", t[9], t[0])
	}
	return err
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
	class, err := b.makePDFs()
	if err != nil {
		return err
	}
	// This leaves the compiled reader in its folder, which --no-cache does not use.
	if _, err := b.once(b.simil("scan", class)); err != nil {
		return err
	}
	none, cold, warm, err := b.coldAndWarm(3, "scan", class)
	if err == nil {
		b.ratio("40 PDFs of 6 pages, warm / cold with the reader compiled", warm, cold)
		b.ratio("40 PDFs, warm / `--no-cache`, which compiles the reader", warm, none)
	}
	return err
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
