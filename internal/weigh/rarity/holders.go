package rarity

import "slices"

// Holders are the texts that hold one run.
type Holders struct {
	marks []uint32
	// Common is set if so many do that they are not listed.
	Common bool
}

// Has reports whether a text is listed. The only holder of a run is not.
func (h Holders) Has(text int) bool {
	at, _ := slices.BinarySearch(h.marks, uint32(text)<<1)
	return at < len(h.marks) && int(h.marks[at]>>1) == text
}

// Each visits the listed texts.
func (h Holders) Each(visit func(text int)) {
	for _, mark := range h.marks {
		visit(int(mark >> 1))
	}
}

// Look visits the runs of some units, each with the places of its first and
// last unit. It is safe for concurrent use.
func (x *Index) Look(text []Unit, visit func(first, last int, holders Holders)) {
	x.prices.eachRun(text, x.span, x.keep, func(runs []run, stretches []stretch) {
		for k, r := range runs {
			var h Holders
			if n := x.table.find(r).number; n != 0 {
				h = Holders{x.holders[x.starts[n]:x.starts[n+1]], x.weights[n] == 0}
			}
			visit(stretches[k].first, stretches[k].last, h)
		}
	})
}
