package explain

import (
	"slices"
	"sort"

	"simil/internal/read/document"
	"simil/internal/read/lex"
	"simil/internal/read/token"
	"simil/internal/weigh/work"
)

// A locator answers questions about places in one submission.
type locator struct {
	docs []document.Document
	// written holds the places of all symbols in order, unless each is a byte.
	written []token.Place
	// lineEnds holds the offsets of the line ends of the documents asked about.
	lineEnds map[int32][]int32
	// steps and quoted are likewise found when they are first needed.
	steps, quoted map[int32][]document.Stretch
	lexemes       map[int32][]lex.Lexeme
}

func newLocator(w Side) *locator {
	l := &locator{docs: w.Documents, lineEnds: map[int32][]int32{}, steps: map[int32][]document.Stretch{}, quoted: map[int32][]document.Stretch{},
		lexemes: map[int32][]lex.Lexeme{}}
	if !w.Stream.Plain {
		l.written = make([]token.Place, len(w.Stream.Symbols))
		for i := range l.written {
			l.written[i] = w.Stream.Place(i)
		}
		slices.SortFunc(l.written, token.Place.Compare)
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
	from, _ := slices.BinarySearchFunc(l.written, token.Place{Document: p.Document, Start: p.End}, token.Place.Compare)
	to, _ := slices.BinarySearchFunc(l.written, next, token.Place.Compare)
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

func (l *locator) text(p token.Place) string { return l.docs[p.Document].Text[p.Start:p.End] }

// isName reports whether a place is exactly one name of some code.
func (l *locator) isName(p token.Place) bool {
	lexemes, known := l.lexemes[p.Document]
	if d := l.docs[p.Document]; !known && d.Kind == document.Code {
		lexemes = lex.Lex(d)
		l.lexemes[p.Document] = lexemes
	}
	k, found := slices.BinarySearchFunc(lexemes, p.Start, func(x lex.Lexeme, at int32) int { return int(x.Start - at) })
	return found && lexemes[k].End == p.End && lexemes[k].Class == lex.Name
}

func (l *locator) quotedIn(doc int32) []document.Stretch {
	quoted, known := l.quoted[doc]
	if d := l.docs[doc]; !known && d.Kind == document.Prose {
		quoted = work.Quoted(d.Text)
		l.quoted[doc] = quoted
	}
	return quoted
}

// isQuoted reports whether most of a place is a quotation or a reference.
func (l *locator) isQuoted(p token.Place) bool {
	bytes := 0
	for _, q := range l.quotedIn(p.Document) {
		bytes += max(0, min(q.End, int(p.End))-max(q.Start, int(p.Start)))
	}
	return 2*bytes > int(p.End-p.Start)
}
