package scan

import (
	"cmp"
	"slices"
	"sync"

	"simil/codecs"
	"simil/codecs/lza"
	"simil/internal/extract"
	"simil/internal/token"
)

// A template is the material that the whole class was given. Whatever lza can
// copy from it is taken out of a submission before anything is compared. That
// finds it through renaming and edits, and works with every codec.
type template struct {
	length    int
	functions []token.NameID
	// finders holds functions that list the copies from the template.
	finders sync.Pool
}

type finder = func(codecs.Sequence) []lza.Copy

// shortestQuote is, for each kind of document, the fewest symbols that count as
// a piece of the template and not as a coincidence.
var shortestQuote = map[extract.Kind]int{extract.Code: 8, extract.Prose: 4, extract.Bytes: 16}

func newTemplate(given []extract.Submission, alphabet int) *template {
	var docs []extract.Document
	for _, s := range given {
		docs = append(docs, s.Documents...)
	}
	stream := token.Read(docs)
	t := &template{functions: stream.Functions}
	var parts [][]codecs.Symbol
	for _, written := range inWrittenOrder(stream) {
		parts = append(parts, unnamed(stream, written))
	}
	slices.SortFunc(parts, slices.Compare)
	x := codecs.Sequence{Symbols: slices.Concat(parts...), Alphabet: alphabet}
	t.length = len(x.Symbols)
	t.finders.New = func() any { return lza.New().CopiesFrom(x) }
	return t
}

// inWrittenOrder returns the symbols of each document that has any, as places
// in the stream, in the order in which they stand in the text.
func inWrittenOrder(s *token.Stream) [][]int32 {
	order := make([]int32, len(s.Symbols))
	for i := range order {
		order[i] = int32(i)
	}
	if !s.Plain {
		slices.SortFunc(order, func(i, j int32) int { return comparePlaces(s.Place(int(i)), s.Place(int(j))) })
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

func comparePlaces(a, b token.Place) int {
	return cmp.Or(cmp.Compare(a.Document, b.Document), cmp.Compare(a.Start, b.Start))
}

func unnamed(s *token.Stream, places []int32) []codecs.Symbol {
	symbols := make([]codecs.Symbol, len(places))
	for k, i := range places {
		symbols[k] = token.Unnamed(s.Symbols[i])
	}
	return symbols
}

// discount takes the template out of w.
func (t *template) discount(w *work, docs []extract.Document) {
	if t.length == 0 {
		return
	}
	find := t.finders.Get().(finder)
	defer t.finders.Put(find)
	w.kept = []int32{}
	for _, own := range inWrittenOrder(w.stream) {
		shortest := min(shortestQuote[docs[w.stream.Place(int(own[0])).Document].Kind], t.length)
		// One parse copies each part of the template once. The second finds what
		// a student repeated, or what own code that looks like it had taken.
		for range 2 {
			copies := find(codecs.Sequence{Symbols: unnamed(w.stream, own), Alphabet: w.alphabet})
			for chain := range chains(copies) {
				if chainLength(chain) >= shortest {
					for _, c := range chain {
						for k := range c.Length {
							own[c.Y+k] = -1
						}
					}
				}
			}
			own = slices.DeleteFunc(own, func(i int32) bool { return i < 0 })
		}
		w.kept = append(w.kept, own...)
	}
	slices.Sort(w.kept)
	w.symbols = make([]codecs.Symbol, len(w.kept))
	for k, i := range w.kept {
		w.symbols[k] = w.stream.Symbols[i]
	}
}
