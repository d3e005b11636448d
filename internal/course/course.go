// Package course scans the assignments of a term, and gathers the results by student.
package course

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"simil/internal/base/message"
	"simil/internal/base/numeral"
	"simil/internal/measure"
	"simil/internal/read/decision"
	"simil/internal/read/intake"
	"simil/internal/read/roster"
	"simil/internal/scan"
)

// A Result is a finished term.
type Result struct {
	Settings    scan.Settings
	Assignments []Assignment
	// Students are in order of name. Old work that was flagged counts as a student.
	Students []Student
	// Pairs are the listed pairs, the strongest first.
	Pairs []Pair
	// Closest are the strongest few that have no flag, and each student's best of those, listed or not.
	Closest []Pair
	// Decisions are the teacher's, from --decisions. Their places are among the students.
	Decisions []decision.Row
	// FlaggedOnce counts the pairs that an assignment flags, and the term does not.
	FlaggedOnce int
	// Skipped is what lay beside the assignments.
	Skipped []intake.Skip
	Notes   []string
}

// An Assignment is one class of the term.
type Assignment struct {
	Name string
	// Reading is nil if it could not be read, and Scan if it could not be judged.
	// Problem then says why.
	Reading *scan.Reading
	Scan    *scan.Result
	Problem string
	// authors holds the students of each submission. A team's has several.
	authors [][]int32
}

// List reads a term and matches its students, without comparing anything.
func List(ctx context.Context, request scan.Request) (*Result, error) {
	return run(ctx, request, false)
}

// Run scans a term. An assignment that fails is reported, and ends nothing.
func Run(ctx context.Context, request scan.Request) (*Result, error) { return run(ctx, request, true) }

func run(ctx context.Context, request scan.Request, judging bool) (_ *Result, err error) {
	veil := scan.NewVeil(request.Discreet, request.Inputs())
	defer func() { err = veil.Error(err) }()
	t := term{request: request, log: veil.Log(request.Log), veil: veil, result: &Result{Settings: request.Settings}}
	if t.teams, err = request.ReadTeams(); err != nil {
		return nil, err
	}
	if t.result.Decisions, err = request.ReadDecisions(); err != nil {
		return nil, err
	}
	if judging {
		if t.run, err = measure.Start(ctx, request.Measure, request.Inputs(), request.Find.Omit, t.log); err != nil {
			return nil, err
		}
		defer t.run.Finish()
		t.request.Read.Memo = t.run.Memo
	}
	find := request.Find
	find.Omit = slices.Concat(find.Omit, request.Templates, request.Old, request.Measure.CacheFiles())
	for _, file := range []string{request.Partners, request.Decisions} {
		if file != "" {
			find.Omit = append(find.Omit, file)
		}
	}
	found, err := intake.Term(ctx, request.Paths, find)
	if err != nil {
		return nil, err
	}
	r := t.result
	t.log.Note("found %s", numeral.Count(len(found.Names), "assignment"))
	for _, note := range found.Notes {
		r.Notes = append(r.Notes, veil.Text(note))
	}
	r.Skipped = found.Skipped
	t.noteSkips(found.Skipped)
	for i, name := range found.Names {
		a := Assignment{Name: name}
		if err := t.scan(ctx, found, i, &a); ctx.Err() != nil || message.IsUsage(err) {
			return nil, cmp.Or(ctx.Err(), err)
		} else if err != nil {
			a.Problem = veil.Text(err.Error())
			t.log.Warn("%s is not compared: %w", name, err)
		}
		r.Assignments = append(r.Assignments, a)
	}
	if judging && !slices.ContainsFunc(r.Assignments, func(a Assignment) bool { return a.Scan != nil }) {
		return nil, message.WithHint(errors.New("no assignment could be compared"), "name the folder that holds a folder or download for each assignment; --list shows how it was read")
	}
	r.matchStudents()
	if err := t.tellTeams(); err != nil {
		return nil, err
	}
	if judging {
		r.addUp()
		t.placeDecisions()
	}
	return r, nil
}

// A term is a run in progress.
type term struct {
	request scan.Request
	log     message.Log
	veil    *scan.Veil
	teams   scan.Teams
	// run is nil if the term is only listed.
	run    *measure.Run
	result *Result
	// listed has the most teams of any assignment, and the partners that none so far has.
	listed  roster.Reading
	anyRead bool
}

func (t *term) scan(ctx context.Context, found *intake.Assignments, i int, a *Assignment) error {
	download, err := found.Read(ctx, i)
	if err != nil {
		return err
	}
	t.veil.Learn(download.Class)
	request := t.request
	request.All, request.Top = false, 0
	read, err := scan.ReadAssignment(ctx, request, download)
	if err != nil {
		return err
	}
	a.Reading = read.Reading
	// Only a listing has room for the files that are left out of each submission.
	t.noteSkips(slices.DeleteFunc(slices.Clone(read.Skipped), func(s intake.Skip) bool { return t.run != nil && s.Submission != "" && !s.Whole }))
	for _, note := range read.Notes {
		t.log.Warn("%s: %s", a.Name, note)
	}
	if !t.request.Discreet {
		scan.TellSkips(func(level message.Level, text error) {
			if t.log != nil {
				t.log(level, fmt.Errorf("%s: %w", a.Name, text))
			}
		}, read.Skipped)
	}
	// Students are matched by who they are, so before partners become one owner.
	identities := slices.Clone(read.Submissions)
	_, listed := t.teams.Join(read.Submissions)
	if listed.Ambiguous = append(listed.Ambiguous, t.listed.Ambiguous...); t.anyRead {
		listed.Unknown = slices.DeleteFunc(listed.Unknown, func(name string) bool { return !slices.Contains(t.listed.Unknown, name) })
	}
	if len(listed.Teams) < len(t.listed.Teams) {
		listed.Teams = t.listed.Teams
	}
	t.listed, t.anyRead = listed, true
	if t.run != nil {
		a.Scan, err = read.Judge(t.run)
	}
	a.Reading.Submissions = identities
	return err
}

// noteSkips puts what was left out among the notes, which every output has.
func (t *term) noteSkips(skips []intake.Skip) {
	paths := map[string][]string{}
	for _, s := range skips {
		if t.request.Discreet {
			s.Reason = s.Cause()
		}
		paths[s.Reason] = append(paths[s.Reason], s.Path)
	}
	for _, reason := range slices.Sorted(maps.Keys(paths)) {
		what := strings.Join(paths[reason], ", ")
		if t.request.Discreet {
			what = numeral.Count(len(paths[reason]), "item")
		}
		t.result.Notes = append(t.result.Notes, fmt.Sprintf("Left out %s: %s.", what, reason))
	}
}

func (t *term) tellTeams() error {
	var names []string
	for _, s := range t.result.Students {
		names = append(names, s.Name)
	}
	t.listed.Ambiguous = slices.Compact(slices.Sorted(slices.Values(t.listed.Ambiguous)))
	return t.teams.Tell(t.log, t.listed, names, t.request.Discreet)
}
