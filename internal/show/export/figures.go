package export

import (
	"fmt"
	"io"

	"simil/internal/base/jsonout"
	"simil/internal/base/safetext"
	"simil/internal/scan"
	"simil/internal/show/report"
	"simil/internal/weigh/figures"
)

// figuresJSON writes the field "figures", if any were compared.
func figuresJSON(d *jsonout.Document, r *report.Report) {
	found := r.Figures
	if found == nil {
		return
	}
	side := func(p figures.Place) jsonout.Value {
		h, f := &found.Holders[p.Holder], found.Figure(p)
		return jsonout.Object(jsonout.Field("submission", jsonout.Text(h.Name)), jsonout.Field("old", jsonout.Boolean(h.Old)),
			jsonout.Field("file", jsonout.Text(f.Path)), jsonout.Field("kind", jsonout.Text(string(f.Kind))), jsonout.Field("format", jsonout.Text(f.Format)))
	}
	read, judged := report.FigureCounts(found)
	d.Field("figures", jsonout.Object(
		jsonout.Field("codec", jsonout.Text(found.Codec)),
		jsonout.Field("read", jsonout.Integer(read)),
		jsonout.Field("compared", jsonout.Integer(judged)),
		jsonout.Field("matches", jsonout.Array(report.FlaggedMatches(found), func(m figures.Match) jsonout.Value {
			p := scan.FigurePair(m)
			return jsonout.Object(jsonout.Field("a", side(m.A)), jsonout.Field("b", side(m.B)),
				jsonout.Field("similarity", decimal(p.Similarity)), jsonout.Field("ncd", decimal(p.NCD)))
		})),
		jsonout.Field("discounted", jsonout.Array(found.Discounts, func(c figures.Discount) jsonout.Value {
			return jsonout.Object(jsonout.Field("example", side(c.Copies[0])), jsonout.Field("owners", jsonout.Integer(c.Owners)), jsonout.Field("template", jsonout.Boolean(c.Template)))
		}))))
}

// FiguresCSV writes a row for each pair of figures that match.
func FiguresCSV(w io.Writer, r *report.Report) error {
	out := report.NewWriter(w)
	out.WriteString("a,b,similarity,ncd,a_figure,b_figure\n")
	if found := r.Figures; found != nil {
		for _, m := range report.FlaggedMatches(found) {
			p := scan.FigurePair(m)
			fmt.Fprintf(out, "%s,%s,%s,%s,%s,%s\n",
				safetext.Cell(found.Holders[p.A].Name), safetext.Cell(found.Holders[p.B].Name), report.Score(p.Similarity), report.Score(p.NCD),
				safetext.Cell(found.Figure(m.A).Path), safetext.Cell(found.Figure(m.B).Path))
		}
	}
	return out.Flush()
}
