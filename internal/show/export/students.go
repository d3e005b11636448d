package export

import (
	"cmp"
	"io"
	"slices"
	"strconv"
	"strings"

	"simil/internal/base/safetext"
	"simil/internal/show/report"
	"simil/internal/weigh/judge"
)

// byteOrderMark begins a CSV file that Excel would otherwise read in a code page.
const byteOrderMark = "\ufeff"

// StudentsCSV writes a row for each student, whether or not they could be judged.
// Of several attempts, the one with the strongest pair stands.
func StudentsCSV(w io.Writer, r *report.Report) error {
	type row struct {
		cells []string
		pair  judge.Pair
	}
	best := make([]judge.Pair, len(r.Submissions))
	for i, s := range r.Submissions {
		best[i] = s.Closest
	}
	for _, p := range r.Pairs {
		for _, i := range [...]int32{p.A, p.B} {
			if p.Flagged && (best[i].A < 0 || judge.StrongestFirst(p, best[i]) < 0) {
				best[i] = p
			}
		}
	}
	cases, decisions := r.CaseOf(), r.Decided()
	rows, compared := map[string]row{}, map[string]bool{}
	for i := range r.Submissions {
		s, p := &r.Submissions[i], best[i]
		if compared[s.Name] = true; s.Old {
			continue
		}
		missing, partly := r.Coverage.Partial[s.Name]
		cells := []string{s.Name, "compared", "", "", "", "", "", "", missing}
		switch {
		case s.NoWork:
			cells[1], cells[8], p = "too short", "no work of their own", judge.NoPair
		case s.TooShort:
			cells[1], p = "too short", judge.NoPair
		case partly:
			cells[1] = "compared in part"
		}
		if p.A >= 0 {
			cells[2], cells[3], cells[5] = report.Label(&r.Submissions[report.Partner(p, i)]), report.Score(p.Similarity), p.Level().String()
			if cells[7] = decisions[report.KeyOf(p)].String(); !report.OfWorks(r.Result) {
				cells[4] = string(report.AppendEvidence(nil, p.Evidence))
			}
			if p.Flagged {
				cells[6] = strconv.Itoa(cases[report.KeyOf(p)])
			}
		}
		student := cmp.Or(s.Owner, s.Name)
		if s.Team > 0 {
			student += "\x00" + cmp.Or(s.Person, s.Name)
		}
		if earlier, seen := rows[student]; !seen || p.A >= 0 && (earlier.pair.A < 0 || judge.StrongestFirst(p, earlier.pair) < 0) {
			rows[student] = row{cells, p}
		}
	}
	for _, skip := range r.Skipped {
		name := cmp.Or(skip.Submission, skip.Path)
		if _, seen := rows[cmp.Or(skip.Owner, name)]; skip.Whole && !seen && !compared[name] {
			rows[cmp.Or(skip.Owner, name)] = row{cells: []string{name, "not compared", "", "", "", "", "", "", skip.Reason}}
		}
	}
	var lines [][]string
	for _, row := range rows {
		lines = append(lines, row.cells)
	}
	slices.SortFunc(lines, slices.Compare)
	out := report.NewWriter(w)
	out.WriteString(byteOrderMark + "student,status,closest,similarity,evidence,level,case,decision,remark\r\n")
	for _, cells := range lines {
		for k := range cells {
			cells[k] = safetext.Cell(cells[k])
		}
		out.WriteString(strings.Join(cells, ",") + "\r\n")
	}
	return out.Flush()
}
