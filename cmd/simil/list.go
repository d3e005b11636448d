package main

import (
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"simil/internal/extract"
	"simil/internal/intake"
	"simil/internal/numeral"
	"simil/internal/safetext"
)

// An understanding is how the input was read, before anything is compared.
type understanding struct {
	layout      string
	notes       []string
	submissions []extract.Submission
	skipped     []intake.Skip
}

func listFlag() cli.Flag {
	return &cli.BoolFlag{
		Name:  "list",
		Usage: "show the submissions and files that were found, without comparing them",
		Action: func(c *cli.Context, list bool) error {
			if list && (c.Bool("anonymize") || c.IsSet("html")) {
				return usageError("leave out one or the other", "--list shows the real names and makes no report, so --anonymize and --html cannot apply")
			}
			return nil
		},
	}
}

// summarise tells on standard error what was found and what was left out. A
// submission that is missing from the result is a warning, even under --quiet.
func (u understanding) summarise(c *cli.Context) {
	note(c, "found %s (%s layout)", numeral.Count(len(u.submissions), "submission"), u.layout)
	for _, text := range u.notes {
		warn("%s", text)
	}
	// With --anonymize, writeReport tells of the skips once it has hidden the names.
	if !c.Bool("anonymize") {
		summariseSkips(c, u.skipped)
	}
}

func summariseSkips(c *cli.Context, skipped []intake.Skip) {
	const mostNamed, mostReasons = 10, 4
	var lost []intake.Skip
	reasons, others := map[string]int64{}, int64(0)
	for _, skip := range skipped {
		if skip.Whole {
			lost = append(lost, skip)
		} else {
			reasons[skip.Cause()]++
			others++
		}
	}
	for _, skip := range lost[:min(len(lost), mostNamed)] {
		warn("not compared: %s: %s", skip.Path, skip.Reason)
	}
	if more := len(lost) - mostNamed; more > 0 {
		warn("not compared: %s; --list shows all", numeral.Count(more, "more submission"))
	}
	if others == 0 {
		return
	}
	order := slices.SortedFunc(maps.Keys(reasons), func(a, b string) int { return cmp.Or(cmp.Compare(reasons[b], reasons[a]), cmp.Compare(a, b)) })
	var parts []string
	for _, reason := range order[:min(len(order), mostReasons)] {
		parts = append(parts, fmt.Sprintf("%s (%s)", reason, numeral.Grouped(reasons[reason])))
	}
	if len(order) > mostReasons {
		parts = append(parts, "and more")
	}
	note(c, "skipped %s: %s; --list shows each", numeral.Count(others, "item"), strings.Join(parts, ", "))
}

// write prints the listing in one of scan's formats.
func (u understanding) write(w io.Writer, format string) error {
	switch format {
	case "json":
		return u.writeJSON(w)
	case "csv":
		return u.writeCSV(w)
	}
	return u.writeTable(w)
}

func lineCount(d extract.Document) int {
	if !d.IsText() || d.Text == "" {
		return 0
	}
	return strings.Count(strings.TrimSuffix(d.Text, "\n"), "\n") + 1
}

func (u understanding) writeTable(w io.Writer) error {
	const widest = 40 // A longer name pushes only its own row aside.
	nameWidth, pathWidth, kindWidth := len("submission"), len("file"), len("read as")
	for _, s := range u.submissions {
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
	fmt.Fprintf(&b, "%s, in the %s layout\n\n", numeral.Count(len(u.submissions), "submission"), u.layout)
	row("submission", "file", "read as", "size", "from")
	for _, s := range u.submissions {
		name := s.Name
		for _, d := range s.Documents {
			size := numeral.Count(int64(lineCount(d)), "line")
			if !d.IsText() {
				size = intake.Size(len(d.Text)).String()
			}
			row(name, d.Path, cmp.Or(d.Language, d.Kind.String()), size, d.Encoding)
			name = ""
		}
	}
	for _, text := range u.notes {
		fmt.Fprintf(&b, "\nNote: %s\n", safetext.Line(text))
	}
	for _, whole := range []bool{true, false} {
		skips := slices.DeleteFunc(slices.Clone(u.skipped), func(s intake.Skip) bool { return s.Whole != whole })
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

func (u understanding) writeCSV(w io.Writer) error {
	var b strings.Builder
	b.WriteString("submission,path,status,kind,language,encoding,lines,bytes,reason\n")
	for _, s := range u.submissions {
		for _, d := range s.Documents {
			fmt.Fprintf(&b, "%s,%s,read,%s,%s,%s,%d,%d,\n", safetext.Cell(s.Name), safetext.Cell(d.Path),
				d.Kind, d.Language, safetext.Cell(d.Encoding), lineCount(d), len(d.Text))
		}
	}
	for _, s := range u.skipped {
		status := "skipped"
		if s.Whole {
			status = "unread"
		}
		fmt.Fprintf(&b, "%s,%s,%s,,,,,,%s\n", safetext.Cell(s.Submission), safetext.Cell(s.Path), status, safetext.Cell(s.Reason))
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
func (u understanding) writeJSON(w io.Writer) error {
	type file struct {
		Path     listedText `json:"path"`
		Kind     string     `json:"kind"`
		Language listedText `json:"language"`
		Encoding listedText `json:"encoding"`
		Lines    int        `json:"lines"`
		Bytes    int        `json:"bytes"`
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
	listing := struct {
		Version     int               `json:"version"`
		Settings    map[string]string `json:"settings"`
		Notes       []listedText      `json:"notes"`
		Submissions []submission      `json:"submissions"`
		Skipped     []skip            `json:"skipped"`
	}{1, map[string]string{"layout": u.layout}, []listedText{}, []submission{}, []skip{}}
	for _, text := range u.notes {
		listing.Notes = append(listing.Notes, listedText(text))
	}
	for _, s := range u.submissions {
		listed := submission{Name: listedText(s.Name), Path: listedText(s.Path)}
		for _, d := range s.Documents {
			listed.Files = append(listed.Files, file{listedText(d.Path), d.Kind.String(), listedText(d.Language), listedText(d.Encoding), lineCount(d), len(d.Text)})
		}
		listing.Submissions = append(listing.Submissions, listed)
	}
	for _, s := range u.skipped {
		listing.Skipped = append(listing.Skipped, skip{listedText(s.Path), listedText(s.Reason), listedText(s.Submission), s.Whole})
	}
	out := json.NewEncoder(w)
	out.SetIndent("", "  ")
	return out.Encode(listing)
}
