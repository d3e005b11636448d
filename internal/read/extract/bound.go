package extract

import (
	"fmt"
	"slices"

	"simil/internal/base/numeral"
	"simil/internal/read/document"
	"simil/internal/read/intake"
)

// DefaultMostWork is some 600,000 lines. Weighing code takes about 40 times its size in memory,
// and the densest 120 times, so without a bound one student could deny the class its result.
const DefaultMostWork numeral.Size = 20 << 20

// bytesPerUnit is how many bytes of anything but code and prose count as one of those.
const bytesPerUnit = 8

// bound leaves out the largest files until the rest are within a limit, unless that is 0.
func (w *work) bound(limit numeral.Size) {
	weight := func(p *piece) int {
		switch p.Kind {
		case document.Code, document.Prose:
			return len(p.Text)
		case document.Bytes:
			return len(p.Text) / bytesPerUnit
		}
		return 0
	}
	total := 0
	for k := range w.pieces {
		total += weight(&w.pieces[k])
	}
	if limit == 0 || total <= int(limit) {
		return
	}
	reason := fmt.Sprintf("the submission has more to compare than the limit of %v (raise it with --max-work, or leave files out with --exclude)", limit)
	weights, files := map[*intake.File]int{}, []*intake.File(nil)
	for k, p := range w.pieces {
		if _, seen := weights[p.file]; !seen {
			files = append(files, p.file)
		}
		weights[p.file] += weight(&w.pieces[k])
	}
	slices.SortStableFunc(files, func(f, g *intake.File) int { return weights[g] - weights[f] })
	for ; total > int(limit); files = files[1:] {
		total -= weights[files[0]]
		delete(weights, files[0])
		w.skip(files[0], reason)
		w.skips[len(w.skips)-1].Missed = true
	}
	w.pieces = slices.DeleteFunc(w.pieces, func(p piece) bool {
		_, kept := weights[p.file]
		return !kept
	})
}
