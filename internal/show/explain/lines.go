package explain

import (
	"cmp"
	"slices"
	"sort"
	"strings"

	"simil/internal/read/document"
	"simil/internal/read/lex"
	"simil/internal/read/token"
)

const (
	// A line of code or comment with fewer than leastLine symbols says nothing.
	leastLine = 3
	// Part of a sentence is a line from leastPhrase words on, and a whole one from leastSentence.
	leastPhrase, leastSentence = 6, 4
	// Of the places at which B has a line, so many are tried, and followed so far.
	mostTries, mostFollowed = 32, 2000
)

// A file is a document of one of a pair, and its place among the symbols of its side.
type file struct {
	document.Document
	index int32
	of    *Side
	// pieces[k] is what the symbol at start+k stands for.
	pieces []lex.Lexeme
	start  int

	broken    lazy[[][2]int]
	functions lazy[[]token.Function]
}

func (f *file) run(from, to int) []uint32 { return f.of.corpus.symbols[f.start+from : f.start+to] }

// has reports whether it has a run at some place.
func (f *file) has(run []uint32, at int) bool { return f.of.corpus.standsAt(run, f.start+at) }

func (f *file) place(from, to int) token.Place {
	return token.Place{Document: f.index, Start: f.pieces[from].Start, End: f.pieces[to-1].End}
}

// owns reports whether none of some pieces was given.
func (f *file) owns(from, to int) bool {
	return f.Given == nil || !slices.ContainsFunc(f.pieces[from:to], func(l lex.Lexeme) bool { return !f.Owns(int(l.Start)) })
}

// A reading is one pair set against its class.
type reading struct {
	*Class
	a, b     *Author
	inA, inB *Side
	files    [2][]*file
	// few is the most others who may have something that is rare.
	few int
}

// A twin is the pieces of a file of A from one up to another, and where B has them.
type twin struct {
	a, b         *file
	from, to, at int
}

// others counts the students beside the pair who have a run.
func (r *reading) others(run []uint32) int {
	if len(r.authors) <= 2 {
		return 0
	}
	return r.holders(run, true).besides(r.a.Student, r.b.Student)
}

// find returns where B has some pieces of A as its own: after the last twin if it
// can, and otherwise where the two go on alike for longest.
func (r *reading) find(f *file, from, to int, last twin) (best twin, found bool) {
	run := f.run(from, to)
	if at := last.at + from - last.from; last.a == f && at >= 0 && at < len(last.b.pieces) && last.b.has(run, at) && last.b.owns(at, at+len(run)) {
		return twin{f, last.b, from, to, at}, true
	}
	places, offset := r.inB.candidates(run)
	longest, tries, own, files := 0, 0, f.run(from, len(f.pieces)), r.files[1]
	for ; len(places) > 0 && tries < mostTries; places = places[1:] {
		start := int(places[0]) - offset
		if !r.inB.corpus.standsAt(run, start) {
			continue
		}
		files = files[sort.Search(len(files), func(k int) bool { return files[k].start > start })-1:]
		if g, at := files[0], start-files[0].start; g.Kind == f.Kind && g.owns(at, at+len(run)) {
			n, other := len(run), g.run(at, len(g.pieces)+1)
			for n < min(mostFollowed, len(own)) && own[n] == other[n] {
				n++
			}
			if tries++; n > longest {
				best, longest = twin{f, g, from, to, at}, n
			}
		}
	}
	return best, longest > 0
}

// lines returns the pieces of each line or sentence, less the braces at its ends.
func (f *file) lines() [][2]int { return f.broken.get(f.findLines) }

func (f *file) findLines() (lines [][2]int) {
	var steps []document.Stretch
	if f.Kind == document.Prose {
		steps = f.of.stepsIn(f.index)
	}
	pieces := f.pieces
	isBrace := func(k int) bool {
		spelling := f.Text[pieces[k].Start:pieces[k].End]
		return spelling == "{" || spelling == "}"
	}
	for from, next := 0, 0; from < len(pieces); from = next {
		first := pieces[from]
		end := len(f.Text)
		for len(steps) > 0 && steps[0].End <= int(first.Start) {
			steps = steps[1:]
		}
		if len(steps) > 0 {
			end = steps[0].End
		} else if n := strings.IndexByte(f.Text[first.Start:], '\n'); n >= 0 {
			end = int(first.Start) + n
		}
		for next++; next < len(pieces) && int(pieces[next].Start) < end && (pieces[next].Class == lex.Word) == (first.Class == lex.Word); {
			next++
		}
		to := next
		for from < to && isBrace(from) {
			from++
		}
		for from < to && isBrace(to-1) {
			to--
		}
		if to-from >= leastLine {
			lines = append(lines, [2]int{from, to})
		}
	}
	return lines
}

// twins returns what of a file of A stands in B too.
func (r *reading) twins(f *file) (found []twin) {
	var last twin
	for _, line := range f.lines() {
		from, to := line[0], line[1]
		if f.Kind == document.Prose && to-from < leastSentence {
			continue
		}
		if f.owns(from, to) {
			if t, ok := r.find(f, from, to, last); ok {
				found, last = append(found, r.lessCommon(t)...), t
				continue
			}
		}
		for ; f.Kind == document.Prose && from+leastPhrase <= to; from++ {
			if t, ok := r.find(f, from, from+leastPhrase, last); ok && f.owns(t.from, t.to) {
				for at := t.at + leastPhrase; t.to < to && t.b.has(f.run(t.to, t.to+1), at) && f.owns(t.to, t.to+1) && t.b.owns(at, at+1); at++ {
					t.to++
				}
				found, last, from = append(found, r.lessCommon(t)...), t, t.to-1
			}
		}
	}
	return found
}

// lessCommon takes the common phrases out of rare prose, so that one chance word
// beside a set text does not make all of that rare.
func (r *reading) lessCommon(t twin) (parts []twin) {
	if t.a.Kind != document.Prose || r.others(t.a.run(t.from, t.to)) > r.few {
		return []twin{t}
	}
	from := t.from
	keep := func(to int) {
		if to-from >= min(leastPhrase, t.to-t.from) {
			parts = append(parts, twin{t.a, t.b, from, to, t.at + from - t.from})
		}
	}
	for k := t.from; k+leastPhrase <= t.to; k++ {
		if r.others(t.a.run(k, k+leastPhrase)) > r.few {
			keep(k)
			from = k + leastPhrase
		}
	}
	keep(t.to)
	return parts
}

func (r *reading) line(t twin) Line {
	run := t.a.run(t.from, t.to)
	a, b := t.a.place(t.from, t.to), t.b.place(t.at, t.at+len(run))
	l := Line{A: r.inA.span(a), B: r.inB.span(b), Others: r.others(run), Symbols: len(run), Quoted: r.inA.isQuoted(a) || r.inB.isQuoted(b), key: hashOf(run)}
	if t.a.Kind == document.Prose {
		l.Kind = ProseLine
	} else if t.a.pieces[t.from].Class == lex.Word {
		l.Kind = CommentLine
	}
	l.verbatim = l.Kind != CodeLine || unspaced(r.inA.text(a)) == unspaced(r.inB.text(b))
	return l
}

// lines returns what both have, and the most lines of code that both have in a row.
func (r *reading) lines() (lines []Line, row Line) {
	for _, f := range r.files[0] {
		var chain, longest twin
		for _, t := range r.twins(f) {
			l := r.line(t)
			if lines = append(lines, l); l.Kind != CodeLine {
				continue
			}
			if chain.b == t.b && t.at-chain.at == t.from-chain.from && t.b.has(f.run(chain.to, t.from), chain.at+chain.to-chain.from) &&
				f.owns(chain.to, t.from) && t.b.owns(t.at-(t.from-chain.to), t.at) {
				chain.to = t.to
			} else {
				chain = t
			}
			if chain.to-chain.from > longest.to-longest.from {
				longest = chain
			}
		}
		if longest.to-longest.from > row.Symbols {
			row = r.line(longest)
		}
	}
	slices.SortStableFunc(lines, func(p, q Line) int { return cmp.Or(p.A.Document-q.A.Document, p.A.Start-q.A.Start) })
	return lines, row
}

// rareOf returns the lines that few others have, each once, the most telling first.
func rareOf(lines []Line, few int) (rare []Line) {
	seen := map[uint64]bool{}
	for _, l := range lines {
		if l.Others <= few && !l.Quoted && !seen[l.key] {
			rare, seen[l.key] = append(rare, l), true
		}
	}
	// Of equally rare lines, a long one tells more, and more still with the same names.
	weight := func(l Line) int {
		if l.verbatim {
			return 2 * l.Symbols
		}
		return l.Symbols
	}
	slices.SortStableFunc(rare, func(p, q Line) int { return cmp.Or(p.Others-q.Others, weight(q)-weight(p)) })
	return rare
}

// passageHolders counts the other students who have three quarters of a passage
// of A: of its lines if it is code, and otherwise of equal steps.
func (r *reading) passageHolders(s Span) int {
	if len(r.authors) <= 2 {
		return 0
	}
	var crowds []crowd
	count := func(run []uint32, step int, words bool) {
		for chunk := range slices.Chunk(run, step) {
			crowds = append(crowds, r.holders(chunk, words))
		}
	}
	if k, has := slices.BinarySearchFunc(r.files[0], s.Document, func(f *file, index int) int { return int(f.index) - index }); has {
		f := r.files[0][k]
		// The lines of comments come last.
		lines, pieces := f.lines(), f.pieces
		lines = lines[:sort.Search(len(lines), func(k int) bool { return f.Kind == document.Code && pieces[lines[k][0]].Class == lex.Word })]
		lines = lines[sort.Search(len(lines), func(k int) bool { return int(pieces[lines[k][1]-1].End) > s.Start }):]
		for ; len(lines) > 0 && int(pieces[lines[0][0]].Start) < s.End; lines = lines[1:] {
			if run := f.run(lines[0][0], lines[0][1]); f.Kind == document.Prose {
				count(run, leastSentence, true)
			} else {
				count(run, len(run), true)
			}
		}
	} else if d := r.a.Documents[s.Document]; d.Kind == document.Bytes && r.bytesCounted {
		count(byteSymbols(d.Text[s.Start:s.End])[:s.End-s.Start], 16, false)
	}
	if len(crowds) == 0 {
		return Uncounted
	}
	return inAtLeast(crowds, (3*len(crowds)+3)/4).besides(r.a.Student, r.b.Student)
}
