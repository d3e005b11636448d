package work

import (
	"slices"
	"sync"

	"simil/codecs"
	"simil/codecs/lza"
	"simil/internal/read/document"
	"simil/internal/read/token"
)

// A template is the material that the whole class was given. Whatever lza can
// copy from it is taken out of a submission before anything is compared. That
// finds it through renaming and edits, and works with every codec.
type template struct {
	given     *Given
	lines     templateLines
	length    int
	functions []token.NameID
	// finders holds functions that list the copies from the template.
	finders sync.Pool
}

type finder = func(codecs.Sequence) []lza.Copy

// shortestQuote is, for each kind of document, the fewest symbols that count as
// a piece of the template and not as a coincidence.
var shortestQuote = map[document.Kind]int{document.Code: 8, document.Prose: 4, document.Bytes: 16}

func newTemplate(given []document.Submission, alphabet int) *template {
	var docs []document.Document
	for _, s := range given {
		docs = append(docs, s.Documents...)
	}
	stream := token.Read(docs)
	t := &template{functions: stream.Functions, lines: newTemplateLines(docs)}
	if len(docs) > 0 {
		n := len(stream.Symbols)
		t.given = &Given{Work{Stream: stream, Symbols: stream.Symbols, Used: n, Whole: n}, docs}
	}
	var parts [][]codecs.Symbol
	for _, written := range stream.InWrittenOrder() {
		parts = append(parts, unnamed(stream, written))
	}
	slices.SortFunc(parts, slices.Compare)
	x := codecs.Sequence{Symbols: slices.Concat(parts...), Alphabet: alphabet}
	t.length = len(x.Symbols)
	t.finders.New = func() any { return lza.New().CopiesFrom(x) }
	return t
}

func unnamed(s *token.Stream, places []int32) []codecs.Symbol {
	symbols := make([]codecs.Symbol, len(places))
	for k, i := range places {
		symbols[k] = token.Unnamed(s.Symbols[i])
	}
	return symbols
}

// discount takes the template out of w.
func (t *template) discount(w *Work, docs []document.Document) {
	if t.length == 0 {
		return
	}
	find := t.finders.Get().(finder)
	defer t.finders.Put(find)
	w.Kept = []int32{}
	for _, own := range w.Stream.InWrittenOrder() {
		d := docs[w.Stream.Place(int(own[0])).Document]
		shortest, given := min(shortestQuote[d.Kind], t.length), t.lines.in(d)
		own = slices.DeleteFunc(own, func(i int32) bool {
			at := int(w.Stream.Place(int(i)).Start)
			for len(given) > 0 && given[0].End <= at {
				given = given[1:]
			}
			return len(given) > 0 && given[0].Start <= at
		})
		// One parse copies each part of the template once. The second finds what
		// a student repeated, or what own code that looks like it had taken.
		for range 2 {
			copies := find(codecs.Sequence{Symbols: unnamed(w.Stream, own), Alphabet: w.Alphabet})
			for chain := range Chains(copies) {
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
		w.Kept = append(w.Kept, own...)
	}
	slices.Sort(w.Kept)
	w.Symbols = w.Stream.Only(w.Kept, docs)
}
