package given

import (
	"slices"
	"strings"
	"sync"

	"simil/codecs"
	"simil/codecs/lza"
	"simil/internal/base/fnv"
	"simil/internal/read/document"
	"simil/internal/read/token"
)

// A template is what the user says was handed out. It is sought twice. Line by
// line, it is found whatever was deleted from it, even the start of a comment. And whatever lza can copy from its
// symbols is found through renaming and edits.
type template struct {
	whole map[string]bool
	// follows holds each line of code with each of the few after it.
	follows map[[2]uint32]bool
	length  int
	// finders holds functions that list the copies from the template.
	finders sync.Pool
}

type finder = func(codecs.Sequence) []lza.Copy

const (
	// So many lines may be missing between two of a stretch.
	deletedLines = 4
	// A stretch needs so many letters to be no coincidence.
	fewestLetters = 40
)

// shortestQuote is, for each kind of document, the fewest symbols in a row that count as
// a piece of the template and not as a coincidence. What goes on from such a piece
// needs an eighth of that.
var shortestQuote = map[document.Kind]int{document.Code: 24, document.Prose: 4, document.Bytes: 16}

var fromTemplate = ground{key: "template", why: "the template", file: true}

func (c *class) findTemplates() {
	if len(c.Templates) > 0 {
		c.template = newTemplate(c.Templates)
		c.each(len(c.students), func(i int) { c.template.claimIn(c.students[i]) })
	}
}

func newTemplate(given []document.Submission) *template {
	t := &template{whole: map[string]bool{}, follows: map[[2]uint32]bool{}}
	var docs []document.Document
	for _, s := range given {
		docs = append(docs, s.Documents...)
	}
	for k := range docs {
		if t.whole[docs[k].Text] = true; docs[k].Kind != document.Code {
			continue
		}
		lines := linesOf(docs[k].Text)
		for i, l := range lines {
			for _, next := range lines[i+1 : min(len(lines), i+2+deletedLines)] {
				t.follows[[2]uint32{l.exact, next.exact}] = true
			}
		}
	}
	stream := token.Read(docs)
	var parts [][]codecs.Symbol
	for _, written := range stream.InWrittenOrder() {
		parts = append(parts, unnamed(stream, written))
	}
	slices.SortFunc(parts, slices.Compare)
	x := codecs.Sequence{Symbols: slices.Concat(parts...), Alphabet: codecs.MaxAlphabet}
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

// claimIn claims the template in a student's files. The nil template claims nothing.
func (t *template) claimIn(s *student) {
	if t == nil {
		return
	}
	var files []*file
	var docs []document.Document
	for _, f := range s.files {
		switch {
		case f.text == nil || f.beside:
		case t.whole[f.Text]:
			f.claimStretch(document.Stretch{End: len(f.Text)}, fromTemplate)
		default:
			t.claimLines(f)
			files, docs = append(files, f), append(docs, *f.Document)
		}
	}
	if t.length == 0 {
		return
	}
	stream := token.Read(docs)
	for _, written := range stream.InWrittenOrder() {
		t.claimCopies(files[stream.Place(int(written[0])).Document], stream, written)
	}
}

// linesOf returns the lines that are not blank, as steps.
func linesOf(text string) (lines []step) {
	at := int32(0)
	for line := range strings.Lines(text) {
		l := step{start: at, end: at + int32(len(line))}
		for word := range strings.FieldsSeq(line) {
			for i := range len(word) {
				l.exact = l.exact*fnv.Prime + uint32(word[i])
			}
			l.letters += int32(len(word))
		}
		if at = l.end; l.letters > 0 {
			lines = append(lines, l)
		}
	}
	return lines
}

func (t *template) claimLines(f *file) {
	if f.Kind != document.Code {
		return
	}
	for lines := linesOf(f.Text); len(lines) > 0; {
		n, letters := 1, lines[0].letters
		for ; n < len(lines) && t.follows[[2]uint32{lines[n-1].exact, lines[n].exact}]; n++ {
			letters += lines[n].letters
		}
		if n > 1 && letters >= fewestLetters {
			f.claimStretch(document.Stretch{Start: int(lines[0].start), End: int(lines[n-1].end)}, fromTemplate)
		}
		lines = lines[n:]
	}
}

// claimCopies claims those of a file's symbols, in the order of its text, that can be copied from the template.
func (t *template) claimCopies(f *file, stream *token.Stream, written []int32) {
	find := t.finders.Get().(finder)
	defer t.finders.Put(find)
	known := f.claims
	own := slices.DeleteFunc(slices.Clone(written), func(i int32) bool {
		at := int(stream.Place(int(i)).Start)
		for len(known) > 0 && known[0].End <= at {
			known = known[1:]
		}
		return len(known) > 0 && known[0].Start <= at
	})
	// One parse copies each part of the template once. The second finds what
	// a student repeated, or what own code that looks like it had taken.
	for range 2 {
		least := min(shortestQuote[f.Kind], t.length)
		if f.Kind == document.Code && 10*len(own) < len(written) && len(own) < 4*least {
			least /= 3 // These are the scraps between its passages.
		}
		for chain := range token.Chains(find(codecs.Sequence{Symbols: unnamed(stream, own), Alphabet: codecs.MaxAlphabet})) {
			if !slices.ContainsFunc(chain, func(c lza.Copy) bool { return c.Length >= least }) {
				continue
			}
			for _, c := range chain {
				for k := 0; k < c.Length && 8*c.Length >= least; k++ {
					own[c.Y+k] = -1
				}
			}
		}
		own = slices.DeleteFunc(own, func(i int32) bool { return i < 0 })
	}
	// Between two own symbols, the whole lines of the others are the template's.
	ownEnd := 0
	for len(written) > 0 {
		if len(own) > 0 && written[0] == own[0] {
			ownEnd, written, own = int(stream.Place(int(own[0])).End), written[1:], own[1:]
			continue
		}
		n, ownStart := len(written), len(f.Text)
		if len(own) > 0 {
			n, ownStart = slices.Index(written, own[0]), int(stream.Place(int(own[0])).Start)
		}
		at := document.Stretch{Start: int(stream.Place(int(written[0])).Start), End: min(ownStart, int(stream.Place(int(written[n-1])).End))}
		if line := strings.LastIndexByte(f.Text[:at.Start], '\n') + 1; line >= ownEnd && f.Kind == document.Code {
			at.Start = line
		}
		if rest := strings.IndexByte(f.Text[at.End:ownStart], '\n'); rest >= 0 && f.Kind == document.Code {
			at.End += rest
		}
		f.claimStretch(at, fromTemplate)
		written = written[n:]
	}
}
