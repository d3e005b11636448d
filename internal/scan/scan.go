// Package scan turns a request into a result, by calling the stages in order:
// it reads the class, the old work and the templates, has the works judged,
// and keeps what is needed to show the evidence behind each score.
package scan

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"simil/codecs"
	"simil/internal/base/message"
	"simil/internal/base/numeral"
	"simil/internal/measure"
	"simil/internal/phylo/item"
	"simil/internal/read/document"
	"simil/internal/read/extract"
	"simil/internal/read/intake"
	"simil/internal/read/review"
	"simil/internal/weigh/figures"
	"simil/internal/weigh/given"
	"simil/internal/weigh/parts"
	"simil/ncd"
)

// A Request says what to scan or compare, and how.
type Request struct {
	Settings
	// Find.Omit lists the run's outputs, which are never read as input.
	Find    intake.Options
	Read    extract.Options
	Measure measure.Request
	// MostWork is as in extract.Options, for the class and the old work. 0 is extract.DefaultMostWork.
	MostWork numeral.Size
	Figures  figures.Options
	// BesideText also compares the figures that illustrate the work.
	BesideText bool
	Parts      parts.Rule
	Given      given.Options
	// Partners and Decisions are CSV files, or "".
	Partners, Decisions string
	// Discreet keeps students' names out of the log and of errors.
	Discreet bool
	// OnlyListed and OnlyCases are as in judge.Options.
	OnlyListed, OnlyCases bool
	Log                   message.Log
	// Memory, if not nil, spares a run what an earlier one has read.
	Memory *Memory

	review review.Review
}

// Inputs returns every path that work is read from.
func (s Settings) Inputs() []string { return slices.Concat(s.Paths, s.Templates, s.Old) }

// List reads the class and finds its parts, without comparing anything.
func List(ctx context.Context, request Request) (_ *Reading, err error) {
	r := newReader(ctx, request)
	defer func() { err = r.veil.Error(err) }()
	class, err := r.class()
	if err != nil || r.works {
		return class, err
	}
	in := Input{Class: class.Submissions, Skipped: class.Skipped}
	if err := r.addTemplates(&in); err != nil {
		return nil, err
	}
	class.Notes = append(class.Notes, extract.Settle(r.Read, in.Class, in.Templates)...)
	aside, err := findGiven(ctx, &in, r.Given, nil, r.Measure.Workers)
	if err != nil {
		return nil, err
	}
	class.Submissions, class.Given = in.Class, aside.Materials
	plan, found, err := findParts(ctx, in, r.Parts, r.Measure.Workers)
	if err != nil {
		return nil, err
	}
	class.Parts, class.PartOf = found, map[[2]int][]string{}
	for _, task := range plan.Tasks() {
		for _, p := range task.Pieces {
			for _, s := range p.Slices {
				if key := [2]int{p.Submission, s.Document}; !slices.Contains(class.PartOf[key], task.Name) {
					class.PartOf[key] = append(class.PartOf[key], task.Name)
				}
			}
		}
	}
	return class, nil
}

// Run scans a class. With a shard in the request it only fills the cache, and
// returns ncd.ErrPartial.
func Run(ctx context.Context, request Request) (_ *Result, err error) {
	r := newReader(ctx, request)
	defer func() { err = r.veil.Error(err) }()
	partners, err := r.ReadTeams()
	if err != nil {
		return nil, err
	}
	decisions, err := r.ReadDecisions()
	if err != nil {
		return nil, err
	}
	run, err := measure.Start(ctx, request.Measure, request.Inputs(), request.Find.Omit, r.Log)
	if err != nil {
		return nil, err
	}
	defer run.Finish()
	r.Read.Memo = run.Memo

	class, err := r.class()
	if err != nil {
		return nil, err
	}
	r.Log.Note("found %s (%s layout)", numeral.Count(len(class.Submissions), "submission"), class.Layout)
	for _, text := range class.Notes {
		r.Log.Warn("%s", text)
	}
	r.tellSkips(class.Skipped)
	in := Input{Class: class.Submissions, Skipped: class.Skipped}
	if err := r.addOld(&in); err != nil {
		return nil, err
	}
	if err := r.addTemplates(&in); err != nil {
		return nil, err
	}
	if c := class.Coverage; len(in.Class) == 0 && c.NotCompared > 1 {
		return nil, message.WithHint(fmt.Errorf("nothing could be read of any of the %s in %s", numeral.Count(c.NotCompared, "submission"), strings.Join(r.Paths, ", ")),
			"--list gives the cause for each")
	} else if n := len(in.Class); n == 0 || n+len(in.Old) < 2 {
		return nil, message.WithHint(fmt.Errorf("a scan needs at least two submissions, and there %s in %s", [...]string{"is none", "is only one"}[n], strings.Join(r.Paths, ", ")),
			"name the folder or archive that holds one entry for each student; --list shows how it was read")
	}
	r.Layout = class.Layout
	teams, listed := partners.Join(in.Class)
	if err := partners.Tell(r.Log, listed, namesOf(in.Class), r.Discreet); err != nil {
		return nil, err
	}
	result, err := r.judge(in, run, false)
	if err != nil {
		return nil, err
	}
	for i, team := range teams {
		result.Submissions[i].Team = team
	}
	r.addDecisions(result, decisions)
	return result, nil
}

// Compare compares the two paths of a request, each as one submission.
func Compare(ctx context.Context, request Request) (_ *Result, err error) {
	request.MostWork = math.MaxInt // No class waits for these.
	r := newReader(ctx, request)
	defer func() { err = r.veil.Error(err) }()
	run, err := measure.Start(ctx, request.Measure, request.Inputs(), request.Find.Omit, r.Log)
	if err != nil {
		return nil, err
	}
	defer run.Finish()
	r.Read.Memo = run.Memo

	in, err := r.pair()
	if err != nil {
		return nil, err
	}
	size := 0
	for i, s := range in.Class {
		if size += document.Size(s.Documents); document.Size(s.Documents) == 0 {
			return nil, message.WithHint(fmt.Errorf("cannot compare %s: it is empty", r.Paths[i]), "check that it was saved or downloaded whole")
		}
	}
	r.tellSkips(in.Skipped)
	if err := r.addOld(&in); err != nil {
		return nil, err
	}
	if err := r.addTemplates(&in); err != nil {
		return nil, err
	}
	if run.Options.Codec == nil {
		run.Options.Codec = item.MoleculeCodec(in.Class[0], in.Class[1])
	}
	// One pair is one step, which no progress bar can show.
	if size >= 10<<20 {
		r.Log.Note("compressing %s, which may take a while", numeral.Size(size))
	}
	return r.judge(in, run, true)
}

// judge compares what was read: the text, the figures, or both.
func (r *reader) judge(in Input, run *measure.Run, pair bool) (result *Result, err error) {
	notes := extract.Settle(r.Read, in.Class, in.Old, in.Templates)
	opts, text := Options{Options: run.Options, Settings: r.Settings, Parts: r.Parts, Given: r.Given, Memo: run.Memo}, OfClass
	opts.KeepEvidence, opts.OnlyListed, opts.OnlyCases = r.inTerm, r.OnlyListed, r.OnlyCases
	if pair {
		text = OfPair
	}
	switch {
	case r.works && opts.Shard != ncd.Shard{}:
		err = message.Usage("leave it out", "--shard does not divide a scan of pictures or signals")
	case r.works && pair && len(in.Old) > 0:
		err = message.Usage("use simil scan --old", "compare takes --old only for text")
	case r.works:
		result, err = OfFigures(r.ctx, in, r.figuresOf(in, pair), opts)
	default:
		if result, err = text(r.ctx, in, opts); err == nil && r.BesideText {
			err = result.AddFigures(r.ctx, r.figuresOf(in, pair), opts.Options)
		}
	}
	if err != nil {
		return nil, err
	}
	result.Notes = append(notes, result.Notes...)
	if result.Coverage = r.covered(result); r.inTerm {
		return result, nil
	}
	run.Finish()
	if codec, err := codecs.Lookup(result.Settings.Codec); err == nil {
		lengths := make([]int, len(result.Submissions))
		for i, s := range result.Submissions {
			lengths[i] = s.Symbols
		}
		measure.RemarkOnCodec(r.Log, codec.Info(), result.alphabet(), lengths...)
	}
	return result, nil
}
