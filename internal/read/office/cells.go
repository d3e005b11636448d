package office

import (
	"regexp"
	"strconv"
	"strings"
	"sync"

	"simil/internal/base/charset"
	"simil/internal/base/csvfile"
)

// A cellWriter makes a workbook's text, a line to a row. Numbers are left out,
// as they are mostly the data that everyone was given. What was typed once and
// then filled down or across is written once.
type cellWriter struct {
	out      strings.Builder
	inRow    bool
	seen     map[string]bool
	formulas int
}

// add writes a cell unless one with its key has been, and says if it did.
func (w *cellWriter) add(key, cell string) bool {
	if cell == "" || w.seen[key] {
		return false
	}
	if w.seen == nil {
		w.seen = map[string]bool{}
	}
	if w.inRow {
		w.out.WriteByte('\t')
	}
	w.seen[key], w.inRow = true, true
	w.out.WriteString(cell)
	return true
}

func (w *cellWriter) text(cell string) {
	cell = strings.TrimSpace(cell)
	w.add("'"+cell, cell)
}

// cellReference matches B7 or $B$7, and a function such as LOG10 with its bracket.
var cellReference = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\$?\b[A-Z]{1,3}\$?[0-9]{1,7}\b\(?`) })

// formula adds a formula in Excel's notation, without its equals sign.
func (w *cellWriter) formula(source string, row, column int) {
	// The key has each reference as seen from the cell, which filling keeps.
	key := cellReference().ReplaceAllStringFunc(source, func(name string) string {
		if strings.HasSuffix(name, "(") {
			return name
		}
		toRow, toColumn := cellPosition(strings.ReplaceAll(name, "$", ""))
		if name[0] != '$' {
			toColumn -= column
		}
		if !strings.Contains(name[1:], "$") {
			toRow -= row
		}
		return strconv.Itoa(toRow) + "," + strconv.Itoa(toColumn) + strings.Repeat("$", strings.Count(name, "$"))
	})
	if source != "" && w.add("="+key, "="+source) {
		w.formulas++
	}
}

func (w *cellWriter) endRow() {
	if w.inRow {
		w.out.WriteByte('\n')
	}
	w.inRow = false
}

// cellPosition returns the row and the column of a name such as B7, from 1.
func cellPosition(name string) (row, column int) {
	for ; name != "" && name[0] >= 'A' && name[0] <= 'Z'; name = name[1:] {
		column = 26*column + int(name[0]-'A') + 1
	}
	row, _ = strconv.Atoi(name)
	return row, column
}

// A grid collects the values of a workbook's cells. The nil grid ignores them.
type grid struct {
	sheets [][]csvfile.Row
	left   *allowance
	err    error
}

func (g *grid) beginSheet() {
	if g != nil {
		g.sheets = append(g.sheets, nil)
	}
}

// set gives a value to a cell, by its row and column from 1.
func (g *grid) set(row, column int, value string) {
	const mostColumns, cellBytes = 16384, 16
	if g == nil || g.err != nil || len(g.sheets) == 0 || column < 1 || column > mostColumns {
		return
	} else if value = strings.TrimSpace(charset.Tidy(value)); value == "" {
		return
	}
	rows := &g.sheets[len(g.sheets)-1]
	if len(*rows) == 0 || (*rows)[len(*rows)-1].Line != row {
		*rows = append(*rows, csvfile.Row{Line: row})
	}
	last := &(*rows)[len(*rows)-1]
	more := max(0, column-len(last.Cells))
	g.err = g.left.spend(int64(cellBytes*more + len(value)))
	last.Cells = append(last.Cells, make([]string, more)...)
	last.Cells[column-1] = value
}
