// Package explain finds what a person is shown of a pair: the passages that
// the two share, and the wording that nobody else has.
package explain

import "simil/ncd"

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
	// Others is how many more students hold it, or Uncounted.
	Others int
	// Quoted is set if either has most of it in quotation marks or among the references.
	Quoted bool
}

// Uncounted stands for the holders of a passage that lies in no part of both.
const Uncounted = -1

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
	// Reason says in a sentence what the two have that few others have.
	Reason string
}
