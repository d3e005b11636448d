package report

import (
	"bytes"
	"context"
	"crypto/sha256"
	"fmt"
	"io"
	"slices"
	"strconv"

	"simil/internal/base/message"
	"simil/internal/base/numeral"
	"simil/internal/base/outfile"
	"simil/internal/course"
	"simil/internal/weigh/judge"
)

// A Term is a term's result that is ready to be written in any format.
type Term struct {
	*course.Result
	// names has an entry for each student. order lists them by it.
	names     []string
	order     []int32
	anonymous bool
	// marked is set if CSV goes to a file that may be opened in Excel. On standard
	// output a script reads it, which a byte-order mark would trip.
	marked bool
}

// OfTerm returns the report of a term.
func OfTerm(r *course.Result) *Term {
	t := &Term{Result: r}
	for i, s := range r.Students {
		t.names, t.order = append(t.names, s.Name), append(t.order, int32(i))
	}
	return t
}

// Anonymize returns the report with a pseudonym for each student, and the key.
func (t *Term) Anonymize() (*Term, Key) {
	secret := sha256.New()
	for _, a := range t.Assignments {
		for i := 0; a.Reading != nil && i < len(a.Reading.Submissions); i++ {
			for _, d := range a.Reading.Submissions[i].Documents {
				io.WriteString(secret, d.Text)
			}
		}
	}
	lots := make([][]byte, len(t.Students))
	for i, s := range t.Students {
		lot := sha256.Sum256(append(secret.Sum(nil), s.Name...))
		lots[i] = lot[:]
	}
	result := *t.Result
	hidden := &Term{Result: &result, names: make([]string, len(lots)), order: slices.Clone(t.order), anonymous: true}
	slices.SortFunc(hidden.order, func(a, b int32) int { return bytes.Compare(lots[a], lots[b]) })
	var key Key
	for k, i := range hidden.order {
		hidden.names[i] = fmt.Sprintf("%s-%0*d", role(person{old: t.Students[i].Old}), len(strconv.Itoa(len(lots))), k+1)
		key = append(key, keyEntry{hidden.names[i], t.Students[i].Name, ""})
	}
	result.Pairs = slices.Clone(t.Pairs)
	for k, p := range result.Pairs {
		if hidden.names[p.A] > hidden.names[p.B] {
			result.Pairs[k].A, result.Pairs[k].B = p.B, p.A
		}
	}
	slices.SortStableFunc(result.Pairs, func(p, q course.Pair) int {
		if p.Evidence != q.Evidence {
			return course.StrongestFirst(p, q)
		}
		return slices.Compare([]string{hidden.names[p.A], hidden.names[p.B]}, []string{hidden.names[q.A], hidden.names[q.B]})
	})
	result.Settings.Paths, result.Settings.Templates, result.Settings.Old, result.Skipped =
		numbered("input", len(t.Settings.Paths)), numbered("template", len(t.Settings.Templates)), numbered("old", len(t.Settings.Old)), nil
	return hidden, key
}

// WriteTerm writes every output of a term, or with list only how it was read.
func (o Outputs) WriteTerm(ctx context.Context, t *Term, list bool) error {
	if o.Anonymize {
		var key Key
		t, key = t.Anonymize()
		if err := o.writeKey(ctx, key); err != nil {
			return err
		}
	}
	if list {
		if o.Format != "table" {
			return message.Usage("leave out --format, or list one assignment with simil scan --list", "course --list writes only a table")
		}
		return outfile.Write(ctx, o.Path, o.Inputs, func(w io.Writer) error {
			s := newScreen(w, o.Terminal)
			s.paragraph(bold, "", t.extent())
			t.readingTable(s)
			return s.Flush()
		})
	}
	if o.Format == "csv" {
		t.marked = !outfile.IsStandard(o.Path)
		o.Log.Note("%s", t.extent())
		for _, warning := range append(t.warnings(), t.Notes...) {
			o.Log.Warn("%s", warning)
		}
		if n := len(t.unmatched()); n > 0 {
			o.Log.Warn("%s could not be followed across assignments; the table and JSON formats name them", numeral.Count(n, "student"))
		}
	}
	return o.write(ctx, t, t.flagged(judge.Possible) > 0)
}

// flagged counts the pairs that reach a level.
func (t *Term) flagged(level judge.Level) int {
	n, _ := slices.BinarySearchFunc(t.Pairs, level, func(p course.Pair, level judge.Level) int {
		if p.Evidence.Level() >= level {
			return -1
		}
		return 1
	})
	return n
}

func (t *Term) headline() string {
	doubtful := func(a course.Assignment) bool { return a.Scan == nil || len(a.Reading.Coverage.Doubts) > 0 }
	students := slices.DeleteFunc(slices.Clone(t.Students), func(s course.Student) bool { return s.Old })
	switch n := t.flagged(judge.Possible); {
	case n > 0:
		return worthALook(n, t.flagged(judge.Strong), "pair")
	case slices.ContainsFunc(t.Assignments, doubtful) || 2*len(t.unmatched()) > len(students):
		return "This term may have been misread, so the scan clears nobody."
	case t.FlaggedOnce > 0:
		return fmt.Sprintf("No pair is flagged over the term, but an assignment by itself flags %s.", numeral.Count(t.FlaggedOnce, "pair"))
	}
	return "No pair stands out over the term."
}

func (t *Term) extent() string {
	students, partly, unread := 0, 0, 0
	for _, s := range t.Students {
		if !s.Old {
			students++
		}
	}
	for _, a := range t.Assignments {
		if a.Reading != nil {
			partly, unread = partly+a.Reading.Coverage.InPart, unread+a.Reading.Coverage.NotCompared
		}
	}
	line := fmt.Sprintf("%s in %s", numeral.Count(students, "student"), numeral.Count(len(t.Assignments), "assignment"))
	if partly+unread > 0 {
		line += fmt.Sprintf("; %s could be read only in part, and %s not at all", numeral.Count(partly, "submission"), numeral.Grouped(unread))
	}
	if t.FlaggedOnce > 0 && t.flagged(judge.Possible) > 0 {
		line += fmt.Sprintf(". Single assignments flag %s; simil scan lists those", numeral.Count(t.FlaggedOnce, "more pair"))
	}
	return line + "."
}

// warnings returns the assignments that failed or may have been misread.
func (t *Term) warnings() (lines []string) {
	for _, a := range t.Assignments {
		if a.Problem != "" {
			lines = append(lines, a.Name+" is not compared: "+a.Problem+".")
		}
		for i := 0; a.Reading != nil && i < len(a.Reading.Coverage.Doubts); i++ {
			lines = append(lines, a.Name+": "+doubts(a.Reading.Coverage)[i])
		}
	}
	return lines
}

// unmatched returns the students who could not be followed through the term.
func (t *Term) unmatched() []int32 {
	return slices.DeleteFunc(slices.Clone(t.order), func(i int32) bool { return t.Students[i].Unmatched == "" })
}

// closeIn names the assignments that add to a pair's evidence.
func (t *Term) closeIn(p course.Pair) (names []string) {
	for _, cell := range t.Cells(p) {
		if cell.Evidence > course.CloseFrom {
			names = append(names, t.Assignments[cell.Assignment].Name)
		}
	}
	return names
}

// reason says in a sentence how a pair's evidence came together.
func (t *Term) reason(p course.Pair) string {
	cells := t.Cells(p)
	var flagged, near []string
	for _, cell := range cells {
		if name := t.Assignments[cell.Assignment].Name; cell.Evidence >= judge.PossibleFrom {
			flagged = append(flagged, name)
		} else if cell.Evidence > course.CloseFrom {
			near = append(near, name)
		}
	}
	both := fmt.Sprintf(", of the %s that both did.", numeral.Count(len(cells), "assignment"))
	switch {
	case len(flagged) > 0 && len(near) > 0:
		return "Flagged in " + listed(flagged) + ", and close in " + listed(near) + both
	case len(flagged) > 0:
		return "Flagged in " + listed(flagged) + both
	case len(near) > 0:
		return "Close in " + listed(near) + both
	}
	return "Close in none" + both
}
