package main

import (
	"io"
	"slices"

	"github.com/urfave/cli/v2"

	"simil/internal/phylo/matrixfile"
	"simil/internal/phylo/treeview"
	"simil/ncd/tree"
)

func matrixCommand() *cli.Command {
	return &cli.Command{
		Name:      "matrix",
		Usage:     "write the distance between every two genomes, texts or other files",
		ArgsUsage: "PATH...",
		Description: describe(`Each file, or each entry of a folder or archive, is an item; so is each record
of a lone FASTA file. Distances run from 0, for the same content, to 1, for
nothing in common. Each depends on its two items alone.`,
			"simil matrix fixtures/genomes",
			"simil matrix fixtures/genomes --format svg -o heatmap.svg"),
		Flags: slices.Concat([]cli.Flag{
			formatFlag("phylip", "phylip-strict", "nexus", "csv", "tsv", "json", "svg"),
			outputFlag(),
			&cli.StringFlag{Name: "name-map", Usage: "write each PHYLIP label and the name that it stands for to `FILE`", TakesFile: true},
		}, itemFlags()),
		Action: runMatrix,
	}
}

func runMatrix(c *cli.Context) error {
	format, output, nameMap, inputs := c.String("format"), c.String("output"), c.String("name-map"), c.Args().Slice()
	label := map[string]func([]string) []string{"phylip": matrixfile.RelaxedLabels, "phylip-strict": matrixfile.StrictLabels}[format]
	switch {
	case nameMap != "" && label == nil:
		return usageError("leave it out", "--name-map is for the PHYLIP formats; %s keeps names as they are", format)
	case nameMap != "" && (samePath(nameMap, output) || isStandardOutput(nameMap) && isStandardOutput(output)):
		return usageError("give --name-map a file of its own", "the name map and the matrix cannot go to one place")
	}
	for _, path := range []string{output, nameMap} {
		if err := checkOutput(path, inputs); err != nil {
			return err
		}
	}
	set, err := measureItems(c, func([]string) error { return nil })
	if err != nil {
		return err
	}
	var labels []string
	if label != nil {
		labels = label(set.Names)
		if err := tellLabels(c, labels, set.Names); err != nil {
			return err
		}
	}
	return writeOutput(c, output, inputs, func(w io.Writer) error {
		switch format {
		case "nexus":
			return matrixfile.WriteNEXUS(w, set.Matrix)
		case "csv":
			return matrixfile.WriteCSV(w, set.Matrix)
		case "tsv":
			return matrixfile.WriteTSV(w, set.Matrix)
		case "json":
			return matrixfile.WriteJSON(w, set.Matrix, set.codec.Info().Name, set.measure)
		case "svg":
			top := tree.RootAtMidpoint(tree.NeighborJoining(set.Distances))
			figure := treeview.Figure{Top: top, Names: set.Names, Caption: set.caption() + ", in the order of the neighbour-joining tree"}
			return figure.WriteHeatMap(w, set.Distances)
		}
		return matrixfile.WritePHYLIP(w, set.Matrix, labels)
	})
}

// tellLabels writes the name map, or else tells of each label that is not its
// item's name.
func tellLabels(c *cli.Context, labels, names []string) error {
	if path := c.String("name-map"); path != "" {
		return writeOutput(c, path, c.Args().Slice(), func(w io.Writer) error { return matrixfile.WriteNameMap(w, labels, names) })
	}
	if slices.Equal(labels, names) {
		return nil
	}
	warn("PHYLIP cannot hold every name as it is; --name-map FILE keeps the list")
	for i, label := range labels {
		if label != names[i] {
			note(c, "%s stands for %s", label, names[i])
		}
	}
	return nil
}
