package table

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"simil/internal/base/csvfile"
	"simil/internal/read/filename"
	"simil/internal/read/person"
)

// Answers are a table with a row for each attempt. Headings are translated and
// typed at will, so what a column holds says most about it.
//
// Moodle writes the last and the first name, fields such as the address, the times
// and the grade, and for each question any of its text, the response and the right
// answer. Canvas writes name, id, section, time and attempt, and for each question
// "<id>: <text>" and its points.
type Answers struct {
	// Questions are the headings of the columns of answers, and Unused those of the
	// other columns that have text and say nothing of who wrote it.
	Questions, Unused []string
	Rows              []Attempt
	// Signed is set if an address, or a column headed as a name, says whose the rows are.
	Signed bool
	// Remarks are the lines of the rows that are no student's.
	Remarks []int
}

// An Attempt is one row.
type Attempt struct {
	// Line is where it begins. Number is the attempt's, if the table tells.
	Line   int
	Number string
	// Name, Address and ID are empty if the table lacks them.
	Name, Address, ID string
	// Texts has an entry for each question, which is empty if it was not answered.
	Texts []string
}

// A column is a heading, and a cell for each row below it.
type column struct {
	heading string
	cells   []string
	// filled counts the cells that are not empty, and holders each value's.
	filled  int
	holders map[string]int
}

func (c *column) cell(i int) string {
	if c == nil {
		return ""
	}
	return c.cells[i]
}

// count counts the cells that are filled and pass a test.
func (c *column) count(is func(string) bool) (n int) {
	for cell, holders := range c.holders {
		if is(cell) {
			n += holders
		}
	}
	return n
}

func (c *column) mostly(is func(string) bool) bool { return 2*c.count(is) > c.filled }

// says reports whether the heading is a short one with one of some words.
func (c *column) says(words filename.Vocabulary) bool {
	own := person.Words(c.heading)
	return len(own) <= 5 && slices.ContainsFunc(own, words.Has)
}

// AnswersIn finds the answers in a sheet, or returns nil if it has none.
func AnswersIn(rows []csvfile.Row) *Answers {
	const mostColumns = 2000
	widest := 0
	for _, row := range rows {
		widest = max(widest, Filled(row))
	}
	// Any title stands above the headings.
	head := slices.IndexFunc(rows, func(row csvfile.Row) bool { return 3*Filled(row) > 2*widest })
	if widest < 2 || len(rows)-head < 3 {
		return nil
	}
	body := slices.DeleteFunc(slices.Clone(rows[head+1:]), func(row csvfile.Row) bool { return slices.Equal(row.Cells, rows[head].Cells) })
	if slices.ContainsFunc(rows[head].Cells, func(cell string) bool { return strings.Contains(cell, "@") && isAddress(cell) }) {
		body, head = rows[head:], -1 // There are no headings.
	}
	var written, others []*column
	for k := 0; k < mostColumns && slices.ContainsFunc(body, func(row csvfile.Row) bool { return k < len(row.Cells) }); k++ {
		c := &column{heading: fmt.Sprint("column ", k+1), holders: map[string]int{}}
		if head >= 0 {
			c.heading = cmp.Or(rows[head].Cell(k), c.heading)
		}
		for _, row := range body {
			cell := row.Cell(k)
			if cell == "-" { // Moodle's mark for none.
				cell = ""
			} else if cell != "" {
				c.filled, c.holders[cell] = c.filled+1, c.holders[cell]+1
			}
			c.cells = append(c.cells, cell)
		}
		if c.isWritten() {
			written = append(written, c)
		} else if c.filled > 0 {
			others = append(others, c)
		}
	}
	a := &Answers{}
	var answers []*column
	for _, c := range written {
		if c.isGiven(written) {
			a.Unused = append(a.Unused, c.heading)
		} else {
			answers, a.Questions = append(answers, c), append(a.Questions, c.heading)
		}
	}
	if len(answers) == 0 {
		return nil
	}
	who := identify(others)
	a.Signed = who.address != nil || who.first != nil && who.first.says(nameWords)
	for _, c := range others {
		if !slices.Contains([]*column{who.first, who.last, who.address, who.id}, c) && c.mostly(func(cell string) bool { return strings.ContainsFunc(cell, unicode.IsLetter) }) {
			a.Unused = append(a.Unused, c.heading)
		}
	}
	for i, row := range body {
		attempt := Attempt{Line: row.Line, Number: who.attempt.cell(i), Address: who.address.cell(i), ID: who.id.cell(i),
			Name: strings.Join(strings.Fields(who.first.cell(i)+" "+who.last.cell(i)), " ")}
		for _, c := range answers {
			attempt.Texts = append(attempt.Texts, c.cells[i])
		}
		// A row of totals, or a remark below the table, has no answer and little else.
		if strings.Join(attempt.Texts, "") != "" || attempt.Address+attempt.ID != "" || attempt.Name != "" && (who.address == nil && who.id == nil || Filled(row) > 2) {
			a.Rows = append(a.Rows, attempt)
		} else {
			a.Remarks = append(a.Remarks, row.Line)
		}
	}
	return a
}

// isWritten reports whether a column holds sentences or code, unlike a name, a
// date or a grade.
func (c *column) isWritten() bool {
	const phrase, sentence = 40, 100
	longer := func(least int) int {
		return c.count(func(cell string) bool {
			length, words := 0, strings.ContainsAny(cell, " \n")
			for _, r := range cell {
				if length++; r >= 0x3000 || unicode.Is(unicode.Thai, r) { // These need no blanks, and say more.
					length, words = length+1, true
				}
			}
			return length >= least && words
		})
	}
	isTime := func(cell string) bool { return len(cell) < sentence && clock().MatchString(cell) }
	return longer(sentence) > 1 || longer(phrase) > max(1, c.filled/4) && !c.mostly(isTime) && !c.says(nameWords)
}

// isGiven reports whether a written column is the teacher's: the question, the right
// answer, the options of a choice, or the marker's comments.
func (c *column) isGiven(written []*column) bool {
	const longestOption = 200
	stem := strings.TrimRight(c.heading, "0123456789")
	if number := c.heading[len(stem):]; number != "" {
		siblings := slices.DeleteFunc(slices.Clone(written), func(other *column) bool {
			return other.heading[len(strings.TrimRight(other.heading, "0123456789")):] != number
		})
		response := slices.IndexFunc(siblings, func(other *column) bool { return strings.EqualFold(other.heading, "Response "+number) })
		if response >= 0 && siblings[response] != c && c.says(" question right ") ||
			slices.ContainsFunc(siblings, func(other *column) bool { return 3*len(c.holders) <= 2*len(other.holders) }) && 2*len(c.holders) <= c.filled+2 {
			return true
		}
	}
	short := c.count(func(cell string) bool { return len(cell) < longestOption && !strings.Contains(cell, "\n") }) == c.filled
	alone := c.count(func(cell string) bool { return c.holders[cell] == 1 })
	return filename.NamesComments(c.heading) || short && 3*alone < c.filled || len(c.holders) == 1 && c.filled == len(c.cells) && len(written) > 1
}
