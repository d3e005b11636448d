package main

import (
	"errors"
	"fmt"
	"slices"

	"github.com/urfave/cli/v2"

	"simil/codecs"
	"simil/internal/base/infile"
	"simil/internal/base/message"
	"simil/internal/base/outfile"
	"simil/internal/inspect"
	"simil/internal/read/entry"
)

func inspectCommand() *cli.Command {
	// The other input flags are about folders and archives.
	reading := slices.DeleteFunc(inputFlags(), func(flag cli.Flag) bool {
		return !slices.Contains([]string{"language", "encoding", "raw", "max-file-size"}, flag.Names()[0])
	})
	return &cli.Command{
		Name:      "inspect",
		Usage:     "show how a file is read, and what each codec makes of it",
		ArgsUsage: "FILE",
		Description: describe(`Shows the file's kind, encoding and language, its symbols and their entropy, and
each codec's size, ratio and distance from the file to itself. FILE may be - for
standard input.`,
			"simil inspect fixtures/essays/maya.txt", "simil inspect --raw --huffman LICENSE"),
		Flags: slices.Concat([]cli.Flag{
			&cli.BoolFlag{Name: "huffman", Usage: "also print the Huffman code table"},
			formatFlag("table", "json"), outputFlag(), codecFlag("all of them"), jobsFlag(), quietFlag(),
		}, reading, figureFlags()),
		Action: inspectFile,
	}
}

func inspectFile(c *cli.Context) error {
	_, read, err := inputOptions(c)
	if err != nil {
		return err
	}
	options := inspect.Options{Read: read, Figures: figureOptions(c), Codecs: codecs.All(), Huffman: c.Bool("huffman")}
	if codec, err := chosenCodec(c); err != nil {
		return err
	} else if codec != nil {
		options.Codecs = []codecs.Codec{codec}
	}
	in, err := openSource(c)
	if err != nil {
		return err
	}
	defer in.Close()
	if err := outfile.Check(c.String("output"), c.Args().Slice()); err != nil {
		return err
	}
	data, err := in.ReadAll(int64(entry.Limits{FileSize: read.FileSize}.WithDefaults().FileSize))
	if errors.Is(err, infile.ErrOverLimit) {
		return message.WithHint(err, "raise the limit with --max-file-size")
	} else if err != nil {
		return err
	}
	// At this size all the codecs together take some seconds.
	const slow = 1 << 20
	if len(data) > slow && len(options.Codecs) > 1 {
		logOf(c).Note("trying %d codecs; name one with --codec to save time", len(options.Codecs))
	}
	report, err := inspect.File(c.Context, in.Label, data, options)
	if err != nil {
		return fmt.Errorf("cannot inspect %s: %w", in.Label, err)
	}
	write := report.WriteTable
	if formatOf(c, "json") == "json" {
		write = report.WriteJSON
	}
	return outfile.Write(c.Context, c.String("output"), c.Args().Slice(), write)
}
