// Package page keeps the measured table of a Markdown page up to date. The
// table lies between two marker lines.
package page

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
)

const begin, end = "<!-- table: begin -->\n", "<!-- table: end -->\n"

// Replace puts table in place of the one in the page at path.
func Replace(path, table string) error {
	before, _, after, err := split(path)
	if err != nil {
		return err
	}
	return os.WriteFile(path, fmt.Appendf(nil, "%s%s\n%s\n%s%s", before, begin, table, end, after), 0o666)
}

// Check returns an error that lists the rows in which table differs from the
// one in the page at path.
func Check(path, table string) error {
	_, recorded, _, err := split(path)
	if err != nil {
		return err
	}
	differences := slices.Concat(rowsOnlyIn(recorded, table, "recorded"), rowsOnlyIn(table, recorded, "measured"))
	if len(differences) == 0 {
		return nil
	}
	return errors.New(path + " is out of date; if the change is meant, run again with -write\n" + strings.Join(differences, "\n"))
}

func rowsOnlyIn(table, other, label string) (rows []string) {
	others := strings.Split(other, "\n")
	for row := range strings.SplitSeq(table, "\n") {
		if row != "" && !slices.Contains(others, row) {
			rows = append(rows, label+": "+row)
		}
	}
	return rows
}

func split(path string) (before, table, after string, err error) {
	text, err := os.ReadFile(path)
	if err != nil {
		return "", "", "", err
	}
	before, rest, _ := strings.Cut(string(text), begin)
	table, after, found := strings.Cut(rest, end)
	if !found {
		return "", "", "", fmt.Errorf("%s lacks the lines %q and %q", path, begin, end)
	}
	return before, table, after, nil
}
