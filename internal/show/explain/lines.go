package explain

import (
	"cmp"
	"math/bits"
	"slices"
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

// A file is a document of one of a pair, and its place in the class.
type file struct {
	document.Document
	index int32
	// pieces[k] is what Class.symbols[start+k] stands for.
	pieces []lex.Lexeme
	start  int
}

func (f *file) place(from, to int) token.Place {
	return token.Place{Document: f.index, Start: f.pieces[from].Start, End: f.pieces[to-1].End}
}

func (f *file) spelling(k int) string { return f.Text[f.pieces[k].Start:f.pieces[k].End] }

// owns reports whether none of some pieces was given.
func (f *file) owns(from, to int) bool {
	return f.Given == nil || !slices.ContainsFunc(f.pieces[from:to], func(l lex.Lexeme) bool { return !f.Owns(int(l.Start)) })
}

// A reading is one pair set against its class.
type reading struct {
	*Class
	a, b     *Author
	inA, inB *locator
	files    [2][]*file
	// few is the most others who may have something that is rare.
	few int
}

// A twin is the pieces of a file of A from one up to another, and where B has them.
type twin struct {
	a, b         *file
	from, to, at int
}

func (r *reading) run(f *file, from, to int) []uint32 { return r.symbols[f.start+from : f.start+to] }

// others counts the students beside the pair who have a run.
func (r *reading) others(run []uint32) (n int) {
	if len(r.authors) <= 2 {
		return 0
	}
	holders := r.holders(run)
	for _, word := range holders {
		n += bits.OnesCount64(word)
	}
	for _, student := range slices.Compact([]int{r.a.Student, r.b.Student}) {
		if holders.has(student) {
			n--
		}
	}
	return n
}

// find returns where B has some pieces of A as its own: after the last twin if it
// can, and otherwise where the two go on alike for longest.
func (r *reading) find(f *file, from, to int, last twin) (best twin, found bool) {
	run := r.run(f, from, to)
	if at := last.at + from - last.from; last.a == f && at >= 0 && at < len(last.b.pieces) && r.standsAt(run, last.b.start+at) && last.b.owns(at, at+len(run)) {
		return twin{f, last.b, from, to, at}, true
	}
	places, offset := r.candidates(run)
	longest, tries := 0, 0
	for _, g := range r.files[1] {
		k, _ := slices.BinarySearch(places, int32(g.start+offset))
		for ; g.Kind == f.Kind && k < len(places) && int(places[k]) < g.start+len(g.pieces) && tries < mostTries; k++ {
			if at := int(places[k]) - offset - g.start; r.standsAt(run, g.start+at) && g.owns(at, at+len(run)) {
				n := len(run)
				for n < mostFollowed && from+n < len(f.pieces) && r.symbols[f.start+from+n] == r.symbols[g.start+at+n] {
					n++
				}
				if tries++; n > longest {
					best, longest = twin{f, g, from, to, at}, n
				}
			}
		}
	}
	return best, longest > 0
}

// linesOf returns the pieces of each line or sentence, less the braces at its ends.
func linesOf(f *file, in *locator) (lines [][2]int) {
	var steps []document.Stretch
	if f.Kind == document.Prose {
		steps = in.stepsIn(f.index)
	}
	isBrace := func(k int) bool { return f.spelling(k) == "{" || f.spelling(k) == "}" }
	for from, next := 0, 0; from < len(f.pieces); from = next {
		first := f.pieces[from]
		end := len(f.Text)
		for len(steps) > 0 && steps[0].End <= int(first.Start) {
			steps = steps[1:]
		}
		if len(steps) > 0 {
			end = steps[0].End
		} else if n := strings.IndexByte(f.Text[first.Start:], '\n'); n >= 0 {
			end = int(first.Start) + n
		}
		for next++; next < len(f.pieces) && int(f.pieces[next].Start) < end && (f.pieces[next].Class == lex.Word) == (first.Class == lex.Word); {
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
	for _, line := range linesOf(f, r.inA) {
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
				for at := t.at + leastPhrase; t.to < to && r.symbols[f.start+t.to] == r.symbols[t.b.start+at] && f.owns(t.to, t.to+1) && t.b.owns(at, at+1); at++ {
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
	if t.a.Kind != document.Prose || r.others(r.run(t.a, t.from, t.to)) > r.few {
		return []twin{t}
	}
	from := t.from
	keep := func(to int) {
		if to-from >= min(leastPhrase, t.to-t.from) {
			parts = append(parts, twin{t.a, t.b, from, to, t.at + from - t.from})
		}
	}
	for k := t.from; k+leastPhrase <= t.to; k++ {
		if r.others(r.run(t.a, k, k+leastPhrase)) > r.few {
			keep(k)
			from = k + leastPhrase
		}
	}
	keep(t.to)
	return parts
}

func (r *reading) line(t twin) Line {
	run := r.run(t.a, t.from, t.to)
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
			if chain.b == t.b && t.at-chain.at == t.from-chain.from && r.standsAt(r.run(f, chain.to, t.from), t.b.start+chain.at+chain.to-chain.from) &&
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
func (r *reading) passageHolders(s Span, lines map[*file][][2]int) int {
	if len(r.authors) <= 2 {
		return 0
	}
	var runs [][]uint32
	if k := slices.IndexFunc(r.files[0], func(f *file) bool { return int(f.index) == s.Document }); k >= 0 {
		f := r.files[0][k]
		if lines[f] == nil {
			lines[f] = linesOf(f, r.inA)
		}
		for _, line := range lines[f] {
			if at := f.place(line[0], line[1]); int(at.End) <= s.Start || int(at.Start) >= s.End {
				continue
			} else if f.Kind == document.Prose {
				runs = slices.AppendSeq(runs, slices.Chunk(r.run(f, line[0], line[1]), leastSentence))
			} else if f.pieces[line[0]].Class != lex.Word {
				runs = append(runs, r.run(f, line[0], line[1]))
			}
		}
	} else if d := r.a.Documents[s.Document]; d.Kind == document.Bytes && r.bytesCounted {
		runs = slices.Collect(slices.Chunk(byteSymbols(d.Text[s.Start:s.End])[:s.End-s.Start], 16))
	}
	if len(runs) == 0 {
		return Uncounted
	}
	held, n := make([]int, r.students), 0
	for _, run := range runs {
		for w, word := range r.holders(run) {
			for ; word != 0; word &= word - 1 {
				held[64*w+bits.TrailingZeros64(word)]++
			}
		}
	}
	for student, count := range held {
		if 4*count >= 3*len(runs) && student != r.a.Student && student != r.b.Student {
			n++
		}
	}
	return n
}
