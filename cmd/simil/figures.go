package main

import (
	"slices"

	"github.com/urfave/cli/v2"

	"simil/internal/figures"
	"simil/internal/intake"
	"simil/internal/phylo/item"
	"simil/internal/token/wavelet"
)

// figureFlags are the flags that figureOptions reads.
func figureFlags() []cli.Flag {
	transform := choiceFlag("wavelet", "transform pictures and signals with `NAME`", "haar", "daub4", "daub6").(*cli.StringFlag)
	transform.DefaultText = "haar for pictures, daub4 for columns, daub6 for sound"
	return []cli.Flag{
		&cli.BoolFlag{Name: "signals", Usage: "compare WAV files and columns of numbers as signals", Action: refuseRaw("signals")},
		transform,
	}
}

func refuseRaw(flag string) func(*cli.Context, bool) error {
	return func(c *cli.Context, on bool) error {
		if on && c.Bool("raw") {
			return usageError("leave out one or the other", "--raw decodes nothing, so --%s cannot apply", flag)
		}
		return nil
	}
}

func figureOptions(c *cli.Context) figures.Options {
	opts := figures.Options{Signals: c.Bool("signals"), Encoding: c.String("encoding"), Workers: c.Int("jobs")}
	if w, err := wavelet.Parse(c.String("wavelet")); err == nil && c.IsSet("wavelet") {
		opts.Wavelet = &w
	}
	return opts
}

// figuresAreTheWork reports whether submissions are compared by their pictures
// and signals, and not by any text.
func figuresAreTheWork(c *cli.Context, found []intake.Submission) bool {
	return !c.Bool("raw") && (c.Bool("signals") && !c.Bool("figures") || figures.MostlyPictures(found))
}

// figureItems returns an item of a matrix for each figure.
func figureItems(c *cli.Context, download *intake.Download) (*item.Set, error) {
	if c.IsSet("support") {
		return nil, usageError("leave it out", "--support resamples stretches of text or sequence, which pictures and signals do not have")
	}
	holders, skipped, err := figures.CollectWorks(c.Context, download.Submissions, figureOptions(c))
	if err != nil {
		return nil, err
	}
	unread := slices.DeleteFunc(download.Skipped, func(s intake.Skip) bool { return !s.Whole })
	for _, skip := range append(unread, skipped...) {
		warn("left out %s: %s", skip.Path, skip.Reason)
	}
	return item.OfFigures(holders), nil
}
