package app

import (
	"cmp"
	"context"
	"crypto/rand"
	"errors"
	"io/fs"
	"maps"
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"simil/internal/base/message"
	"simil/internal/course"
	"simil/internal/measure"
	"simil/internal/phylo"
	"simil/internal/phylo/treeview"
	"simil/internal/read/coverage"
	"simil/internal/read/decision"
	"simil/internal/read/document"
	"simil/internal/read/filename"
	"simil/internal/read/review"
	"simil/internal/scan"
	"simil/internal/show/report"
	cache "simil/store"
)

// A desk is the download that is open. A change is tried on a copy, which takes
// the place of the desk only if its job ends well and its review is saved.
type desk struct {
	// id tells one opening from the next.
	id    string
	paths []string
	// old holds the path of earlier work by its name in the review.
	old    map[string]string
	memory *scan.Memory
	// suited is the job that the download calls for, unless the review names another.
	suited string
	review review.Review
	// file is where the review is saved. It is "" until a result shows which class this is.
	file string
	// unread tells of stored reviews that could not be read.
	unread []string
	outcome
}

// An outcome is a scan, a term, a tree, or the problem that prevents them.
type outcome struct {
	scan    *report.Report
	term    *report.Term
	tree    *treeview.Figure
	problem error
	// warnings are those that the command would print.
	warnings []string
}

func (d *desk) job() string { return cmp.Or(d.review.Last(review.Job), d.suited) }

// collect returns a log that adds its warnings to a list. Those of the cache do not
// bear on the result, and go to the terminal.
func (s *Server) collect(warnings *[]string) message.Log {
	var mu sync.Mutex
	return func(level message.Level, text error) {
		if _, ok := errors.AsType[*cache.Error](text); ok {
			s.options.Request.Log.Warn("%w", text)
		} else if level == message.Warning {
			mu.Lock()
			defer mu.Unlock()
			*warnings = append(*warnings, sentence(text))
		}
	}
}

func (s *Server) request(d *desk) scan.Request {
	r := s.options.Request
	r.Paths, r.Top, r.Memory, r.Log, r.Read.Log = d.paths, report.DefaultTop, d.memory, nil, nil
	r.Measure.Bar, r.Read.Progress = &s.progress, s.progress.readOne
	for _, name := range d.review.Values(review.Old) {
		if path := d.old[name]; path != "" {
			r.Old = append(r.Old, path)
		}
	}
	return r
}

// work runs the job of a desk with its corrections. Marks are matched when they are shown.
func (s *Server) work(ctx context.Context, d *desk) {
	defer s.progress.Clear()
	d.outcome = outcome{}
	r, err := s.request(d).Reviewed(review.Review{Steps: d.review.Steps})
	r.Log = s.collect(&d.warnings)
	switch {
	case err != nil:
	case d.job() == "tree":
		var built *phylo.Tree
		items := phylo.Request{Paths: r.Paths, Distance: "auto", Find: r.Find, Read: r.Read, Figures: r.Figures, Measure: r.Measure, Log: r.Log}
		if built, err = phylo.Build(ctx, phylo.TreeRequest{Request: items, Method: phylo.Method{Name: "auto", Seed: 1}}); err == nil {
			d.tree = &treeview.Figure{Top: built.Top, Names: built.Names, Caption: built.Caption}
		}
	case d.job() == "course":
		var result *course.Result
		if result, err = course.Run(ctx, r); err == nil {
			d.term, d.warnings = report.OfTerm(result), append(d.warnings, result.Notes...)
			d.term.Version = s.options.Version
		}
	default:
		var result *scan.Result
		if result, err = scan.Run(ctx, r); err == nil {
			d.scan = report.OfScan(result)
			d.scan.Version = s.options.Version
		}
	}
	d.problem = err
}

// suitedJob tells a term, and genomes, from a class.
func (s *Server) suitedJob(ctx context.Context, d *desk) string {
	r := s.request(d)
	// The files are first read here. The job that follows reports a failing cache.
	if run, err := measure.Start(ctx, r.Measure, r.Inputs(), r.Find.Omit, nil); err == nil {
		defer run.Finish()
		r.Read.Memo = run.Memo
	}
	if len(d.paths) > 1 && isTerm(ctx, r) {
		return "course"
	}
	class, err := scan.Understand(ctx, r)
	switch {
	case err != nil || len(class.Submissions) == 0:
	case slices.ContainsFunc(class.Coverage.Doubts, func(d coverage.Doubt) bool { return d.Kind == coverage.Term }):
		return "course"
	case !slices.ContainsFunc(class.Submissions, func(s document.Submission) bool { return s.Documents[0].Molecule() == "" }):
		return "tree"
	}
	return "scan"
}

// isTerm reports whether several paths hold mostly the same students. Sections hold
// others, and a few like names in many paths are more likely the files of a project.
func isTerm(ctx context.Context, r scan.Request) bool {
	term, err := course.List(ctx, r)
	if err != nil {
		return false
	}
	recurring := 0
	for _, s := range term.Students {
		if len(s.Done()) > 1 {
			recurring++
		}
	}
	return recurring >= 4 && 2*recurring >= max(len(term.Students), len(r.Paths))
}

// docket returns what marks are on: the submissions of a scan, or the students of a term.
func (d *desk) docket() (class []document.Submission) {
	for i := 0; d.scan != nil && i < len(d.scan.Submissions); i++ {
		class = append(class, d.scan.Submissions[i].Submission)
	}
	for i := 0; d.term != nil && i < len(d.term.Students); i++ {
		class = append(class, document.Submission{Documents: d.term.WorkOf(int32(i))})
		class[i].Name = d.term.Students[i].Name
	}
	return class
}

// scans returns that of the class, or one for each assignment, nil where it failed.
func (d *desk) scans() (scans []*scan.Result) {
	if d.scan != nil {
		return []*scan.Result{d.scan.Result}
	}
	for i := 0; d.term != nil && i < len(d.term.Assignments); i++ {
		scans = append(scans, d.term.Assignments[i].Scan)
	}
	return scans
}

// works returns the fingerprints by which the class is known again. A term's are
// marked, since its review is not that of any one assignment.
func (d *desk) works() (works []string) {
	for _, result := range d.scans() {
		for i := 0; result != nil && i < len(result.Submissions); i++ {
			if s := &result.Submissions[i]; !s.Old {
				works = append(works, d.job()[:1]+decision.Fingerprint(s.Documents)[1:])
			}
		}
	}
	return slices.Compact(slices.Sorted(slices.Values(works)))
}

// recognize gives a desk with its first result the review that this class had before, or a new one.
func (s *Server) recognize(ctx context.Context, d *desk) {
	works := d.works()
	if d.file != "" || len(works) == 0 {
		return
	}
	found, file := review.Find(s.options.Reviews, works, s.collect(&d.unread))
	name := filename.Stem(filepath.Base(d.paths[0]))
	d.file = cmp.Or(file, filepath.Join(s.options.Reviews, strings.ToValidUTF8(name[:min(len(name), 60)], "")+"-"+strings.ToLower(rand.Text()[:6])+".json"))
	stored := len(found.Steps)
	for _, step := range d.review.Steps {
		found.Take(step)
	}
	found.Works = slices.Compact(slices.Sorted(slices.Values(append(found.Works, works...))))
	if d.review = found; stored > 0 {
		s.work(ctx, d)
	}
}

// open makes some paths the desk. A job that fails does too, since a correction may mend it.
func (s *Server) open(ctx context.Context, paths []string, job string) error {
	d := desk{id: rand.Text(), paths: paths, memory: new(scan.Memory), suited: job}
	if job == "" {
		d.suited = s.suitedJob(ctx, &d)
	}
	if d.file = s.options.Review; d.file != "" {
		if _, err := os.Stat(d.file); !errors.Is(err, fs.ErrNotExist) {
			if d.review, err = review.Read(d.file); err != nil {
				return err
			}
		}
	}
	if s.work(ctx, &d); d.file != "" && d.review.Works == nil {
		d.review.Works = d.works()
	}
	if s.recognize(ctx, &d); ctx.Err() != nil {
		return ctx.Err()
	}
	s.desk, s.options.Review = d, ""
	s.run.Add(1)
	return nil
}

func (s *Server) openPending(_ http.ResponseWriter, r *http.Request) error {
	paths := s.pending
	if s.pending = nil; paths == nil {
		return nil
	}
	return s.open(r.Context(), paths, "")
}

// amend changes the review and saves it. It starts from the file, which a second simil may have changed.
func (d *desk) amend(change func(*review.Review)) error {
	next := d.review
	if stored, err := review.Read(d.file); err == nil {
		next.Steps, next.Marks = stored.Steps, stored.Marks
	}
	if change(&next); d.file != "" {
		if err := next.Save(d.file); err != nil {
			return err
		}
	}
	d.review = next
	return nil
}

// correct takes a step, or undoes it. old is the path of its earlier work, if any.
func (s *Server) correct(ctx context.Context, step review.Step, undo bool, old string) error {
	d, change := s.desk, func(r *review.Review) { r.Take(step) }
	if undo {
		change = func(r *review.Review) { r.Undo(step) }
	}
	if old != "" {
		d.old = map[string]string{}
		maps.Copy(d.old, s.desk.old)
		d.old[step.Value] = old
	}
	change(&d.review)
	// Whatever was done can be undone, even if that brings a problem back.
	if s.work(ctx, &d); d.problem != nil && !undo {
		return d.problem
	}
	if d.file == "" {
		s.recognize(ctx, &d)
		steps := d.review.Steps
		change = func(r *review.Review) { r.Steps = steps }
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	if err := d.amend(change); err != nil {
		return err
	}
	s.desk = d
	s.run.Add(1)
	return nil
}

func (s *Server) step(_ http.ResponseWriter, r *http.Request) error {
	var step review.Step
	if err := decode(r, &step); err != nil {
		return err
	}
	return s.correct(r.Context(), step, false, "")
}

func (s *Server) undo(_ http.ResponseWriter, r *http.Request) error {
	var place uint
	if err := decode(r, &place); err != nil {
		return err
	} else if place >= uint(len(s.desk.review.Steps)) {
		return errOutdated
	}
	return s.correct(r.Context(), s.desk.review.Steps[place], true, "")
}

// marks saves the marks that have changed. They go by name, so any page of this download may send them.
func (s *Server) marks(_ http.ResponseWriter, r *http.Request) error {
	var changed review.Review
	if err := decode(r, &changed.Marks); err != nil {
		return err
	} else if s.desk.file == "" || r.URL.Query().Get("desk") != s.desk.id {
		return errOutdated
	} else if err := changed.Check(); err != nil {
		return err
	}
	return s.desk.amend(func(r *review.Review) { r.Set(changed.Marks) })
}
