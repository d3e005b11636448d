// Package numeric holds the small calculations that several stages need.
package numeric

import (
	"cmp"
	"slices"
)

// Median sorts values and returns the middle one: the greater of two, or zero of none.
func Median[T cmp.Ordered](values []T) (middle T) {
	if slices.Sort(values); len(values) > 0 {
		middle = values[len(values)/2]
	}
	return middle
}

// Overlaps cuts one line into n samples and into m cells, and calls visit, in
// order, with each sample and cell that overlap. A cell's weights add up to n.
func Overlaps(n, m int, visit func(sample, cell int, weight int64)) {
	var at int64
	for sample, cell := 0, 0; sample < n && cell < m; {
		sampleEnd, cellEnd := int64(sample+1)*int64(m), int64(cell+1)*int64(n)
		end := min(sampleEnd, cellEnd)
		visit(sample, cell, end-at)
		at = end
		if end == sampleEnd {
			sample++
		}
		if end == cellEnd {
			cell++
		}
	}
}
