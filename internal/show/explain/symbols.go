package explain

import (
	"math/bits"
	"slices"
	"strings"
	"unicode"

	"simil/internal/base/fnv"
	"simil/internal/base/reuse"
	"simil/internal/read/document"
	"simil/internal/read/lex"
)

func hasWords(d document.Document) bool { return d.Kind == document.Code || d.Kind == document.Prose }

// appendPieces appends the words of prose, or the lexemes of code and then the words of its comments.
func appendPieces(pieces []lex.Lexeme, text string, lexemes []lex.Lexeme) []lex.Lexeme {
	pieces = slices.Grow(pieces, len(lexemes))
	for _, l := range lexemes {
		if l.Class != lex.Comment {
			pieces = append(pieces, l)
		}
	}
	for _, l := range lexemes {
		if l.Class == lex.Comment {
			lex.Words(text[l.Start:l.End], func(start, end int, hash uint32) {
				pieces = append(pieces, lex.Lexeme{Start: l.Start + int32(start), End: l.Start + int32(end), Hash: hash, Class: lex.Word})
			})
		}
	}
	return pieces
}

// appendSymbols gives all names one symbol and both kinds of quote one spelling, and ends with the only 0.
func appendSymbols(symbols []uint32, text string, pieces []lex.Lexeme) []uint32 {
	const anyName = 1
	symbols = slices.Grow(symbols, len(pieces)+1)
	for _, l := range pieces {
		symbol := uint32(anyName)
		if l.Class == lex.Word {
			symbol = max(^l.Hash, anyName+1)
		} else if l.Class != lex.Name {
			symbol = max(spellingOf(text[l.Start:l.End]), anyName+1)
		}
		symbols = append(symbols, symbol)
	}
	return append(symbols, 0)
}

func spellingOf(text string) uint32 {
	h := fnv.Basis
	for i := range len(text) {
		switch c := text[i]; {
		case c > '\'' && c < 0x80:
			h = (h ^ uint32(c)) * fnv.Prime
		case c >= 0x80:
			return fnv.Of(strings.ReplaceAll(unspaced(text), "'", `"`))
		case c == '\'':
			h = (h ^ '"') * fnv.Prime
		case !unicode.IsSpace(rune(c)):
			h = (h ^ uint32(c)) * fnv.Prime
		}
	}
	return h
}

func unspaced(text string) string {
	if !strings.ContainsFunc(text, unicode.IsSpace) {
		return text
	}
	return strings.Join(strings.Fields(text), "")
}

func byteSymbols(text string) []uint32 {
	symbols := make([]uint32, len(text)+1)
	for i := range len(text) {
		symbols[i] = 2 + uint32(text[i])
	}
	return symbols
}

// A speller is the working memory for turning documents into symbols.
type speller struct {
	lexer   lex.Lexer
	pieces  []lex.Lexeme
	symbols []uint32
}

var spellers reuse.Pool[speller]

// spell returns the symbols of the code and prose among some documents, which last until the next call.
func (s *speller) spell(docs ...document.Document) []uint32 {
	s.symbols = s.symbols[:0]
	for _, d := range docs {
		s.pieces = appendPieces(s.pieces[:0], d.Text, s.lexer.Lex(d))
		s.symbols = appendSymbols(s.symbols, d.Text, s.pieces)
	}
	return s.symbols
}

// A corpus is the symbols of some texts, one after another, and where any run of them stands.
type corpus struct {
	symbols []uint32
	grams   [2]gramIndex
}

// A gramIndex lists, ascending, the places of all runs of one length that hash alike.
type gramIndex struct {
	length, shift  int
	starts, places []int32
}

// index makes grams[k].
func (c *corpus) index(k int) {
	length := [...]int{1, 6}[k]
	n, size := max(0, len(c.symbols)-length+1), bits.Len(uint(len(c.symbols)/8))+1
	x := gramIndex{length, 64 - size, reuse.Table[int32](1<<size + 2), reuse.Table[int32](n)}
	for i := range n {
		x.starts[x.bucket(c.symbols[i:])+2]++
	}
	for b := 2; b < len(x.starts); b++ {
		x.starts[b] += x.starts[b-1]
	}
	for i := range n {
		next := &x.starts[x.bucket(c.symbols[i:])+1]
		x.places[*next] = int32(i)
		*next++
	}
	c.grams[k] = x
}

const golden = 0x9e3779b97f4a7c15

func (x *gramIndex) bucket(s []uint32) uint64 {
	h := uint64(s[0]) * golden
	if x.length > 1 {
		two := func(i int) uint64 { return uint64(s[i]) | uint64(s[i+1])<<32 }
		h = (two(4) + bits.RotateLeft64(two(2)*golden, 21) + bits.RotateLeft64(two(0)*golden, 42)) * golden
	}
	return h >> (x.shift & 63)
}

func hashOf(symbols []uint32) (h uint64) {
	for _, s := range symbols {
		h = (bits.RotateLeft64(h, 29) + uint64(s)) * golden
	}
	return h
}

// candidates returns the places of the rarest part of a run, and where that lies in it.
func (c *corpus) candidates(run []uint32) (places []int32, offset int) {
	for k := range c.grams {
		for x, i := &c.grams[k], 0; i+x.length <= len(run); i++ {
			if b := x.bucket(run[i:]); places == nil || int(x.starts[b+1]-x.starts[b]) < len(places) {
				places, offset = x.places[x.starts[b]:x.starts[b+1]], i
			}
		}
	}
	return places, offset
}

func (c *corpus) standsAt(run []uint32, at int) bool {
	return at >= 0 && at+len(run) <= len(c.symbols) && slices.Equal(c.symbols[at:at+len(run)], run)
}
