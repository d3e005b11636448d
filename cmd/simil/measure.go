package main

import (
	"os"
	"strconv"
	"strings"

	"github.com/urfave/cli/v2"

	"simil/internal/base/message"
	"simil/internal/measure"
	"simil/ncd"
)

// measureFlags are the flags that measureRequest reads. presetCodec says which
// codec serves when none is named.
func measureFlags(presetCodec string) []cli.Flag {
	return []cli.Flag{
		codecFlag(presetCodec),
		cacheFlag(),
		noCacheFlag(),
		jobsFlag(),
		quietFlag(),
	}
}

// shardFlag is --shard, which measureRequest reads too. With it, measuring all
// pairs ends in ncd.ErrPartial, which a command passes up to exit with 0.
func shardFlag() cli.Flag {
	return &cli.StringFlag{
		Name:  "shard",
		Usage: "measure only share `I/N` of the pairs, from 1/N to N/N, into the file named by --cache, and write no result",
	}
}

// measureRequest checks the flags of measureFlags and returns what they ask for.
func measureRequest(c *cli.Context) (request measure.Request, err error) {
	request = measure.Request{Workers: c.Int("jobs"), Cached: !c.Bool("no-cache"), Cache: namedCache(c)}
	if !c.Bool("quiet") && isTerminal(os.Stderr) && os.Getenv("TERM") != "dumb" {
		request.Bar = new(progress)
	}
	if request.Codec, err = chosenCodec(c); err == nil {
		request.Shard, err = chosenShard(c)
	}
	return request, err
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
		return ncd.Shard{}, message.Usage("four shards are 1/4, 2/4, 3/4 and 4/4", "--shard takes I/N with I from 1 to N, not %q", c.String("shard"))
	case findFlag(c.Command.Flags, "all") != nil && !c.Bool("all"):
		return ncd.Shard{}, message.Usage("add --all", "--shard divides the work of measuring every pair")
	case c.Bool("no-cache") || namedCache(c) == "":
		return ncd.Shard{}, message.Usage("give each shard a file of its own with --cache FILE", "a shard needs a cache to keep its sizes in")
	}
	return ncd.Shard{Index: index, Count: count}, nil
}
