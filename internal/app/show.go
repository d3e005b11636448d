package app

import (
	"cmp"
	"embed"
	"encoding/json"
	"fmt"
	"io"
	"mime"
	"net/http"
	"path"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"simil/internal/base/jsonout"
	"simil/internal/base/safetext"
	"simil/internal/course"
	"simil/internal/read/decision"
	"simil/internal/read/filename"
	"simil/internal/read/intake"
	"simil/internal/read/review"
	"simil/internal/scan"
	"simil/internal/show/export"
	"simil/internal/show/page"
	"simil/internal/show/report"
	"simil/internal/weigh/given"
)

//go:embed assets/*.css assets/*.js
var assets embed.FS

// An object is part of the Desk that assets/app.js describes.
type object = map[string]any

// shortener takes the folders of the uploads out of text or JSON, so that a path
// begins with what the teacher dropped. Their names are random, so no work has them.
func (s *Server) shortener() *strings.Replacer {
	var pairs []string
	for _, folder := range s.drops {
		for _, prefix := range []string{folder + string(filepath.Separator), filepath.ToSlash(folder) + "/"} {
			pairs = append(pairs, prefix, "", strings.Trim(string(jsonout.Text(safetext.Line(prefix))), `"`), "")
		}
		pairs = append(pairs, strings.Trim(string(jsonout.Text(folder)), `"`), "the files that were added")
	}
	return strings.NewReplacer(pairs...)
}

// send answers with all that write writes, or with nothing.
func (s *Server) send(w http.ResponseWriter, kind string, write func(io.Writer) error) error {
	var text strings.Builder
	if err := write(&text); err != nil {
		return err
	}
	w.Header().Set("Content-Type", kind+"; charset=utf-8")
	// A page that has gone needs no error.
	io.WriteString(w, s.shortener().Replace(text.String()))
	return nil
}

func (s *Server) page(w http.ResponseWriter, _ *http.Request) error {
	state, err := json.Marshal(s.state())
	if err != nil {
		return err
	}
	return s.send(w, "text/html", func(w io.Writer) error {
		return page.Host{Assets: assets, State: state}.Write(w, s.desk.scan, s.desk.term)
	})
}

func (s *Server) state() object {
	d := &s.desk
	steps, warnings, classes, names := []object{}, []object{}, []object{}, []string{}
	for _, step := range d.review.Steps {
		sample := ""
		if step.Value == "" && step.Texts != nil {
			sample = safetext.Shorten(strings.Join(strings.Fields(step.Texts[0].Text), " "), 60)
		}
		steps = append(steps, object{"kind": step.Kind, "value": step.Value, "names": step.Names, "sample": sample, "absent": step.Kind == review.Old && d.old[step.Value] == ""})
	}
	for _, text := range slices.Concat(d.warnings, d.unread) {
		kind, path := d.offered(text)
		warnings = append(warnings, object{"text": text, "offers": kind, "taken": slices.Contains(d.review.Values(kind), filepath.Base(path))})
	}
	for k, result := range d.scans() {
		class := classState(cmp.Or(result, new(scan.Result)))
		if d.term != nil {
			class["name"], class["problem"] = d.term.Assignments[k].Name, d.term.Assignments[k].Problem
			for student, s := range d.term.Students {
				for i := 0; result != nil && i < len(s.Work[k]); i++ {
					class["submissions"].([]object)[s.Work[k][i]]["member"] = student
				}
			}
		}
		classes = append(classes, class)
	}
	for _, path := range d.paths {
		names = append(names, filepath.Base(path))
	}
	state := object{
		"id": d.id, "run": s.run.Load(), "pending": s.pending != nil, "names": names, "job": d.job(), "file": d.file, "layouts": intake.Layouts(),
		"steps": steps, "marks": d.review.Standing(), "warnings": warnings, "classes": classes,
	}
	if d.problem != nil {
		state["problem"] = sentence(d.problem)
	}
	if d.tree != nil {
		var drawn, text strings.Builder
		d.tree.WriteSVG(&drawn)
		d.tree.WriteText(&text, 100)
		state["tree"] = object{"svg": drawn.String(), "text": text.String(), "caption": d.tree.Caption}
	}
	return state
}

// classState says how a class was understood.
func classState(r *scan.Result) object {
	submissions, materials, skipped := []object{}, []object{}, []object{}
	for i, s := range r.Submissions {
		files := []string{}
		for _, d := range s.Documents {
			files = append(files, d.Path)
		}
		submissions = append(submissions, object{"name": safetext.Line(s.Name), "old": s.Old, "owner": s.Owner, "member": i, "files": slices.Compact(files)})
	}
	for _, m := range r.Given {
		remark := report.SetAside(m)
		if m.Asked {
			remark = report.Question(m)
		}
		materials = append(materials, object{"id": m.ID, "asked": m.Asked, "remark": safetext.Line(remark), "holders": m.Holders, "text": excerpt(r, m)})
	}
	for _, skip := range r.Skipped {
		skipped = append(skipped, object{"path": safetext.Line(skip.Path), "reason": safetext.Line(skip.Reason)})
	}
	return object{"name": "", "layout": r.Settings.Layout, "doubts": append([]string{}, report.Warnings(r)...), "submissions": submissions, "given": materials, "skipped": skipped}
}

// excerpt returns the beginning of a material, as its first holder has it.
func excerpt(r *scan.Result, m given.Material) string {
	const most = 1500
	for _, d := range r.Submissions[m.Holders[0]].Documents {
		for _, at := range d.Given {
			text := d.Text[at.Start:at.End]
			if d.IsText() && (slices.Contains(m.Files, path.Base(d.Path)) || m.Files == nil && strings.Contains(strings.Join(strings.Fields(text), " "), strings.TrimSuffix(m.Sample, " …"))) {
				return strings.ToValidUTF8(text[:min(len(text), most)], "")
			}
		}
	}
	return m.Sample
}

// pair answers with the page's data for any two submissions of one class.
func (s *Server) pair(w http.ResponseWriter, r *http.Request) error {
	var k, a, b int
	for name, n := range map[string]*int{"class": &k, "a": &a, "b": &b} {
		if number, err := strconv.ParseUint(r.URL.Query().Get(name), 10, 31); err == nil {
			*n = int(number)
		}
	}
	scans := s.desk.scans()
	if k >= len(scans) || scans[k] == nil || a == b || max(a, b) >= len(scans[k].Submissions) {
		return fmt.Errorf("there is no pair of the submissions %d and %d", a+1, b+1)
	}
	class := s.desk.scan
	if class == nil {
		class = s.desk.term.Assignment(k, []*course.Cell{})
	}
	return s.send(w, "application/json", func(w io.Writer) error { return page.WritePair(w, class, int32(a), int32(b)) })
}

// save answers with a file that a command would write, with the marks as they now are.
func (s *Server) save(w http.ResponseWriter, r *http.Request) error {
	d, what := &s.desk, r.PathValue("what")
	rows := decision.Match(d.review.Decisions(), d.docket())
	files := map[string]func(io.Writer) error{"review.json": d.review.Write}
	switch {
	case d.scan != nil:
		d.scan.Decisions = rows
		defer func() { d.scan.Decisions = nil }()
		files["report.html"] = func(w io.Writer) error { return page.Write(w, d.scan) }
		files["pairs.csv"] = func(w io.Writer) error { return export.CSV(w, d.scan) }
		files["students.csv"] = func(w io.Writer) error { return export.StudentsCSV(w, d.scan) }
	case d.term != nil:
		d.term.Decisions = rows
		defer func() { d.term.Decisions = nil }()
		files["report.html"] = func(w io.Writer) error { return page.WriteTerm(w, d.term) }
		files["pairs.csv"] = func(w io.Writer) error { return export.TermCSV(w, d.term, true) }
	case d.tree != nil:
		files["tree.svg"], files["tree.nwk"] = d.tree.WriteSVG, d.tree.WriteNewick
	}
	if files[what] == nil {
		return fmt.Errorf("there is no %s to save", what)
	}
	w.Header().Set("Content-Disposition", mime.FormatMediaType("attachment", map[string]string{"filename": filename.Stem(filepath.Base(d.paths[0])) + "-" + what}))
	return s.send(w, "application/octet-stream", files[what])
}
