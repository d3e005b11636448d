package report

import (
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"simil/internal/base/numeral"
	"simil/internal/base/safetext"
	"simil/internal/read/document"
	"simil/internal/read/intake"
	"simil/internal/scan"
)

// A listing shows how the input was read.
type listing struct{ *scan.Reading }

// List writes how the input was read, as a table, "csv" or "json".
func List(w io.Writer, read *scan.Reading, format string) error {
	u := listing{read}
	switch format {
	case "json":
		return u.writeJSON(w)
	case "csv":
		return u.writeCSV(w)
	}
	return u.writeTable(w)
}

func lineCount(d document.Document) int {
	if !d.IsText() || d.Text == "" {
		return 0
	}
	return strings.Count(strings.TrimSuffix(d.Text, "\n"), "\n") + 1
}

func (u listing) writeTable(w io.Writer) error {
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
	for _, doubt := range doubts(u.Coverage) {
		fmt.Fprintln(&b, "Caution:", doubt)
	}
	b.WriteByte('\n')
	row("submission", "file", "read as", "size", "from")
	for i, s := range u.Submissions {
		name := s.Name
		for k, d := range s.Documents {
			size := numeral.Count(int64(lineCount(d)), "line")
			if !d.IsText() {
				size = numeral.Size(len(d.Text)).String()
			}
			from := d.Encoding
			if tasks := u.PartOf[[2]int{i, k}]; len(tasks) > 0 {
				from += "; in " + listed(tasks)
			}
			row(name, d.Path, cmp.Or(d.Language, d.Kind.String()), size, from)
			name = ""
		}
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

func (u listing) writeCSV(w io.Writer) error {
	var b strings.Builder
	b.WriteString("submission,path,status,kind,language,encoding,lines,bytes,reason,part\n")
	for i, s := range u.Submissions {
		for k, d := range s.Documents {
			fmt.Fprintf(&b, "%s,%s,read,%s,%s,%s,%d,%d,,%s\n", safetext.Cell(s.Name), safetext.Cell(d.Path),
				d.Kind, d.Language, safetext.Cell(d.Encoding), lineCount(d), len(d.Text), safetext.Cell(strings.Join(u.PartOf[[2]int{i, k}], " + ")))
		}
	}
	for _, s := range u.Skipped {
		status := "skipped"
		if s.Whole {
			status = "unread"
		}
		fmt.Fprintf(&b, "%s,%s,%s,,,,,,%s,\n", safetext.Cell(s.Submission), safetext.Cell(s.Path), status, safetext.Cell(s.Reason))
	}
	_, err := io.WriteString(w, b.String())
	return err
}

// A listedText is a JSON string that is safe on a terminal, or null if empty.
type listedText string

func (t listedText) MarshalJSON() ([]byte, error) {
	if t == "" {
		return []byte("null"), nil
	}
	return safetext.AppendJSON(nil, string(t)), nil
}

// writeJSON gives its fields the names and meanings that they have in a scan's.
func (u listing) writeJSON(w io.Writer) error {
	type file struct {
		Path     listedText      `json:"path"`
		Kind     string          `json:"kind"`
		Language listedText      `json:"language"`
		Encoding listedText      `json:"encoding"`
		Lines    int             `json:"lines"`
		Bytes    int             `json:"bytes"`
		Parts    json.RawMessage `json:"parts"`
	}
	type submission struct {
		Name  listedText `json:"name"`
		Path  listedText `json:"path"`
		Files []file     `json:"files"`
	}
	type skip struct {
		Path       listedText `json:"path"`
		Reason     listedText `json:"reason"`
		Submission listedText `json:"submission"`
		Whole      bool       `json:"whole"`
	}
	document := struct {
		Version     int               `json:"version"`
		Settings    map[string]string `json:"settings"`
		Notes       []listedText      `json:"notes"`
		Coverage    json.RawMessage   `json:"coverage"`
		Parts       json.RawMessage   `json:"parts"`
		Submissions []submission      `json:"submissions"`
		Skipped     []skip            `json:"skipped"`
	}{1, map[string]string{"layout": u.Layout}, []listedText{}, json.RawMessage(coverageJSON(u.Coverage)), json.RawMessage(partsJSON(u.Parts)), []submission{}, []skip{}}
	for _, text := range u.Notes {
		document.Notes = append(document.Notes, listedText(text))
	}
	for i, s := range u.Submissions {
		listed := submission{Name: listedText(s.Name), Path: listedText(s.Path)}
		for k, d := range s.Documents {
			listed.Files = append(listed.Files, file{listedText(d.Path), d.Kind.String(), listedText(d.Language), listedText(d.Encoding), lineCount(d), len(d.Text), json.RawMessage(array(u.PartOf[[2]int{i, k}], text))})
		}
		document.Submissions = append(document.Submissions, listed)
	}
	for _, s := range u.Skipped {
		document.Skipped = append(document.Skipped, skip{listedText(s.Path), listedText(s.Reason), listedText(s.Submission), s.Whole})
	}
	out := json.NewEncoder(w)
	out.SetIndent("", "  ")
	return out.Encode(document)
}
