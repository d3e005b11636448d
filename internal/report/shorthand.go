package report

import (
	"io"

	"simil/internal/scan"
)

// Table is OfScan(r).Table.
func Table(w io.Writer, r *scan.Result, t Terminal) error { return OfScan(r).Table(w, t) }

// CSV is OfScan(r).CSV.
func CSV(w io.Writer, r *scan.Result) error { return OfScan(r).CSV(w) }

// JSON is OfScan(r).JSON.
func JSON(w io.Writer, r *scan.Result) error { return OfScan(r).JSON(w) }

// CompareTable is OfComparison(r).Table.
func CompareTable(w io.Writer, r *scan.Result, t Terminal) error { return OfComparison(r).Table(w, t) }

// CompareJSON is OfComparison(r).JSON.
func CompareJSON(w io.Writer, r *scan.Result) error { return OfComparison(r).JSON(w) }
