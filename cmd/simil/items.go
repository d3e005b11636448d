package main

import (
	"slices"

	"github.com/urfave/cli/v2"

	"simil/internal/base/message"
	"simil/internal/base/outfile"
	"simil/internal/phylo"
	"simil/internal/phylo/item"
	"simil/internal/phylo/treeview"
)

// itemFlags are the flags that itemRequest reads.
func itemFlags() []cli.Flag {
	return slices.Concat([]cli.Flag{
		choiceFlag("items", "make an item of each `UNIT`; auto takes the records of a lone file of sequences", "auto", "files", "records"),
		choiceFlag("distance", "measure the distance `KIND`; auto corrects that of DNA, proteins and prose", "auto", "ncd", "corrected"),
		&cli.BoolFlag{Name: "exact", Usage: "code whole genomes or texts after each other, not only what aligns"},
		&cli.StringFlag{Name: "colours", Aliases: []string{"colors"}, Usage: "colour the items by the groups or dates that the table `FILE` gives their names", TakesFile: true},
	}, measureFlags("by the kind of data"), []cli.Flag{shardFlag()}, inputFlags(), figureFlags())
}

// itemRequest checks the flags of itemFlags and returns what they ask for.
func itemRequest(c *cli.Context) (request phylo.Request, err error) {
	if c.NArg() == 0 && !c.IsSet("matrix") {
		return request, message.Usage(helpHint([]string{c.Command.Name}), "%s needs files, a folder or an archive", c.Command.Name)
	}
	request = phylo.Request{
		Paths: c.Args().Slice(), Figures: figureOptions(c), Distance: c.String("distance"), Exact: c.Bool("exact"), Log: logOf(c),
		Unit: map[string]item.Unit{"auto": item.Auto, "files": item.Files, "records": item.Records}[c.String("items")],
	}
	if request.Find, request.Read, err = inputOptions(c); err != nil {
		return request, err
	}
	request.Find.Omit = slices.DeleteFunc([]string{c.String("output"), c.String("name-map"), c.String("colours")}, outfile.IsStandard)
	request.Measure, err = measureRequest(c)
	return request, err
}

// colourTable reads the table of --colours, if there is one and the format can show it.
func colourTable(c *cli.Context, format, output string) (*treeview.Table, error) {
	path := c.String("colours")
	if path == "" {
		return nil, nil
	} else if err := outfile.Check(output, []string{path}); err != nil {
		return nil, err
	}
	table, err := treeview.ReadTable(path)
	if err == nil && format != "svg" && format != "dot" && format != "text" {
		logOf(c).Warn("%s has no colours; add --format svg to see those of %s", format, path)
	}
	return table, err
}
