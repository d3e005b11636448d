package scan

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"simil/internal/base/message"
	"simil/internal/read/coverage"
	"simil/internal/read/document"
	"simil/internal/read/extract"
	"simil/internal/read/intake"
	"simil/internal/weigh/figures"
	"simil/internal/weigh/given"
	"simil/internal/weigh/parts"
)

// A Reading is how a class was understood, before anything is compared.
type Reading struct {
	Layout      string
	Notes       []string
	Submissions []document.Submission
	Skipped     []intake.Skip
	Coverage    coverage.Coverage
	Given       []given.Material
	Parts       Parts
	// PartOf holds the tasks that each document is in, by submission and document.
	PartOf map[[2]int][]string
}

// A reader reads the paths of a request. None of them is ever read as a part of
// another, and no output as a part of any.
type reader struct {
	Request
	ctx  context.Context
	veil *Veil
	// inTerm is set if the class is one of several that share a run.
	inTerm bool
	// works is set if pictures or signals are the work. The first submissions
	// that are read settle that.
	works, settled bool
	// held has the figures of each submission that was read, in order.
	held [][]figures.Figure
	// coverage is that of the class, or of the two sides of a comparison.
	coverage coverage.Coverage
}

func newReader(ctx context.Context, request Request) *reader {
	request.Find.Omit = slices.Concat(request.Find.Omit, request.Measure.CacheFiles())
	for _, file := range []string{request.Partners, request.Decisions} {
		if file != "" {
			request.Find.Omit = append(request.Find.Omit, file)
		}
	}
	veil := NewVeil(request.Discreet, request.Inputs())
	request.Log = veil.Log(request.Log)
	return &reader{Request: request, ctx: ctx, veil: veil}
}

func (r *reader) tellSkips(skipped []intake.Skip) {
	if !r.Discreet {
		TellSkips(r.Log, skipped)
	}
}

func (r *reader) settle(found []intake.Submission) {
	if !r.settled {
		r.works, r.settled = !r.Raw && figures.AreTheWork(found, r.Figures, r.BesideText), true
	}
}

// submissions is extract.Submissions, for text, figures or both.
func (r *reader) submissions(found []intake.Submission, opts extract.Options) ([]document.Submission, []intake.Skip, error) {
	if r.settle(found); !r.works && !r.BesideText {
		return extract.Submissions(r.ctx, found, opts)
	}
	read := figures.ReadBesideText
	if r.works {
		read = figures.ReadWorks
	}
	submissions, held, skipped, err := read(r.ctx, found, opts, r.Figures)
	r.held = append(r.held, held...)
	return submissions, skipped, err
}

// figuresOf returns the figures of in, which was read in the order class, old
// work, templates.
func (r *reader) figuresOf(in Input, pair bool) Held {
	n := len(in.Class) + len(in.Old)
	return Held{Figures: r.held[:n], Template: slices.Concat(r.held[n:]...), Comparison: pair}
}

func (r *reader) understand(paths []string, find intake.Options) (*Reading, error) {
	return r.recall(fmt.Sprintf("%q", [][]string{paths, find.Old}), func() (*Reading, error) {
		found, err := intake.Class(r.ctx, paths, find)
		if err != nil {
			return nil, err
		}
		return r.extract(found, !find.Unasked)
	})
}

// reading reads a class of a term.
func (r *reader) reading(found *intake.Download) (*Reading, error) {
	var paths []string
	for _, s := range found.Submissions {
		paths = append(paths, s.Path)
	}
	class, err := r.recall(fmt.Sprintf("%q", paths), func() (*Reading, error) { return r.extract(found, true) })
	if err == nil {
		r.correct(class)
	}
	return class, err
}

// extract reads what was found. Only a class needs its coverage.
func (r *reader) extract(found *intake.Download, isClass bool) (*Reading, error) {
	r.veil.Learn(found)
	for k, note := range found.Notes {
		found.Notes[k] = r.veil.Text(note)
	}
	opts := r.Read
	opts.MostWork = cmp.Or(r.MostWork, extract.DefaultMostWork)
	submissions, skipped, err := r.submissions(found.Submissions, opts)
	skipped = append(skipped, found.Skipped...)
	intake.SortSkips(skipped)
	reading := &Reading{Layout: found.Layout, Notes: found.Notes, Submissions: submissions, Skipped: skipped}
	if isClass {
		reading.Coverage = coverage.Of(found, submissions, skipped)
	}
	return reading, err
}

func (r *reader) omitting(paths ...[]string) intake.Options {
	find := r.Find
	find.Omit = slices.Concat(append(paths, find.Omit)...)
	return find
}

func (r *reader) class() (*Reading, error) {
	find := r.omitting(r.Templates, r.Old)
	find.Old = r.Old
	class, err := r.understand(r.Paths, find)
	if err == nil {
		r.correct(class)
		r.coverage, r.Parts = class.Coverage, r.partsOf(class)
		// The files of a term's assignment are students, not exercises.
		if slices.ContainsFunc(r.coverage.Doubts, func(d coverage.Doubt) bool { return d.Kind == coverage.Term }) {
			r.Parts = parts.None
		}
	}
	return class, err
}

// pair reads the two sides of a comparison.
func (r *reader) pair() (Input, error) {
	found, err := r.each(r.Paths, r.omitting(r.Templates, r.Old))
	if err != nil {
		return Input{}, err
	}
	if a, b := &found.Submissions[0], &found.Submissions[1]; a.Name == b.Name {
		a.Name, b.Name = r.Paths[0], r.Paths[1]
	}
	read, skipped, err := r.all(found)
	r.coverage = coverage.OfPair(found, read, skipped)
	return Input{Class: read, Skipped: skipped}, err
}

// addOld reads the old work, whose layout is found on its own.
func (r *reader) addOld(in *Input) error {
	if len(r.Old) == 0 {
		return nil
	}
	find := r.omitting(r.Templates, r.Paths)
	find.Layout, find.Owner, find.Unasked = "", "", true
	old, err := r.understand(r.Old, find)
	if err != nil {
		return fmt.Errorf("--old: %w", err)
	}
	r.tellSkips(old.Skipped)
	if len(old.Submissions) == 0 {
		return message.WithHint(fmt.Errorf("--old: found nothing to compare in %s", r.Old[0]), "simil scan --list PATH shows how a path is read")
	}
	in.Old, in.Skipped = old.Submissions, append(in.Skipped, old.Skipped...)
	return nil
}

func (r *reader) addTemplates(in *Input) error {
	// Templates are read last, and any part of one may be what a class hands in.
	r.Read.KeepAll = true
	found, err := r.each(r.Templates, r.omitting(r.Paths, r.Old))
	if err == nil {
		in.Templates, _, err = r.all(found)
	}
	if err != nil {
		return fmt.Errorf("--template: %w", err)
	}
	for i, template := range in.Templates {
		if document.Size(template.Documents) == 0 && !r.works && !r.BesideText {
			r.Log.Warn("--template: %s is empty, so it discounts nothing", r.Templates[i])
		}
	}
	r.addMarked(in)
	return nil
}

// each finds every path, be it a file, folder or archive, as one submission.
func (r *reader) each(paths []string, find intake.Options) (*intake.Download, error) {
	found := &intake.Download{Settled: true}
	for _, path := range paths {
		one, skips, err := intake.One(r.ctx, path, find)
		if err != nil {
			return nil, err
		}
		found.Submissions, found.Skipped = append(found.Submissions, one), append(found.Skipped, skips...)
	}
	r.veil.Learn(found)
	return found, nil
}

// all reads submissions of which none may be lost. They are read together, so
// that like is compared with like.
func (r *reader) all(found *intake.Download) ([]document.Submission, []intake.Skip, error) {
	if len(found.Submissions) == 0 {
		return nil, nil, nil
	}
	r.settle(found.Submissions[:1]) // The first path says whether figures are compared.
	read, unread, err := r.submissions(found.Submissions, r.Read)
	if i := slices.IndexFunc(unread, func(skip intake.Skip) bool { return skip.Whole }); i >= 0 {
		return nil, nil, fmt.Errorf("cannot use %s: %s", unread[i].Path, unread[i].Reason)
	}
	return read, slices.Concat(found.Skipped, unread), err
}
