package main

import (
	"github.com/urfave/cli/v2"

	"simil/internal/base/message"
	"simil/internal/base/outfile"
	"simil/internal/read/token/wavelet"
	"simil/internal/weigh/figures"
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
			return message.Usage("leave out one or the other", "--raw decodes nothing, so --%s cannot apply", flag)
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
				return message.Usage("add --figures", "--figures-csv lists the matches that --figures finds")
			}
			if outfile.IsStandard(path) && outfile.IsStandard(c.String("output")) {
				return message.Usage("name a file", "the figures and the result cannot both go to standard output")
			}
			return nil
		},
	}
}
