package main

import (
	"cmp"
	"os"

	"github.com/urfave/cli/v2"

	"simil/internal/base/message"
	"simil/internal/measure/cachefile"
)

func cacheCommand() *cli.Command {
	return &cli.Command{
		Name:  "cache",
		Usage: "look after what is kept between runs",
		Description: describe(`The cache holds traces of students' work: compressed sizes and, encrypted, the
text of PDFs and what was worked out about old work. Only you can read its file.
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
				Usage:     "copy other caches, such as shards', into this one",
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
		return message.Usage("name the cache with --cache FILE", "cache %s takes no path, but got %q", c.Command.Name, c.Args().First())
	}
	return nil
}

func cacheInfo(c *cli.Context) error {
	text, err := cachefile.Describe(namedCache(c), c.String("format") == "json")
	if err != nil {
		return err
	}
	return printText(c, text)
}

func cachePrune(c *cli.Context) error {
	return cachefile.Prune(namedCache(c), c.Int("older-than"), c.String("max-size"), logOf(c))
}

func cacheClear(c *cli.Context) error { return cachefile.Clear(namedCache(c), logOf(c)) }

func cacheMerge(c *cli.Context) error {
	return cachefile.Merge(c.Context, namedCache(c), c.Args().Slice(), logOf(c))
}

func cacheFlag() cli.Flag {
	return &cli.StringFlag{
		Name:        "cache",
		Usage:       "keep sizes and the text of PDFs between runs in `FILE`",
		DefaultText: "$SIMIL_CACHE, or else in your cache folder",
		TakesFile:   true,
	}
}

func noCacheFlag() cli.Flag {
	return &cli.BoolFlag{Name: "no-cache", Usage: "neither read nor write a cache"}
}

// namedCache returns the cache that the user chose, or "".
func namedCache(c *cli.Context) string { return cmp.Or(c.String("cache"), os.Getenv("SIMIL_CACHE")) }
