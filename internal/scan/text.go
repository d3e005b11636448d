package scan

import (
	"context"
	"slices"

	"simil/codecs/lza"
	"simil/internal/base/memo"
	"simil/internal/base/parallel"
	"simil/internal/read/document"
	"simil/internal/read/intake"
	"simil/internal/weigh/given"
	"simil/internal/weigh/judge"
	"simil/internal/weigh/parts"
	"simil/internal/weigh/work"
	"simil/ncd"
)

// Input is what a scan compares.
type Input struct {
	Class []document.Submission
	// Old is compared with the class, but not with itself.
	Old []document.Submission
	// Templates are discounted.
	Templates []document.Submission
	Skipped   []intake.Skip
}

// all yields the class and then the old work, and which of the two each is.
func (in Input) all(yield func(*document.Submission, bool) bool) {
	for k, some := range [...][]document.Submission{in.Class, in.Old} {
		for i := range some {
			if !yield(&some[i], k > 0) {
				return
			}
		}
	}
}

// Options say how a scan is done.
type Options struct {
	// Options has no Codec for the default, lza. lza is given the class's prior.
	ncd.Options
	// Settings go to the result. The scan obeys All, Top, and Threshold if Fixed.
	Settings Settings
	Parts    parts.Rule
	Given    given.Options
	// Memo, if not nil, keeps what is worked out about a large archive of old work.
	Memo memo.Store
	// Study, KeepEvidence, OnlyListed and OnlyCases are as in judge.Options.
	Study                               judge.Study
	KeepEvidence, OnlyListed, OnlyCases bool
}

// OfClass scans a class that has been read. With a shard in the options it only
// fills the cache, and returns ncd.ErrPartial.
func OfClass(ctx context.Context, in Input, opts Options) (*Result, error) {
	r, err := withoutGiven(ctx, &in, opts)
	if err != nil {
		return nil, err
	}
	var class *work.Class
	var plan *parts.Plan
	workers := opts.Workers
	// Each has steps that use only one core.
	err = parallel.Both(ctx, workers, func() (err error) {
		plan, r.Parts, err = findParts(ctx, in, opts.Parts, workers)
		return err
	}, func() (err error) {
		class, err = r.prepare(ctx, &opts.Options, opts.Memo)
		return err
	})
	if err != nil {
		return nil, err
	}
	divided, err := r.divide(ctx, class, plan, opts.Memo, opts.Workers)
	if err != nil {
		return nil, err
	}
	s := opts.Settings
	ranking, err := judge.Class(ctx, class, divided, judge.Options{
		Options: opts.Options, All: s.All, Top: s.Top, Fixed: s.Fixed, Threshold: s.Threshold,
		KeepEvidence: opts.KeepEvidence, OnlyListed: opts.OnlyListed, OnlyCases: opts.OnlyCases, Study: opts.Study, Memo: opts.Memo,
	})
	if err != nil {
		return nil, err
	}
	r.take(ranking)
	r.remark(ranking)
	return r, nil
}

// OfPair compares the two submissions of in.Class. Old work is the class that they are judged against.
func OfPair(ctx context.Context, in Input, opts Options) (*Result, error) {
	in.Class = slices.Clone(in.Class)
	in.Class[0].Owner, in.Class[1].Owner = "", "" // They make a pair whoever wrote them.
	r, err := withoutGiven(ctx, &in, opts)
	if err != nil {
		return nil, err
	}
	class, err := r.prepare(ctx, &opts.Options, opts.Memo)
	if err != nil {
		return nil, err
	}
	ranking, err := judge.Two(ctx, class, opts.Options)
	if err != nil {
		return nil, err
	}
	r.take(ranking)
	return r, nil
}

// prepare turns the submissions into works, and gives lza their prior.
func (r *Result) prepare(ctx context.Context, measure *ncd.Options, store memo.Store) (*work.Class, error) {
	submissions := make([]work.Submission, len(r.Submissions))
	for i, s := range r.Submissions {
		submissions[i] = work.Submission{Documents: s.Documents, Owner: s.Owner, Old: s.Old}
	}
	class, err := work.Read(ctx, submissions, store, measure.Workers)
	if err != nil {
		return nil, err
	}
	if _, isDefault := measure.Codec.(*lza.Codec); isDefault || measure.Codec == nil {
		measure.Codec = class.Codec()
	}
	r.works, r.codec, r.Settings.Codec = class.Works, measure.Codec, measure.Codec.Info().Name
	return class, nil
}
