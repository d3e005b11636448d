package main

import (
	"os"

	"github.com/urfave/cli/v2"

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

func cacheFlag() cli.Flag {
	return &cli.StringFlag{
		Name:        "cache",
		Usage:       "keep sizes between runs in `FILE`",
		DefaultText: "$SIMIL_CACHE, or else in your cache folder",
		TakesFile:   true,
	}
}

// A measurement is the cache, the workers and the progress bar of one command.
type measurement struct {
	// options.Codec is nil unless --codec was given.
	options  ncd.Options
	context  *cli.Context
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
	m := &measurement{context: c}
	m.progress.visible = !c.Bool("quiet") && isTerminal(os.Stderr) && os.Getenv("TERM") != "dumb"
	m.options = ncd.Options{Codec: codec, Workers: c.Int("jobs"), Progress: m.progress.update}
	return m, nil
}

// finish closes the cache and says how many sizes it supplied. Only the first
// call does anything.
func (m *measurement) finish() {
	if m.finished {
		return
	}
	m.finished = true
	m.progress.clear()
	if stats := m.progress.stats(); stats != (ncd.Stats{}) {
		note(m.context, "reused %s from the cache, computed %s", counted(stats.Reused, "size"), grouped(stats.Computed))
	}
}
