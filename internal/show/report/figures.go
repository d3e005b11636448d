package report

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"simil/internal/base/numeral"
	"simil/internal/scan"
	"simil/internal/show/explain"
	"simil/internal/weigh/figures"
	"simil/internal/weigh/judge"
)

// OfWorks reports whether pictures or signals are what the pairs are scored by.
func OfWorks(r *scan.Result) bool { return r.Figures != nil && r.Figures.Works }

// workFindings are the findings of a scan of pictures or signals: only sizes.
type workFindings map[[2]int32]figures.Match

func newWorkFindings(found *figures.Result) workFindings {
	best := workFindings{}
	for _, m := range found.Matches {
		pair := [2]int32{m.A.Holder, m.B.Holder}
		if other, seen := best[pair]; !seen || m.Outranks(other) {
			best[pair] = m
		}
	}
	return best
}

func (f workFindings) Evidence(p judge.Pair) explain.Shared {
	return explain.Shared{Sizes: f[[2]int32{p.A, p.B}].Sizes}
}
func (f workFindings) Gist(p judge.Pair) explain.Shared { return f.Evidence(p) }
func (workFindings) Traces(judge.Pair) []explain.Trace  { return nil }
func (workFindings) Discounted(int) explain.Discounted  { return explain.Discounted{} }
func (workFindings) Weigh(_, _ int32) judge.Evidence    { return 0 }
func (workFindings) TasksOf(int) []int                  { return nil }
func (workFindings) Measure(a, b int32) judge.Pair {
	return judge.Pair{A: min(a, b), B: max(a, b), NCD: judge.One}
}

// workReading is reading for two pictures or signals.
func workReading(r *Report, p judge.Pair) string {
	switch {
	case r.Submissions[p.A].TooShort || r.Submissions[p.B].TooShort:
		return "One or both hold too little detail of their own to judge."
	case p.Flagged:
		return "They look like copies of one figure. Both may have it from a common source."
	case p.Similarity >= scan.FigureScore(figures.Line)/2:
		return "They have much in common, as figures of like data on the same axes do, but do not stand out as copies."
	}
	return "They have little in common. A cropped or turned copy would not show here."
}

func FlaggedMatches(found *figures.Result) []figures.Match {
	return slices.DeleteFunc(slices.Clone(found.Matches), func(m figures.Match) bool { return !m.Flagged })
}

// withFigures adds the figures that illustrate the work to a headline.
func withFigures(r *Report, headline string) string {
	if r.Figures == nil || r.Figures.Works || len(r.Figures.Matches) == 0 {
		return headline
	}
	matches := numeral.Count(len(r.Figures.Matches), "pair") + " of figures "
	if len(r.Figures.Matches) == 1 {
		matches += "matches."
	} else {
		matches += "match."
	}
	return strings.TrimSuffix(headline, ".") + " by text, and " + matches
}

// FigureExtent says how many figures were compared.
func FigureExtent(found *figures.Result) string {
	read, judged := FigureCounts(found)
	if judged == read {
		return numeral.Count(read, "figure") + " compared."
	}
	return fmt.Sprintf("%s of %s compared; the rest are too plain, or discounted.", numeral.Grouped(judged), numeral.Count(read, "figure"))
}

func FigureCounts(found *figures.Result) (read, judged int) {
	for i, h := range found.Holders {
		read, judged = read+len(h.Figures), judged+found.Judged[i]
	}
	return read, judged
}

func HolderLabel(h *figures.Holder) string {
	if h.Old {
		return h.Name + " (old)"
	}
	return h.Name
}

// FigureLabel names a figure and its submission, without saying a name twice.
func FigureLabel(found *figures.Result, p figures.Place) string {
	return HolderLabel(&found.Holders[p.Holder]) + ": " + FigurePath(found, p)
}

func FigurePath(found *figures.Result, p figures.Place) string {
	return strings.TrimPrefix(found.Figure(p).Path, found.Holders[p.Holder].Name+"/")
}

func DiscountReason(d figures.Discount) string {
	if d.Template {
		return "in the template, and held by " + numeral.Grouped(d.Owners)
	}
	return "held by " + numeral.Grouped(d.Owners) + " in the class"
}

// hiddenFigures returns the figures under their holders' pseudonyms, in the
// order of those, and without their paths and data: a picture may show a name
// or a face, and nothing can find that in it.
func hiddenFigures(found *figures.Result, twin *scan.Result, t *translation) *figures.Result {
	if found == nil {
		return nil
	}
	hidden := &figures.Result{Codec: found.Codec, Works: found.Works}
	for to, from := range t.origin {
		h := figures.Holder{Identity: twin.Submissions[to].Identity, Old: found.Holders[from].Old}
		for i, f := range found.Holders[from].Figures {
			h.Figures = append(h.Figures, figures.Figure{Path: "figure " + strconv.Itoa(i+1), Kind: f.Kind, Format: f.Format})
		}
		hidden.Holders, hidden.Judged = append(hidden.Holders, h), append(hidden.Judged, found.Judged[from])
	}
	for _, m := range found.Matches {
		if m.A.Holder, m.B.Holder = t.place[m.A.Holder], t.place[m.B.Holder]; m.A.Holder > m.B.Holder {
			m = m.Reversed()
		}
		hidden.Matches = append(hidden.Matches, m)
	}
	figures.Sort(hidden.Matches)
	for _, d := range found.Discounts {
		// The first copy would give away whose real name comes first.
		d.Copies = slices.Clone(d.Copies)
		for i := range d.Copies {
			d.Copies[i].Holder = t.place[d.Copies[i].Holder]
		}
		slices.SortFunc(d.Copies, figures.Place.Compare)
		hidden.Discounts = append(hidden.Discounts, d)
	}
	return hidden
}
