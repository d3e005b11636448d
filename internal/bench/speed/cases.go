package speed

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
)

// inStep is how much faster than the bytes the time may grow, for ten times
// the bytes, and still count as growing in step with them.
const inStep = 2

func cases() []benchCase {
	return []benchCase{
		{"c934", func(b *bench) error { return b.besideSIM("c934", 9, 150) }},
		{"c10000", func(b *bench) error { return b.besideSIM("c10000", 3, 1000) }},
		{"all", (*bench).allPairs},
		{"dolos", (*bench).besideDolos},
		{"growth", (*bench).growth},
		{"cache", (*bench).cacheCost},
		{"genomes", (*bench).genomes},
		{"bacteria", (*bench).bacteria},
		{"tree", (*bench).besideQuicktree},
		{"compare", (*bench).compare},
		{"recall", (*bench).recall},
	}
}

func (b *bench) corpus(name string) string { return filepath.Join(b.Corpora, "speed", name) }

func (b *bench) besideSIM(corpus string, rounds int, megabytes float64) error {
	names, err := fileNames(b.corpus(corpus))
	if err != nil {
		return err
	}
	scan := b.simil("scan", b.corpus(corpus))
	sim := command{args: append([]string{"sim_c", "-p", "-T"}, names...), dir: b.corpus(corpus)}
	weight, err := b.weigh(scan)
	if err != nil {
		return err
	}
	t, err := b.race(rounds, scan, sim)
	if err != nil {
		return err
	}
	b.ratio("cold scan / `sim_c -p -T`", t[0], t[1], atMost(3))
	b.memory("peak memory", weight, atMost(megabytes))
	return nil
}

func (b *bench) scanAll(more ...string) command {
	return b.simil(append([]string{"scan", b.corpus("c934"), "--all", "--format", "csv"}, more...)...)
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
	b.ratio("`--all` on c934, one worker / two", t[0], t[1], atLeast(1.7))
	b.memory("peak memory", weight, atMost(250))
	return nil
}

func (b *bench) besideDolos() error {
	if b.Dolos == "" {
		return errors.New("no Dolos: run internal/bench/dolos/setup.sh DIR and pass --dolos DIR")
	}
	t, err := b.race(3, b.simil("scan", b.corpus("c934")), b.scanAll())
	if err != nil {
		return err
	}
	dolos, err := b.weigh(command{args: []string{"node", filepath.Join(b.Dolos, "run.mjs"), "c", b.corpus("c934")}})
	if err != nil {
		return err
	}
	b.ratio("Dolos / cold scan, on c934", dolos, t[0], atLeast(50))
	b.ratio("Dolos / cold `--all`, on c934", dolos, t[1], atLeast(10))
	b.memory("peak memory of Dolos", dolos, target{})
	return nil
}

func (b *bench) growth() error {
	projects, err := b.makeProjects()
	if err != nil {
		return err
	}
	for _, whole := range []string{b.corpus("c10000"), b.corpus("cpp465"), projects} {
		tenth, bytesRatio, err := b.everyTenth(whole)
		if err != nil {
			return err
		}
		t, err := b.race(3, b.simil("scan", whole), b.simil("scan", tenth))
		if err != nil {
			return err
		}
		measure := fmt.Sprintf("%s / every tenth entry (%.1f× the bytes)", filepath.Base(whole), bytesRatio)
		b.ratio(measure, t[0], t[1], atMost(min(inStep*10, float64(int(inStep*bytesRatio)))))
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
		none, cold, warm, err := b.coldAndWarm(c.rounds, append([]string{"scan", b.corpus("c934")}, c.flags...)...)
		if err != nil {
			return err
		}
		b.ratio(c.name+" on c934, cold / `--no-cache`", cold, none, atMost(1.15))
		b.ratio(c.name+" on c934, warm / `--no-cache`", warm, none, atMost(1.15))
	}
	return nil
}

func (b *bench) genomes() error {
	folder := filepath.Join(b.Corpora, "mammals34", "genomes")
	names, err := fileNames(folder)
	if err != nil {
		return err
	}
	none, cold, warm, err := b.coldAndWarm(5, "matrix", folder)
	if err != nil {
		return err
	}
	b.ratio("matrix of mammals34, cold / warm", cold, warm, atLeast(10))
	b.ratio("cold / `--no-cache`", cold, none, atMost(1.15))
	mash := command{args: append([]string{"mash", "triangle"}, names...), dir: folder}
	t, err := b.race(5, b.simil("matrix", folder), mash)
	if err != nil {
		return err
	}
	b.ratio("cold / `mash triangle`", t[0], t[1], atMost(15))
	return nil
}

func (b *bench) compare() error {
	names, err := fileNames(b.corpus("c934"))
	if err != nil {
		return err
	}
	first, last := filepath.Join(b.corpus("c934"), names[0]), filepath.Join(b.corpus("c934"), names[len(names)-1])
	none, cold, warm, err := b.coldAndWarm(41, "compare", first, last)
	if err != nil {
		return err
	}
	b.row("two small files, cold, with start-up", cold.wall.Seconds()*1000, " ms", "", atMost(30))
	b.ratio("cold / `--no-cache`", cold, none, atMost(1.15))
	b.ratio("warm / `--no-cache`", warm, none, atMost(1.15))
	return nil
}

// recall finds the share of the pairs that --all flags that the default scan
// flags too, on each corpus that has labels.
func (b *bench) recall() error {
	labels, _ := filepath.Glob(filepath.Join(b.Corpora, "*", "*", "labels.csv"))
	if len(labels) == 0 {
		return fmt.Errorf("no labelled corpus in %s", b.Corpora)
	}
	kept, total := 0, 0
	for i, path := range labels {
		task := filepath.Dir(path)
		quick, err := b.flagged("scan", filepath.Join(task, "submissions"))
		if err != nil {
			return err
		}
		all, err := b.flagged("scan", filepath.Join(task, "submissions"), "--all")
		if err != nil {
			return err
		}
		for pair := range all {
			total++
			if quick[pair] {
				kept++
			}
		}
		set := filepath.Dir(task)
		if i+1 < len(labels) && filepath.Dir(filepath.Dir(labels[i+1])) == set {
			continue
		}
		measure := "flags of `--all` that the default scan keeps, " + filepath.Base(set)
		if total == 0 {
			b.row(measure, 100, "%", "none were flagged", target{})
		} else {
			b.row(measure, 100*float64(kept)/float64(total), "%", fmt.Sprintf("%d of %d", kept, total), atLeast(99.5))
		}
		kept, total = 0, 0
	}
	return nil
}

func (b *bench) flagged(args ...string) (map[[2]string]bool, error) {
	_, output, err := b.once(b.simil(append(args, "--format", "csv")...), true)
	if err != nil {
		return nil, err
	}
	records, err := csv.NewReader(bytes.NewReader(output)).ReadAll()
	if err != nil {
		return nil, err
	}
	const flaggedColumn = 6
	pairs := map[[2]string]bool{}
	for _, record := range records {
		if record[flaggedColumn] == "true" {
			pairs[[2]string(record)] = true
		}
	}
	return pairs, nil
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
