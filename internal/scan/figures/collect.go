package figures

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"simil/internal/extract"
	"simil/internal/intake"
	"simil/internal/intake/parallel"
)

// MaxFigures is the most figures that are read from one submission.
const MaxFigures = 500

// A Holder is a submission and the figures in it.
type Holder struct {
	intake.Identity
	// Old marks earlier work, which is compared only with the class.
	Old bool
	// Figures are in order of path. No two have the same symbols.
	Figures []Figure
}

// Collect reads the figures of each submission, loose or inside documents. It
// returns a Holder for each, and a Skip for each figure that it cannot read.
func Collect(ctx context.Context, submissions []intake.Submission, opts Options) ([]Holder, []intake.Skip, error) {
	holders, skips := make([]Holder, len(submissions)), make([][]intake.Skip, len(submissions))
	err := parallel.Each(ctx, opts.Workers, len(submissions), func(i int) {
		c := collector{Holder: Holder{Identity: submissions[i].Identity}, opts: opts}
		for _, f := range submissions[i].Files {
			if opts.KindOf(f.Path, f.Data) != "" {
				c.add(ctx, f.Path, f.Data, nil)
				continue
			}
			for _, e := range extract.EmbeddedPictures(f.Path, f.Data) {
				if e.Err == nil && extract.PictureFormat(e.Data) == "" {
					e.Err = errors.New("only PNG, JPEG and GIF pictures are compared")
				}
				c.add(ctx, f.Path+"/"+e.Name, e.Data, e.Err)
			}
		}
		holders[i], skips[i] = c.Holder, c.skips
	})
	return holders, slices.Concat(skips...), err
}

type collector struct {
	Holder
	opts  Options
	skips []intake.Skip
	tried int
}

// add reads a figure, unless err says why it cannot be.
func (c *collector) add(ctx context.Context, name string, data []byte, err error) {
	if c.tried++; c.tried > MaxFigures+1 || ctx.Err() != nil {
		return
	}
	if c.tried > MaxFigures {
		err = fmt.Errorf("this figure and those after it are over the limit of %d for a submission; narrow them with --exclude", MaxFigures)
	}
	var f Figure
	if err == nil {
		f, err = Read(name, data, c.opts)
	}
	switch {
	case errors.Is(err, extract.ErrNoColumns) && !namedAsTable(name):
	case err != nil:
		c.skips = append(c.skips, intake.Skip{Path: name, Reason: err.Error(), Submission: c.Name})
	case !slices.ContainsFunc(c.Figures, func(g Figure) bool { return slices.Equal(g.Symbols.Symbols, f.Symbols.Symbols) }):
		c.Figures = append(c.Figures, f)
	}
}
