package main

import (
	"io"
	"slices"

	"github.com/urfave/cli/v2"

	"simil/internal/base/message"
	"simil/internal/base/outfile"
	"simil/internal/phylo"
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
of a lone file of sequences, and each path in a lone list of files. Distances run
from 0, for the same content, to 1, for nothing in common. Genomes, and copies of
a text, are measured on what both hold; --format pairs says how much that is.`,
			"simil matrix fixtures/genomes",
			"simil matrix fixtures/genomes --format svg -o heatmap.svg"),
		Flags: slices.Concat([]cli.Flag{
			formatFlag("phylip", "phylip-strict", "nexus", "csv", "tsv", "json", "svg", "pairs"),
			outputFlag(),
			&cli.StringFlag{Name: "name-map", Usage: "write each PHYLIP label and the name that it stands for to `FILE`", TakesFile: true},
		}, itemFlags()),
		Action: runMatrix,
	}
}

func runMatrix(c *cli.Context) error {
	format, output, nameMap, inputs := formatOf(c, "nexus", "csv", "tsv", "json", "svg"), c.String("output"), c.String("name-map"), c.Args().Slice()
	label := map[string]func([]string) []string{"phylip": matrixfile.RelaxedLabels, "phylip-strict": matrixfile.StrictLabels}[format]
	switch {
	case nameMap != "" && label == nil:
		return message.Usage("leave it out", "--name-map is for the PHYLIP formats; %s keeps names as they are", format)
	case nameMap != "" && (outfile.SamePath(nameMap, output) || outfile.IsStandard(nameMap) && outfile.IsStandard(output)):
		return message.Usage("give --name-map a file of its own", "the name map and the matrix cannot go to one place")
	}
	for _, path := range []string{output, nameMap} {
		if err := outfile.Check(path, inputs); err != nil {
			return err
		}
	}
	request, err := itemRequest(c)
	if err != nil {
		return err
	}
	table, err := colourTable(c, format, output)
	if err != nil {
		return err
	}
	set, err := phylo.Distances(c.Context, request)
	if err != nil {
		return err
	}
	colours, err := table.Colours(set.Names, request.Log)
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
	return outfile.Write(c.Context, output, inputs, func(w io.Writer) error {
		switch format {
		case "nexus":
			return matrixfile.WriteNEXUS(w, set.Matrix)
		case "csv":
			return matrixfile.WriteCSV(w, set.Matrix)
		case "tsv":
			return matrixfile.WriteTSV(w, set.Matrix)
		case "json":
			return matrixfile.WriteJSON(w, set)
		case "pairs":
			return matrixfile.WritePairs(w, set)
		case "svg":
			top := tree.RootAtMidpoint(tree.NeighborJoining(set.Distances))
			figure := treeview.Figure{Top: top, Names: set.Names, Colours: colours, Caption: set.Caption() + ", in the order of the neighbour-joining tree"}
			return figure.WriteHeatMap(w, set.Distances, func(w io.Writer) error { return matrixfile.WriteCSV(w, set.Matrix) })
		}
		return matrixfile.WritePHYLIP(w, set.Matrix, labels)
	})
}

// tellLabels writes the name map, or else tells of each label that is not its
// item's name.
func tellLabels(c *cli.Context, labels, names []string) error {
	if path := c.String("name-map"); path != "" {
		return outfile.Write(c.Context, path, c.Args().Slice(), func(w io.Writer) error { return matrixfile.WriteNameMap(w, labels, names) })
	}
	if slices.Equal(labels, names) {
		return nil
	}
	logOf(c).Warn("PHYLIP cannot hold every name as it is; --name-map FILE keeps the list")
	for i, label := range labels {
		if label != names[i] {
			logOf(c).Note("%s stands for %s", label, names[i])
		}
	}
	return nil
}
