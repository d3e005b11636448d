package report

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"simil/internal/base/safetext"
	"simil/internal/course"
	"simil/internal/weigh/judge"
)

// CSV writes a row for each listed pair.
func (t *Term) CSV(w io.Writer) error {
	out := newWriter(w)
	if t.marked {
		out.WriteString(forExcel)
	}
	out.WriteString("a,b,evidence,flagged,level,assignments\n")
	for _, p := range t.Pairs {
		var names []string
		if p.Evidence >= 0.2 {
			names = t.closeIn(p)
		}
		fmt.Fprintf(out, "%s,%s,%s,%t,%s,%s\n", safetext.Cell(t.names[p.A]), safetext.Cell(t.names[p.B]), appendEvidence(nil, p.Evidence),
			p.Evidence >= judge.PossibleFrom, p.Evidence.Level(), safetext.Cell(strings.Join(names, " + ")))
	}
	return out.Flush()
}

// JSON writes the term as one JSON object.
func (t *Term) JSON(w io.Writer) error {
	d := jsonDocument{out: newWriter(w)}
	d.field("version", integer(jsonVersion))
	d.field("headline", text(t.headline()))
	d.field("notes", array(t.Notes, text))
	d.list("assignments", len(t.Assignments), func(k int) value {
		a := t.Assignments[k]
		layout, coverage, parts, remarks := null, null, null, list()
		if a.Reading != nil {
			layout, coverage = text(a.Reading.Layout), coverageJSON(a.Reading.Coverage)
		}
		if a.Scan != nil {
			parts, remarks = partsJSON(a.Scan.Parts), array(slices.Concat(a.Scan.Cautions, a.Scan.Notes), text)
		}
		return object(field{"name", text(a.Name)}, field{"problem", optional(a.Problem)}, field{"layout", layout},
			field{"coverage", coverage}, field{"parts", parts}, field{"notes", remarks})
	})
	name := func(k int) value { return text(t.Assignments[k].Name) }
	d.list("students", len(t.order), func(k int) value {
		s := &t.Students[t.order[k]]
		return object(field{"name", text(t.names[t.order[k]])}, field{"old", boolean(s.Old)},
			field{"assignments", array(s.Done(), name)}, field{"unmatched", optional(s.Unmatched)})
	})
	d.list("pairs", len(t.Pairs), func(k int) value {
		p := t.Pairs[k]
		return object(field{"a", text(t.names[p.A])}, field{"b", text(t.names[p.B])}, field{"evidence", appendEvidence(nil, p.Evidence)},
			field{"flagged", boolean(p.Evidence >= judge.PossibleFrom)}, field{"level", optional(p.Evidence.Level().String())},
			field{"assignments", array(t.Cells(p), func(c course.Cell) value {
				return object(field{"name", name(c.Assignment)}, field{"evidence", appendEvidence(nil, c.Evidence)}, field{"level", optional(c.Evidence.Level().String())})
			})})
	})
	return d.close()
}
