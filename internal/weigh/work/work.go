// Package work turns submissions into what is compared: the symbols of each
// in its views, less what was given, with equal works gathered into versions.
package work

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"simil/codecs"
	"simil/internal/base/charset"
	"simil/internal/base/memo"
	"simil/internal/base/parallel"
	"simil/internal/base/reuse"
	"simil/internal/read/document"
	"simil/internal/read/token"
)

const (
	// FewestSymbols is the least work that can be judged: about four short
	// statements, or a long sentence. Below it, equal work is no surprise.
	FewestSymbols = 20
	// Code that nothing uses is left out of a submission only if what remains
	// is at least one part in leastUsed: otherwise the outline has missed how
	// the program is run.
	leastUsed = 8
)

// A Work is what is compared of one submission: its symbols, less what was given.
//
// It has up to two views. The first is the code in use, which padding cannot
// dilute. The second is all of it, so that nothing copied is overlooked. A pair
// is scored by the view in which it is more similar.
type Work struct {
	Stream  *token.Stream
	Symbols []codecs.Symbol
	// Kept maps Symbols to their places in Stream, or is nil if all were kept.
	Kept []int32
	// The views are Symbols[:Used] and Symbols[:Whole].
	Used, Whole int
	Alphabet    int
	Prose       bool
}

// A View is a part of a work that is compared on its own.
type View int

// The views.
const (
	UsedView View = iota
	WholeView
)

// Sequence returns a view as a codec's input.
func (w *Work) Sequence(v View) codecs.Sequence {
	return codecs.Sequence{Symbols: w.Symbols[:[...]int{w.Used, w.Whole}[v]], Alphabet: w.Alphabet}
}

// HasTwoViews reports whether the views differ.
func (w *Work) HasTwoViews() bool { return w.Whole > w.Used }

// Placed returns a copy of a work that knows where its symbols came from, given the
// documents that it was read from. It may take the memory of spare, an earlier result or nil.
func (w *Work) Placed(docs []document.Document, spare *Work) *Work {
	placed := *w
	if w.Stream.LacksPlaces() {
		required := map[token.NameID]bool{}
		for _, name := range w.Stream.Required() {
			required[name] = true
		}
		placed.Stream = readOwn(docs, required)
	}
	if spare == nil {
		spare = &Work{}
	}
	placed.Stream = placed.Stream.Unpacked(spare.Stream)
	return &placed
}

// Place returns where Symbols[i] of a placed work came from.
func (w *Work) Place(i int) token.Place {
	if w.Kept != nil {
		i = int(w.Kept[i])
	}
	return w.Stream.Place(i)
}

// chooseViews sets the views. A trifle of unused code is not worth a second.
func (w *Work) chooseViews() {
	w.Used, w.Whole = w.Stream.Used, len(w.Symbols)
	if w.Kept != nil {
		w.Used, _ = slices.BinarySearch(w.Kept, int32(w.Used))
	}
	switch unused := w.Whole - w.Used; {
	case w.Used < FewestSymbols || w.Used*leastUsed < w.Whole:
		w.Used = w.Whole
	case unused < 2*FewestSymbols:
		w.Whole = w.Used
	}
}

// readWorks turns submissions into works.
func readWorks(ctx context.Context, submissions []Submission, store memo.Store, workers int) ([]Work, error) {
	works := make([]Work, len(submissions))
	current := len(submissions)
	for current > 0 && submissions[current-1].Old {
		current--
	}
	read := func(from, to int, required map[token.NameID]bool) error {
		return parallel.Each(ctx, workers, to-from, func(k int) {
			w, s := &works[from+k], &submissions[from+k]
			if w.Stream = s.Stream; w.Stream == nil {
				w.Stream = readOwn(s.Documents, required)
			}
		})
	}
	// Those read so far nearly always tell what is required, so that few are read twice.
	var required map[token.NameID]bool
	for from, to := 0, min(4, current); from < current; from, to = to, min(3*to, current) {
		if err := read(from, to, required); err != nil {
			return nil, err
		}
		required = requiredFunctions(works[:to])
	}
	if err := readOld(ctx, works[current:], submissions[current:], required, store, workers); err != nil {
		return nil, err
	}
	alphabet := codecs.ByteAlphabet
	if slices.ContainsFunc(works, func(w Work) bool { return !w.Stream.Plain }) {
		alphabet = codecs.MaxAlphabet
	}
	return works, parallel.Each(ctx, workers, len(works), func(i int) {
		w, docs := &works[i], submissions[i].Documents
		if !w.Stream.Requires(required) {
			w.Stream = readOwn(docs, required)
		}
		w.Symbols, w.Alphabet, w.Prose = w.Stream.Symbols, alphabet, document.MostlyProse(docs)
		w.dropGiven(docs)
		w.chooseViews()
	})
}

// readOld sets the streams of old work. One from the store may have been read with other
// functions required.
func readOld(ctx context.Context, works []Work, old []Submission, required map[token.NameID]bool, store memo.Store, workers int) error {
	if !slices.ContainsFunc(old, func(s Submission) bool { return s.Stream == nil }) {
		store = nil
	}
	return memo.Many[*token.Stream]{
		Scope:  memo.NewDigest("symbols").Key(),
		Digest: func(i int, into *memo.Digest) { document.Digest(into, old[i].Documents) },
		Compute: func(i int) *token.Stream {
			if old[i].Stream != nil {
				return old[i].Stream
			}
			s := readOwn(old[i].Documents, required)
			if s.Used == len(s.Symbols) && !slices.ContainsFunc(old[i].Documents, func(d document.Document) bool { return d.Kind == document.Prose || d.Given != nil }) {
				s.DropPlaces() // Only showing it needs the places, and Placed then reads it anew.
			}
			return s
		},
		Use: func(i int, s *token.Stream) { works[i].Stream = cmp.Or(old[i].Stream, s) },
		Code: func(c *memo.Coder, s **token.Stream) {
			if c.Reads() {
				*s = new(token.Stream)
			}
			(*s).Code(c)
		},
	}.Do(ctx, store, workers, len(old))
}

// readOwn reads documents without the given files and whole definitions, so that
// no change to those can alter the symbols of the rest. What was given around own
// code stays, since it says how that code is nested.
func readOwn(docs []document.Document, required map[token.NameID]bool) *token.Stream {
	if slices.ContainsFunc(docs, func(d document.Document) bool { return d.Given != nil }) {
		docs = slices.Clone(docs)
		for k, d := range docs {
			if d.IsGiven() {
				docs[k] = document.Document{}
			} else if d.Given != nil && d.Kind == document.Code {
				docs[k].Text = withoutGivenDefinitions(d)
			}
		}
	}
	return token.ReadRequiring(docs, required)
}

// withoutGivenDefinitions blanks each given stretch that begins at the margin, if
// what follows it does too.
func withoutGivenDefinitions(d document.Document) string {
	var text []byte
	atMargin := func(at int) bool {
		at = len(d.Text) - len(strings.TrimLeft(d.Text[at:], " \t\n"))
		return at == len(d.Text) || (at == 0 || d.Text[at-1] == '\n') && !strings.ContainsRune("{})]", rune(d.Text[at]))
	}
	for _, g := range d.Given {
		if !atMargin(g.Start) || !atMargin(g.End) {
			continue
		} else if text == nil {
			text = []byte(d.Text)
		}
		for i := g.Start; i < g.End; i++ {
			if text[i] != '\n' {
				text[i] = ' '
			}
		}
	}
	return cmp.Or(charset.View(text), d.Text)
}

// A dropper is the working memory of dropGiven.
type dropper struct {
	placed *Work
	kept   []int32
}

var droppers reuse.Pool[dropper]

func (w *Work) dropGiven(docs []document.Document) {
	if !slices.ContainsFunc(docs, func(d document.Document) bool { return d.Given != nil && !d.IsGiven() }) {
		return
	}
	d := droppers.Get()
	defer droppers.Put(d)
	d.placed = w.Placed(docs, d.placed)
	stream := d.placed.Stream
	d.kept = slices.Grow(d.kept[:0], len(stream.Symbols)+1)
	for i := range stream.Symbols {
		if at := stream.Place(i); docs[at.Document].Given == nil || docs[at.Document].Owns(int(at.Start)) {
			d.kept = append(d.kept, int32(i))
		}
	}
	if w.Symbols = stream.Only(d.kept, docs); len(d.kept) < len(stream.Symbols) {
		w.Kept = slices.Clone(d.kept)
	}
}

// requiredFunctions returns the functions that the assignment seems to ask for:
// those that most of the class defines.
func requiredFunctions(class []Work) map[token.NameID]bool {
	definers, written := map[token.NameID]int{}, 0
	for _, w := range class {
		if len(w.Stream.Symbols) >= FewestSymbols {
			written++
			for _, name := range w.Stream.Functions {
				definers[name]++
			}
		}
	}
	required := map[token.NameID]bool{}
	for name, count := range definers {
		if count > 1 && 2*count > written {
			required[name] = true
		}
	}
	return required
}
