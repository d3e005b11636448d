package main

import (
	"io"
	"os"
	"slices"

	"github.com/urfave/cli/v2"

	"simil/internal/base/message"
	"simil/internal/base/outfile"
	"simil/internal/phylo"
	"simil/internal/phylo/matrixfile"
	"simil/internal/phylo/treeview"
)

const maxReplicates = 10_000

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
			choiceFlag("method", "build the tree by `METHOD`; auto is bme for genomes, and otherwise nj", "auto", "nj", "bme", "upgma", "quartet"),
			&cli.StringSliceFlag{Name: "outgroup", Usage: "root the tree on the branch to `NAME`; repeat it for a group", DefaultText: "at the midpoint"},
			&cli.BoolFlag{Name: "unrooted", Usage: "leave the tree without a root"},
			&cli.IntFlag{Name: "support", Usage: "label each fork with the per cent of `N` resampled trees that have it"},
			&cli.Int64Flag{Name: "seed", Usage: "start the quartet search and the resampling from `N`", Value: 1},
			&cli.StringFlag{Name: "matrix", Usage: "take the distances from `FILE`, or - for standard input: any matrix of simil's, Mash's, skani's or FastANI's", TakesFile: true},
			choiceFlag("values", "with --matrix, take its numbers for `KIND`", "auto", "distances", "similarities"),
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
	if err := outfile.Check(output, inputs); err != nil {
		return err
	}
	items, err := itemRequest(c)
	if err != nil {
		return err
	}
	request := phylo.TreeRequest{
		Request: items, Method: phylo.Method{Name: c.String("method"), Seed: uint64(c.Int64("seed"))},
		Outgroup: c.StringSlice("outgroup"), Unrooted: c.Bool("unrooted"), Replicates: c.Int("support"),
	}
	format := formatOf(c, "svg", "dot")
	if !c.IsSet("format") && outfile.IsStandard(output) && isTerminal(os.Stdout) {
		format = "text"
	}
	table, err := colourTable(c, format, output)
	if err != nil {
		return err
	}
	if c.IsSet("matrix") {
		values := map[string]matrixfile.Values{"distances": matrixfile.Distances, "similarities": matrixfile.Similarities}[c.String("values")]
		if request.Given, err = matrixfile.Load(c.String("matrix"), c.String("name-map"), values, request.Log); err != nil {
			return err
		}
	}
	built, err := phylo.Build(c.Context, request)
	if err != nil {
		return err
	}
	figure := treeview.Figure{Top: built.Top, Names: built.Names, Support: built.Support, Caption: built.Caption}
	if figure.Colours, err = table.Colours(built.Names, request.Log); err != nil {
		return err
	}
	if format != "text" || !outfile.IsStandard(output) {
		logOf(c).Note("%s", figure.Caption)
	}
	return outfile.Write(c.Context, output, inputs, func(w io.Writer) error {
		switch format {
		case "text":
			width, _ := screenOf(output)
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
		return message.Usage("100 is usual", "--support takes a number from 1 to %d, not %d", maxReplicates, replicates)
	case c.Bool("unrooted") && c.IsSet("outgroup"):
		return message.Usage("leave out one or the other", "--outgroup roots the tree, so it cannot go with --unrooted")
	case c.Bool("unrooted") && c.String("method") == "upgma":
		return message.Usage("use --method nj", "UPGMA always gives a rooted tree")
	case !c.IsSet("matrix") && c.IsSet("name-map"):
		return message.Usage("leave it out", "--name-map goes with --matrix; a tree keeps names as they are")
	case !c.IsSet("matrix") && c.IsSet("values"):
		return message.Usage("leave it out", "--values goes with --matrix")
	case !c.IsSet("matrix"):
		return nil
	case c.NArg() > 0:
		return message.Usage("leave out one or the other", "--matrix takes the place of paths")
	}
	for _, name := range []string{"support", "items", "distance", "exact", "codec", "shard", "raw", "language", "signals", "wavelet"} {
		if c.IsSet(name) {
			return message.Usage("name the files instead of --matrix", "--%s needs the items themselves, and a matrix has only their distances", name)
		}
	}
	return nil
}
