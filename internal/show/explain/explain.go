// Package explain finds what a person is shown of a pair: the passages and lines
// that the two share, and who else has them. Its counts can be checked by hand.
package explain

import (
	"cmp"
	"slices"

	"simil/ncd"
)

// A Span is a stretch of one document of a submission.
type Span struct {
	// Document is a place in the submission's Documents.
	Document int
	// Start and End are byte offsets in the document's text.
	Start, End int
	// FirstLine and LastLine count from 1.
	FirstLine, LastLine int
}

// A Passage is material that both of a pair hold.
type Passage struct {
	A, B Span
	// Bits is what the passage saved when the two were compressed together.
	Bits int64
	// Others is how many more students have three quarters of it, or Uncounted.
	Others int
	// Quoted is set if either has most of it in quotation marks or among the references.
	Quoted bool
}

// Uncounted stands for a number that is not known.
const Uncounted = -1

// A LineKind says what a Line is.
type LineKind uint8

// The kinds of line. One of prose is a sentence, or a part of one.
const (
	CodeLine LineKind = iota
	CommentLine
	ProseLine
)

// A Line is a line of A that B has too. Code is compared without its names and
// spacing, line breaks included, and comments and prose by their words.
type Line struct {
	A, B Span
	Kind LineKind
	// Others is how many more students have it, anywhere in their work.
	Others int
	// Symbols counts its lexemes or words.
	Symbols int
	Quoted  bool
	// key is equal for equal lines, and verbatim is set if the names are the same too.
	key      uint64
	verbatim bool
}

// A Renaming is a name of one of a pair, and what stands for it in the other.
type Renaming struct {
	// A and B are the first places at which they face each other.
	A, B Span
	// Uses is how often they do.
	Uses int
}

// Shared is what lies behind a pair's score.
type Shared struct {
	// Sizes has submission A as x and B as y.
	Sizes ncd.Sizes
	// Passages are in A's order. They may overlap on either side. Only the
	// lza codec gives any.
	Passages []Passage
	// Renamings are the most used first.
	Renamings []Renaming
	// Lines are in A's order. Telling are the few that say most, the best first.
	Lines, Telling []Line
	// Row is the most code that was found in both without a break, with so many of the Lines.
	Row      Line
	RowLines int
	// Same is nil unless the works are the same but for it. If they are not, some
	// Wholes of them may be.
	Same   *Difference
	Wholes []Whole
	// Class is set if there are others to count. A line is rare if at most Few of them have it.
	Class bool
	Few   int

	rare                       []Line
	prose, givenAside, withOld bool
}

// Moved returns s with the two sides of everything at other places.
func (s Shared) Moved(move func(a, b Span) (Span, Span)) Shared {
	s.Passages, s.Renamings, s.Wholes = slices.Clone(s.Passages), slices.Clone(s.Renamings), slices.Clone(s.Wholes)
	s.Lines, s.Telling = slices.Clone(s.Lines), slices.Clone(s.Telling)
	at := func(a, b *Span) { *a, *b = move(*a, *b) }
	for i := range s.Passages {
		at(&s.Passages[i].A, &s.Passages[i].B)
	}
	for i := range s.Renamings {
		at(&s.Renamings[i].A, &s.Renamings[i].B)
	}
	for i := range s.Wholes {
		at(&s.Wholes[i].A, &s.Wholes[i].B)
	}
	if s.RowLines > 0 {
		at(&s.Row.A, &s.Row.B)
	}
	for _, lines := range [][]Line{s.Lines, s.Telling} {
		for i := range lines {
			at(&lines[i].A, &lines[i].B)
		}
	}
	slices.SortStableFunc(s.Passages, func(x, y Passage) int { return cmp.Or(x.A.Document-y.A.Document, x.A.Start-y.A.Start) })
	return s
}
