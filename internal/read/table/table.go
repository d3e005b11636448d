// Package table reads the tables that teachers keep and that quizzes export, as CSV
// or as a workbook, and finds the students and their answers in one.
package table

import (
	"bytes"
	"errors"
	"fmt"
	"slices"

	"simil/internal/base/csvfile"
	"simil/internal/base/infile"
	"simil/internal/base/message"
	"simil/internal/read/office"
)

// Sheets returns the rows of each sheet that has any. A workbook may unpack to
// limit bytes.
func Sheets(data []byte, limit int64) ([][]csvfile.Row, error) {
	if !bytes.HasPrefix(data, []byte("PK\x03\x04")) {
		rows, err := csvfile.Parse(data)
		return [][]csvfile.Row{rows}[:min(1, len(rows))], err
	}
	sheets, err := office.Sheets(data, limit)
	if err == nil && len(sheets) == 0 {
		err = errors.New("it is no workbook")
	}
	if err != nil {
		return nil, message.WithHint(err, `in the spreadsheet, choose Save As and "CSV UTF-8"`)
	}
	return slices.DeleteFunc(sheets, func(rows []csvfile.Row) bool { return len(rows) == 0 }), nil
}

// Read is Sheets for the file at path, where - is standard input.
func Read(path string) ([][]csvfile.Row, error) {
	// There is room for every pair of a ring of a thousand.
	const maxBytes = 128 << 20
	data, err := infile.Read(path, maxBytes)
	if err != nil {
		return nil, err
	}
	sheets, err := Sheets(data, maxBytes)
	if err != nil {
		return nil, fmt.Errorf("cannot read %s: %w", path, err)
	}
	return sheets, nil
}

// Filled counts the cells of a row that are not empty.
func Filled(row csvfile.Row) (n int) {
	for _, cell := range row.Cells {
		n += min(1, len(cell))
	}
	return n
}
