package token

import "simil/internal/read/document"

// A Function is where one is defined, and where it is named in that.
type Function struct{ Whole, Name Place }

// Functions returns the named functions of some code, in order. They may nest.
func Functions(doc document.Document) (found []Function) {
	r := readers.Get()
	defer readers.Put(r)
	r.reset()
	r.add(0, doc)
	for _, d := range r.defs {
		if d.kind == function && d.name >= 0 && d.start < d.end {
			name := r.atoms[d.name]
			found = append(found, Function{Place{Start: r.atoms[d.start].Start, End: r.atoms[d.end-1].End}, Place{Start: name.Start, End: name.End}})
		}
	}
	return found
}
