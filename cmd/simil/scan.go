package main

import (
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"simil/internal/report"
	"simil/internal/scan"
)

func scanCommand() *cli.Command {
	return &cli.Command{
		Name:      "scan",
		Usage:     "rank the pairs of a class and flag those that deserve a look",
		ArgsUsage: "PATH...",
		Description: describe(`PATH is a folder or archive of submissions, or a course platform's download.
Each entry, file or folder, is one submission. Which pairs are flagged follows
from what is usual in the class, and needs no tuning. A score is a reason to
look, never a verdict.`,
			"simil scan fixtures/class",
			"simil scan fixtures/class --html report.html"),
		Flags: slices.Concat([]cli.Flag{formatFlag("table", "csv", "json"), outputFlag()}, reportFlags(), []cli.Flag{
			templateFlag(),
			&cli.StringSliceFlag{Name: "old", Usage: "also compare with earlier work or known sources in `PATH`; may be repeated", TakesFile: true},
			&cli.BoolFlag{Name: "all", Usage: "measure and list every pair"},
			&cli.IntFlag{Name: "top", Value: 20, Usage: "list every flagged pair, and the next best up to `N` pairs in all"},
			&cli.Float64Flag{Name: "threshold", Usage: "flag exactly the pairs whose similarity is at least `X`, from 0 to 1", DefaultText: "from the class"},
			listFlag(),
		}, measureFlags("lza, or aligned for pictures and signals"), []cli.Flag{shardFlag()}, inputFlags(), illustrationFlags(), []cli.Flag{figuresCSVFlag()}),
		Action: runScan,
	}
}

func scanSettings(c *cli.Context) (scan.Settings, error) {
	settings := inputSettings(c)
	settings.All, settings.Top, settings.Fixed = c.Bool("all"), c.Int("top"), c.IsSet("threshold")
	threshold := c.Float64("threshold")
	switch {
	case c.NArg() == 0:
		return settings, usageError(helpHint([]string{"scan"}), "scan needs a folder or an archive of submissions")
	case sharePath(settings.Paths, settings.Templates):
		return settings, usageError("name only the starter material, which may lie inside the class's folder", "--template names a path that is also being scanned")
	case sharePath(settings.Paths, settings.Old):
		return settings, usageError("name only the earlier work, which may lie inside the class's folder", "--old names a path that is also being scanned")
	case settings.Top < 0:
		return settings, usageError("", "--top takes a number from 0 up, not %d", settings.Top)
	case !(threshold >= 0 && threshold <= 1):
		return settings, usageError("for 80%, give 0.8", "--threshold takes a number from 0 to 1, not %v", threshold)
	}
	// Scores have four decimals, so a threshold between two takes the higher.
	settings.Threshold = scan.Score(math.Ceil(threshold*float64(scan.One) - 1e-6))
	return settings, nil
}

func sharePath(these, those []string) bool {
	return slices.ContainsFunc(those, func(path string) bool {
		return slices.ContainsFunc(these, func(other string) bool { return samePath(path, other) })
	})
}

func runScan(c *cli.Context) error {
	settings, err := scanSettings(c)
	if err != nil {
		return err
	}
	sources, err := newSources(c, settings)
	if err != nil {
		return err
	}
	if c.Bool("list") {
		class, _, err := sources.class()
		if err != nil {
			return err
		}
		return writeOutput(c, c.String("output"), sources.paths, func(w io.Writer) error { return class.write(w, c.String("format")) })
	}
	m, err := startMeasuring(c)
	if err != nil {
		return err
	}
	defer m.finish()

	class, _, err := sources.class()
	if err != nil {
		return err
	}
	class.summarise(c)
	in := scan.Input{Class: class.submissions, Skipped: class.skipped}
	if err := sources.addOld(&in); err != nil {
		return err
	}
	if err := sources.addTemplates(&in); err != nil {
		return err
	}
	if n := len(in.Class); n == 0 || n+len(in.Old) < 2 {
		return withHint(fmt.Errorf("a scan needs at least two submissions, and there %s in %s", [...]string{"is none", "is only one"}[n], strings.Join(settings.Paths, ", ")),
			"name the folder or archive that holds one entry for each student; --list shows how it was read")
	}
	settings.Layout = class.layout
	result, err := sources.read.run(scan.Run, in, scan.Options{Options: m.options, Settings: settings})
	if err != nil {
		return err
	}
	m.finish()
	remarkOnResult(c, result)
	if err := writeReport(c, report.OfScan(result), sources.paths); err != nil {
		return err
	}
	if c.String("format") == "table" && !c.IsSet("html") && slices.ContainsFunc(result.Pairs, func(p scan.Pair) bool { return p.Flagged }) {
		note(c, "add --html report.html to see each pair side by side")
	}
	return nil
}
