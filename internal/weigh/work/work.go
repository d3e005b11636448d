// Package work turns submissions into what is compared: the symbols of each
// in its views, less the template, with equal works gathered into versions.
package work

import (
	"context"
	"slices"

	"simil/codecs"
	"simil/internal/base/parallel"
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

// A Work is what is compared of one submission: its symbols, less the template.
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

// Place returns where Symbols[i] came from.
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
func readWorks(ctx context.Context, submissions []Submission, templates []document.Submission, workers int) ([]Work, *Given, error) {
	works := make([]Work, len(submissions))
	current := len(submissions)
	for current > 0 && submissions[current-1].Old {
		current--
	}
	read := func(from, to int, required map[token.NameID]bool) error {
		return parallel.Each(ctx, workers, to-from, func(k int) {
			w, s := &works[from+k], &submissions[from+k]
			if w.Stream = s.Stream; w.Stream == nil {
				w.Stream = token.ReadRequiring(s.Documents, required)
			}
		})
	}
	// The first few nearly always tell what is required, so that few are read twice.
	few := min(current, 24)
	if err := read(0, few, nil); err != nil {
		return nil, nil, err
	}
	if err := read(few, len(works), requiredFunctions(works[:few], nil)); err != nil {
		return nil, nil, err
	}
	alphabet := codecs.ByteAlphabet
	if slices.ContainsFunc(works, func(w Work) bool { return !w.Stream.Plain }) {
		alphabet = codecs.MaxAlphabet
	}
	template := newTemplate(templates, alphabet)
	required := requiredFunctions(works[:current], template.functions)
	return works, template.given, parallel.Each(ctx, workers, len(works), func(i int) {
		w, docs := &works[i], submissions[i].Documents
		if !w.Stream.Requires(required) {
			w.Stream = token.ReadRequiring(docs, required)
		}
		w.Symbols, w.Alphabet, w.Prose = w.Stream.Symbols, alphabet, document.MostlyProse(docs)
		template.discount(w, docs)
		w.chooseViews()
	})
}

// requiredFunctions returns the functions that the assignment seems to ask for:
// those that the template or most of the class defines.
func requiredFunctions(class []Work, given []token.NameID) map[token.NameID]bool {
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
	for _, name := range given {
		required[name] = true
	}
	return required
}
