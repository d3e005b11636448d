package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/urfave/cli/v2"

	"simil/codecs"
	"simil/internal/numeral"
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
	if isStandardOutput(c.String("output")) && isTerminal(os.Stdout) {
		return usageError("name a file with -o, or use a pipe", "will not write compressed data to a terminal")
	}
	if err := checkNewOutput(c); err != nil {
		return err
	}

	data, err := in.readAll(codecs.MaxSize)
	if errors.Is(err, errOverLimit) {
		return withHint(err, "split it first, or use a streaming compressor such as zstd")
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
		return fmt.Errorf("cannot compress %s: %w", in.name, err)
	}
	if err := writeNewOutput(c, container); err != nil {
		return err
	}

	before, after := int64(len(data)), int64(len(container))
	if after > before {
		warn("%s grew from %s to %s: it is too short or too random for %s", in.name, numeral.Grouped(before), numeral.Count(after, "byte"), codec.Info().Name)
	} else {
		note(c, "%s shrank from %s to %s (%.1f%%) with %s", in.name, numeral.Grouped(before), numeral.Count(after, "byte"), 100*float64(after)/float64(before), codec.Info().Name)
	}
	return nil
}

// checkNewOutput is checkOutput, but also refuses to replace a file without --force.
func checkNewOutput(c *cli.Context) error {
	path := c.String("output")
	if err := checkOutput(path, c.Args().Slice()); err != nil || c.Bool("force") || isStandardOutput(path) {
		return err
	}
	// Writing to a device, a pipe or an open descriptor replaces nothing.
	descriptor := path == "/dev/stderr" || strings.HasPrefix(path, "/dev/fd/")
	if info, err := os.Stat(path); descriptor || err == nil && !info.Mode().IsRegular() {
		return nil
	}
	if _, err := os.Lstat(path); err == nil {
		return withHint(fmt.Errorf("will not replace %s", path), "add --force, or choose another name")
	}
	return nil
}

// writeNewOutput checks again, since the file may have appeared during the work.
func writeNewOutput(c *cli.Context, data []byte) error {
	if err := checkNewOutput(c); err != nil {
		return err
	}
	return writeOutput(c, c.String("output"), c.Args().Slice(), func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	})
}
