package report

import (
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"simil/internal/base/numeral"
	"simil/internal/base/safetext"
	"simil/internal/evidence"
	"simil/internal/weigh/figures"
	"simil/internal/weigh/judge"
	"simil/internal/scan"
)

// maxTableMatches is how many matched figures the table lists.
const maxTableMatches = 100

// ofWorks reports whether pictures or signals are what the pairs are scored by.
func ofWorks(r *scan.Result) bool { return r.Figures != nil && r.Figures.Works }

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

func (f workFindings) evidence(p judge.Pair) evidence.Shared {
	return evidence.Shared{Sizes: f[[2]int32{p.A, p.B}].Sizes}
}
func (workFindings) traces(judge.Pair) []evidence.Trace { return nil }
func (workFindings) discounted(int) evidence.Discounted { return evidence.Discounted{} }
func (workFindings) weigh(_, _ int32) judge.Evidence    { return 0 }
func (workFindings) tasksOf(int) []int                  { return nil }
func (workFindings) measure(a, b int32) judge.Pair {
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

func flaggedMatches(found *figures.Result) []figures.Match {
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

// figureExtent says how many figures were compared.
func figureExtent(found *figures.Result) string {
	read, judged := figureCounts(found)
	if judged == read {
		return numeral.Count(read, "figure") + " compared."
	}
	return fmt.Sprintf("%s of %s compared; the rest are too plain, or discounted.", numeral.Grouped(judged), numeral.Count(read, "figure"))
}

func figureCounts(found *figures.Result) (read, judged int) {
	for i, h := range found.Holders {
		read, judged = read+len(h.Figures), judged+found.Judged[i]
	}
	return read, judged
}

func holderLabel(h *figures.Holder) string {
	if h.Old {
		return h.Name + " (old)"
	}
	return h.Name
}

// figureLabel names a figure and its submission, without saying a name twice.
func figureLabel(found *figures.Result, p figures.Place) string {
	return holderLabel(&found.Holders[p.Holder]) + ": " + figurePath(found, p)
}

func figurePath(found *figures.Result, p figures.Place) string {
	return strings.TrimPrefix(found.Figure(p).Path, found.Holders[p.Holder].Name+"/")
}

func discountReason(d figures.Discount) string {
	if d.Template {
		return "in the template, and held by " + numeral.Grouped(d.Owners)
	}
	return "held by " + numeral.Grouped(d.Owners) + " in the class"
}

// figureTable lists the matched figures beside the text, and those discounted.
func figureTable(s *screen, r *Report) {
	found := r.Figures
	if found == nil {
		return
	}
	if !found.Works {
		s.gap()
		s.line(bold, "Figures, compared apart from the text")
		s.paragraph(plain, "  ", figureExtent(found))
		if len(found.Matches) == 0 {
			s.paragraph(plain, "  ", "None match.")
		}
		for _, m := range found.Matches[:min(len(found.Matches), maxTableMatches)] {
			s.paragraph(notable, "      "+score(scan.FigureScore(m.Similarity))+"  ", figureLabel(found, m.A))
			s.paragraph(notable, "         and  ", figureLabel(found, m.B))
		}
		if rest := len(found.Matches) - maxTableMatches; rest > 0 {
			s.paragraph(plain, "  ", "and "+numeral.Grouped(rest)+" more (--format json lists all)")
		}
	}
	if len(found.Discounts) > 0 {
		s.gap()
		s.line(bold, "Figures that are not counted")
	}
	for _, d := range found.Discounts {
		s.paragraph(plain, "  ", figureLabel(found, d.Copies[0])+" ("+discountReason(d)+")")
	}
}

// figuresJSON writes the field "figures", if any were compared.
func figuresJSON(d *jsonDocument, r *Report) {
	found := r.Figures
	if found == nil {
		return
	}
	side := func(p figures.Place) value {
		h, f := &found.Holders[p.Holder], found.Figure(p)
		return object(field{"submission", text(h.Name)}, field{"old", boolean(h.Old)},
			field{"file", text(f.Path)}, field{"kind", text(string(f.Kind))}, field{"format", text(f.Format)})
	}
	read, judged := figureCounts(found)
	d.field("figures", object(
		field{"codec", text(found.Codec)},
		field{"read", integer(read)},
		field{"compared", integer(judged)},
		field{"matches", array(flaggedMatches(found), func(m figures.Match) value {
			p := scan.FigurePair(m)
			return object(field{"a", side(m.A)}, field{"b", side(m.B)},
				field{"similarity", decimal(p.Similarity)}, field{"ncd", decimal(p.NCD)})
		})},
		field{"discounted", array(found.Discounts, func(c figures.Discount) value {
			return object(field{"example", side(c.Copies[0])}, field{"owners", integer(c.Owners)}, field{"template", boolean(c.Template)})
		})}))
}

// FiguresCSV writes a row for each pair of figures that match.
func (r *Report) FiguresCSV(w io.Writer) error {
	out := newWriter(w)
	out.WriteString("a,b,similarity,ncd,a_figure,b_figure\n")
	if found := r.Figures; found != nil {
		for _, m := range flaggedMatches(found) {
			p := scan.FigurePair(m)
			fmt.Fprintf(out, "%s,%s,%s,%s,%s,%s\n",
				safetext.Cell(found.Holders[p.A].Name), safetext.Cell(found.Holders[p.B].Name), score(p.Similarity), score(p.NCD),
				safetext.Cell(found.Figure(m.A).Path), safetext.Cell(found.Figure(m.B).Path))
		}
	}
	return out.Flush()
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
