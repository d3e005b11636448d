package explain

import (
	"context"
	"math/bits"
	"slices"
	"sort"
	"strings"
	"sync"
	"unicode"

	"simil/internal/base/fnv"
	"simil/internal/base/parallel"
	"simil/internal/read/document"
	"simil/internal/read/lex"
)

// An Author is a submission as the class knows it.
type Author struct {
	Documents []document.Document
	// Student numbers its author from 0. One student's attempts share a number.
	Student int
	// Cluster and Team number its group and its declared partners, or are 0.
	Cluster, Team int
	Old           bool
}

// A Class counts who has a piece of text, as a person would with a search that
// ignores names and spacing. It is safe for concurrent use.
type Class struct {
	authors  []Author
	students int
	// symbols holds each text of the class once, and ends each with a 0.
	symbols []uint32
	texts   []text
	// textOf holds places in texts, by submission and document.
	textOf [][]int
	grams  [2]gramIndex
	// bytesCounted is set if the documents of bytes were few enough to be read.
	bytesCounted bool
	known        sync.Map // the holders of each piece that was asked about
}

// A text is a document that one or more students have, from symbols[start] on.
type text struct {
	start    int
	students []int
}

// mostBytes bounds the documents that are neither code nor prose, of which each byte is a symbol.
const mostBytes = 4 << 20

// NewClass reads a class. What was given is read too, since whoever has a line has it.
func NewClass(authors []Author) *Class {
	c := &Class{authors: authors, textOf: make([][]int, len(authors))}
	type content struct {
		kind           document.Kind
		language, text string
	}
	var docs []document.Document
	at, bytes := map[content]int{}, 0
	for i, a := range authors {
		c.students = max(c.students, a.Student+1)
		for _, d := range a.Documents {
			key := content{d.Kind, d.Language, d.Text}
			if d.Kind != document.Code && d.Kind != document.Prose {
				if bytes += len(d.Text); bytes > mostBytes {
					key.text = ""
				}
			}
			k, seen := at[key]
			if !seen {
				k, at[key], docs, c.texts = len(docs), len(docs), append(docs, d), append(c.texts, text{})
			}
			c.textOf[i], c.texts[k].students = append(c.textOf[i], k), append(c.texts[k].students, a.Student)
		}
	}
	c.bytesCounted = bytes <= mostBytes && len(authors) > 2
	read := make([][]uint32, len(docs))
	parallel.Each(context.Background(), 0, len(docs), func(k int) {
		if d := docs[k]; d.Kind == document.Bytes && c.bytesCounted {
			read[k] = byteSymbols(d.Text)
		} else {
			read[k] = symbolsOf(d.Text, piecesOf(d))
		}
	})
	for k, start := 0, 0; k < len(read); k++ {
		c.texts[k].start, start = start, start+len(read[k])
	}
	c.symbols = slices.Concat(read...)
	parallel.Each(context.Background(), 0, len(c.grams), func(k int) { c.grams[k] = newGramIndex(c.symbols, [...]int{1, 6}[k]) })
	return c
}

// piecesOf returns the words of prose, or the lexemes of code and then the words of its comments.
func piecesOf(d document.Document) []lex.Lexeme {
	var words []lex.Lexeme
	all := lex.Lex(d)
	for _, l := range all {
		if l.Class == lex.Comment {
			lex.Words(d.Text[l.Start:l.End], func(start, end int, hash uint32) {
				words = append(words, lex.Lexeme{Start: l.Start + int32(start), End: l.Start + int32(end), Hash: hash, Class: lex.Word})
			})
		}
	}
	return append(slices.DeleteFunc(all, func(l lex.Lexeme) bool { return l.Class == lex.Comment }), words...)
}

// symbolsOf gives all names one symbol and both kinds of quote one spelling, and ends with the only 0.
func symbolsOf(text string, pieces []lex.Lexeme) []uint32 {
	const anyName = 1
	symbols := make([]uint32, len(pieces)+1)
	for i, l := range pieces {
		switch l.Class {
		case lex.Name:
			symbols[i] = anyName
		case lex.Word:
			symbols[i] = max(^l.Hash, anyName+1)
		default:
			symbols[i] = max(fnv.Of(strings.ReplaceAll(unspaced(text[l.Start:l.End]), "'", `"`)), anyName+1)
		}
	}
	return symbols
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

// A gramIndex lists, ascending, the places of all runs of one length that hash alike.
type gramIndex struct {
	length, shift  int
	starts, places []int32
}

func newGramIndex(symbols []uint32, length int) gramIndex {
	n, size := max(0, len(symbols)-length+1), bits.Len(uint(len(symbols)/8))+1
	x := gramIndex{length, 64 - size, make([]int32, 1<<size+2), make([]int32, n)}
	for i := range n {
		x.starts[x.bucket(symbols[i:])+2]++
	}
	for b := 2; b < len(x.starts); b++ {
		x.starts[b] += x.starts[b-1]
	}
	for i := range n {
		next := &x.starts[x.bucket(symbols[i:])+1]
		x.places[*next] = int32(i)
		*next++
	}
	return x
}

func (x *gramIndex) bucket(symbols []uint32) uint64 { return hashOf(symbols[:x.length]) >> x.shift }

func hashOf(symbols []uint32) (h uint64) {
	const golden = 0x9e3779b97f4a7c15
	for _, s := range symbols {
		h = (bits.RotateLeft64(h, 29) + uint64(s)) * golden
	}
	return h
}

// candidates returns the places of the rarest part of a run, and where that lies in it.
func (c *Class) candidates(run []uint32) (places []int32, offset int) {
	for k := range c.grams {
		for x, i := &c.grams[k], 0; i+x.length <= len(run); i++ {
			if b := x.bucket(run[i:]); places == nil || int(x.starts[b+1]-x.starts[b]) < len(places) {
				places, offset = x.places[x.starts[b]:x.starts[b+1]], i
			}
		}
	}
	return places, offset
}

func (c *Class) standsAt(run []uint32, at int) bool {
	return at >= 0 && at+len(run) <= len(c.symbols) && slices.Equal(c.symbols[at:at+len(run)], run)
}

// A crowd has a bit for each student.
type crowd []uint64

func (s crowd) has(student int) bool { return s[student/64]>>(student%64)&1 == 1 }

// holders returns the students who have a run of symbols anywhere.
func (c *Class) holders(run []uint32) crowd {
	key := hashOf(run)
	if known, is := c.known.Load(key); is {
		return known.(crowd)
	}
	found := make(crowd, (c.students+63)/64)
	places, offset := c.candidates(run)
	for len(places) > 0 {
		at := int(places[0]) - offset
		if places = places[1:]; !c.standsAt(run, at) {
			continue
		}
		next := sort.Search(len(c.texts), func(k int) bool { return c.texts[k].start > at })
		for _, student := range c.texts[next-1].students {
			found[student/64] |= 1 << (student % 64)
		}
		if next == len(c.texts) {
			break
		}
		skipped, _ := slices.BinarySearch(places, int32(c.texts[next].start))
		places = places[skipped:]
	}
	c.known.Store(key, found)
	return found
}
