package main

import (
	"fmt"
	"slices"

	"github.com/urfave/cli/v2"

	"simil/codecs"
	"simil/internal/extract"
	"simil/internal/intake"
	"simil/internal/numeral"
	"simil/internal/scan"
)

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

// sources reads the paths of a scan or a comparison. None of them is ever read
// as a part of another, and no output as a part of any.
type sources struct {
	context  *cli.Context
	settings scan.Settings
	// paths are all the inputs.
	paths []string
	find  intake.Options
	read  *figureSource
}

// newSources checks the flags of inputFlags and reportFlags.
func newSources(c *cli.Context, settings scan.Settings) (*sources, error) {
	s := &sources{context: c, settings: settings, paths: slices.Concat(settings.Paths, settings.Templates, settings.Old)}
	var err error
	s.read = &figureSource{context: c}
	if s.find, s.read.options, err = inputOptions(c); err != nil {
		return nil, err
	}
	if s.find.Omit, err = reportFiles(c, s.paths); err != nil {
		return nil, err
	}
	s.find.Omit = append(s.find.Omit, ownFiles(c)...)
	return s, nil
}

func (s *sources) omitting(paths ...[]string) intake.Options {
	find := s.find
	find.Omit = slices.Concat(append(paths, find.Omit)...)
	return find
}

func (s *sources) class() (understanding, *intake.Download, error) {
	return understand(s.context, s.settings.Paths, s.omitting(s.settings.Templates, s.settings.Old), s.read)
}

// addOld reads the old work, whose layout is found on its own.
func (s *sources) addOld(in *scan.Input) error {
	if len(s.settings.Old) == 0 {
		return nil
	}
	find := s.omitting(s.settings.Templates, s.settings.Paths)
	find.Layout = ""
	old, _, err := understand(s.context, s.settings.Old, find, s.read)
	if err != nil {
		return fmt.Errorf("--old: %w", err)
	}
	if !s.context.Bool("anonymize") {
		summariseSkips(s.context, old.skipped)
	}
	if len(old.submissions) == 0 {
		return withHint(fmt.Errorf("--old: found nothing to compare in %s", s.settings.Old[0]), "simil scan --list PATH shows how a path is read")
	}
	in.Old, in.Skipped = old.submissions, append(in.Skipped, old.skipped...)
	return nil
}

func (s *sources) addTemplates(in *scan.Input) error {
	// Templates are read last, and any part of one may be what a class hands in.
	s.read.options.KeepAll = true
	var err error
	if in.Templates, _, err = s.each(s.settings.Templates, s.omitting(s.settings.Paths, s.settings.Old)); err != nil {
		return fmt.Errorf("--template: %w", err)
	}
	for i, template := range in.Templates {
		if textSize(template) == 0 && !s.read.works && !s.context.Bool("figures") {
			warn("--template: %s is empty, so it discounts nothing", s.settings.Templates[i])
		}
	}
	return nil
}

func textSize(s extract.Submission) (bytes int) {
	for _, d := range s.Documents {
		bytes += len(d.Text)
	}
	return bytes
}

// each reads every path, be it a file, folder or archive, as one submission.
// They are read together, so that like is compared with like.
func (s *sources) each(paths []string, find intake.Options) ([]extract.Submission, []intake.Skip, error) {
	var found []intake.Submission
	var skipped []intake.Skip
	for _, path := range paths {
		one, skips, err := intake.One(s.context.Context, path, find)
		if err != nil {
			return nil, nil, err
		}
		found, skipped = append(found, one), append(skipped, skips...)
	}
	if len(found) == 0 {
		return nil, nil, nil
	}
	if !s.read.settled { // The first path says whether figures are compared.
		s.read.works, s.read.settled = figuresAreTheWork(s.context, found[:1]), true
	}
	read, unread, err := s.read.submissions(found)
	if i := slices.IndexFunc(unread, func(skip intake.Skip) bool { return skip.Whole }); i >= 0 {
		return nil, nil, fmt.Errorf("cannot use %s: %s", unread[i].Path, unread[i].Reason)
	}
	return read, append(skipped, unread...), err
}

// remarkOnResult tells on standard error what the format has no room for.
func remarkOnResult(c *cli.Context, r *scan.Result) {
	lengths, short := make([]int, len(r.Submissions)), int64(0)
	for i, s := range r.Submissions {
		if lengths[i] = s.Symbols; s.TooShort {
			short++
		}
	}
	if codec, err := codecs.Lookup(r.Settings.Codec); err == nil {
		remarkOnCodec(c, codec.Info(), r.Alphabet(), lengths...)
	}
	if c.String("format") != "csv" {
		return
	}
	note(c, "measured %s of %s", numeral.Grouped(r.Measured), numeral.Count(r.Possible, "pair"))
	if short > 0 {
		note(c, "too short to judge: %s; the table and JSON formats list them", numeral.Count(short, "submission"))
	}
	for _, text := range r.Notes {
		warn("%s", text)
	}
}
