package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"time"

	"github.com/urfave/cli/v2"

	"simil/internal/intake"
	"simil/internal/numeral"
	"simil/internal/safetext"
	"simil/store"
)

func cacheCommand() *cli.Command {
	return &cli.Command{
		Name:  "cache",
		Usage: "look after the sizes that are kept between runs",
		Description: describe(`The cache holds digests and compressed sizes, and no student's text or name.
It never changes a result. It stays within 1 GB, or $SIMIL_CACHE_LIMIT, by
dropping what was used longest ago.`,
			"simil cache info"),
		Subcommands: []*cli.Command{
			{
				Name:        "info",
				Usage:       "say where the cache is and what it holds",
				Description: describe("Sizes are counted once for each set of input that holds them.", "simil cache info --format json"),
				Flags:       []cli.Flag{cacheFlag(), formatFlag("table", "json")},
				Before:      noArguments,
				Action:      cacheInfo,
			},
			{
				Name:        "prune",
				Usage:       "drop what has not been used for a while",
				Description: describe("The room that it took goes back to the disk.", "simil cache prune --older-than 30 --max-size 100M"),
				Flags: []cli.Flag{
					&cli.IntFlag{Name: "older-than", Value: 90, Usage: "drop what has not been used for `DAYS`"},
					&cli.StringFlag{Name: "max-size", Usage: "then drop the oldest until the rest fits in `SIZE`, such as 100M", DefaultText: "the limit"},
					cacheFlag(), quietFlag(),
				},
				Before: noArguments,
				Action: cachePrune,
			},
			{
				Name:        "clear",
				Usage:       "empty the cache",
				Description: describe("A damaged cache is removed. A file that is not a cache is left alone.", "simil cache clear"),
				Flags:       []cli.Flag{cacheFlag(), quietFlag()},
				Before:      noArguments,
				Action:      cacheClear,
			},
			{
				Name:      "merge",
				Usage:     "copy the sizes of other caches, such as shards', into this one",
				ArgsUsage: "FILE...",
				Description: describe(`Merging a file again adds nothing. A file that is missing or damaged gets a
warning, since the next run computes whatever it lacks. The merge fails only if
none can be read, or if the cache cannot be written.`,
					"simil matrix fixtures/genomes --shard 1/2 --cache shard-1.db",
					"simil matrix fixtures/genomes --shard 2/2 --cache shard-2.db",
					"simil cache merge shard-1.db shard-2.db --cache all.db",
					"simil matrix fixtures/genomes --cache all.db"),
				Flags:  []cli.Flag{cacheFlag(), quietFlag()},
				Action: cacheMerge,
			},
		},
	}
}

func noArguments(c *cli.Context) error {
	if c.NArg() > 0 {
		return usageError("name the cache with --cache FILE", "cache %s takes no path, but got %q", c.Command.Name, c.Args().First())
	}
	return nil
}

// withCache opens the cache for do. Unless create is set, a cache that does not
// exist is not made, and do is not called.
func withCache(path string, limit int64, create bool, do func(*store.Store) error) error {
	if _, err := os.Stat(path); !create && errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	cache, err := store.Open(path, limit)
	if err != nil {
		return explainCache(err)
	}
	err = do(cache)
	if closeErr := cache.Close(); err == nil {
		err = explainCache(closeErr)
	}
	return err
}

func cacheSettings(c *cli.Context) (path string, limit int64, err error) {
	if limit, err = cacheLimit(); err == nil {
		path, err = cachePath(c)
	}
	return path, limit, err
}

func cacheInfo(c *cli.Context) error {
	path, limit, err := cacheSettings(c)
	if err != nil {
		return err
	}
	var info store.Info
	err = withCache(path, limit, false, func(cache *store.Store) error {
		info, err = cache.Info()
		return explainCache(err)
	})
	if err != nil {
		return err
	}
	if c.String("format") == "json" {
		text, err := json.MarshalIndent(struct {
			Version int    `json:"version"`
			Path    string `json:"path"`
			Schema  int    `json:"schema"`
			Bytes   int64  `json:"bytes"`
			Limit   int64  `json:"limit"`
			Inputs  int64  `json:"inputs"`
			Singles int64  `json:"singles"`
			Pairs   int64  `json:"pairs"`
		}{1, path, info.Version, info.Bytes, limit, info.Lists, info.Singles, info.Joints}, "", "  ")
		if err != nil {
			return err
		}
		return printText(c, string(text)+"\n")
	}
	state := fmt.Sprintf("schema version %d", info.Version)
	if info.Version == 0 {
		state = "not made yet"
	}
	return printText(c, fmt.Sprintf("file          %s (%s)\nsize          %s of at most %s\nsets of input %s\nsingle sizes  %s\npair sizes    %s\n",
		safetext.Line(path), state, intake.Size(info.Bytes), intake.Size(limit), numeral.Grouped(info.Lists), numeral.Grouped(info.Singles), numeral.Grouped(info.Joints)))
}

func cachePrune(c *cli.Context) error {
	path, limit, err := cacheSettings(c)
	if err == nil && c.IsSet("max-size") {
		limit, err = parseCacheSize("--max-size", c.String("max-size"))
	}
	if err != nil {
		return err
	}
	const century = 36500
	days := c.Int("older-than")
	if days < 0 {
		return usageError("", "--older-than takes a number of days, not %d", days)
	}
	var before, after store.Info
	err = withCache(path, limit, false, func(cache *store.Store) error {
		if before, err = cache.Info(); err == nil {
			err = cache.Prune(time.Now().AddDate(0, 0, -min(days, century)))
		}
		if err == nil {
			after, err = cache.Info()
		}
		return explainCache(err)
	})
	if err == nil {
		left := after.Singles + after.Joints
		note(c, "dropped %s from %s; %s left, in %s", numeral.Count(max(before.Singles+before.Joints-left, 0), "size"), path, numeral.Grouped(left), intake.Size(after.Bytes))
	}
	return err
}

func cacheClear(c *cli.Context) error {
	path, err := cachePath(c)
	if err != nil {
		return err
	}
	if err := store.Clear(path); err != nil {
		return explainCache(err)
	}
	note(c, "cleared %s", path)
	return nil
}

func cacheMerge(c *cli.Context) error {
	if c.NArg() == 0 {
		return usageError("for example: simil cache merge shard-*.db --cache all.db", "name the caches to merge")
	}
	path, limit, err := cacheSettings(c)
	if err != nil {
		return err
	}
	var added, merged int64
	err = withCache(path, limit, true, func(cache *store.Store) error {
		for _, source := range c.Args().Slice() {
			n, err := cache.Merge(c.Context, source)
			added += n
			if e, ok := errors.AsType[*store.Error](err); ok && e.Path != path {
				warn("%v; the next run computes what it lacks", err)
			} else if err != nil {
				return explainCache(err)
			} else {
				merged++
			}
		}
		return nil
	})
	if err != nil {
		return err
	}
	if merged == 0 {
		return withHint(errors.New("none of the caches could be merged"), "name the files that the shards wrote with --cache")
	}
	note(c, "merged %s into %s, which gained %s", numeral.Count(merged, "cache"), path, numeral.Count(added, "size"))
	return nil
}
