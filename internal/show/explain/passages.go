package explain

import (
	"cmp"
	"math"
	"slices"

	"simil/codecs"
	"simil/codecs/lza"
	"simil/internal/read/token"
	"simil/internal/weigh/judge"
	"simil/internal/weigh/work"
)

const (
	// A passage that saves fewer than leastPassageBits counts towards the score
	// but is not shown: any two pieces of work share some of those.
	leastPassageBits = 20
	// Copies with at most passageGap symbols between them are one passage.
	passageGap = 8
)

// Between returns what lies behind a match, from the parse that gave it.
func Between(measured codecs.Codec, inA, inB *Side, m judge.Match) Shared {
	codec, ok := measured.(*lza.Codec)
	if !ok {
		return Shared{Sizes: m.Sizes}
	}
	// Of the two orders, show the one that saved more.
	a, b := inA.placed(), inB.placed()
	x, y := a.Sequence(m.View), b.Sequence(m.View)
	var copies []lza.Copy
	if cmp.Or(cmp.Compare(m.Sizes.XY, m.Sizes.YX), slices.Compare(x.Symbols, y.Symbols)) <= 0 {
		copies = m.Copies(codec, x, y)
	} else {
		copies = m.Copies(codec, y, x)
		for i, c := range copies {
			copies[i].X, copies[i].Y = c.Y, c.X
		}
	}
	pieces := slices.DeleteFunc(joinPieces(cutPieces(a, b, copies), inA, inB), func(p piece) bool { return p.bits < leastPassageBits })
	var passages []Passage
	for _, piece := range roundPieces(pieces, inA, inB) {
		passages = append(passages, Passage{
			A: inA.span(piece.a), B: inB.span(piece.b), Bits: int64(math.Round(piece.bits)),
			Others: Uncounted, Quoted: inA.isQuoted(piece.a) || inB.isQuoted(piece.b),
		})
	}
	return Shared{Sizes: m.Sizes, Passages: passages, Renamings: renamings(a, b, copies, inA, inB)}
}

// A piece is copied text that is in one stretch on both sides.
type piece struct {
	a, b token.Place
	bits float64
}

// cutPieces cuts copies wherever the symbols of either side leave the order of
// the text, as they do at each call of a function.
func cutPieces(a, b *work.Work, copies []lza.Copy) []piece {
	var pieces []piece
	for chain := range token.Chains(copies) {
		if bitsOf(chain) < leastPassageBits {
			continue
		}
		for _, c := range chain {
			if whole, ok := plainPiece(a, b, c); ok {
				pieces = append(pieces, whole)
				continue
			}
			for k := range c.Length {
				next := piece{a.Place(c.X + k), b.Place(c.Y + k), c.Bits / float64(c.Length)}
				if last := len(pieces) - 1; k > 0 && follows(a, c.X+k) && follows(b, c.Y+k) {
					pieces[last].extend(next)
				} else {
					pieces = append(pieces, next)
				}
			}
		}
	}
	return pieces
}

// plainPiece returns a copy of bytes as one piece, if it lies in one document on each side.
func plainPiece(a, b *work.Work, c lza.Copy) (p piece, ok bool) {
	if !a.Stream.Plain || !b.Stream.Plain {
		return p, false
	}
	p = piece{a.Place(c.X), b.Place(c.Y), c.Bits}
	last := piece{a: a.Place(c.X + c.Length - 1), b: b.Place(c.Y + c.Length - 1)}
	p.extend(last)
	return p, p.a.Document == last.a.Document && p.b.Document == last.b.Document && int(p.a.End-p.a.Start) == c.Length && int(p.b.End-p.b.Start) == c.Length
}

func (p *piece) extend(next piece) {
	p.a.End, p.b.End, p.bits = next.a.End, next.b.End, p.bits+next.bits
}

// follows reports whether symbol i stands close after symbol i-1 in the text.
// Symbols that are cut apart here and yet belong together are joined again.
func follows(w *work.Work, i int) bool {
	const close = 16 // bytes
	before, at := w.Place(i-1), w.Place(i)
	return before.Document == at.Document && at.Start >= before.End && at.Start-before.End <= close
}

// joinPieces puts pieces in A's order, and joins those that go on from each
// other on both sides.
func joinPieces(pieces []piece, inA, inB *Side) []piece {
	slices.SortFunc(pieces, func(p, q piece) int { return p.a.Compare(q.a) })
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
