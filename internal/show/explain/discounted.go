package explain

import (
	"slices"

	"simil/internal/read/token"
)

// Discounted is the text of a work that did not count, or counted for less.
type Discounted struct {
	// Template holds all that was given, and Quoted the quotations.
	Template, Unused, Quoted []Span
}

// Discounted returns what is discounted of one side.
func (s *Side) Discounted() (d Discounted) {
	w := s.placed()
	for k, doc := range s.docs {
		for _, g := range doc.Given {
			d.Template = append(d.Template, s.span(token.Place{Document: int32(k), Start: int32(g.Start), End: int32(g.End)}))
		}
		for _, q := range s.quotedIn(int32(k)) {
			d.Quoted = append(d.Quoted, s.span(token.Place{Document: int32(k), Start: int32(q.Start), End: int32(q.End)}))
		}
	}
	if w.Used == len(w.Symbols) {
		return d
	}
	const counted, fromTemplate, notUsed = 0, 1, 2
	kinds := slices.Repeat([]uint8{fromTemplate}, len(w.Stream.Symbols))
	for k := range w.Symbols {
		i := k
		if w.Kept != nil {
			i = int(w.Kept[k])
		}
		if kinds[i] = counted; k >= w.Used {
			kinds[i] = notUsed
		}
	}
	var spans [3][]Span
	for _, written := range w.Stream.InWrittenOrder() {
		for len(written) > 0 {
			n, kind := 1, kinds[written[0]]
			for n < len(written) && kinds[written[n]] == kind {
				n++
			}
			place := w.Stream.Place(int(written[0]))
			place.End = w.Stream.Place(int(written[n-1])).End
			spans[kind], written = append(spans[kind], s.span(place)), written[n:]
		}
	}
	d.Unused = spans[notUsed]
	return d
}
