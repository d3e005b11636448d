package figures

import (
	"cmp"
	"context"
	"slices"

	"simil/codecs"
	"simil/ncd"
)

// A Place is a figure: Holders[Holder].Figures[Figure].
type Place struct{ Holder, Figure int32 }

// Compare orders places by holder, then by figure.
func (p Place) Compare(q Place) int {
	return cmp.Or(cmp.Compare(p.Holder, q.Holder), cmp.Compare(p.Figure, q.Figure))
}

// A Match is two figures of different owners. A's holder comes first.
type Match struct {
	A, B Place
	// Sizes has A as x and B as y.
	Sizes      ncd.Sizes
	Similarity float64
	Flagged    bool
}

// Outranks reports whether m is the better evidence of the two.
func (m Match) Outranks(other Match) bool {
	if m.Flagged != other.Flagged {
		return m.Flagged
	}
	return m.Similarity > other.Similarity
}

// Reversed returns m with its sides exchanged.
func (m Match) Reversed() Match {
	m.A, m.B, m.Sizes = m.B, m.A, ncd.Sizes{X: m.Sizes.Y, Y: m.Sizes.X, XY: m.Sizes.YX, YX: m.Sizes.XY}
	return m
}

func byPlace(a, b Match) int {
	return cmp.Or(cmp.Compare(a.A.Holder, b.A.Holder), cmp.Compare(a.B.Holder, b.B.Holder), a.A.Compare(b.A), a.B.Compare(b.B))
}

// Sort puts the most similar first.
func Sort(matches []Match) {
	slices.SortFunc(matches, func(a, b Match) int { return cmp.Or(cmp.Compare(b.Similarity, a.Similarity), byPlace(a, b)) })
}

// bestViews keeps one match for each pair of figures, and sorts them.
func bestViews(matches []Match) []Match {
	slices.SortStableFunc(matches, byPlace)
	best := matches[:0]
	for _, m := range matches {
		if len(best) == 0 || byPlace(best[len(best)-1], m) != 0 {
			best = append(best, m)
		} else if last := &best[len(best)-1]; m.Outranks(*last) {
			*last = m
		}
	}
	Sort(best)
	return best
}

// A Discount is a figure that counts against nobody.
type Discount struct {
	// Copies are in order of place.
	Copies []Place
	// Owners is how many owners in the class hold it.
	Owners int
	// Template is set if the template holds it.
	Template bool
}

// A Result is what the figures of a class have in common.
type Result struct {
	Codec string
	// Works is as in MatchOptions.
	Works   bool
	Holders []Holder
	// Matches are the most similar first.
	Matches []Match
	// Discounts are the most widely held first.
	Discounts []Discount
	// Judged is, for each holder, how many of its figures were compared: those
	// that are neither plain nor discounted.
	Judged []int
	// Bits is, for each holder, the compressed size of those figures.
	Bits []int64
	// Usual holds the similarities of a fixed sample of pairs, with Works.
	Usual []float64
}

// Figure returns the figure at p.
func (r *Result) Figure(p Place) *Figure { return &r.Holders[p.Holder].Figures[p.Figure] }

// MeasureFirsts compares the first figures of pairs of holders, even if they
// are plain or discounted. It flags none, and returns the most similar first.
func (r *Result) MeasureFirsts(ctx context.Context, pairs []ncd.Pair, measure ncd.Options) ([]Match, error) {
	if len(pairs) == 0 {
		return nil, nil
	}
	firsts := make([]codecs.Sequence, len(r.Holders))
	for i, h := range r.Holders {
		firsts[i] = h.Figures[0].Symbols
	}
	measure.Codec = cmp.Or(measure.Codec, Codec())
	sizes, err := ncd.NewSet(firsts, measure).Measure(ctx, pairs)
	if err != nil {
		return nil, err
	}
	matches := make([]Match, len(pairs))
	for i, p := range pairs {
		matches[i] = Match{A: Place{Holder: p.X}, B: Place{Holder: p.Y}, Sizes: sizes[i], Similarity: Similarity(sizes[i])}
	}
	return bestViews(matches), nil
}
