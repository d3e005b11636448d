package main

import (
	"slices"

	"github.com/urfave/cli/v2"

	"simil/internal/base/message"
	"simil/internal/scan"
	"simil/internal/show/report"
)

func compareCommand() *cli.Command {
	// Each side is one submission, so there is no layout to choose.
	inputs := slices.DeleteFunc(inputFlags(), func(flag cli.Flag) bool { return flag.Names()[0] == "layout" })
	return &cli.Command{
		Name:      "compare",
		Usage:     "show how much two files or folders share, and where",
		ArgsUsage: "A B",
		Description: describe(`Shows the similarity, the evidence, and the shared passages side by side. Without
--old no class shows what everyone writes, so similarity runs higher than in a
scan and evidence is less sure. A score is a reason to look, never a verdict.`,
			"simil compare fixtures/class/greta.py fixtures/class/keiko.py"),
		Flags: slices.Concat([]cli.Flag{formatFlag("table", "json"), outputFlag()}, reportFlags(),
			[]cli.Flag{templateFlag(), &cli.StringSliceFlag{Name: "old", Usage: "judge against the class in `PATH`; may be repeated", TakesFile: true}}, measureFlags("by the kind of data"), inputs, illustrationFlags()),
		Action: runCompare,
	}
}

func runCompare(c *cli.Context) error {
	if c.NArg() != 2 {
		return message.Usage("for more than two, use simil scan", "compare takes two files or folders, not %d", c.NArg())
	}
	settings := inputSettings(c)
	settings.Paths = c.Args().Slice()
	request, outputs, err := scanRequest(c, settings)
	if err != nil {
		return err
	}
	result, err := scan.Compare(c.Context, request)
	if err != nil {
		return err
	}
	return outputs.Write(c.Context, report.OfComparison(result))
}
