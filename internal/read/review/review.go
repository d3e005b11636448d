// Package review holds a teacher's work on one download: the corrections to how
// it was read, and the marks on its pairs. docs/dev/formats.md describes the file.
package review

import (
	"fmt"
	"reflect"
	"slices"

	"simil/internal/base/csvfile"
	"simil/internal/read/decision"
	"simil/internal/read/document"
)

// A Review is the content of one file. The zero value changes nothing.
type Review struct {
	// Steps are the corrections, in the order in which they were made.
	Steps []Step `json:"steps"`
	Marks []Mark `json:"marks"`
	// Works are the fingerprints of the class, ascending, by which it is known again.
	Works []string `json:"works"`
}

// A Kind says what a step does, and which of its fields count.
type Kind string

// The first kinds give their Value to the flag of the same name.
const (
	Handout  Kind = "handout"
	Work     Kind = "work"
	Layout   Kind = "layout"
	Owner    Kind = "owner"
	Include  Kind = "include"
	Exclude  Kind = "exclude"
	Language Kind = "language"
	// Job is the command that the Value names: scan, course or tree.
	Job Kind = "job"
	// Old says that earlier work called Value was added. The work is not kept.
	Old Kind = "old"
	// Omit leaves out the submission that the Value names.
	Omit Kind = "omit"
	// Given makes a template of the Texts.
	Given Kind = "given"
	// Partners and Person join the students that the Names name.
	Partners Kind = "partners"
	Person   Kind = "person"
	// Roster has the Sheets of a file of teams.
	Roster Kind = "roster"
)

// A Step is one correction. Any step can be taken back by leaving it out.
type Step struct {
	Kind   Kind            `json:"kind"`
	Value  string          `json:"value,omitempty"`
	Names  []string        `json:"names,omitempty"`
	Texts  []Text          `json:"texts,omitempty"`
	Sheets [][]csvfile.Row `json:"sheets,omitempty"`
}

// A Text is a passage or a file that was given.
type Text struct {
	Path string `json:"path"`
	// Language is that of code, or else "prose" or "bytes".
	Language string `json:"language"`
	Text     string `json:"text"`
}

// Document returns the text as the reading of a file would give it.
func (t Text) Document() document.Document {
	d := document.Document{Path: t.Path, Kind: document.Code, Language: t.Language, Encoding: "utf-8", Text: t.Text}
	for _, kind := range []document.Kind{document.Prose, document.Bytes} {
		if t.Language == kind.String() {
			d.Kind, d.Language = kind, ""
		}
	}
	return d
}

// A Mark is the decision on one pair, as in decision.Row.
type Mark struct {
	Names    [2]string `json:"names"`
	Works    [2]string `json:"works"`
	Decision string    `json:"decision"`
	Note     string    `json:"note"`
}

// Check refuses what could only be obeyed in part.
func (r Review) Check() error {
	for i, s := range r.Steps {
		whole := s.Value != ""
		switch s.Kind {
		case Handout, Work, Layout, Owner, Include, Exclude, Language, Old, Omit:
		case Job:
			whole = slices.Contains([]string{"scan", "course", "tree"}, s.Value)
		case Given:
			whole = len(s.Texts) > 0
		case Partners, Person:
			whole = len(s.Names) > 1
		case Roster:
			whole = len(s.Sheets) > 0
		default:
			return fmt.Errorf("step %d is of the unknown kind %q", i+1, s.Kind)
		}
		if !whole {
			return fmt.Errorf("step %d, of the kind %s, is incomplete", i+1, s.Kind)
		}
	}
	for _, m := range r.Marks {
		if m.Decision != "" && !slices.Contains(decision.Verdicts, m.Decision) {
			return fmt.Errorf("%q is not a decision; one is confirmed, dismissed or unsure", m.Decision)
		}
	}
	return nil
}

// Of returns the steps of one kind.
func (r Review) Of(kind Kind) []Step {
	return slices.DeleteFunc(slices.Clone(r.Steps), func(s Step) bool { return s.Kind != kind })
}

// Values returns those of the steps of one kind.
func (r Review) Values(kind Kind) (values []string) {
	for _, s := range r.Of(kind) {
		values = append(values, s.Value)
	}
	return values
}

// Last returns the latest value of a kind, or "".
func (r Review) Last(kind Kind) string {
	values := append([]string{""}, r.Values(kind)...)
	return values[len(values)-1]
}

// Take makes a step the latest.
func (r *Review) Take(step Step) {
	r.Undo(step)
	r.Steps = append(r.Steps, step)
}

// Undo removes a step. Like Take and Set, it changes no copy of the review.
func (r *Review) Undo(step Step) {
	r.Steps = slices.DeleteFunc(slices.Clone(r.Steps), func(s Step) bool { return reflect.DeepEqual(s, step) })
}

// Set replaces the marks on some pairs. An empty mark removes one.
func (r *Review) Set(marks []Mark) {
	named := map[[2]string]bool{}
	for _, m := range marks {
		named[m.Names], named[[2]string{m.Names[1], m.Names[0]}] = true, true
	}
	kept := slices.DeleteFunc(slices.Clone(r.Marks), func(m Mark) bool { return named[m.Names] })
	r.Marks = slices.DeleteFunc(append(kept, marks...), func(m Mark) bool { return m.Decision == "" && m.Note == "" })
}

// Standing returns the marks, less those on an omitted submission: its fingerprint
// would otherwise carry them over to an identical one.
func (r Review) Standing() []Mark {
	omitted := r.Values(Omit)
	return slices.DeleteFunc(append([]Mark{}, r.Marks...), func(m Mark) bool {
		return slices.Contains(omitted, m.Names[0]) || slices.Contains(omitted, m.Names[1])
	})
}

// Decisions returns the standing marks, not yet matched to a class.
func (r Review) Decisions() (rows []decision.Row) {
	for _, m := range r.Standing() {
		rows = append(rows, decision.Row{Names: m.Names, Works: m.Works, Verdict: m.Decision, Note: m.Note, Places: [2]int32{-1, -1}})
	}
	return rows
}
