package main

import (
	"errors"
	"fmt"
	"os"

	"github.com/urfave/cli/v2"

	"simil/codecs"
	"simil/internal/base/infile"
	"simil/internal/base/message"
	"simil/internal/base/numeral"
	"simil/internal/base/outfile"
)

const defaultFileCodec = "lza"

func compressCommand() *cli.Command {
	return &cli.Command{
		Name:      "compress",
		Usage:     "compress a file with one of the codecs",
		ArgsUsage: "FILE",
		Description: describe(`Writes FILE in a container that names the codec and holds checksums; "simil
decompress" gives it back. FILE may be - for standard input, and up to 256 MB
long. It is left as it is, and an existing output is kept unless you add --force.`,
			"simil compress fixtures/essays/maya.txt --codec ppm -o maya.simil"),
		Flags:  []cli.Flag{codecFlag(defaultFileCodec), outputFlag(), forceFlag(), quietFlag()},
		Action: compress,
	}
}

func forceFlag() cli.Flag {
	return &cli.BoolFlag{Name: "force", Aliases: []string{"f"}, Usage: "replace the output file if it exists"}
}

func compress(c *cli.Context) error {
	codec, err := chosenCodec(c)
	if err != nil {
		return err
	}
	in, err := openSource(c)
	if err != nil {
		return err
	}
	defer in.Close()
	if outfile.IsStandard(c.String("output")) && isTerminal(os.Stdout) {
		return message.Usage("name a file with -o, or use a pipe", "will not write compressed data to a terminal")
	}
	output := newOutput(c)
	if err := output.Check(); err != nil {
		return err
	}

	data, err := in.ReadAll(codecs.MaxSize)
	if errors.Is(err, infile.ErrOverLimit) {
		return message.WithHint(err, "split it first, or use a streaming compressor such as zstd")
	} else if err != nil {
		return err
	}
	if codec == nil {
		if codec, err = codecs.Lookup(defaultFileCodec); err != nil {
			return err
		}
	}
	container, err := codecs.Compress(codec, data)
	if err != nil {
		return fmt.Errorf("cannot compress %s: %w", in.Label, err)
	}
	if err := output.Write(c.Context, container); err != nil {
		return err
	}

	before, after := int64(len(data)), int64(len(container))
	if after > before {
		logOf(c).Warn("%s grew from %s to %s: it is too short or too random for %s", in.Label, numeral.Grouped(before), numeral.Count(after, "byte"), codec.Info().Name)
	} else {
		logOf(c).Note("%s shrank from %s to %s (%.1f%%) with %s", in.Label, numeral.Grouped(before), numeral.Count(after, "byte"), 100*float64(after)/float64(before), codec.Info().Name)
	}
	return nil
}

// newOutput returns the output of a command that takes --force.
func newOutput(c *cli.Context) outfile.New {
	return outfile.New{Path: c.String("output"), Inputs: c.Args().Slice(), Force: c.Bool("force")}
}

// openSource opens the command's one argument, where - is standard input.
func openSource(c *cli.Context) (*infile.File, error) {
	if c.NArg() != 1 {
		return nil, message.Usage(helpHint([]string{c.Command.Name}), "%s takes one file, or - for standard input; got %d", c.Command.Name, c.NArg())
	}
	return infile.Open(c.Args().First())
}
