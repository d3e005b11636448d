package report

import (
	"bufio"
	"io"
	"strconv"
	"strings"

	"simil/internal/base/safetext"
	"simil/internal/weigh/judge"
)

// newWriter buffers enough that a million rows take few system calls. A
// bufio.Writer keeps its first error, so only Flush needs checking.
func newWriter(w io.Writer) *bufio.Writer { return bufio.NewWriterSize(w, 64<<10) }

// CSV writes a row for each listed pair of a scan.
func (r *Report) CSV(w io.Writer) error {
	out := newWriter(w)
	out.WriteString("a,b,similarity,ncd,a_in_b,b_in_a,flagged,cluster,evidence,level,part,decision\n")
	names := perSubmission(r, safetext.Cell)
	decisions, weighed := r.decisions(), !ofWorks(r.Result)
	var row []byte
	for _, p := range r.Pairs {
		row = append(append(row[:0], names[p.A]...), ',')
		row = append(append(row, names[p.B]...), ',')
		for _, s := range [...]judge.Score{p.Similarity, p.NCD, p.AInB, p.BInA} {
			row = append(appendScore(row, s), ',')
		}
		row = append(strconv.AppendBool(row, p.Flagged), ',')
		if c := r.ClusterOf(p); c != 0 {
			row = strconv.AppendInt(row, int64(c), 10)
		}
		if row = append(row, ','); weighed {
			row = appendEvidence(row, p.Evidence)
		}
		if row = append(append(append(row, ','), p.Level().String()...), ','); p.Flagged {
			row = append(row, safetext.Cell(strings.Join(r.PartsOf(p), " + "))...)
		}
		if row = append(row, ','); len(decisions) > 0 {
			row = append(row, decisions[keyOf(p)].String()...)
		}
		row = append(row, '\n')
		out.Write(row)
	}
	return out.Flush()
}
