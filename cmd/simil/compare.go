package main

import (
	"fmt"
	"slices"

	"github.com/urfave/cli/v2"

	"simil/internal/intake"
	"simil/internal/phylo/item"
	"simil/internal/report"
	"simil/internal/scan"
)

func compareCommand() *cli.Command {
	// Each side is one submission, so there is no layout to choose.
	inputs := slices.DeleteFunc(inputFlags(), func(flag cli.Flag) bool { return flag.Names()[0] == "layout" })
	return &cli.Command{
		Name:      "compare",
		Usage:     "show how much two files or folders share, and where",
		ArgsUsage: "A B",
		Description: describe(`Shows the similarity, the compressed sizes behind it, and the shared passages
side by side. With no class to show what everyone writes, scores run higher than
in a scan. A score is a reason to look, never a verdict.`,
			"simil compare fixtures/class/greta.py fixtures/class/keiko.py"),
		Flags: slices.Concat([]cli.Flag{formatFlag("table", "json"), outputFlag()}, reportFlags(),
			[]cli.Flag{templateFlag()}, measureFlags("by the kind of data"), inputs, illustrationFlags()),
		Action: runCompare,
	}
}

func runCompare(c *cli.Context) error {
	if c.NArg() != 2 {
		return usageError("for more than two, use simil scan", "compare takes two files or folders, not %d", c.NArg())
	}
	settings := inputSettings(c)
	settings.Paths = c.Args().Slice()
	sources, err := newSources(c, settings)
	if err != nil {
		return err
	}
	m, err := startMeasuring(c)
	if err != nil {
		return err
	}
	defer m.finish()

	var in scan.Input
	if in.Class, in.Skipped, err = sources.each(settings.Paths, sources.omitting(settings.Templates)); err != nil {
		return err
	}
	size := 0
	for i, s := range in.Class {
		if size += textSize(s); textSize(s) == 0 {
			return withHint(fmt.Errorf("cannot compare %s: it is empty", settings.Paths[i]), "check that it was saved or downloaded whole")
		}
	}
	if a, b := &in.Class[0], &in.Class[1]; a.Name == b.Name {
		a.Name, b.Name = settings.Paths[0], settings.Paths[1]
	}
	if !c.Bool("anonymize") {
		summariseSkips(c, in.Skipped)
	}
	if err := sources.addTemplates(&in); err != nil {
		return err
	}
	if m.options.Codec == nil {
		m.options.Codec = item.MoleculeCodec(in.Class[0], in.Class[1])
	}
	// One pair is one step, which no progress bar can show.
	if size >= 10<<20 {
		note(c, "compressing %s, which may take a while", intake.Size(size))
	}
	result, err := sources.read.run(scan.Compare, in, scan.Options{Options: m.options, Settings: settings})
	if err != nil {
		return err
	}
	m.finish()
	remarkOnResult(c, result)
	return writeReport(c, report.OfComparison(result), sources.paths)
}
