package office

import (
	"strconv"
	"strings"
)

// An openSheetReader takes the paragraphs of each cell as they are read.
type openSheetReader struct {
	*openReader
	cells cellWriter
	grid  *grid
	// row and column are those before the next, which follows the repeats.
	row, column, rowRepeats, columnRepeats int
}

func (r *openSheetReader) enter(e element) bool {
	repeats := func(name string) int {
		count, _ := strconv.Atoi(e.get(name))
		return max(count, 1)
	}
	switch e.name() {
	case "table":
		r.row = 0
		r.grid.beginSheet()
	case "table-row":
		r.column, r.rowRepeats = 0, repeats("number-rows-repeated")
	case "table-cell", "covered-table-cell":
		formula, kind := e.get("formula"), e.get("value-type")
		if formula != "" {
			r.cells.formula(excelNotation(formula), r.row+1, r.column+1)
		}
		r.columnRepeats = repeats("number-columns-repeated")
		r.column += r.columnRepeats
		return r.grid != nil || formula == "" && (kind == "string" || kind == "")
	}
	return r.openReader.enter(e)
}

func (r *openSheetReader) leave(name string) {
	switch r.openReader.leave(name); name {
	case "table-cell", "covered-table-cell", "shapes":
		const mostRepeats = 100 // Blank cells are repeated to the sheet's edge.
		for k := 0; r.grid != nil && name != "shapes" && k < min(r.columnRepeats, mostRepeats); k++ {
			r.grid.set(r.row+1, r.column-r.columnRepeats+k+1, r.body.String())
		}
		r.cells.text(r.body.String())
		r.body.Reset()
	case "table-row":
		r.row += r.rowRepeats
		r.cells.endRow()
	}
}

// excelNotation turns OpenFormula's "of:=SUM([$Data.B2:.B9];1)" into
// "SUM(Data!B2:B9,1)", so that a workbook reads the same in both formats.
func excelNotation(formula string) string {
	_, formula, _ = strings.Cut(formula, "=")
	var b strings.Builder
	var quote byte
	inReference := false
	for i := range len(formula) {
		c := formula[i]
		opensName := i > 0 && (formula[i-1] == '[' || formula[i-1] == ':')
		switch {
		case quote != 0:
			if c == quote {
				quote = 0
			}
		case c == '"' || c == '\'':
			quote = c
		case c == '[' || c == ']':
			inReference = c == '['
			continue
		case inReference && opensName && (c == '$' || c == '.'):
			continue
		case inReference && c == '.':
			c = '!'
		case c == ';':
			c = ','
		}
		b.WriteByte(c)
	}
	return strings.ReplaceAll(b.String(), "COM.MICROSOFT.", "")
}
