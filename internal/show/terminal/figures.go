package terminal

import (
	"simil/internal/base/numeral"
	"simil/internal/scan"
	"simil/internal/show/report"
)

// maxTableMatches is how many matched figures the table lists.
const maxTableMatches = 100

// figureTable lists the matched figures beside the text, and those discounted.
func figureTable(s *screen, r *report.Report) {
	found := r.Figures
	if found == nil {
		return
	}
	if !found.Works {
		s.gap()
		s.line(bold, "Figures, compared apart from the text")
		s.paragraph(plain, "  ", report.FigureExtent(found))
		if len(found.Matches) == 0 {
			s.paragraph(plain, "  ", "None match.")
		}
		for _, m := range found.Matches[:min(len(found.Matches), maxTableMatches)] {
			s.paragraph(notable, "      "+report.Score(scan.FigureScore(m.Similarity))+"  ", report.FigureLabel(found, m.A))
			s.paragraph(notable, "         and  ", report.FigureLabel(found, m.B))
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
		s.paragraph(plain, "  ", report.FigureLabel(found, d.Copies[0])+" ("+report.DiscountReason(d)+")")
	}
}
