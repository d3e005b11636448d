package scan

import (
	"context"
	"slices"

	"simil/codecs"
	"simil/internal/extract"
	"simil/internal/parallel"
	"simil/internal/token"
)

const (
	// fewestSymbols is the least work that can be judged: about four short
	// statements, or a long sentence. Below it, equal work is no surprise.
	fewestSymbols = 20
	// Code that nothing uses is left out of a submission only if what remains
	// is at least one part in leastUsed: otherwise the outline has missed how
	// the program is run.
	leastUsed = 8
)

// A work is what is compared of one submission: its symbols, less the template.
//
// It has up to two views. The first is the code in use, which padding cannot
// dilute. The second is all of it, so that nothing copied is overlooked. A pair
// is scored by the view in which it is more similar.
type work struct {
	stream  *token.Stream
	symbols []codecs.Symbol
	// kept maps symbols to their places in stream, or is nil if all were kept.
	kept []int32
	// The views are symbols[:used] and symbols[:whole].
	used, whole int
	alphabet    int
	prose       bool
}

type view int

const (
	usedView view = iota
	wholeView
)

func (w *work) sequence(v view) codecs.Sequence {
	return codecs.Sequence{Symbols: w.symbols[:[...]int{w.used, w.whole}[v]], Alphabet: w.alphabet}
}

func (w *work) hasTwoViews() bool { return w.whole > w.used }

// place returns where symbols[i] came from.
func (w *work) place(i int) token.Place {
	if w.kept != nil {
		i = int(w.kept[i])
	}
	return w.stream.Place(i)
}

// chooseViews sets the views. A trifle of unused code is not worth a second.
func (w *work) chooseViews() {
	w.used, w.whole = w.stream.Used, len(w.symbols)
	if w.kept != nil {
		w.used, _ = slices.BinarySearch(w.kept, int32(w.used))
	}
	switch unused := w.whole - w.used; {
	case w.used < fewestSymbols || w.used*leastUsed < w.whole:
		w.used = w.whole
	case unused < 2*fewestSymbols:
		w.whole = w.used
	}
}

// readWorks turns submissions into works. The first classSize are the class.
func readWorks(ctx context.Context, submissions []Submission, classSize int, templates []extract.Submission, opts Options) ([]work, error) {
	works := make([]work, len(submissions))
	each := func(do func(w *work, docs []extract.Document)) error {
		return parallel.Each(ctx, opts.Workers, len(works), func(i int) { do(&works[i], submissions[i].Documents) })
	}
	if opts.Symbols != nil {
		for i := range works {
			s := opts.Symbols(i)
			works[i] = work{symbols: s.Symbols, used: len(s.Symbols), whole: len(s.Symbols), alphabet: s.Alphabet}
		}
		return works, nil
	}
	if err := each(func(w *work, docs []extract.Document) { w.stream = token.Read(docs) }); err != nil {
		return nil, err
	}
	alphabet := codecs.ByteAlphabet
	if slices.ContainsFunc(works, func(w work) bool { return !w.stream.Plain }) {
		alphabet = codecs.MaxAlphabet
	}
	template := newTemplate(templates, alphabet)
	required := requiredFunctions(works[:classSize], template)
	return works, each(func(w *work, docs []extract.Document) {
		if slices.ContainsFunc(w.stream.Idle, func(name token.NameID) bool { return required[name] }) {
			w.stream = token.ReadRequiring(docs, required)
		}
		w.symbols, w.alphabet, w.prose = w.stream.Symbols, alphabet, extract.MostlyProse(docs)
		template.discount(w, docs)
		w.chooseViews()
	})
}

// requiredFunctions returns the functions that the assignment seems to ask for:
// those that the template or most of the class defines.
func requiredFunctions(class []work, t *template) map[token.NameID]bool {
	definers, written := map[token.NameID]int{}, 0
	for _, w := range class {
		if len(w.stream.Symbols) >= fewestSymbols {
			written++
			for _, name := range w.stream.Functions {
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
	for _, name := range t.functions {
		required[name] = true
	}
	return required
}
