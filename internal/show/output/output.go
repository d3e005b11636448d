// Package output sends a result to the files and formats that the user asked for.
package output

import (
	"context"
	"io"
	"os"
	"path/filepath"
	"slices"

	"simil/internal/base/message"
	"simil/internal/base/numeral"
	"simil/internal/base/outfile"
	"simil/internal/scan"
	"simil/internal/show/export"
	"simil/internal/show/page"
	"simil/internal/show/report"
	"simil/internal/show/terminal"
	"simil/internal/weigh/judge"
)

// Outputs say where a result goes, and in which forms.
type Outputs struct {
	// Format is table, csv, json or html. It goes to Path, or if that is "" to standard output.
	Format, Path string
	Terminal     terminal.Screen
	// HTML, FiguresCSV and StudentsCSV are further files, or "".
	HTML, FiguresCSV, StudentsCSV string
	// Anonymize hides the names. Their key goes to Key, or if that is "" beside the report.
	Anonymize bool
	Key       string
	// Inputs are never written to.
	Inputs []string
	Log    message.Log
	// Version names the build of simil.
	Version string
}

// Files refuses, before any work, outputs that cannot all be written. It
// returns the files that are outputs, and so never submissions.
func (o Outputs) Files() ([]string, error) {
	if o.Key != "" && !o.Anonymize {
		return nil, message.Usage("add --anonymize", "--key names the key file of --anonymize")
	}
	if o.Key != "" && outfile.IsStandard(o.Key) {
		return nil, message.Usage("name a file", "the key may not go to standard output, where the anonymous result goes")
	}
	outputs := []string{o.Path, o.HTML, o.FiguresCSV, o.StudentsCSV}
	var files []string
	if o.Anonymize {
		key, chosen := o.keyPath()
		if chosen {
			outputs = append(outputs, key)
		} else {
			files, _ = filepath.Glob(defaultKey + "*.csv")
		}
	}
	var taken []string
	for _, path := range outputs {
		if outfile.IsStandard(path) || path == os.DevNull {
			continue
		}
		if err := outfile.Check(path, o.Inputs); err != nil {
			return nil, err
		}
		if slices.ContainsFunc(taken, func(other string) bool { return outfile.SamePath(path, other) }) {
			return nil, message.Usage("give each output a file of its own", "%s is named for two outputs", path)
		}
		taken = append(taken, path)
	}
	return append(files, taken...), nil
}

// OnlyListPairs reports whether no output shows a size, a student's closest match or the baseline.
func (o Outputs) OnlyListPairs() bool {
	return o.Format != "json" && o.Format != "html" && o.HTML == "" && o.StudentsCSV == ""
}

// Write writes every output of a scan or a comparison.
func (o Outputs) Write(ctx context.Context, r *report.Report) error {
	if o.Format == "csv" {
		o.remarkBesideCSV(r)
	}
	if o.Anonymize {
		var key report.Key
		r, key = r.Anonymize()
		if err := o.writeKey(ctx, key); err != nil {
			return err
		}
		scan.TellSkips(o.Log, r.Skipped)
	}
	if o.FiguresCSV != "" {
		if err := outfile.Write(ctx, o.FiguresCSV, o.Inputs, func(w io.Writer) error { return export.FiguresCSV(w, r) }); err != nil {
			return err
		}
	}
	if o.StudentsCSV != "" {
		if err := outfile.Write(ctx, o.StudentsCSV, o.Inputs, func(w io.Writer) error { return export.StudentsCSV(w, r) }); err != nil {
			return err
		}
	}
	r.Version = o.Version
	return o.write(ctx, o.scanForms(r), !r.Comparison && report.FlaggedPairs(r) > 0)
}

// WriteList writes how a class was read.
func (o Outputs) WriteList(ctx context.Context, read *scan.Reading) error {
	if o.Anonymize {
		var key report.Key
		read, key = report.AnonymousReading(read)
		if err := o.writeKey(ctx, key); err != nil {
			return err
		}
	}
	return outfile.Write(ctx, o.Path, o.Inputs, func(w io.Writer) error {
		switch o.Format {
		case "csv":
			return export.ListCSV(w, read)
		case "json":
			return export.ListJSON(w, read)
		}
		return terminal.List(w, read)
	})
}

// forms writes one result in each format, by the format's name.
type forms map[string]func(io.Writer) error

func (o Outputs) scanForms(r *report.Report) forms {
	return forms{
		"table": func(w io.Writer) error { return terminal.Write(w, r, o.Terminal) },
		"csv":   func(w io.Writer) error { return export.CSV(w, r) },
		"json":  func(w io.Writer) error { return export.JSON(w, r) },
		"html":  func(w io.Writer) error { return page.Write(w, r) },
	}
}

func (o Outputs) termForms(t *report.Term) forms {
	return forms{
		"table": func(w io.Writer) error { return terminal.WriteTerm(w, t, o.Terminal) },
		"csv":   func(w io.Writer) error { return export.TermCSV(w, t, !outfile.IsStandard(o.Path)) },
		"json":  func(w io.Writer) error { return export.TermJSON(w, t) },
		"html":  func(w io.Writer) error { return page.WriteTerm(w, t) },
	}
}

func (o Outputs) write(ctx context.Context, in forms, anyFlagged bool) error {
	if pageOnly := o.HTML != "" && outfile.IsStandard(o.HTML) && outfile.IsStandard(o.Path); !pageOnly {
		if err := outfile.Write(ctx, o.Path, o.Inputs, in[o.Format]); err != nil {
			return err
		}
	}
	if o.HTML == "" {
		if o.Format == "table" && anyFlagged {
			o.Log.Note("add --html report.html to see each pair side by side")
		} else if o.Format == "html" {
			o.Log.Note("wrote %s; open it in a browser", o.Path)
		}
		return nil
	}
	if err := outfile.Write(ctx, o.HTML, o.Inputs, in["html"]); err != nil {
		return err
	}
	if !outfile.IsStandard(o.HTML) {
		o.Log.Note("wrote %s; open it in a browser", o.HTML)
	}
	return nil
}

// remarkBesideCSV tells what the format has no room for.
func (o Outputs) remarkBesideCSV(r *report.Report) {
	if found := r.Figures; found != nil && !found.Works && len(found.Matches) > 0 && o.FiguresCSV == "" {
		o.Log.Warn("these rows are for the text alone; --figures-csv FILE lists the %s of figures", numeral.Count(len(found.Matches), "matching pair"))
	}
	o.Log.Note("%s", report.PairsCovered(r))
	if c := r.Coverage; c.InPart+c.NotCompared > 0 {
		o.Log.Warn("%s", report.Covered(c, nil))
	} else if c.Students() > 0 {
		o.Log.Note("%s", report.Covered(c, nil))
	}
	if short := report.ShortInClass(r.Result); short > 0 {
		o.Log.Note("too short to judge: %s; the table and JSON formats list them", numeral.Count(short, "submission"))
	}
	if idle := report.WithoutWork(r.Result); idle > 0 {
		o.Log.Note("no work of their own: %s; the table and JSON formats list them", numeral.Count(idle, "submission"))
	}
	if sure := len(r.Given) - len(r.Questions()); sure > 0 {
		o.Log.Note("set aside %s as given; --list names each", numeral.Count(sure, "thing"))
	}
	for _, m := range r.Questions() {
		if o.Anonymize {
			o.Log.Warn("a question is open; the table and JSON formats have it")
			break
		}
		o.Log.Warn("%s %s", report.Question(m), report.HowToAnswer(m))
	}
	if found := r.Parts.String(); found != "" {
		o.Log.Note("%s", found)
	}
	for _, text := range append(report.Warnings(r.Result), r.Notes...) {
		o.Log.Warn("%s", text)
	}
	if len(r.Crowds) > 0 {
		o.Log.Warn("%s The table and JSON formats name them.", report.CrowdRemark(r.Crowds[0]))
	}
}

// WriteTerm writes every output of a term, or with list only how it was read.
func (o Outputs) WriteTerm(ctx context.Context, t *report.Term, list bool) error {
	if o.Anonymize {
		var key report.Key
		t, key = t.Anonymize()
		if err := o.writeKey(ctx, key); err != nil {
			return err
		}
	}
	if list {
		if o.Format != "table" {
			return message.Usage("leave out --format, or list one assignment with simil scan --list", "course --list writes only a table")
		}
		return outfile.Write(ctx, o.Path, o.Inputs, func(w io.Writer) error { return terminal.TermList(w, t, o.Terminal) })
	}
	if o.Format == "csv" {
		o.Log.Note("%s", t.Extent())
		for _, warning := range append(t.Warnings(), t.Notes...) {
			o.Log.Warn("%s", warning)
		}
		if n := len(t.Unmatched()); n > 0 {
			o.Log.Warn("%s could not be followed across assignments; the table and JSON formats name them", numeral.Count(n, "student"))
		}
	}
	t.Version = o.Version
	return o.write(ctx, o.termForms(t), t.Flagged(judge.Possible) > 0)
}
