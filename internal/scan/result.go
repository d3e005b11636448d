// Package scan compares the submissions of a class: it discounts the template
// and what everyone writes, ranks the pairs, flags those that stand out,
// groups them, and finds the evidence behind each score.
package scan

import (
	"simil/codecs"
	"simil/internal/extract"
	"simil/internal/figures"
	"simil/internal/intake"
	"simil/ncd"
)

// A Score is a value from 0 to 1, in ten-thousandths.
type Score uint16

// One is the highest score.
const One Score = 10000

// Float returns the score as a number from 0 to 1.
func (s Score) Float() float64 { return float64(s) / float64(One) }

// Settings are the choices that shaped a result.
type Settings struct {
	// Paths, Templates and Old are the inputs as the user named them, sorted.
	Paths, Templates, Old []string
	// Layout is the arrangement that the input was found to have.
	Layout             string
	Codec              string
	Language, Encoding string
	Raw, All           bool
	Top                int
	// Threshold is the flag line: the user's if Fixed, else the class's own.
	// Unless Fixed, a flag also needs enough shared evidence, and a pair below
	// the line is flagged when one lies almost wholly in the other.
	Threshold Score
	Fixed     bool
}

// A Submission is one unit of work and what the scan learnt about it.
type Submission struct {
	extract.Submission
	// Old marks earlier work, which is compared only with the class.
	Old bool
	// TooShort marks work with too little of its own to be judged.
	TooShort bool
	// Symbols and Bits are its length and compressed size, less the template.
	Symbols int
	Bits    int64
	// Cluster numbers its group from 1, or is 0.
	Cluster int
	// Closest is its best measured pair. Closest.A is -1 if there is none.
	Closest Pair
}

// A Pair is two submissions, by their place in Result.Submissions.
type Pair struct {
	A, B                        int32
	Similarity, NCD, AInB, BInA Score
	Flagged                     bool
}

// A Cluster is a group of submissions that flagged pairs hold together.
type Cluster struct {
	// Members are places in Result.Submissions, ascending.
	Members []int
	// Similarity is the mean over the flagged pairs within the group.
	Similarity Score
}

// A Result is a finished scan, or a comparison, which has exactly one pair.
type Result struct {
	Settings Settings
	// Submissions are the class in order of name, then the old work.
	Submissions []Submission
	Skipped     []intake.Skip
	// Pairs are the listed pairs, the most similar first.
	Pairs []Pair
	// Clusters[i] is group number i+1, the most similar first.
	Clusters []Cluster
	// Baseline holds, ascending, the similarities of a fixed sample of the
	// pairs that can be judged (all of them in a small class). It shows what
	// is usual in this class, and is the same with and without Settings.All.
	// A comparison has none.
	Baseline []Score
	// Measured of the Possible pairs were compressed or found in the cache.
	Measured, Possible int64
	// Notes are remarks for the reader, such as a likely missing template.
	// They name no submission.
	Notes []string

	// What Evidence needs. compared is the match of a comparison.
	works     []work
	templates []extract.Submission
	codec     codecs.Codec
	compared  *match
	// Figures is nil unless pictures or signals were compared.
	Figures *figures.Result
}

// ClusterOf returns the number of the group that holds both of p, or 0.
func (r *Result) ClusterOf(p Pair) int {
	if c := r.Submissions[p.A].Cluster; c == r.Submissions[p.B].Cluster {
		return c
	}
	return 0
}

// Alphabet returns the size of the alphabet of the symbols that were compared.
func (r *Result) Alphabet() int {
	if len(r.works) == 0 {
		return codecs.MaxAlphabet
	}
	return r.works[0].alphabet
}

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
}

// Evidence is what lies behind a pair's score.
type Evidence struct {
	// Sizes has submission A as x and B as y.
	Sizes ncd.Sizes
	// Passages are in A's order. They may overlap on either side. Only the
	// lza codec gives any.
	Passages []Passage
}
