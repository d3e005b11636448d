package terminal

import (
	"cmp"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"simil/internal/base/numeral"
	"simil/internal/base/safetext"
	"simil/internal/read/intake"
	"simil/internal/scan"
	"simil/internal/show/report"
)

// List writes how the input was read.
func List(w io.Writer, u *scan.Reading) error {
	const widest = 40 // A longer name pushes only its own row aside.
	nameWidth, pathWidth, kindWidth := len("submission"), len("file"), len("read as")
	for _, s := range u.Submissions {
		nameWidth = max(nameWidth, min(widest, safetext.Width(safetext.Line(s.Name))))
		for _, d := range s.Documents {
			pathWidth = max(pathWidth, min(widest, safetext.Width(safetext.Line(d.Path))))
			kindWidth = max(kindWidth, len(d.Language))
		}
	}
	var b strings.Builder
	row := func(name, path, kind, size, encoding string) {
		fmt.Fprintf(&b, "%s  %s  %-*s  %11s  %s\n", safetext.Pad(safetext.Line(name), nameWidth),
			safetext.Pad(safetext.Line(path), pathWidth), kindWidth, kind, size, safetext.Line(encoding))
	}
	fmt.Fprintf(&b, "%s, in the %s layout\n", numeral.Count(len(u.Submissions), "submission"), u.Layout)
	if found := u.Parts.String(); found != "" {
		fmt.Fprintln(&b, safetext.Line(found))
	}
	for _, doubt := range report.Doubts(u.Coverage) {
		fmt.Fprintln(&b, "Caution:", doubt)
	}
	b.WriteByte('\n')
	row("submission", "file", "read as", "size", "from")
	for i, s := range u.Submissions {
		name := s.Name
		for k, d := range s.Documents {
			size := numeral.Count(int64(report.LineCount(d)), "line")
			if !d.IsText() {
				size = numeral.Size(len(d.Text)).String()
			}
			from := d.Encoding
			if tasks := u.PartOf[[2]int{i, k}]; len(tasks) > 0 {
				from += "; in " + report.Listed(tasks)
			}
			if d.IsGiven() {
				from += "; set aside"
			} else if d.Given != nil {
				from += "; set aside in part"
			}
			row(name, d.Path, cmp.Or(d.Language, d.Kind.String()), size, from)
			name = ""
		}
	}
	if len(u.Given) > 0 {
		fmt.Fprintf(&b, "\nSet aside as not the students' own (%s); --work NAME counts one as work\n", numeral.Grouped(len(u.Given)))
	}
	for _, m := range u.Given {
		var names []string
		for _, i := range m.Holders {
			names = append(names, u.Submissions[i].Name)
		}
		fmt.Fprintf(&b, "  %s\n", safetext.Line(listed(m, names)))
	}
	for _, text := range u.Notes {
		fmt.Fprintf(&b, "\nNote: %s\n", safetext.Line(text))
	}
	if partial := u.Coverage.Partial; len(partial) > 0 {
		fmt.Fprintf(&b, "\nRead only in part (%s)\n", numeral.Grouped(len(partial)))
		for _, name := range slices.Sorted(maps.Keys(partial)) {
			fmt.Fprintf(&b, "  %s: %s\n", safetext.Line(name), safetext.Line(partial[name]))
		}
	}
	for _, whole := range []bool{true, false} {
		skips := slices.DeleteFunc(slices.Clone(u.Skipped), func(s intake.Skip) bool { return s.Whole != whole })
		if title := "Skipped"; len(skips) > 0 {
			if whole {
				title = "Not compared: nothing could be read"
			}
			fmt.Fprintf(&b, "\n%s (%s)\n", title, numeral.Grouped(len(skips)))
		}
		for _, s := range skips {
			fmt.Fprintf(&b, "  %s: %s\n", safetext.Line(s.Path), safetext.Line(s.Reason))
		}
	}
	_, err := io.WriteString(w, b.String())
	return err
}
