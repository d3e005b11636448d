package office

import (
	"regexp"
	"strconv"
	"strings"
	"sync"
)

// readXLSX reads the formulas and the text of each sheet, then its text boxes.
func (b bundle) readXLSX(main string) (Document, error) {
	sheets, err := b.listedParts(main, "sheet")
	if err != nil {
		return Document{}, err
	}
	related, err := b.relations(main)
	if err != nil {
		return Document{}, err
	}
	r := sheetReader{grid: b.left.grid}
	for _, part := range append([]string{append(related.of("sharedStrings"), "xl/sharedstrings.xml")[0]}, sheets...) {
		r.row = 0
		r.grid.beginSheet()
		if err := b.walk(part, visitor{r.enter, r.characters, r.leave}); err != nil {
			return Document{}, err
		}
		if related, err = b.relations(part); err != nil {
			return Document{}, err
		}
		for _, drawing := range related.of("drawing") {
			text, _, err := b.drawingText(drawing)
			if err != nil {
				return Document{}, err
			}
			r.cells.text(text)
			r.cells.endRow()
		}
	}
	return Document{Format: "xlsx", Text: r.cells.out.String(), Formulas: r.cells.formulas}, nil
}

// A sheetReader reads the table of shared strings, and then the sheets.
type sheetReader struct {
	cells  cellWriter
	grid   *grid
	shared []string

	row, column int
	// kind is the type of the cell. computed is set if it has a formula, whose
	// text only the first of the cells that share it holds.
	kind           string
	computed       bool
	value, formula strings.Builder
	into           *strings.Builder
}

func (r *sheetReader) enter(e element) bool {
	switch e.name() {
	case "rPh", "extLst": // Readings of Japanese, and the formulas of formats.
		return false
	case "row":
		if row, err := strconv.Atoi(e.get("r")); err == nil {
			r.row = row - 1
		}
		r.row, r.column = r.row+1, 0
	case "c", "si":
		if r.column++; e.get("r") != "" {
			r.row, r.column = cellPosition(e.get("r"))
		}
		r.kind, r.computed = e.get("t"), false
		r.value.Reset()
		r.formula.Reset()
	case "f":
		r.into, r.computed = &r.formula, true
	case "v", "t":
		r.into = &r.value
	}
	return true
}

func (r *sheetReader) characters(data []byte) {
	if r.into != nil {
		r.into.Write(data)
	}
}

func (r *sheetReader) leave(name string) {
	switch r.into = nil; name {
	case "si":
		r.shared = append(r.shared, unescaped(r.value.String()))
	case "row":
		r.cells.endRow()
	case "c":
		r.endCell()
	}
}

func (r *sheetReader) endCell() {
	value := unescaped(r.value.String())
	if i, err := strconv.Atoi(value); r.kind == "s" {
		if value = ""; err == nil && i >= 0 && i < len(r.shared) {
			if value = r.shared[i]; r.grid == nil {
				r.shared[i] = "" // A long text in many cells is looked at once.
			}
		}
	}
	switch {
	case r.grid != nil:
		r.grid.set(r.row, r.column, value)
	case r.computed:
		// The file marks the functions that are newer than its format.
		source := r.formula.String()
		for _, mark := range [...]string{"_xlfn.", "_xlws.", "_xlpm."} {
			source = strings.ReplaceAll(source, mark, "")
		}
		r.cells.formula(source, r.row, r.column)
	case r.kind == "s", r.kind == "inlineStr", r.kind == "str":
		r.cells.text(value)
	}
}

var escape = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`_x[0-9A-Fa-f]{4}_`) })

// unescaped restores the characters that a workbook writes as "_x000D_".
func unescaped(text string) string {
	if !strings.Contains(text, "_x") {
		return text
	}
	return escape().ReplaceAllStringFunc(text, func(code string) string {
		r, _ := strconv.ParseUint(code[2:6], 16, 16)
		return string(rune(r))
	})
}
