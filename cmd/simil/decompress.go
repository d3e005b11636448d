package main

import (
	"errors"
	"fmt"

	"github.com/urfave/cli/v2"

	"simil/codecs"
	"simil/internal/base/message"
)

func decompressCommand() *cli.Command {
	return &cli.Command{
		Name:      "decompress",
		Usage:     "restore a file that simil compressed",
		ArgsUsage: "FILE",
		Description: describe(`The file itself says which codec made it. FILE may be - for standard input.
Nothing is written unless all of it is intact, and an existing output is kept
unless you add --force.`,
			"simil decompress codecs/testdata/released/ppm-v1.simil"),
		Flags:  []cli.Flag{outputFlag(), forceFlag(), quietFlag()},
		Action: decompress,
	}
}

func decompress(c *cli.Context) error {
	in, err := openSource(c)
	if err != nil {
		return err
	}
	defer in.Close()
	output := newOutput(c)
	if err := output.Check(); err != nil {
		return err
	}
	data, err := codecs.Decompress(in)
	if err == nil {
		return output.Write(c.Context, data)
	}
	err = fmt.Errorf("cannot decompress %s: %w", in.Label, message.Cause(err))
	switch {
	case errors.Is(err, codecs.ErrNotContainer):
		return message.WithHint(err, "only the output of 'simil compress' will do; scan and compare open zip and other archives by themselves")
	case errors.Is(err, codecs.ErrUnsupported):
		return message.WithHint(err, "a newer simil may read it")
	case errors.Is(err, codecs.ErrCorrupt):
		return message.WithHint(err, "copy or download it again; nothing was written")
	}
	return err
}
