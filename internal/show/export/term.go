package export

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"simil/internal/base/jsonout"
	"simil/internal/base/safetext"
	"simil/internal/course"
	"simil/internal/show/report"
	"simil/internal/weigh/judge"
)

// TermCSV writes a row for each listed pair. With forExcel it begins with a
// byte-order mark, which would trip a script that reads standard output.
func TermCSV(w io.Writer, t *report.Term, forExcel bool) error {
	out := report.NewWriter(w)
	if forExcel {
		out.WriteString(byteOrderMark)
	}
	out.WriteString("a,b,evidence,flagged,level,assignments,case,decision\n")
	cases, decisions := t.CaseOf(), t.Decided()
	for _, p := range t.Pairs {
		var names []string
		if p.Evidence >= 0.2 {
			names = t.CloseIn(p)
		}
		number := ""
		if n := cases[p.Key()]; n > 0 {
			number = fmt.Sprint(n)
		}
		fmt.Fprintf(out, "%s,%s,%s,%t,%s,%s,%s,%s\n", safetext.Cell(t.Names[p.A]), safetext.Cell(t.Names[p.B]), report.AppendEvidence(nil, p.Evidence),
			p.Evidence >= judge.PossibleFrom, p.Evidence.Level(), safetext.Cell(strings.Join(names, " + ")), number, decisions[p.Key()])
	}
	return out.Flush()
}

// TermJSON writes the term as one JSON object.
func TermJSON(w io.Writer, t *report.Term) error {
	d := jsonout.NewDocument(w)
	d.Field("version", jsonout.Integer(jsonVersion))
	d.Field("headline", jsonout.Text(t.Headline()))
	d.Field("notes", jsonout.Array(t.Notes, jsonout.Text))
	d.List("assignments", len(t.Assignments), func(k int) jsonout.Value {
		a := t.Assignments[k]
		layout, coverage, parts, remarks := jsonout.Null, jsonout.Null, jsonout.Null, jsonout.List()
		if a.Reading != nil {
			layout, coverage = jsonout.Text(a.Reading.Layout), coverageJSON(a.Reading.Coverage)
		}
		if a.Scan != nil {
			parts, remarks = partsJSON(a.Scan.Parts), jsonout.Array(slices.Concat(a.Scan.Cautions, a.Scan.Notes), jsonout.Text)
		}
		return jsonout.Object(jsonout.Field("name", jsonout.Text(a.Name)), jsonout.Field("problem", jsonout.Optional(a.Problem)), jsonout.Field("layout", layout),
			jsonout.Field("coverage", coverage), jsonout.Field("parts", parts), jsonout.Field("notes", remarks), jsonout.Field("given", givenJSON(t.GivenIn(a), nil)))
	})
	name := func(k int) jsonout.Value { return jsonout.Text(t.Assignments[k].Name) }
	d.List("students", len(t.Order), func(k int) jsonout.Value {
		s := &t.Students[t.Order[k]]
		return jsonout.Object(jsonout.Field("name", jsonout.Text(t.Names[t.Order[k]])), jsonout.Field("old", jsonout.Boolean(s.Old)),
			jsonout.Field("assignments", jsonout.Array(s.Done(), name)), jsonout.Field("unmatched", jsonout.Optional(s.Unmatched)))
	})
	cases, numbers, decisions := t.Cases(), t.CaseOf(), t.Decided()
	d.List("pairs", len(t.Pairs), func(k int) jsonout.Value {
		p := t.Pairs[k]
		fields := []jsonout.Member{jsonout.Field("a", jsonout.Text(t.Names[p.A])), jsonout.Field("b", jsonout.Text(t.Names[p.B])), jsonout.Field("evidence", report.AppendEvidence(nil, p.Evidence)),
			jsonout.Field("flagged", jsonout.Boolean(p.Evidence >= judge.PossibleFrom)), jsonout.Field("level", jsonout.Optional(p.Evidence.Level().String())),
			jsonout.Field("assignments", jsonout.Array(t.Cells(p), func(c course.Cell) jsonout.Value {
				return jsonout.Object(jsonout.Field("name", name(c.Assignment)), jsonout.Field("evidence", report.AppendEvidence(nil, c.Evidence)), jsonout.Field("level", jsonout.Optional(c.Evidence.Level().String())))
			}))}
		if n := numbers[p.Key()]; n > 0 {
			fields = append(fields, jsonout.Field("case", jsonout.Integer(n)))
		}
		if decided, is := decisions[p.Key()]; is {
			fields = append(fields, jsonout.Field("decision", decisionJSON(decided)))
		}
		return jsonout.Object(fields...)
	})
	d.List("cases", len(cases), func(k int) jsonout.Value {
		c := cases[k]
		return jsonout.Object(jsonout.Field("id", jsonout.Integer(k+1)), jsonout.Field("members", jsonout.Array(c.Members, func(i int32) jsonout.Value { return jsonout.Text(t.Names[i]) })),
			jsonout.Field("evidence", report.AppendEvidence(nil, c.Pairs[0].Evidence)), jsonout.Field("level", jsonout.Text(c.Pairs[0].Evidence.Level().String())), jsonout.Field("reason", jsonout.Text(t.CaseReason(c))))
	})
	return d.Close()
}
