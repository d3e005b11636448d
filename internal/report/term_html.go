package report

import (
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	"simil/internal/base/parallel"
	"simil/internal/course"
	"simil/internal/weigh/judge"
)

// Limits on a term's report.
const (
	maxTermPairs = 1000
	// maxTermBytes bounds the text and passages of all assignments together.
	maxTermBytes = 21 << 20
)

// HTML writes the term as one page, with the TermData that page/term.js describes.
func (t *Term) HTML(w io.Writer) error {
	pairs := t.Pairs[:min(len(t.Pairs), maxTermPairs, max(t.flagged(judge.Possible), t.Settings.Top))]
	cells, wanted := make([][]course.Cell, len(pairs)), make([][]*course.Cell, len(t.Assignments))
	for k, p := range pairs {
		cells[k] = t.Cells(p)
		for i, cell := range cells[k] {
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
	assignments := make([]value, len(wanted))
	err := parallel.Each(context.Background(), 0, len(wanted), func(k int) {
		a, data := t.Assignments[k], null
		if len(wanted[k]) > 0 {
			data = t.assignmentData(k, wanted[k], int(int64(maxTermBytes)*int64(needs[k])/int64(need)))
		}
		assignments[k] = object(field{"name", shown(a.Name)}, field{"remarks", shown(t.remarks(a))}, field{"report", data})
	})
	if err != nil {
		return err
	}
	place := make([]int, len(t.order))
	for k, i := range t.order {
		place[i] = k
	}
	subject := strings.Join(t.Settings.Paths[:min(len(t.Settings.Paths), 3)], ", ")
	if t.anonymous {
		subject = "an anonymized term"
	}
	var rows []value
	for k, p := range pairs {
		rows = append(rows, object(field{"a", integer(place[p.A])}, field{"b", integer(place[p.B])},
			field{"evidence", appendEvidence(nil, p.Evidence)}, field{"level", text(p.Evidence.Level().String())}, field{"reason", shown(t.reason(p))},
			field{"cells", array(cells[k], func(c course.Cell) value {
				return object(field{"assignment", integer(c.Assignment)}, field{"a", integer(c.A)}, field{"b", integer(c.B)},
					field{"evidence", appendEvidence(nil, c.Evidence)}, field{"level", text(c.Evidence.Level().String())})
			})}))
	}
	return writePage(w, object(
		field{"subject", shown(subject)},
		field{"headline", text(t.headline())},
		field{"extent", text(t.extent())},
		field{"caution", text(termCaution)},
		field{"scale", text(termScale)},
		field{"closeFrom", appendEvidence(nil, course.CloseFrom)},
		field{"flagged", integer(t.flagged(judge.Possible))},
		field{"warnings", array(append(t.warnings(), t.Notes...), shown)},
		field{"assignments", list(assignments...)},
		field{"students", array(t.order, func(i int32) value {
			return object(field{"name", shown(t.names[i])}, field{"done", array(t.Students[i].Done(), integer)}, field{"unmatched", text(t.Students[i].Unmatched)})
		})},
		field{"pairs", list(rows...)}))
}

// assignmentData returns the pages of some cells of one assignment. If its
// submissions are shuffled, the cells are given their new places.
func (t *Term) assignmentData(k int, cells []*course.Cell, room int) value {
	r := OfScan(t.Assignments[k].Scan)
	if t.anonymous {
		r, _ = r.anonymizeAs(t.people(k, r))
		for place, i := r.findings.(*translation).place, 0; i < len(cells); i++ {
			a, b := place[cells[i].A], place[cells[i].B]
			cells[i].A, cells[i].B = min(a, b), max(a, b)
		}
	}
	result := *r.Result
	result.Settings.Paths = []string{t.Assignments[k].Name}
	r.Result = &result
	var rows []row
	seen := map[[2]int32]bool{}
	for _, cell := range cells {
		if key := [2]int32{cell.A, cell.B}; !seen[key] {
			p := r.findings.measure(cell.A, cell.B)
			p.Evidence, p.Flagged, seen[key] = cell.Evidence, cell.Evidence >= judge.PossibleFrom, true
			rows = append(rows, row{Pair: p})
		}
	}
	slices.SortFunc(rows, func(x, y row) int { return judge.StrongestFirst(x.Pair, y.Pair) })
	return pageData(r, rows, room, false)
}

// people gives the submissions of an assignment their authors' pseudonyms.
func (t *Term) people(k int, r *Report) []person {
	people, uses := shuffledPeople(r), map[string]int{}
	for i := range people {
		p, name := &people[i], "Unmatched"
		if p.submission >= 0 && len(t.Assignments[k].Authors(p.submission)) > 0 {
			var names []string
			for _, author := range t.Assignments[k].Authors(p.submission) {
				names = append(names, t.names[author])
			}
			name = strings.Join(slices.Sorted(slices.Values(names)), "+")
		}
		if uses[name]++; uses[name] > 1 {
			name = fmt.Sprint(name, ".", uses[name])
		}
		p.pseudonym = name
	}
	return people
}
