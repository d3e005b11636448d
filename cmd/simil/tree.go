package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"simil/internal/numeral"
	"simil/internal/phylo"
	"simil/internal/phylo/matrixfile"
	"simil/internal/phylo/treeview"
	"simil/ncd"
	"simil/ncd/tree"
)

const (
	maxMatrixFile = 2 << 30
	maxReplicates = 10_000
)

func treeCommand() *cli.Command {
	format := formatFlag("newick", "text", "svg", "dot").(*cli.StringFlag)
	format.DefaultText = "text on a terminal, otherwise newick"
	return &cli.Command{
		Name:      "tree",
		Usage:     "build the family tree of genomes, texts or other files",
		ArgsUsage: "PATH... | --matrix FILE",
		Description: describe(`Items are read and measured as by "simil matrix". The quartet score S(T) says
how well the tree fits the distances: 1 is a perfect fit, and the lower it is,
the less the data are like a tree.`,
			"simil tree fixtures/genomes --format text",
			"simil tree fixtures/genomes --support 100 --format svg -o tree.svg"),
		Flags: slices.Concat([]cli.Flag{
			format,
			outputFlag(),
			choiceFlag("method", "build the tree by `METHOD`", "nj", "upgma", "quartet"),
			&cli.StringSliceFlag{Name: "outgroup", Usage: "root the tree on the branch to `NAME`; repeat it for a group", DefaultText: "at the midpoint"},
			&cli.BoolFlag{Name: "unrooted", Usage: "leave the tree without a root"},
			&cli.IntFlag{Name: "support", Usage: "label each fork with the per cent of `N` resampled trees that have it"},
			&cli.Int64Flag{Name: "seed", Usage: "start the quartet search and the resampling from `N`", Value: 1},
			&cli.StringFlag{Name: "matrix", Usage: "take the distances from `FILE`, or - for standard input: PHYLIP, CSV, TSV or Mash's", TakesFile: true},
			&cli.StringFlag{Name: "name-map", Usage: "with --matrix, restore the names that \"simil matrix\" kept in `FILE`", TakesFile: true},
		}, itemFlags()),
		Action: runTree,
	}
}

func runTree(c *cli.Context) error {
	if err := checkTreeFlags(c); err != nil {
		return err
	}
	output, inputs := c.String("output"), append(c.Args().Slice(), c.String("matrix"), c.String("name-map"))
	if err := checkOutput(output, inputs); err != nil {
		return err
	}
	var outgroup []int
	check := func(names []string) (err error) {
		if outgroup, err = findOutgroup(c.StringSlice("outgroup"), names); err != nil {
			return err
		}
		return checkTreeSize(c, len(names))
	}
	set, err := treeDistances(c, check)
	if err != nil {
		return err
	}
	method := phylo.Method{Name: c.String("method"), Seed: uint64(c.Int64("seed"))}
	top, err := method.Build(c.Context, set.Distances)
	if err != nil {
		return err
	}
	caption := []string{numeral.Count(len(set.Names), "item"), method.String()}
	if set.codec != nil {
		caption = append(caption, set.caption())
	}
	switch {
	case len(outgroup) > 0:
		if top, err = tree.RootAtOutgroup(top, outgroup); err != nil {
			return withHint(err, "name one item of the group, or look at the tree without --outgroup")
		}
	case method.Name != "upgma" && !c.Bool("unrooted"):
		top = tree.RootAtMidpoint(top)
	}
	figure := treeview.Figure{Top: top, Names: set.Names}
	if replicates := c.Int("support"); replicates > 0 {
		if figure.Support, err = resample(c, set, method, top); err != nil {
			return err
		}
		caption = append(caption, "support from "+numeral.Count(replicates, "replicate"))
	}
	figure.Caption = strings.Join(append(caption, scoreText(top, set.Distances)), ", ")

	format := c.String("format")
	if !c.IsSet("format") && isStandardOutput(output) && isTerminal(os.Stdout) {
		format = "text"
	}
	if format != "text" || !isStandardOutput(output) {
		note(c, "%s", figure.Caption)
	}
	return writeOutput(c, output, inputs, func(w io.Writer) error {
		switch format {
		case "text":
			width, _ := terminal(output)
			return figure.WriteText(w, width)
		case "svg":
			return figure.WriteSVG(w)
		case "dot":
			return figure.WriteDOT(w)
		}
		return figure.WriteNewick(w)
	})
}

func checkTreeFlags(c *cli.Context) error {
	switch replicates := c.Int("support"); {
	case c.IsSet("support") && (replicates < 1 || replicates > maxReplicates):
		return usageError("100 is usual", "--support takes a number from 1 to %d, not %d", maxReplicates, replicates)
	case c.Bool("unrooted") && c.IsSet("outgroup"):
		return usageError("leave out one or the other", "--outgroup roots the tree, so it cannot go with --unrooted")
	case c.Bool("unrooted") && c.String("method") == "upgma":
		return usageError("use --method nj", "UPGMA always gives a rooted tree")
	case !c.IsSet("matrix") && c.IsSet("name-map"):
		return usageError("leave it out", "--name-map goes with --matrix; a tree keeps names as they are")
	case !c.IsSet("matrix"):
		return nil
	case c.NArg() > 0:
		return usageError("leave out one or the other", "--matrix takes the place of paths")
	}
	for _, name := range []string{"support", "items", "distance", "codec", "shard", "raw", "language", "signals", "wavelet"} {
		if c.IsSet(name) {
			return usageError("name the files instead of --matrix", "--%s needs the items themselves, and a matrix has only their distances", name)
		}
	}
	return nil
}

func checkTreeSize(c *cli.Context, n int) error {
	switch {
	case c.String("method") == "quartet" && n > tree.MaxQuartet:
		return withHint(fmt.Errorf("the quartet search takes at most %d items, not %d", tree.MaxQuartet, n), "use --method nj")
	case c.IsSet("support") && n > phylo.MaxResampled:
		return withHint(fmt.Errorf("--support takes at most %d items, not %d", phylo.MaxResampled, n), "leave it out")
	}
	return nil
}

func findOutgroup(wanted, names []string) ([]int, error) {
	var outgroup []int
	for _, name := range wanted {
		leaf := slices.Index(names, name)
		if leaf < 0 {
			return nil, usageError(suggest(name, names)+"the items are "+someOf(names), "--outgroup: no item is named %q", name)
		}
		outgroup = append(outgroup, leaf)
	}
	return outgroup, nil
}

// someOf lists the first few names.
func someOf(names []string) string {
	const most = 8
	if len(names) <= most {
		return strings.Join(names, ", ")
	}
	return fmt.Sprintf("%s and %d more", strings.Join(names[:most], ", "), len(names)-most)
}

// treeDistances measures the items, or reads --matrix, which gives no codec.
func treeDistances(c *cli.Context, check func(names []string) error) (*measuredSet, error) {
	if c.IsSet("matrix") {
		matrix, err := readMatrix(c.String("matrix"), c.String("name-map"))
		if err != nil {
			return nil, err
		}
		return &measuredSet{Matrix: matrix}, check(matrix.Names)
	}
	set, err := measureItems(c, check)
	if err != nil {
		return nil, err
	}
	if strangers := phylo.Strangers(set.Matrix); len(strangers) > 0 && len(set.Names) > 2 {
		warn("these share next to nothing with any other item, so their places mean little: %s", someOf(strangers))
	}
	return set, nil
}

func readMatrix(path, nameMap string) (*ncd.Matrix, error) {
	data, err := readWhole(path, maxMatrixFile)
	if err != nil {
		return nil, err
	}
	if path == "-" {
		path = "standard input"
	}
	matrix, remarks, err := matrixfile.Read(string(data))
	if err == nil && len(matrix.Names) < 2 {
		err = errors.New("it has one item, and a tree needs two")
	}
	if err != nil {
		return nil, withHint(fmt.Errorf("%s: %w", path, err), "--matrix reads PHYLIP, CSV and TSV matrices, and the output of mash dist or mash triangle")
	}
	for _, remark := range remarks {
		warn("%s: %s", path, remark)
	}
	if nameMap == "" {
		return matrix, nil
	}
	if data, err = readWhole(nameMap, maxMatrixFile); err != nil {
		return nil, err
	}
	if err := matrixfile.Rename(matrix, string(data)); err != nil {
		return nil, fmt.Errorf("%s: %w", nameMap, err)
	}
	return matrix, nil
}

func resample(c *cli.Context, set *measuredSet, method phylo.Method, top *tree.Node) (map[*tree.Node]float64, error) {
	bar := progress{visible: !c.Bool("quiet") && isTerminal(os.Stderr) && os.Getenv("TERM") != "dumb"}
	defer bar.clear()
	bootstrap := phylo.Bootstrap{
		Codec: set.codec, Measure: set.measure, Method: method,
		Replicates: c.Int("support"), Workers: c.Int("jobs"), Progress: bar.update,
	}
	return bootstrap.Support(c.Context, top, set.sequences)
}

func scoreText(top *tree.Node, distances [][]float64) string {
	if len(distances) > tree.MaxExactScore {
		return fmt.Sprintf("S(T) = %.3f (sampled)", tree.Score(top, distances))
	}
	return fmt.Sprintf("S(T) = %.3f", tree.Score(top, distances))
}
