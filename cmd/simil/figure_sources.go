package main

import (
	"context"
	"slices"

	"github.com/urfave/cli/v2"

	"simil/internal/extract"
	"simil/internal/figures"
	"simil/internal/intake"
	"simil/internal/numeral"
	"simil/internal/scan"
)

// illustrationFlags are the flags of scan and compare that concern figures.
func illustrationFlags() []cli.Flag {
	return append([]cli.Flag{
		&cli.BoolFlag{Name: "figures", Usage: "also compare pictures, loose or in docx, odt and notebooks, apart from the text", Action: refuseRaw("figures")},
	}, figureFlags()...)
}

func figuresCSVFlag() cli.Flag {
	return &cli.StringFlag{
		Name: "figures-csv", Usage: "write the matches of --figures as CSV to `FILE`", TakesFile: true,
		Action: func(c *cli.Context, path string) error {
			if !c.Bool("figures") {
				return usageError("add --figures", "--figures-csv lists the matches that --figures finds")
			}
			if isStandardOutput(path) && isStandardOutput(c.String("output")) {
				return usageError("name a file", "the figures and the result cannot both go to standard output")
			}
			return nil
		},
	}
}

// A figureSource reads submissions, and keeps their figures if those count.
type figureSource struct {
	context *cli.Context
	options extract.Options
	// works is settled by the first submissions that are read.
	works, settled bool
	// held has the figures of each submission that was returned, in order.
	held [][]figures.Figure
}

// submissions is extract.Submissions, for text, figures or both.
func (s *figureSource) submissions(found []intake.Submission) ([]extract.Submission, []intake.Skip, error) {
	c := s.context
	if !s.settled {
		s.works, s.settled = figuresAreTheWork(c, found), true
	}
	if !s.works && !c.Bool("figures") {
		return extract.Submissions(c.Context, found, s.options)
	}
	read := figures.ReadBesideText
	if s.works {
		read = figures.ReadWorks
	}
	submissions, held, skipped, err := read(c.Context, found, s.options, figureOptions(c))
	s.held = append(s.held, held...)
	return submissions, skipped, err
}

// run is scan.Run or scan.Compare, with the figures. The submissions must have
// been read in the order class, old work, templates.
func (s *figureSource) run(text func(context.Context, scan.Input, scan.Options) (*scan.Result, error), in scan.Input, opts scan.Options) (*scan.Result, error) {
	c := s.context
	if !s.works && !c.Bool("figures") {
		return text(c.Context, in, opts)
	}
	n := len(in.Class) + len(in.Old)
	held := scan.Held{Figures: s.held[:n], Template: slices.Concat(s.held[n:]...), Comparison: c.Command.Name == "compare"}
	if s.works && c.IsSet("shard") {
		return nil, usageError("leave it out", "--shard does not divide a scan of pictures or signals")
	} else if s.works {
		return scan.OfFigures(c.Context, in, held, opts)
	}
	r, err := text(c.Context, in, opts)
	if err != nil {
		return nil, err
	}
	if err := r.AddFigures(c.Context, held, opts.Options); err != nil {
		return nil, err
	}
	if n := len(r.Figures.Matches); n > 0 && c.String("format") == "csv" && !c.IsSet("figures-csv") {
		warn("these rows are for the text alone; --figures-csv FILE lists the %s of figures", numeral.Count(n, "matching pair"))
	}
	return r, nil
}
