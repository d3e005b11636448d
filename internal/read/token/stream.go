// Package token turns documents into integer symbols, each of which keeps its
// document and byte range. It undoes the disguises that cost a copier nothing.
package token

import (
	"cmp"
	"slices"
	"sort"
	"strings"

	"simil/codecs"
	"simil/internal/base/memo"
	"simil/internal/base/reuse"
	"simil/internal/read/document"
	"simil/internal/read/lex"
)

// Version rises whenever the same documents give other symbols. Cached sizes
// are keyed by the symbols themselves, so they can never go stale.
const Version = 3

// The alphabet is the same for every text, so that a text's symbols depend on
// nothing else: 256 bytes, the name symbols, and then hashed spellings.
const (
	firstNameSymbol = 256
	firstHashed     = 272
)

// A Place is the bytes from Start up to End of one document.
type Place struct {
	Document   int32
	Start, End int32
}

// A Stream is the symbols of one submission. Their order does not depend on
// file names: each function stands where it is first called.
type Stream struct {
	Symbols []codecs.Symbol
	// Plain is set if every symbol is a byte of a document.
	Plain bool
	// places[i] is where Symbols[i] came from. A plain stream has only one
	// place for each document, and starts lists where each begins in Symbols.
	places []Place
	starts []int
	// packed stands for the places of a stream that is not plain, until it is unpacked.
	packed []byte
	// Symbols[Used:] is the code that nothing uses.
	Used int
	// Padding is the variables that are declared among others and never named again. They make no symbols.
	Padding []Place
	// Functions identifies the names of all its functions.
	Functions []NameID
	// idle names those that nothing uses, and required those that were required.
	idle, required []NameID
}

// A NameID identifies the spelling of a name.
type NameID uint32

// Sequence returns all the symbols as a codec's input.
func (s *Stream) Sequence() codecs.Sequence {
	return codecs.Sequence{Symbols: s.Symbols, Alphabet: codecs.MaxAlphabet}
}

// Place returns where Symbols[i] came from.
func (s *Stream) Place(i int) Place {
	if !s.Plain {
		return s.places[i]
	}
	k := sort.SearchInts(s.starts, i+1) - 1
	at := int32(i - s.starts[k])
	return Place{s.places[k].Document, at, at + 1}
}

// InWrittenOrder returns the symbols of each document that has any, as places
// in the stream, in the order in which they stand in the text.
func (s *Stream) InWrittenOrder() [][]int32 {
	order := make([]int32, len(s.Symbols))
	for i := range order {
		order[i] = int32(i)
	}
	if !s.Plain {
		slices.SortFunc(order, func(i, j int32) int { return s.Place(int(i)).Compare(s.Place(int(j))) })
	}
	var documents [][]int32
	for len(order) > 0 {
		n, document := 1, s.Place(int(order[0])).Document
		for n < len(order) && s.Place(int(order[n])).Document == document {
			n++
		}
		documents, order = append(documents, order[:n]), order[n:]
	}
	return documents
}

// Only returns the symbols at some places, with their names numbered as if the
// others were not there.
func (s *Stream) Only(places []int32, docs []document.Document) []codecs.Symbol {
	symbols, numbers := make([]codecs.Symbol, len(places)), map[string]int32{}
	var recent recency
	for k, i := range places {
		if symbols[k] = s.Symbols[i]; IsName(symbols[k]) {
			at := s.places[i]
			name := docs[at.Document].Text[at.Start:at.End]
			number, seen := numbers[name]
			if !seen {
				number = int32(len(numbers))
				numbers[name] = number
			}
			symbols[k] = recent.use(number, seen)
		}
	}
	return symbols
}

// Compare orders places by where they start.
func (a Place) Compare(b Place) int {
	return cmp.Or(cmp.Compare(a.Document, b.Document), cmp.Compare(a.Start, b.Start))
}

// IsName reports whether a symbol stands for a name that the author chose.
func IsName(s codecs.Symbol) bool { return s >= firstNameSymbol && s < firstHashed }

// Unnamed returns s, or one and the same symbol for any name that the author
// chose. Unlike the name symbols, that does not depend on the code before it.
func Unnamed(s codecs.Symbol) codecs.Symbol {
	if IsName(s) {
		return firstNameSymbol
	}
	return s
}

// Read returns the symbols of a submission's documents.
func Read(docs []document.Document) *Stream { return ReadRequiring(docs, nil).Unpacked(nil) }

// ReadRequiring is Read, but counts the required functions as used, since an
// assignment often asks for functions that only the teacher's tests call. Its stream is packed.
func ReadRequiring(docs []document.Document, required map[NameID]bool) *Stream {
	order := make([]int, len(docs))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int {
		return cmp.Or(len(docs[b].Text)-len(docs[a].Text), strings.Compare(docs[a].Text, docs[b].Text))
	})
	if !slices.ContainsFunc(docs, func(doc document.Document) bool { return doc.Kind != document.Bytes }) {
		return readPlain(docs, order)
	}
	r := readers.Get()
	defer readers.Put(r)
	r.reset()
	room := document.Size(docs) / lex.UsualBytes
	r.atoms, r.partner, r.symbols, r.places = slices.Grow(r.atoms, room), slices.Grow(r.partner, room), slices.Grow(r.symbols, room), slices.Grow(r.places, room)
	r.learnHeaders(docs, order)
	for _, i := range order {
		if docs[i].Kind == document.Code {
			r.add(i, docs[i])
		} else {
			r.emitText(int32(i), docs[i])
		}
	}
	s := &Stream{}
	r.indexNames()
	r.findConstants()
	r.findUsed(nil)
	s.Functions, s.idle = r.functionNames()
	if s.required = s.requiredOf(required); s.required != nil {
		r.findUsed(required)
	}
	s.Used = r.emitProgram()
	r.packed = pack(r.packed[:0], r.places)
	s.Symbols, s.packed, s.Padding = slices.Clone(r.symbols), slices.Clone(r.packed), r.padding
	return s
}

// requiredOf returns its functions that are required, or nil if all of those are used anyway.
func (s *Stream) requiredOf(required map[NameID]bool) []NameID {
	if !slices.ContainsFunc(s.idle, func(name NameID) bool { return required[name] }) {
		return nil
	}
	return slices.DeleteFunc(slices.Clone(s.Functions), func(name NameID) bool { return !required[name] })
}

// Required returns the functions that ReadRequiring needs to give this stream again.
func (s *Stream) Required() []NameID { return s.required }

// Code lists the fields of a packed stream for a store.
func (s *Stream) Code(c *memo.Coder) {
	memo.Flat(c, &s.Symbols)
	memo.Flat(c, &s.places)
	memo.Flat(c, &s.starts)
	memo.Flat(c, &s.packed)
	memo.Flat(c, &s.Padding)
	memo.Flat(c, &s.Functions)
	memo.Flat(c, &s.idle)
	memo.Flat(c, &s.required)
	plain := 0
	if s.Plain {
		plain = 1
	}
	if used, plain := c.Length(s.Used), c.Length(plain); c.Reads() {
		s.Used, s.Plain = used, plain == 1
	}
}

// Requires reports whether ReadRequiring would give this stream again.
func (s *Stream) Requires(required map[NameID]bool) bool {
	return slices.Equal(s.required, s.requiredOf(required))
}

// readPlain returns the bytes of the documents, in the given order.
func readPlain(docs []document.Document, order []int) *Stream {
	// lza measures a sequence where it lies if so many zeros follow it.
	const padding = 16
	s := &Stream{Plain: true, Symbols: reuse.Table[codecs.Symbol](document.Size(docs) + padding)[:0]}
	for _, i := range order {
		text := docs[i].Text
		s.places, s.starts = append(s.places, Place{Document: int32(i)}), append(s.starts, len(s.Symbols))
		for at := range len(text) {
			s.Symbols = append(s.Symbols, codecs.Symbol(text[at]))
		}
	}
	s.Used = len(s.Symbols)
	return s
}

// A reader is the working memory of Read.
type reader struct {
	program
	nameTable
	// live marks the definitions that are used, and emitted those that have
	// been turned into symbols.
	live, emitted []bool
	// waiting holds definitions that are yet to be visited or emitted.
	waiting []int32

	recent recency

	symbols         []codecs.Symbol
	places, padding []Place
	packed          []byte
}

var readers reuse.Pool[reader]

func (r *reader) reset() {
	clear(r.files)
	r.atoms, r.partner, r.files, r.defs = r.atoms[:0], r.partner[:0], r.files[:0], r.defs[:0]
	r.symbols, r.places, r.padding = r.symbols[:0], r.places[:0], nil
}

func (r *reader) put(s codecs.Symbol, document, start, end int32) {
	r.symbols = append(r.symbols, s)
	r.places = append(r.places, Place{document, start, end})
}

// emitText emits the words of prose, or the bytes of anything else.
func (r *reader) emitText(index int32, doc document.Document) {
	if doc.Kind == document.Prose {
		lex.ScanWords(doc.Text, func(start, end int, hash uint32) {
			r.put(hashed(hash), index, int32(start), int32(end))
		})
		return
	}
	for i := range int32(len(doc.Text)) {
		r.put(codecs.Symbol(doc.Text[i]), index, i, i+1)
	}
}

// hashed returns the symbol of a spelling. Two spellings share one once in
// 65,000 times, which is far too seldom to make a passage.
func hashed(hash uint32) codecs.Symbol {
	const golden = 0x9e3779b1
	return codecs.Symbol(firstHashed + uint64(hash*golden)*(codecs.MaxAlphabet-firstHashed)>>32)
}
