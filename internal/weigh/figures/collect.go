package figures

import (
	"context"
	"errors"
	"fmt"
	"path"
	"slices"
	"strings"

	"simil/internal/base/parallel"
	"simil/internal/read/intake"
	"simil/internal/read/picture"
	"simil/internal/read/sound"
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
				c.add(ctx, f, nil)
				continue
			}
			for _, e := range picture.EmbeddedPictures(f.Path, f.Data) {
				if e.Err == nil && picture.Format(e.Data) == "" {
					e.Err = errors.New("only PNG, JPEG and GIF pictures are compared")
				}
				c.add(ctx, intake.File{Path: f.Path + "/" + e.Name, Origin: f.Origin + "/" + e.Name, Data: e.Data}, e.Err)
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
func (c *collector) add(ctx context.Context, file intake.File, err error) {
	if c.tried++; c.tried > MaxFigures+1 || ctx.Err() != nil {
		return
	}
	if c.tried > MaxFigures {
		err = fmt.Errorf("this figure and those after it are over the limit of %d for a submission; narrow them with --exclude", MaxFigures)
	}
	var f Figure
	if err == nil {
		f, err = Read(file.Path, file.Data, c.opts)
		f.Origin = file.Origin
	}
	switch {
	case errors.Is(err, sound.ErrNoColumns) && !namedAsTable(file.Path):
	case err != nil:
		c.skips = append(c.skips, intake.Skip{Path: file.Origin, Reason: err.Error(), Submission: c.Name})
	case !slices.ContainsFunc(c.Figures, func(g Figure) bool { return slices.Equal(g.Symbols.Symbols, f.Symbols.Symbols) }):
		c.Figures = append(c.Figures, f)
	}
}

// CollectWorks is Collect for figures that are the work itself. A submission
// that has none is not returned, and every file that gave none has a Skip.
func CollectWorks(ctx context.Context, submissions []intake.Submission, opts Options) ([]Holder, []intake.Skip, error) {
	holders, unread, err := Collect(ctx, submissions, opts)
	if err != nil {
		return nil, nil, err
	}
	skipsOf := map[string][]intake.Skip{}
	for _, skip := range unread {
		skipsOf[skip.Submission] = append(skipsOf[skip.Submission], skip)
	}
	var skipped []intake.Skip
	for i, h := range holders {
		skips := skipsOf[h.Name]
		for _, f := range submissions[i].Files {
			from := func(g Figure) bool { return g.Path == f.Path || strings.HasPrefix(g.Path, f.Path+"/") }
			told := func(s intake.Skip) bool { return s.Path == f.Origin }
			if slices.ContainsFunc(h.Figures, from) || slices.ContainsFunc(skips, told) {
				continue
			}
			reason := "not a picture, unlike the work that it would be compared with"
			switch kind := opts.KindOf(f.Path, f.Data); {
			case kind == Columns:
				reason = "no columns of numbers, or the same as in another of its files"
			case kind != "":
				reason = "the same as another of its files, or past the limit on figures"
			case opts.Signals:
				reason = ErrNotFigure.Error()
			}
			skips = append(skips, intake.Skip{Path: f.Origin, Reason: reason, Submission: h.Name})
		}
		if len(h.Figures) == 0 {
			skips = intake.NothingRead(h.Identity, skips)
		}
		skipped = append(skipped, skips...)
	}
	return slices.DeleteFunc(holders, func(h Holder) bool { return len(h.Figures) == 0 }), skipped, nil
}

// AreTheWork reports whether submissions are compared by their pictures and
// signals, and not by any text. besideText says that the user asked for both.
func AreTheWork(submissions []intake.Submission, opts Options, besideText bool) bool {
	return opts.Signals && !besideText || MostlyPictures(submissions)
}

// MostlyPictures reports whether most submissions hold pictures and nothing
// else but a read-me file.
func MostlyPictures(submissions []intake.Submission) bool {
	pictorial := 0
	for _, s := range submissions {
		pictures, others := 0, 0
		for _, f := range s.Files {
			if (Options{}).KindOf(f.Path, f.Data) == Picture {
				pictures++
			} else if !strings.HasPrefix(strings.ToLower(path.Base(f.Path)), "readme") {
				others++
			}
		}
		if pictures > 0 && others == 0 {
			pictorial++
		}
	}
	return 2*pictorial > len(submissions)
}
