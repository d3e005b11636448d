package main

import (
	"fmt"
	"math"
	"slices"

	"github.com/urfave/cli/v2"

	"simil/internal/base/message"
	"simil/internal/base/outfile"
	"simil/internal/read/review"
	"simil/internal/scan"
	"simil/internal/show/output"
	"simil/internal/show/report"
	"simil/internal/weigh/given"
	"simil/internal/weigh/judge"
	"simil/internal/weigh/parts"
)

func scanCommand() *cli.Command {
	return &cli.Command{
		Name:      "scan",
		Usage:     "rank the pairs of a class and flag those that deserve a look",
		ArgsUsage: "PATH...",
		Description: describe(`PATH is a folder or archive of submissions, or a course platform's download.
Each entry, file or folder, is one submission. A pair is flagged if it shares
more that is rare in the class than chance explains, which needs no tuning.
A score is a reason to look, never a verdict.`,
			"simil scan fixtures/class",
			"simil scan fixtures/class --html report.html"),
		Flags: slices.Concat(classFlags(), []cli.Flag{
			&cli.Float64Flag{Name: "threshold", Usage: "flag exactly the pairs whose similarity is at least `X`, from 0 to 1", DefaultText: "by evidence"},
			&cli.StringFlag{Name: "students-csv", Usage: "also write a row for each student to `FILE`", TakesFile: true},
		}, measureFlags("lza, or aligned for pictures and signals"), []cli.Flag{shardFlag()}, inputFlags(), illustrationFlags(), []cli.Flag{figuresCSVFlag()}),
		Action: runScan,
	}
}

// classFlags are the flags that scan and course have in common.
func classFlags() []cli.Flag {
	return slices.Concat([]cli.Flag{formatFlag("table", "csv", "json"), outputFlag()}, reportFlags(), []cli.Flag{
		templateFlag(),
		choiceFlag("given", "work out what was handed out or generated, by `RULE`", "auto", "none"),
		&cli.StringSliceFlag{Name: "handout", Usage: "answer a question: what it calls `NAME` was handed out; may be repeated"},
		&cli.StringSliceFlag{Name: "work", Usage: "count what was set aside as `NAME` as the students' own work; may be repeated"},
		&cli.StringSliceFlag{Name: "old", Usage: "also compare with earlier work or known sources in `PATH`; may be repeated", TakesFile: true},
		&cli.StringFlag{Name: "owner", Usage: "never pair entries in whose names the first group of the regular expression `PATTERN` is the same"},
		&cli.StringFlag{Name: "partners", Usage: "never pair the members of a team; `FILE` is CSV with one team a row", TakesFile: true},
		&cli.StringFlag{Name: "decisions", Usage: "show the decisions in `FILE`, as a report saves them", TakesFile: true},
		&cli.StringFlag{Name: "review", Usage: "repeat the corrections and show the marks in `FILE`, as simil open saves them", TakesFile: true},
		&cli.StringFlag{Name: "parts", Usage: "divide work into exercises by `RULE`: auto, none, names, or patterns such as 'ex1*,ex2*'", DefaultText: "auto"},
		&cli.BoolFlag{Name: "all", Usage: "measure and list every pair"},
		&cli.IntFlag{Name: "top", Value: report.DefaultTop, Usage: "list every flagged pair, and the next best up to `N` pairs in all"},
		listFlag(), maxWorkFlag(),
	})
}

func scanSettings(c *cli.Context) (scan.Settings, error) {
	settings := inputSettings(c)
	settings.All, settings.Top, settings.Fixed = c.Bool("all"), c.Int("top"), c.IsSet("threshold")
	threshold := c.Float64("threshold")
	switch {
	case c.NArg() == 0:
		return settings, message.Usage(helpHint([]string{c.Command.Name}), "%s needs a folder or an archive of %s",
			c.Command.Name, map[string]string{"scan": "submissions", "course": "assignments"}[c.Command.Name])
	case sharePath(settings.Paths, settings.Templates):
		return settings, message.Usage("name only the starter material, which may lie inside the class's folder", "--template names a path that is also being scanned")
	case sharePath(settings.Paths, settings.Old):
		return settings, message.Usage("name only the earlier work, which may lie inside the class's folder", "--old names a path that is also being scanned")
	case settings.Top < 0:
		return settings, message.Usage("", "--top takes a number from 0 up, not %d", settings.Top)
	case !(threshold >= 0 && threshold <= 1):
		return settings, message.Usage("for 80%, give 0.8", "--threshold takes a number from 0 to 1, not %v", threshold)
	}
	// Scores have four decimals, so a threshold between two takes the higher.
	settings.Threshold = judge.Score(math.Ceil(threshold*float64(judge.One) - 1e-6))
	return settings, nil
}

func sharePath(these, those []string) bool {
	return slices.ContainsFunc(those, func(path string) bool {
		return slices.ContainsFunc(these, func(other string) bool { return outfile.SamePath(path, other) })
	})
}

func runScan(c *cli.Context) error {
	settings, err := scanSettings(c)
	if err != nil {
		return err
	}
	request, outputs, err := scanRequest(c, settings)
	if err != nil {
		return err
	}
	if c.Bool("list") {
		class, err := scan.List(c.Context, request)
		if err != nil {
			return err
		}
		return outputs.WriteList(c.Context, class)
	}
	request.OnlyListed, request.OnlyCases = outputs.OnlyListPairs(), outputs.Format == "table"
	result, err := scan.Run(c.Context, request)
	if err != nil {
		return err
	}
	return outputs.Write(c.Context, report.OfScan(result))
}

// scanRequest checks the flags that scan, course and compare have in common.
func scanRequest(c *cli.Context, settings scan.Settings) (request scan.Request, outputs output.Outputs, err error) {
	inputs := slices.DeleteFunc([]string{c.String("partners"), c.String("decisions"), c.String("review")}, func(path string) bool { return path == "" })
	outputs = reportOutputs(c, append(inputs, settings.Inputs()...))
	request = scan.Request{Settings: settings, Figures: figureOptions(c), BesideText: c.Bool("figures"), Discreet: outputs.Anonymize, Log: logOf(c)}
	request.Partners, request.Decisions = c.String("partners"), c.String("decisions")
	request.Given = given.Options{Off: c.String("given") == "none", Handouts: c.StringSlice("handout"), Work: c.StringSlice("work")}
	if request.MostWork, err = sizeFlag(c, "max-work"); err != nil {
		return request, outputs, err
	}
	if request.Parts, err = parts.ParseRule(c.String("parts")); err != nil {
		return request, outputs, err
	}
	if request.Find, request.Read, err = inputOptions(c); err != nil {
		return request, outputs, err
	}
	if request.Find.Omit, err = outputs.Files(); err != nil {
		return request, outputs, err
	}
	if request.Measure, err = measureRequest(c); err != nil || !c.IsSet("review") {
		return request, outputs, err
	}
	by, err := review.Read(c.String("review"))
	if err == nil {
		request.Find.Omit = append(request.Find.Omit, c.String("review"))
		request, err = request.Reviewed(by)
	}
	if err != nil {
		err = fmt.Errorf("--review: %w", err)
	}
	return request, outputs, err
}

func templateFlag() cli.Flag {
	return &cli.StringSliceFlag{Name: "template", Usage: "discount the starter material in `PATH`, a file or folder; may be repeated", TakesFile: true}
}

// inputSettings returns the settings that scan and compare have in common.
func inputSettings(c *cli.Context) scan.Settings {
	sorted := func(paths []string) []string { return slices.Compact(slices.Sorted(slices.Values(paths))) }
	return scan.Settings{
		Paths: sorted(c.Args().Slice()), Templates: sorted(c.StringSlice("template")), Old: sorted(c.StringSlice("old")),
		Language: c.String("language"), Encoding: c.String("encoding"), Raw: c.Bool("raw"),
	}
}

func listFlag() cli.Flag {
	return &cli.BoolFlag{
		Name:  "list",
		Usage: "show the submissions and files that were found, without comparing them",
		Action: func(c *cli.Context, list bool) error {
			if list && (c.IsSet("html") || c.IsSet("students-csv")) {
				return message.Usage("leave out one or the other", "--list compares nothing, so --html and --students-csv cannot apply")
			}
			return nil
		},
	}
}
