package page

import (
	"cmp"
	"context"
	"io"
	"slices"
	"strings"

	"simil/internal/base/jsonout"
	"simil/internal/base/parallel"
	"simil/internal/course"
	"simil/internal/read/decision"
	"simil/internal/show/report"
	"simil/internal/weigh/judge"
)

// Limits on a term's report.
const (
	maxTermPairs = 1000
	// maxTermBytes bounds the text and passages of all assignments together.
	maxTermBytes = 21 << 20
)

// WriteTerm writes the term as one page, with the TermData that assets/term.js describes.
func WriteTerm(w io.Writer, t *report.Term) error { return Host{}.writeTerm(w, t) }

func (h Host) writeTerm(w io.Writer, t *report.Term) error {
	near, _ := t.NearMisses()
	pairs := slices.Concat(t.Pairs[:t.Flagged(judge.Possible)], near)
	pairs = pairs[:min(len(pairs), maxTermPairs)]
	listed := len(pairs)
	for _, p := range t.Closest {
		if !slices.Contains(pairs[:listed], p) {
			pairs = append(pairs, p)
		}
	}
	// Of a pair that is only someone's closest, one assignment has a page. Those come last.
	cells, wanted, spare := make([][]course.Cell, len(pairs)), make([][]*course.Cell, len(t.Assignments)), make([]int, len(t.Assignments))
	for k, p := range pairs {
		cells[k] = t.Cells(p)
		for i, cell := range cells[k] {
			if k >= listed {
				if cell != slices.MaxFunc(cells[k], func(x, y course.Cell) int { return cmp.Compare(x.Evidence, y.Evidence) }) {
					cells[k][i].A, cells[k][i].B = -1, -1
					continue
				}
				spare[cell.Assignment]++
			}
			wanted[cell.Assignment] = append(wanted[cell.Assignment], &cells[k][i])
		}
	}
	// Each assignment has room in step with the text that it has to show.
	needs, need := make([]int, len(wanted)), 1
	for k, own := range wanted {
		for _, cell := range own {
			for _, d := range slices.Concat(t.Assignments[k].Scan.Submissions[cell.A].Documents, t.Assignments[k].Scan.Submissions[cell.B].Documents) {
				needs[k] += len(d.Text) + 1000
			}
		}
		need += needs[k]
	}
	assignments := make([]jsonout.Value, len(wanted))
	err := parallel.Each(context.Background(), 0, len(wanted), func(k int) {
		a, data := t.Assignments[k], jsonout.Null
		if len(wanted[k]) > 0 {
			data = h.assignmentData(t, k, wanted[k], spare[k], int(int64(maxTermBytes)*int64(needs[k])/int64(need)))
		}
		assignments[k] = jsonout.Object(jsonout.Field("name", shown(a.Name)), jsonout.Field("remarks", shown(t.Remarks(a))), jsonout.Field("report", data))
	})
	if err != nil {
		return err
	}
	place := make([]int, len(t.Order))
	for k, i := range t.Order {
		place[i] = k
	}
	places := func(students ...int32) jsonout.Value {
		return jsonout.Array(students, func(i int32) jsonout.Value { return jsonout.Integer(place[i]) })
	}
	subject := strings.Join(t.Settings.Paths[:min(len(t.Settings.Paths), 3)], ", ")
	if t.Anonymous {
		subject = "an anonymized term"
	}
	var rows []jsonout.Value
	for k, p := range pairs {
		rows = append(rows, jsonout.Object(jsonout.Field("a", jsonout.Integer(place[p.A])), jsonout.Field("b", jsonout.Integer(place[p.B])),
			jsonout.Field("evidence", report.AppendEvidence(nil, p.Evidence)), jsonout.Field("level", jsonout.Text(p.Evidence.Level().String())), jsonout.Field("reason", shown(t.Reason(p))),
			jsonout.Field("listed", jsonout.Boolean(k < listed)),
			jsonout.Field("cells", jsonout.Array(cells[k], func(c course.Cell) jsonout.Value {
				return jsonout.Object(jsonout.Field("assignment", jsonout.Integer(c.Assignment)), jsonout.Field("a", jsonout.Integer(c.A)), jsonout.Field("b", jsonout.Integer(c.B)),
					jsonout.Field("evidence", report.AppendEvidence(nil, c.Evidence)), jsonout.Field("level", jsonout.Text(c.Evidence.Level().String())))
			}))))
	}
	return h.writePage(w, jsonout.Object(
		jsonout.Field("subject", shown(subject)),
		jsonout.Field("headline", jsonout.Text(t.Headline())),
		jsonout.Field("extent", jsonout.Text(t.Extent())),
		jsonout.Field("caution", jsonout.Text(report.TermCaution)),
		jsonout.Field("scale", jsonout.Text(report.TermScale)),
		jsonout.Field("method", jsonout.Text(report.Method+" "+report.TermMethod)),
		jsonout.Field("limits", jsonout.Text(report.Limits)),
		jsonout.Field("version", jsonout.Text(t.Version)),
		jsonout.Field("anonymous", jsonout.Boolean(t.Anonymous)),
		jsonout.Field("weighed", jsonout.Boolean(true)),
		jsonout.Field("decisions", jsonout.Array(t.Decisions, pageDecision)),
		jsonout.Field("cases", jsonout.Array(t.Cases(), func(c course.Case) jsonout.Value {
			return jsonout.Object(jsonout.Field("members", places(c.Members...)),
				jsonout.Field("pairs", jsonout.Array(c.Pairs[:min(len(c.Pairs), maxMarkedPairs)], func(p course.Pair) jsonout.Value { return places(p.A, p.B) })),
				jsonout.Field("evidence", report.AppendEvidence(nil, c.Pairs[0].Evidence)), jsonout.Field("level", jsonout.Text(c.Pairs[0].Evidence.Level().String())),
				jsonout.Field("parts", jsonout.Text("")), jsonout.Field("reason", shown(t.Reason(c.Pairs[0]))))
		})),
		jsonout.Field("closeFrom", report.AppendEvidence(nil, course.CloseFrom)),
		jsonout.Field("flagged", jsonout.Integer(t.Flagged(judge.Possible))),
		jsonout.Field("warnings", jsonout.Array(append(t.Warnings(), t.Notes...), shown)),
		jsonout.Field("assignments", jsonout.List(assignments...)),
		jsonout.Field("submissions", jsonout.Array(t.Order, func(i int32) jsonout.Value {
			return jsonout.Object(jsonout.Field("name", shown(t.Names[i])), jsonout.Field("work", jsonout.Text(decision.Fingerprint(t.WorkOf(i)))),
				jsonout.Field("done", jsonout.Array(t.Students[i].Done(), jsonout.Integer)), jsonout.Field("unmatched", jsonout.Text(t.Students[i].Unmatched)))
		})),
		jsonout.Field("pairs", jsonout.List(rows...))))
}

// assignmentData returns the pages of some cells of one assignment, of which the last few are spare.
func (h Host) assignmentData(t *report.Term, k int, cells []*course.Cell, spare, room int) jsonout.Value {
	r := t.Assignment(k, cells)
	var rows []row
	seen := map[[2]int32]bool{}
	for i, cell := range cells {
		if key := [2]int32{cell.A, cell.B}; !seen[key] {
			p := r.Findings.Measure(cell.A, cell.B)
			p.Evidence, p.Flagged, seen[key] = cell.Evidence, cell.Evidence >= judge.PossibleFrom, true
			rows = append(rows, row{Pair: p, spare: i >= len(cells)-spare, later: h.Assets != nil && i >= len(cells)-spare})
		}
	}
	slices.SortFunc(rows, func(x, y row) int {
		if x.spare != y.spare {
			return map[bool]int{true: 1, false: -1}[x.spare]
		}
		return judge.StrongestFirst(x.Pair, y.Pair)
	})
	return pageData(r, rows, room, false)
}
