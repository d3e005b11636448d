package given

import (
	"strings"

	"simil/internal/base/fnv"
	"simil/internal/read/document"
	"simil/internal/read/lex"
)

// A step is a statement or a line of a comment, a word of prose, or all of any
// other file. Blanks and braces are no part of its hashes.
type step struct {
	start, end int32
	// exact identifies its spelling, and blind its shape, without names and values.
	exact, blind uint32
	// tokens counts its lexemes, of which a comment has none.
	tokens, letters int32
}

// A text is the content of one or more files.
type text struct {
	kind   document.Kind
	source string
	steps  []step
	// exact[i] and blind[i] are the runs that begin at step i.
	exact, blind []run
	// tokens is its length, and own the part whose shape nobody else has.
	tokens, own int
	// tables are the predictable ones of code.
	tables []document.Stretch
}

// A run is so many steps. Its length is 0 where too few are left.
type run struct {
	hash   uint64
	length int32
	gram   int32
}

// A run is long enough not to be typed twice by chance.
const (
	exactLetters = 60
	blindTokens  = 24
	proseWords   = 8
	proseLetters = 28
)

func newText(lexer *lex.Lexer, d document.Document) *text {
	t := &text{kind: d.Kind, source: d.Text}
	switch d.Kind {
	case document.Code:
		lexemes := lexer.Lex(d)
		t.cutCode(lexemes)
		t.tables = tablesIn(d.Text, lexemes)
		t.exact = t.runs(func(s step) uint32 { return s.exact }, 0, exactLetters)
		t.blind = t.runs(func(s step) uint32 { return s.blind }, blindTokens, 0)
	case document.Prose:
		for _, l := range lexer.Lex(d) {
			t.steps = append(t.steps, step{l.Start, l.End, l.Hash, l.Hash, 1, l.End - l.Start})
		}
		t.exact = t.runs(func(s step) uint32 { return s.exact }, proseWords, proseLetters)
		t.blind = t.exact
	default:
		size, hash := int32(len(d.Text)), fnv.Of(d.Text)
		t.steps = []step{{0, size, hash, hash, size / 4, size}}
		t.exact = []run{{hash: uint64(size)<<32 | uint64(hash), length: 1}}
		t.blind = t.exact
	}
	for _, s := range t.steps {
		t.tokens += int(s.tokens)
	}
	return t
}

func (t *text) cutCode(lexemes []lex.Lexeme) {
	t.steps = make([]step, 0, len(lexemes)/6+1)
	open, depth := false, 0
	for _, l := range lexemes {
		spelling, last := t.source[l.Start:l.End], len(t.steps)-1
		switch {
		case l.Class == lex.Comment:
			t.cutComment(l)
			open = false
			continue
		case last >= 0 && (spelling == "{" || spelling == "}" || spelling == ";" && !open):
			t.steps[last].end, open, depth = l.End, false, 0
			continue
		case !open || strings.IndexByte(t.source[min(t.steps[last].end, l.Start):l.Start], '\n') >= 0:
			t.steps, open, last = append(t.steps, step{start: l.Start}), true, last+1
		}
		exact, blind := l.Hash, l.Hash
		if l.Class == lex.String {
			exact = fnv.Of(spelling)
		}
		if l.Class == lex.Name || l.Class == lex.Number || l.Class == lex.String {
			blind = uint32(l.Class)
		}
		s := &t.steps[last]
		s.exact, s.blind = (s.exact^exact)*fnv.Prime+1, (s.blind^blind)*fnv.Prime+1
		s.end, s.tokens, s.letters = l.End, s.tokens+1, s.letters+l.End-l.Start
		switch spelling {
		case "(":
			depth++
		case ")":
			depth--
		case ";":
			open = depth > 0
		}
	}
}

func (t *text) cutComment(l lex.Lexeme) {
	at := l.Start
	for line := range strings.Lines(t.source[l.Start:l.End]) {
		s := step{start: at, end: at + int32(len(line))}
		lex.Words(line, func(start, end int, hash uint32) {
			s.exact, s.letters = (s.exact^hash)*fnv.Prime+1, s.letters+int32(end-start)
		})
		t.steps, at = append(t.steps, s), s.end
	}
}

// runs returns for each step the shortest run from it that has so many tokens and
// letters. A text that is too short for any is one run.
func (t *text) runs(hashOf func(step) uint32, tokens, letters int32) []run {
	const base = 0x9e3779b97f4a7c15
	runs := make([]run, len(t.steps))
	for i, first := range t.steps {
		if hashOf(first) == 0 && i > 0 {
			continue
		}
		hash, fewTokens, fewLetters := uint64(t.kind), tokens, letters
		for k, s := range t.steps[i:] {
			if hashOf(s) != 0 {
				hash = (hash + uint64(hashOf(s))) * base
			}
			fewTokens, fewLetters = fewTokens-s.tokens, fewLetters-s.letters
			if fewTokens <= 0 && fewLetters <= 0 || i == 0 && k == len(t.steps)-1 {
				runs[i] = run{hash: hash, length: int32(k + 1)}
				break
			}
		}
	}
	return runs
}

// cover sets in covered the steps that lie in a chosen run, and returns it. It
// makes covered if that is nil.
func cover(covered []bool, runs []run, chosen func(gram int32) bool) []bool {
	if covered == nil {
		covered = make([]bool, len(runs))
	}
	left := int32(0)
	for i, r := range runs {
		if r.gram != 0 && chosen(r.gram) {
			left = max(left, r.length)
		}
		if left > 0 {
			covered[i], left = true, left-1
		}
	}
	return covered
}

// A span is the steps from one up to another.
type span struct{ from, to int }

func spansOf(covered []bool) (spans []span) {
	for i, is := range covered {
		if last := len(spans) - 1; is && last >= 0 && spans[last].to == i {
			spans[last].to++
		} else if is {
			spans = append(spans, span{i, i + 1})
		}
	}
	return spans
}

// size returns the tokens and the letters of some spans.
func (t *text) size(spans ...span) (tokens, letters int) {
	for _, s := range spans {
		for _, step := range t.steps[s.from:s.to] {
			tokens, letters = tokens+int(step.tokens), letters+int(step.letters)
		}
	}
	return tokens, letters
}

func (t *text) tokensIn(covered []bool) int {
	tokens := 0
	for i, is := range covered {
		if is {
			tokens += int(t.steps[i].tokens)
		}
	}
	return tokens
}

func (t *text) stretch(s span) document.Stretch {
	return document.Stretch{Start: int(t.steps[s.from].start), End: int(t.steps[s.to-1].end)}
}
