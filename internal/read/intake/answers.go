package intake

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"simil/internal/read/entry"
	"simil/internal/read/filename"
	"simil/internal/read/person"
	"simil/internal/read/table"
)

// TableLayout takes each row of a table of answers as a submission.
const TableLayout = "table"

// answersIn returns the tables of answers that a file holds.
func (c *class) answersIn(n *entry.Node) (found []*table.Answers, err error) {
	if !n.Kind.IsRegular() || n.IsArchive() || filename.KindOf(n.Name) != filename.SheetFile && c.opts.Layout != TableLayout {
		return nil, nil
	}
	data, err := n.Read(c.opts.Limits.FileSize)
	if err != nil {
		return nil, err
	}
	sheets, err := table.Sheets(data, int64(c.opts.Limits.FileSize))
	for _, rows := range sheets {
		if answers := table.AnswersIn(rows); answers != nil {
			found = append(found, answers)
		}
	}
	return found, err
}

// isTable reports whether a file is a table of answers, and not a marker's.
func (c *class) isTable(n *entry.Node) bool {
	found, _ := c.answersIn(n)
	return len(found) > 0 && found[0].Signed && !filename.PaperWords.Says(n.Name) && !filename.NamesComments(n.Name)
}

// groupTables makes a draft of each row, and reports so, if a shelf holds a few
// tables of answers and no other work.
func (c *class) groupTables(s shelf) bool {
	const mostTables = 8
	asked := c.opts.Layout == TableLayout
	if !asked && (c.opts.Layout != "" || c.opts.Items || c.opts.Raw || s.claims != nil || len(s.entries) > mostTables) {
		return false
	}
	tables, others := map[*entry.Node][]*table.Answers{}, []Skip(nil)
	sheets := 0
	for _, n := range s.entries {
		if filename.KindOf(n.Name) == filename.SheetFile {
			sheets++ // Several may as well be the students' own.
		}
	}
	for _, n := range s.entries {
		found, err := c.answersIn(n)
		switch {
		case len(found) > 0 && (asked || found[0].Signed || sheets == 1):
			tables[n] = found
		case err != nil && (asked || len(s.entries) == 1):
			c.note("%s could not be read as a table of answers: %v", n.Path, err)
			return false
		case asked || !n.IsHolder() && filename.IsGeneric(n.Name) || len(s.entries) == 2 && strings.HasSuffix(n.Name, ".pdf"):
			others = append(others, Skip{Path: n.Path, Reason: "no table of answers"})
		default:
			return false
		}
	}
	var drafts []*draft
	var compared []string
	places, again := map[string]*entry.Node{}, 0
	for _, n := range s.entries {
		for _, answers := range tables[n] {
			if len(answers.Unused) > 0 {
				others = append(others, Skip{Path: n.Path, Reason: "columns without a student's own writing: " + strings.Join(shortHeadings(answers.Unused), ", ")})
			}
			for _, line := range answers.Remarks {
				others = append(others, Skip{Path: fmt.Sprint(n.Path, "/line ", line), Reason: "a row without an answer or an id"})
			}
			questions := shortHeadings(answers.Questions)
			compared = append(compared, questions...)
			for _, row := range answers.Rows {
				d := rowDraft(n, questions, row)
				if first := cmp.Or(places[d.Person], n); first != n && d.Person != "" {
					again++
				}
				places[d.Person], drafts = n, append(drafts, d)
			}
		}
	}
	// Tables with the same people are several quizzes, or each student's copy of some data.
	if repeated := 3*again >= len(drafts) || len(tables) > 1 && places[""] != nil; len(tables) == 0 || repeated && !asked {
		if len(tables) > 1 && again > 0 {
			c.found.Assignments += len(tables)
		}
		return false
	}
	c.note("each row was taken as a submission, with its answers under %s; if a file is one student's, add --layout plain", some(slices.Compact(compared)))
	c.drafts, c.layouts, c.found.Skipped = append(c.drafts, drafts...), append(c.layouts, TableLayout), append(c.found.Skipped, others...)
	return true
}

// rowDraft gives a row a file for each answer, named by its question.
func rowDraft(n *entry.Node, questions []string, row table.Attempt) *draft {
	line, id := strconv.Itoa(row.Line), cmp.Or(row.Address, row.ID)
	d := &draft{layout: TableLayout, shelf: n.Path, id: cmp.Or(id, "line "+line), when: filename.Sortable(cmp.Or(row.Number, line))}
	d.Name, d.Path = cmp.Or(row.Name, d.id), n.Path+"/line "+line
	d.Called, d.entry, d.Person = d.Name, d.Name, cmp.Or(strings.ToLower(row.Address), row.Name, row.ID)
	// A name alone does not show that two rows are one student's, nor does an id that was typed.
	if d.Owner = d.Path + "/" + d.Name; id != "" {
		d.Owner = TableLayout + "/" + strings.ToLower(id) + "/" + strings.Join(person.Words(row.Name), " ")
	}
	d.know([]string{row.Name, row.Address, row.ID})
	for k, text := range row.Texts {
		if name := questions[k]; text != "" {
			if strings.HasPrefix(text, "<p") || strings.HasPrefix(text, "<div") {
				name += ".html"
			}
			d.parts = append(d.parts, &entry.Node{Name: name, Path: d.Path + "/" + name, Data: []byte(text + "\n")})
		}
	}
	return d
}

// shortHeadings makes headings fit to name files, each its own.
func shortHeadings(headings []string) (names []string) {
	for k, heading := range headings {
		words := strings.FieldsFunc(heading, func(r rune) bool { return r <= ' ' || strings.ContainsRune(`/\.~`, r) })
		name := strings.TrimSpace(fmt.Sprintf("%.40s", strings.Join(words, " ")))
		if name == "" || slices.Contains(names, name) {
			name = fmt.Sprint(name, " #", k+1)
		}
		names = append(names, name)
	}
	return names
}
