package main

import (
	"github.com/urfave/cli/v2"

	"simil/internal/show/output"
	"simil/internal/show/terminal"
)

// reportFlags are the flags that reportOutputs reads, besides --format and -o.
func reportFlags() []cli.Flag {
	return []cli.Flag{
		&cli.StringFlag{Name: "html", Usage: "also write a report that opens in a browser to `FILE`", TakesFile: true},
		&cli.BoolFlag{Name: "anonymize", Aliases: []string{"anonymise"}, Usage: "replace names with pseudonyms, and write the key to them to a file"},
		&cli.StringFlag{Name: "key", Usage: "write the key of --anonymize to `FILE`", DefaultText: "beside the report", TakesFile: true},
	}
}

// reportOutputs returns where the flags send a result.
func reportOutputs(c *cli.Context, inputs []string) output.Outputs {
	width, colour := screenOf(c.String("output"))
	formats := []string{"json", "html", "csv"}
	switch listing := c.Bool("list"); {
	case c.Command.Name == "compare":
		formats = formats[:2]
	case listing && c.Command.Name == "course":
		formats = nil
	case listing:
		formats = []string{"json", "csv"}
	}
	return output.Outputs{
		Format: formatOf(c, formats...), Version: versionText(), Path: c.String("output"), Terminal: terminal.Screen{Width: width, Color: colour},
		HTML: c.String("html"), FiguresCSV: c.String("figures-csv"), StudentsCSV: c.String("students-csv"),
		Anonymize: c.Bool("anonymize"), Key: c.String("key"), Inputs: inputs, Log: logOf(c),
	}
}
