package scan

import (
	"cmp"
	"iter"
	"math"
	"slices"
	"sort"

	"simil/codecs/lza"
	"simil/internal/extract"
	"simil/internal/token"
	"simil/ncd"
)

const (
	// A passage that saves fewer than leastPassageBits counts towards the score
	// but is not shown: any two pieces of work share some of those.
	leastPassageBits = 20
	// Copies with at most passageGap symbols between them are one passage.
	passageGap = 8
)

// Evidence returns what lies behind a pair's score, from the parse that gave it.
// It is safe for concurrent use.
func (r *Result) Evidence(p Pair) Evidence {
	if r.works == nil {
		return Evidence{}
	}
	a, b := &r.works[p.A], &r.works[p.B]
	var m match
	if r.compared != nil {
		m = *r.compared
	} else {
		m = bestMatch(a, b, func(v view) ncd.Sizes { return ncd.Compare(r.codec, a.sequence(v), b.sequence(v)) })
	}
	codec, ok := r.codec.(*lza.Codec)
	if !ok || a.stream == nil {
		return Evidence{Sizes: m.sizes}
	}
	// Of the two orders, show the one that saved more.
	x, y := a.sequence(m.view), b.sequence(m.view)
	var copies []lza.Copy
	if cmp.Or(cmp.Compare(m.sizes.XY, m.sizes.YX), slices.Compare(x.Symbols, y.Symbols)) <= 0 {
		copies = codec.Copies(x, y)
	} else {
		copies = codec.Copies(y, x)
		for i, c := range copies {
			copies[i].X, copies[i].Y = c.Y, c.X
		}
	}
	inA, inB := newLocator(a, r.Submissions[p.A].Documents), newLocator(b, r.Submissions[p.B].Documents)
	var passages []Passage
	for _, piece := range joinPieces(cutPieces(a, b, copies), inA, inB) {
		if piece.bits >= leastPassageBits {
			passages = append(passages, Passage{inA.span(piece.a), inB.span(piece.b), int64(math.Round(piece.bits))})
		}
	}
	return Evidence{m.sizes, passages}
}

// chains yields the runs of copies in which each resumes the one before.
func chains(copies []lza.Copy) iter.Seq[[]lza.Copy] {
	return func(yield func([]lza.Copy) bool) {
		for len(copies) > 0 {
			n := 1
			for n < len(copies) && copies[n].Resumes {
				n++
			}
			if !yield(copies[:n]) {
				return
			}
			copies = copies[n:]
		}
	}
}

func chainLength(chain []lza.Copy) (symbols int) {
	for _, c := range chain {
		symbols += c.Length
	}
	return symbols
}

// A piece is copied text that is in one stretch on both sides.
type piece struct {
	a, b token.Place
	bits float64
}

// cutPieces cuts copies wherever the symbols of either side leave the order of
// the text, as they do at each call of a function.
func cutPieces(a, b *work, copies []lza.Copy) []piece {
	var pieces []piece
	for chain := range chains(copies) {
		bits := 0.0
		for _, c := range chain {
			bits += c.Bits
		}
		if bits < leastPassageBits {
			continue
		}
		for _, c := range chain {
			for k := range c.Length {
				next := piece{a.place(c.X + k), b.place(c.Y + k), c.Bits / float64(c.Length)}
				if last := len(pieces) - 1; k > 0 && a.follows(c.X+k) && b.follows(c.Y+k) {
					pieces[last].extend(next)
				} else {
					pieces = append(pieces, next)
				}
			}
		}
	}
	return pieces
}

func (p *piece) extend(next piece) {
	p.a.End, p.b.End, p.bits = next.a.End, next.b.End, p.bits+next.bits
}

// follows reports whether symbol i stands close after symbol i-1 in the text.
// Symbols that are cut apart here and yet belong together are joined again.
func (w *work) follows(i int) bool {
	const close = 16 // bytes
	before, at := w.place(i-1), w.place(i)
	return before.Document == at.Document && at.Start >= before.End && at.Start-before.End <= close
}

// joinPieces puts pieces in A's order, and joins those that go on from each
// other on both sides.
func joinPieces(pieces []piece, inA, inB *locator) []piece {
	slices.SortFunc(pieces, func(p, q piece) int { return comparePlaces(p.a, q.a) })
	var joined []piece
next:
	for _, p := range pieces {
		// A stray piece or two may lie between the parts of a passage.
		for k := len(joined) - 1; k >= max(0, len(joined)-3); k-- {
			if inA.near(joined[k].a, p.a) && inB.near(joined[k].b, p.b) {
				joined[k].extend(p)
				continue next
			}
		}
		joined = append(joined, p)
	}
	return joined
}

// Discounted returns the text of a submission that did not count, or counted
// only where it was matched: the template's, and code that nothing uses.
func (r *Result) Discounted(submission int) (template, unused []Span) {
	if r.works == nil {
		return nil, nil
	}
	w := &r.works[submission]
	if w.stream == nil || w.kept == nil && w.used == len(w.symbols) {
		return nil, nil
	}
	const counted, fromTemplate, notUsed = 0, 1, 2
	kinds := slices.Repeat([]uint8{fromTemplate}, len(w.stream.Symbols))
	for k := range w.symbols {
		i := k
		if w.kept != nil {
			i = int(w.kept[k])
		}
		if kinds[i] = counted; k >= w.used {
			kinds[i] = notUsed
		}
	}
	in := newLocator(w, r.Submissions[submission].Documents)
	var spans [3][]Span
	for _, written := range inWrittenOrder(w.stream) {
		for len(written) > 0 {
			n, kind := 1, kinds[written[0]]
			for n < len(written) && kinds[written[n]] == kind {
				n++
			}
			place := w.stream.Place(int(written[0]))
			place.End = w.stream.Place(int(written[n-1])).End
			spans[kind], written = append(spans[kind], in.span(place)), written[n:]
		}
	}
	return spans[fromTemplate], spans[notUsed]
}

// A locator answers questions about places in one submission.
type locator struct {
	docs []extract.Document
	// written holds the places of all symbols in order, unless each is a byte.
	written []token.Place
	// lineEnds holds the offsets of the line ends of the documents asked about.
	lineEnds map[int32][]int32
}

func newLocator(w *work, docs []extract.Document) *locator {
	l := &locator{docs: docs, lineEnds: map[int32][]int32{}}
	if !w.stream.Plain {
		l.written = make([]token.Place, len(w.stream.Symbols))
		for i := range l.written {
			l.written[i] = w.stream.Place(i)
		}
		slices.SortFunc(l.written, comparePlaces)
	}
	return l
}

// near reports whether next starts at most passageGap symbols after p ends.
func (l *locator) near(p, next token.Place) bool {
	if p.Document != next.Document || next.Start < p.End {
		return false
	}
	if l.written == nil {
		return next.Start-p.End <= passageGap
	}
	from, _ := slices.BinarySearchFunc(l.written, token.Place{Document: p.Document, Start: p.End}, comparePlaces)
	to, _ := slices.BinarySearchFunc(l.written, next, comparePlaces)
	return to-from <= passageGap
}

func (l *locator) span(p token.Place) Span {
	ends, ok := l.lineEnds[p.Document]
	if !ok {
		text := l.docs[p.Document].Text
		for i := range len(text) {
			if text[i] == '\n' {
				ends = append(ends, int32(i))
			}
		}
		l.lineEnds[p.Document] = ends
	}
	line := func(offset int32) int {
		return 1 + sort.Search(len(ends), func(k int) bool { return ends[k] >= offset })
	}
	return Span{int(p.Document), int(p.Start), int(p.End), line(p.Start), line(p.End - 1)}
}
