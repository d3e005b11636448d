// Package export writes a report as CSV and JSON, for spreadsheets and scripts.
package export

import (
	"io"
	"strconv"
	"strings"

	"simil/internal/base/safetext"
	"simil/internal/show/report"
	"simil/internal/weigh/judge"
)

// CSV writes a row for each listed pair of a scan.
func CSV(w io.Writer, r *report.Report) error {
	out := report.NewWriter(w)
	out.WriteString("a,b,similarity,ncd,a_in_b,b_in_a,flagged,cluster,evidence,level,part,decision\n")
	names := report.PerSubmission(r, safetext.Cell)
	decisions, weighed := r.Decided(), !report.OfWorks(r.Result)
	var row []byte
	for _, p := range r.Pairs {
		row = append(append(row[:0], names[p.A]...), ',')
		row = append(append(row, names[p.B]...), ',')
		for _, s := range [...]judge.Score{p.Similarity, p.NCD, p.AInB, p.BInA} {
			row = append(report.AppendScore(row, s), ',')
		}
		row = append(strconv.AppendBool(row, p.Flagged), ',')
		if c := r.ClusterOf(p); c != 0 {
			row = strconv.AppendInt(row, int64(c), 10)
		}
		if row = append(row, ','); weighed {
			row = report.AppendEvidence(row, p.Evidence)
		}
		if row = append(append(append(row, ','), p.Level().String()...), ','); p.Flagged {
			row = append(row, safetext.Cell(strings.Join(r.PartsOf(p), " + "))...)
		}
		if row = append(row, ','); len(decisions) > 0 {
			row = append(row, decisions[report.KeyOf(p)].String()...)
		}
		row = append(row, '\n')
		out.Write(row)
	}
	return out.Flush()
}
