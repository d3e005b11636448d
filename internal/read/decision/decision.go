// Package decision holds what a teacher decided about pairs, and reads it from
// the CSV file that the report saves.
package decision

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"slices"
	"strings"

	"simil/internal/base/csvfile"
	"simil/internal/base/message"
	"simil/internal/read/document"
	"simil/internal/read/table"
)

// Verdicts are the values of the decision column. It may also be empty, beside a note.
var Verdicts = []string{"confirmed", "dismissed", "unsure"}

// A Row is the decision on one pair.
type Row struct {
	// Names are as the file has them, and Works the fingerprints of what was
	// decided on, or "" if the file has none.
	Names, Works  [2]string
	Verdict, Note string
	// Line is where it stands in the file.
	Line int
	// Places are those of the two submissions, the lower first, or both -1 if
	// either is not in the scan.
	Places [2]int32
	// Outdated is set if either work has changed since.
	Outdated bool
}

// Fingerprint identifies the text of a work, whatever its files are called. It
// begins with a letter, so that no spreadsheet takes it for a number.
func Fingerprint(docs []document.Document) string {
	digests := make([]string, len(docs))
	for i, d := range docs {
		digest := sha256.Sum256([]byte(d.Text))
		digests[i] = string(digest[:])
	}
	slices.Sort(digests)
	digest := sha256.Sum256([]byte(strings.Join(digests, "")))
	return "w" + hex.EncodeToString(digest[:6])
}

// Read returns the rows of a file. A row that it cannot understand is an error,
// since to pass over it would lose a decision.
func Read(path string) ([]Row, error) {
	sheets, err := table.Read(path)
	if err != nil || len(sheets) == 0 {
		return nil, err
	}
	// A title, or another sheet, may stand before the headings.
	heads := func(row csvfile.Row) bool { return row.Column("decision") >= 0 }
	lines := sheets[max(0, slices.IndexFunc(sheets, func(rows []csvfile.Row) bool { return slices.ContainsFunc(rows, heads) }))]
	lines = lines[max(0, slices.IndexFunc(lines, heads)):]
	head := lines[0]
	a, b, verdict := head.Column("a"), head.Column("b"), head.Column("decision")
	if min(a, b, verdict) < 0 {
		return nil, message.WithHint(fmt.Errorf("cannot read %s: its first row does not name the columns a, b and decision", path),
			"begin it with the row a,b,decision,note, or save it again from the report")
	}
	var rows []Row
	for _, line := range lines[1:] {
		cell := line.Cell
		row := Row{
			Names: [2]string{cell(a), cell(b)}, Works: [2]string{cell(head.Column("work_a")), cell(head.Column("work_b"))},
			Verdict: strings.ToLower(cell(verdict)), Note: cell(head.Column("note")), Line: line.Line, Places: [2]int32{-1, -1},
		}
		switch {
		case row.Verdict == "" && row.Note == "", slices.Equal(line.Cells, head.Cells):
			continue
		case strings.HasSuffix(row.Verdict, OutdatedSuffix):
			row.Verdict, row.Outdated = strings.TrimSuffix(row.Verdict, OutdatedSuffix), true
		}
		if row.Verdict != "" && !slices.Contains(Verdicts, row.Verdict) {
			return nil, message.WithHint(fmt.Errorf("cannot read %s: line %d has the decision %q", path, line.Line, cell(verdict)),
				message.Suggest(row.Verdict, Verdicts)+"a decision is confirmed, dismissed or unsure")
		}
		rows = append(rows, row)
	}
	return rows, nil
}

// OutdatedSuffix follows a verdict on work that has since changed.
const OutdatedSuffix = " (out of date)"

// String returns the verdict as output shows it.
func (r Row) String() string {
	if r.Outdated && r.Verdict != "" {
		return r.Verdict + OutdatedSuffix
	}
	return r.Verdict
}
