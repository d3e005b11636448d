package main

import (
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/urfave/cli/v2"

	"simil/internal/numeral"
	"simil/ncd"
)

// measureFlags are the flags that startMeasuring reads. presetCodec says which
// codec serves when none is named.
func measureFlags(presetCodec string) []cli.Flag {
	return []cli.Flag{
		codecFlag(presetCodec),
		cacheFlag(),
		&cli.BoolFlag{Name: "no-cache", Usage: "neither read nor write a cache"},
		jobsFlag(),
		quietFlag(),
	}
}

// shardFlag is --shard, which startMeasuring reads too. With it, measuring all
// pairs ends in ncd.ErrPartial, which a command passes up to exit with 0.
func shardFlag() cli.Flag {
	return &cli.StringFlag{
		Name:  "shard",
		Usage: "measure only share `I/N` of the pairs, from 1/N to N/N, into the file named by --cache, and write no result",
	}
}

// A measurement is the cache, the workers and the progress bar of one command.
type measurement struct {
	// options.Codec is nil unless --codec was given.
	options  ncd.Options
	context  *cli.Context
	cache    *backgroundCache
	progress progress
	finished bool
}

// startMeasuring checks the flags of measureFlags and starts to open the cache,
// so call it before reading the input. Defer finish, and call it also as soon
// as the last size is known.
func startMeasuring(c *cli.Context) (*measurement, error) {
	codec, err := chosenCodec(c)
	if err != nil {
		return nil, err
	}
	shard, err := chosenShard(c)
	if err != nil {
		return nil, err
	}
	m := &measurement{context: c}
	m.progress.visible = !c.Bool("quiet") && isTerminal(os.Stderr) && os.Getenv("TERM") != "dumb"
	m.options = ncd.Options{Codec: codec, Workers: c.Int("jobs"), Progress: m.progress.update, Shard: shard}
	if c.Bool("no-cache") {
		return m, nil
	}
	limit, err := cacheLimit()
	if err != nil {
		return nil, err
	}
	path, err := cachePath(c)
	if err != nil {
		warn("%w", err)
		return m, nil
	}
	if slices.ContainsFunc(outputFiles(c), func(output string) bool { return samePath(path, output) }) {
		return nil, usageError("choose another name for the output", "%s cannot be both the cache and the output", path)
	}
	m.cache = openInBackground(path, limit)
	m.options.Cache = m.cache
	if shard != (ncd.Shard{}) && !m.cache.writable() {
		// The cache is a shard's only result.
		return nil, m.cache.close()
	}
	// Files must not come and go in a folder while it is being read.
	if slices.ContainsFunc(slices.Concat(c.Args().Slice(), c.StringSlice("template"), c.StringSlice("old")), func(input string) bool {
		info, err := os.Stat(input)
		return err == nil && info.IsDir() && liesIn(path, info)
	}) {
		<-m.cache.opened
	}
	return m, nil
}

// outputFiles returns the files that the command line asks to have written.
func outputFiles(c *cli.Context) []string {
	return slices.DeleteFunc([]string{c.String("output"), c.String("html"), c.String("name-map")}, isStandardOutput)
}

// ownFiles returns the outputs, the cache and the files that SQLite keeps beside
// it. They are never input, even inside a folder that is being read.
func ownFiles(c *cli.Context) []string {
	files := outputFiles(c)
	if path, err := cachePath(c); err == nil {
		files = append(files, path, path+"-wal", path+"-shm", path+"-journal")
	}
	return files
}

func chosenShard(c *cli.Context) (ncd.Shard, error) {
	if !c.IsSet("shard") {
		return ncd.Shard{}, nil
	}
	before, after, _ := strings.Cut(c.String("shard"), "/")
	index, indexErr := strconv.Atoi(before)
	count, countErr := strconv.Atoi(after)
	switch {
	case indexErr != nil || countErr != nil || index < 1 || index > count:
		return ncd.Shard{}, usageError("four shards are 1/4, 2/4, 3/4 and 4/4", "--shard takes I/N with I from 1 to N, not %q", c.String("shard"))
	case findFlag(c.Command.Flags, "all") != nil && !c.Bool("all"):
		return ncd.Shard{}, usageError("add --all", "--shard divides the work of measuring every pair")
	case c.Bool("no-cache") || namedCache(c) == "":
		return ncd.Shard{}, usageError("give each shard a file of its own with --cache FILE", "a shard needs a cache to keep its sizes in")
	}
	return ncd.Shard{Index: index, Count: count}, nil
}

// finish closes the cache, warns if it failed, and says how many sizes it
// supplied. Only the first call does anything.
func (m *measurement) finish() {
	if m.finished {
		return
	}
	m.finished = true
	m.progress.clear()
	source, kept := "(no cache)", ""
	if m.cache != nil {
		source = "from the cache"
		if err := m.cache.close(); err != nil && m.options.Shard == (ncd.Shard{}) {
			warn("%w; the result is not affected", err)
		} else if err == nil && (m.context.Err() != nil || m.options.Shard != ncd.Shard{}) {
			kept = ", kept in " + m.cache.path
		}
	}
	if stats := m.progress.stats(); stats != (ncd.Stats{}) {
		note(m.context, "reused %s %s, computed %s%s", numeral.Count(stats.Reused, "size"), source, numeral.Grouped(stats.Computed), kept)
	}
}
