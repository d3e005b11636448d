package main

import (
	"errors"
	"fmt"
	"os"
	"slices"

	"github.com/urfave/cli/v2"

	"simil/codecs"
	"simil/internal/extract"
	"simil/internal/intake"
	"simil/internal/numeral"
	"simil/internal/phylo"
	"simil/internal/phylo/item"
	"simil/ncd"
)

// maxItems keeps a matrix, and the copy that a tree is built in, within 2 GB.
const maxItems = 10_000

// itemFlags are the flags that measureItems reads.
func itemFlags() []cli.Flag {
	return slices.Concat([]cli.Flag{
		choiceFlag("items", "make an item of each `UNIT`; auto takes the records of a lone FASTA file", "auto", "files", "records"),
		choiceFlag("distance", "measure the distance `KIND`; auto corrects that of DNA, proteins and prose", "auto", "ncd", "corrected"),
	}, measureFlags("by the kind of data"), []cli.Flag{shardFlag()}, inputFlags(), figureFlags())
}

// A measuredSet is the items of a command and the distances among them.
type measuredSet struct {
	*ncd.Matrix
	sequences []codecs.Sequence
	codec     codecs.Codec
	measure   phylo.Measure
}

// caption says how the distances were measured.
func (s *measuredSet) caption() string {
	if s.measure == phylo.NCD {
		return "NCD by " + s.codec.Info().Name
	}
	return "corrected NCD by " + s.codec.Info().Name
}

// measureItems reads the command's paths and measures every pair. It calls
// check with the items' names before the long work starts.
func measureItems(c *cli.Context, check func(names []string) error) (*measuredSet, error) {
	if c.NArg() == 0 {
		return nil, usageError(helpHint([]string{c.Command.Name}), "%s needs files, a folder or an archive", c.Command.Name)
	}
	find, read, err := inputOptions(c)
	if err != nil {
		return nil, err
	}
	m, err := startMeasuring(c)
	if err != nil {
		return nil, err
	}
	defer m.finish()
	find.Omit = ownFiles(c)
	items, err := readItems(c, find, read)
	if err != nil {
		return nil, err
	}
	if err := check(items.Names); err != nil {
		return nil, err
	}
	if m.options.Codec == nil {
		m.options.Codec = items.Kind.Codec()
	}
	set := &measuredSet{sequences: items.Sequences, codec: m.options.Codec, measure: chosenMeasure(c, m.options.Codec)}
	lengths := make([]int, len(items.Sequences))
	for i, s := range items.Sequences {
		lengths[i] = len(s.Symbols)
	}
	if info := set.codec.Info(); c.IsSet("codec") {
		remarkOnCodec(c, info, items.Sequences[0].Alphabet, lengths...)
	} else if info.Window > 0 && 2*slices.Max(lengths) > info.Window {
		warn("pairs longer than %s outgrow %s's window and may look unrelated; --codec lza has no such limit", numeral.Count(info.Window, "symbol"), info.Name)
	}
	table, err := ncd.NewSet(items.Sequences, m.options).MeasureAll(c.Context, len(items.Names))
	if err != nil {
		return nil, err
	}
	m.finish()
	set.Matrix = set.measure.Between(items.Names, items.Sequences, table)
	return set, nil
}

func readItems(c *cli.Context, find intake.Options, read extract.Options) (*item.Set, error) {
	download, err := findItems(c, find)
	if err != nil {
		return nil, err
	}
	var items *item.Set
	if figuresAreTheWork(c, download.Submissions) {
		items, err = figureItems(c, download)
	} else {
		items, err = documentItems(c, download, read)
	}
	if err != nil {
		return nil, err
	}
	switch n := int64(len(items.Names)); {
	case n < 2:
		return nil, withHint(fmt.Errorf("found %s, and a distance needs two", numeral.Count(n, "item")),
			"name two or more files, a folder of them, or a FASTA file of several records")
	case n > maxItems:
		return nil, withHint(fmt.Errorf("found %s, which is over the limit of %s", numeral.Count(n, "item"), numeral.Grouped(maxItems)), "name fewer at a time")
	}
	return items, nil
}

func documentItems(c *cli.Context, download *intake.Download, read extract.Options) (*item.Set, error) {
	submissions, skipped, err := item.Read(c.Context, download.Submissions, read)
	if err != nil {
		return nil, err
	}
	tellSkips(c, slices.Concat(download.Skipped, skipped))
	unit := map[string]item.Unit{"auto": item.Auto, "files": item.Files, "records": item.Records}[c.String("items")]
	items, err := item.Gather(submissions, unit, c.IsSet("codec"))
	if errors.Is(err, item.ErrMixed) {
		return nil, withHint(err, "name one kind at a time, or pick its files with --include")
	} else if err != nil {
		return nil, err
	}
	for _, why := range items.LeftOut {
		warn("left out %s", why)
	}
	return items, nil
}

// tellSkips warns of each item that was left out, and remarks on the files that
// were left out of the others.
func tellSkips(c *cli.Context, skips []intake.Skip) {
	var parts []intake.Skip
	for _, skip := range skips {
		if skip.Whole {
			warn("left out %s: %s", skip.Path, skip.Reason)
		} else {
			parts = append(parts, skip)
		}
	}
	if len(parts) == 1 {
		note(c, "passed over %s: %s", parts[0].Path, parts[0].Reason)
	} else if len(parts) > 1 {
		note(c, "passed over %s, such as %s: %s", numeral.Count(len(parts), "file"), parts[0].Path, parts[0].Reason)
	}
}

// findItems is intake.Class, except that a lone - is standard input.
func findItems(c *cli.Context, find intake.Options) (*intake.Download, error) {
	if c.NArg() > 1 || c.Args().First() != "-" {
		return intake.Class(c.Context, c.Args().Slice(), find)
	}
	data, err := readWhole("-", int64(find.Limits.WithDefaults().FileSize))
	if err != nil {
		return nil, err
	}
	const name = "standard input"
	file := intake.File{Path: name + ".fasta", Data: data}
	return &intake.Download{Submissions: []intake.Submission{{Identity: intake.Identity{Name: name, Path: name}, Files: []intake.File{file}}}}, nil
}

// readWhole reads a file, or standard input if path is -, up to a limit.
func readWhole(path string, limit int64) ([]byte, error) {
	if path == "-" {
		return (&source{File: os.Stdin, name: "standard input"}).readAll(limit)
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, unreadableSource(path, err)
	}
	defer file.Close()
	info, err := file.Stat()
	if err != nil {
		return nil, unreadableSource(path, err)
	}
	return (&source{File: file, name: path, size: info.Size()}).readAll(limit)
}

func chosenMeasure(c *cli.Context, codec codecs.Codec) phylo.Measure {
	corrected, preferred := phylo.Corrected(codec.Info().Name)
	if choice := c.String("distance"); choice == "corrected" || choice == "auto" && preferred {
		return corrected
	}
	return phylo.NCD
}
