package labelled

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"slices"
)

// A Pair is two submissions' names, the lesser first.
type Pair [2]string

// PairOf returns the pair of two names.
func PairOf(a, b string) Pair { return Pair{min(a, b), max(a, b)} }

// A row is one line of a CSV file, under its heading.
type row struct{ heading, cells []string }

func (r row) has(column string) bool { return slices.Contains(r.heading, column) }

// cell returns the row's value in a column, or "" if there is no such column.
func (r row) cell(column string) string {
	if i := slices.Index(r.heading, column); i >= 0 {
		return r.cells[i]
	}
	return ""
}

// eachPair visits the rows of CSV that has the columns a and b.
func eachPair(data []byte, visit func(Pair, row) error) error {
	reader := csv.NewReader(bytes.NewReader(data))
	heading, err := reader.Read()
	if err != nil {
		return fmt.Errorf("the CSV has no heading: %w", err)
	}
	a, b := slices.Index(heading, "a"), slices.Index(heading, "b")
	if min(a, b) < 0 {
		return errors.New("the CSV needs the columns a and b")
	}
	heading, reader.ReuseRecord = slices.Clone(heading), true
	for {
		cells, err := reader.Read()
		if err == io.EOF {
			return nil
		}
		if err == nil {
			err = visit(PairOf(cells[a], cells[b]), row{heading, cells})
		}
		if err != nil {
			return err
		}
	}
}
