package scan

import (
	"context"
	"fmt"

	"simil/codecs/lza"
	"simil/internal/extract"
	"simil/internal/intake"
	"simil/internal/judge"
	"simil/internal/work"
	"simil/ncd"
)

// Input is what a scan compares.
type Input struct {
	Class []extract.Submission
	// Old is compared with the class, but not with itself.
	Old []extract.Submission
	// Templates are discounted.
	Templates []extract.Submission
	Skipped   []intake.Skip
}

// Options say how a scan is done.
type Options struct {
	// Options has no Codec for the default, lza. lza is given the class's prior.
	ncd.Options
	// Settings go to the result. The scan obeys All, Top, and Threshold if Fixed.
	Settings Settings
}

// OfClass scans a class that has been read. With a shard in the options it only
// fills the cache, and returns ncd.ErrPartial.
func OfClass(ctx context.Context, in Input, opts Options) (*Result, error) {
	r := newResult(in, opts.Settings)
	class, err := r.prepare(ctx, &opts.Options)
	if err != nil {
		return nil, err
	}
	class.FindSkeleton()
	s := opts.Settings
	ranking, err := judge.Class(ctx, class, judge.Whole(class), judge.Options{Options: opts.Options, All: s.All, Top: s.Top, Fixed: s.Fixed, Threshold: s.Threshold})
	if err != nil {
		return nil, err
	}
	r.take(ranking)
	if class.Skeleton > 0 {
		advice := "If it is starter material, name it with --template."
		if len(s.Templates) > 0 {
			advice = "The template does not hold it. If it was handed out too, add it with another --template."
		}
		r.Notes = append(r.Notes, fmt.Sprintf("Most of the class shares a passage of about %d symbols. %s", class.Skeleton, advice))
	}
	if ranking.Abridged {
		r.Notes = append(r.Notes, fmt.Sprintf("So many submissions are identical that they make over %d pairs. "+
			"Each is listed with one of the others; --all lists every pair.", judge.MostTwinPairs))
	}
	return r, nil
}

// OfPair compares the two submissions of in.Class.
func OfPair(ctx context.Context, in Input, opts Options) (*Result, error) {
	r := newResult(in, opts.Settings)
	class, err := r.prepare(ctx, &opts.Options)
	if err != nil {
		return nil, err
	}
	ranking, match, err := judge.Two(ctx, class, opts.Options)
	if err != nil {
		return nil, err
	}
	r.take(ranking)
	r.compared = &match
	return r, nil
}

// prepare turns the submissions into works, and gives lza their prior.
func (r *Result) prepare(ctx context.Context, measure *ncd.Options) (*work.Class, error) {
	submissions := make([]work.Submission, len(r.Submissions))
	for i, s := range r.Submissions {
		submissions[i] = work.Submission{Documents: s.Documents, Owner: s.Owner, Old: s.Old}
	}
	class, err := work.Read(ctx, submissions, r.templates, measure.Workers)
	if err != nil {
		return nil, err
	}
	if _, isDefault := measure.Codec.(*lza.Codec); isDefault || measure.Codec == nil {
		measure.Codec = lza.WithPrior(class.Prior())
	}
	r.works, r.codec, r.Settings.Codec = class.Works, measure.Codec, measure.Codec.Info().Name
	return class, nil
}
