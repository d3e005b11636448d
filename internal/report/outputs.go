package report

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
)

// Outputs say where a result goes, and in which forms.
type Outputs struct {
	// Format is table, csv or json. It goes to Path, or if that is "" to standard output.
	Format, Path string
	Terminal     Terminal
	// HTML, FiguresCSV and StudentsCSV are further files, or "".
	HTML, FiguresCSV, StudentsCSV string
	// Anonymize hides the names. Their key goes to Key, or if that is "" beside the report.
	Anonymize bool
	Key       string
	// Inputs are never written to.
	Inputs []string
	Log    message.Log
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
	return o.Format != "json" && o.HTML == "" && o.StudentsCSV == ""
}

// Write writes every output of a scan or a comparison.
func (o Outputs) Write(ctx context.Context, r *Report) error {
	if o.Format == "csv" {
		o.remarkBesideCSV(r)
	}
	if o.Anonymize {
		var key Key
		r, key = r.Anonymize()
		if err := o.writeKey(ctx, key); err != nil {
			return err
		}
		scan.TellSkips(o.Log, r.Skipped)
	}
	if o.FiguresCSV != "" {
		if err := outfile.Write(ctx, o.FiguresCSV, o.Inputs, r.FiguresCSV); err != nil {
			return err
		}
	}
	if o.StudentsCSV != "" {
		if err := outfile.Write(ctx, o.StudentsCSV, o.Inputs, r.StudentsCSV); err != nil {
			return err
		}
	}
	return o.write(ctx, r, !r.comparison && flaggedPairs(r) > 0)
}

// WriteList writes how a class was read.
func (o Outputs) WriteList(ctx context.Context, read *scan.Reading) error {
	if o.Anonymize {
		var key Key
		read, key = anonymousReading(read)
		if err := o.writeKey(ctx, key); err != nil {
			return err
		}
	}
	return outfile.Write(ctx, o.Path, o.Inputs, func(w io.Writer) error { return List(w, read, o.Format) })
}

// A printable is a result that has every format.
type printable interface {
	Table(io.Writer, Terminal) error
	CSV(io.Writer) error
	JSON(io.Writer) error
	HTML(io.Writer) error
}

func (o Outputs) write(ctx context.Context, r printable, anyFlagged bool) error {
	if pageOnly := o.HTML != "" && outfile.IsStandard(o.HTML) && outfile.IsStandard(o.Path); !pageOnly {
		err := outfile.Write(ctx, o.Path, o.Inputs, func(w io.Writer) error {
			switch o.Format {
			case "csv":
				return r.CSV(w)
			case "json":
				return r.JSON(w)
			}
			return r.Table(w, o.Terminal)
		})
		if err != nil {
			return err
		}
	}
	if o.HTML == "" {
		if o.Format == "table" && anyFlagged {
			o.Log.Note("add --html report.html to see each pair side by side")
		}
		return nil
	}
	if err := outfile.Write(ctx, o.HTML, o.Inputs, r.HTML); err != nil {
		return err
	}
	if !outfile.IsStandard(o.HTML) {
		o.Log.Note("wrote %s; open it in a browser", o.HTML)
	}
	return nil
}

// remarkBesideCSV tells what the format has no room for.
func (o Outputs) remarkBesideCSV(r *Report) {
	if found := r.Figures; found != nil && !found.Works && len(found.Matches) > 0 && o.FiguresCSV == "" {
		o.Log.Warn("these rows are for the text alone; --figures-csv FILE lists the %s of figures", numeral.Count(len(found.Matches), "matching pair"))
	}
	o.Log.Note("%s", pairsCovered(r))
	if c := r.Coverage; c.InPart+c.NotCompared > 0 {
		o.Log.Warn("%s", covered(c, 0))
	} else if c.Students() > 0 {
		o.Log.Note("%s", covered(c, 0))
	}
	if short := shortInClass(r.Result); short > 0 {
		o.Log.Note("too short to judge: %s; the table and JSON formats list them", numeral.Count(short, "submission"))
	}
	if found := r.Parts.String(); found != "" {
		o.Log.Note("%s", found)
	}
	for _, text := range append(warnings(r.Result), r.Notes...) {
		o.Log.Warn("%s", text)
	}
	if len(r.Crowds) > 0 {
		o.Log.Warn("%s The table and JSON formats name them.", crowdRemark(r.Crowds[0]))
	}
}
