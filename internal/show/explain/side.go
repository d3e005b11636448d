package explain

import (
	"slices"
	"sort"
	"strings"
	"sync"

	"simil/internal/read/document"
	"simil/internal/read/lex"
	"simil/internal/read/token"
	"simil/internal/weigh/work"
)

// A Side is one submission of a pair. It finds each thing about its text when that is
// first asked for, and keeps it for the next pair. It is safe for concurrent use.
type Side struct {
	docs     []document.Document
	outlines []outline
	// placed is its work, with the places of the symbols.
	placed func() *work.Work
	// written holds where all symbols start, in order, unless each is a byte.
	written func() []uint64
	// worded are its files, whose symbols are those of the corpus.
	worded  lazy[[]*file]
	corpus  corpus
	indexed sync.Once
}

// An outline is what has been found of one document.
type outline struct {
	lineEnds      lazy[[]int32]
	steps, quoted lazy[[]document.Stretch]
	lexemes       lazy[[]lex.Lexeme]
}

// A lazy is a value that is made once. Unlike sync.OnceValue it costs nothing until then.
type lazy[T any] struct {
	once  sync.Once
	value T
}

func (l *lazy[T]) get(make func() T) T {
	l.once.Do(func() { l.value = make() })
	return l.value
}

// NewSide returns the side of a work and the documents that it was read from.
func NewSide(w *work.Work, docs []document.Document) *Side {
	s := &Side{docs: docs, outlines: make([]outline, len(docs))}
	s.placed = sync.OnceValue(func() *work.Work { return w.Placed(docs, nil) })
	s.written = sync.OnceValue(func() []uint64 {
		stream := s.placed().Stream
		if stream.Plain {
			return nil
		}
		starts := make([]uint64, len(stream.Symbols))
		for i := range starts {
			p := stream.Place(i)
			starts[i] = position(p.Document, p.Start)
		}
		slices.Sort(starts)
		return starts
	})
	return s
}

// files returns the documents that have words of their own.
func (s *Side) files() []*file {
	return s.worded.get(func() (files []*file) {
		length := 0
		for k, d := range s.docs {
			if !d.IsGiven() && hasWords(d) {
				f := &file{Document: d, index: int32(k), of: s, start: length, pieces: appendPieces(nil, d.Text, s.lexemesIn(int32(k)))}
				files, length = append(files, f), length+len(f.pieces)+1
			}
		}
		s.corpus.symbols = make([]uint32, 0, length)
		for _, f := range files {
			s.corpus.symbols = appendSymbols(s.corpus.symbols, f.Text, f.pieces)
		}
		return files
	})
}

// candidates is that of the corpus of its files.
func (s *Side) candidates(run []uint32) (places []int32, offset int) {
	s.indexed.Do(func() {
		for k := range s.corpus.grams {
			s.corpus.index(k)
		}
	})
	return s.corpus.candidates(run)
}

func position(document, offset int32) uint64 { return uint64(document)<<32 | uint64(offset) }

// near reports whether next starts at most passageGap symbols after p ends.
func (s *Side) near(p, next token.Place) bool {
	if p.Document != next.Document || next.Start < p.End {
		return false
	}
	written := s.written()
	if written == nil {
		return next.Start-p.End <= passageGap
	}
	from, _ := slices.BinarySearch(written, position(p.Document, p.End))
	return from+passageGap >= len(written) || written[from+passageGap] >= position(next.Document, next.Start)
}

func (s *Side) span(p token.Place) Span {
	ends := s.outlines[p.Document].lineEnds.get(func() (ends []int32) {
		at := int32(-1)
		for line := range strings.Lines(s.docs[p.Document].Text) {
			if at += int32(len(line)); line[len(line)-1] == '\n' {
				ends = append(ends, at)
			}
		}
		return ends
	})
	line := func(offset int32) int {
		before, _ := slices.BinarySearch(ends, offset)
		return 1 + before
	}
	return Span{int(p.Document), int(p.Start), int(p.End), line(p.Start), line(p.End - 1)}
}

func (s *Side) text(p token.Place) string { return s.docs[p.Document].Text[p.Start:p.End] }

func (s *Side) lexemesIn(doc int32) []lex.Lexeme {
	return s.outlines[doc].lexemes.get(func() []lex.Lexeme {
		speller := spellers.Get()
		defer spellers.Put(speller)
		return slices.Clone(speller.lexer.Lex(s.docs[doc]))
	})
}

// isName reports whether a place is exactly one name of some code.
func (s *Side) isName(p token.Place) bool {
	if s.docs[p.Document].Kind != document.Code {
		return false
	}
	lexemes := s.lexemesIn(p.Document)
	k := sort.Search(len(lexemes), func(k int) bool { return lexemes[k].Start >= p.Start })
	return k < len(lexemes) && lexemes[k].Start == p.Start && lexemes[k].End == p.End && lexemes[k].Class == lex.Name
}

func (s *Side) quotedIn(doc int32) []document.Stretch {
	if s.docs[doc].Kind != document.Prose {
		return nil
	}
	return s.outlines[doc].quoted.get(func() []document.Stretch { return work.Quoted(s.docs[doc].Text) })
}

// isQuoted reports whether most of a place is a quotation or a reference.
func (s *Side) isQuoted(p token.Place) bool {
	bytes := 0
	for _, q := range s.quotedIn(p.Document) {
		bytes += max(0, min(q.End, int(p.End))-max(q.Start, int(p.Start)))
	}
	return 2*bytes > int(p.End-p.Start)
}
