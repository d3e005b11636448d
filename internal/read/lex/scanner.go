package lex

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"simil/internal/base/fnv"
)

// An Atom is a lexeme with what the later stages need to know of it.
type Atom struct {
	Start, End int32
	// Hash identifies the spelling. For an operator it is the spelling: one
	// character, or two as first<<8 | second.
	Hash  uint32
	Class Class
	Role  role
	Flags Mark
}

type Mark uint8

const (
	FirstOnLine Mark = 1 << iota
	BeginsStatement
	Declares // a name where it is defined, which is not a use of it

)

func (a *Atom) Is(operator uint32) bool { return a.Hash == operator && a.Class == Operator }

// A scanner splits code into atoms. It cannot fail: a comment or a long string
// that is never closed ends with its line, so the rest of the file still counts.
type scanner struct {
	*Table
	text  string
	atoms []Atom
	// first is where this document's atoms begin.
	first int
	flags Mark
	// unclosed lists the closers that the rest of the text is known to lack,
	// and noRegexBefore the end of a line that closes no regular expression.
	// They keep hopeless searches from being repeated.
	unclosed      []string
	noRegexBefore int
	unclosedForm  bool
	// inString is set while the code inside a string is scanned.
	inString bool
}

// UsualBytes is a little less than code takes for an atom. Room made by it spares a long text many copies.
const UsualBytes = 3

// scan appends the atoms of text.
func (t *Table) scan(atoms []Atom, text string) []Atom {
	s := scanner{Table: t, text: text, atoms: slices.Grow(atoms, len(text)/UsualBytes), first: len(atoms), flags: FirstOnLine}
	if t.Family == markup {
		s.page()
	} else {
		s.run(0)
	}
	t.classify(s.atoms[s.first:], text)
	return s.atoms
}

// embedded scans the bytes from one place up to another by the rules of t.
func (s *scanner) embedded(t *Table, from, to int) {
	inner := scanner{Table: t, text: s.text[:to], atoms: s.atoms, first: len(s.atoms), inString: t == s.Table}
	inner.run(from)
	if s.atoms = inner.atoms; !inner.inString {
		t.classify(s.atoms[inner.first:], s.text)
	}
}

// run scans from i to the end of the text.
func (s *scanner) run(i int) {
	for t, text := s.Table, s.text; i < len(text); {
		switch t.starts[text[i]] {
		case startsSpace:
			i++
		case startsLine:
			s.flags = FirstOnLine
			i++
		case startsName:
			i = s.name(i)
		case startsNumber:
			i = s.number(i)
		case startsOperator:
			i = s.operator(i)
		default:
			i = s.other(i)
		}
	}
}

func (s *scanner) emit(start, end int, class Class, hash uint32, r role) int {
	// Filled in place: copying an atom whose bytes were just written stalls the processor.
	s.atoms = append(s.atoms, Atom{})
	a := &s.atoms[len(s.atoms)-1]
	a.Start, a.End, a.Hash, a.Class, a.Role, a.Flags = int32(start), int32(end), hash, class, r, s.flags
	if class != Comment {
		s.flags = 0
	}
	return end
}

func (s *scanner) name(start int) int {
	text, h, i := s.text, fnv.Basis, start
	for i < len(text) {
		c := text[i]
		if s.inName[c] || c == '\'' && s.Has(Equations|primedNames) {
			h = (h ^ uint32(c)) * fnv.Prime
			i++
			continue
		}
		if c < utf8.RuneSelf {
			break
		}
		r, size := utf8.DecodeRuneInString(text[i:])
		if !invisible(r) {
			if !unicode.IsLetter(r) && !unicode.IsNumber(r) {
				break
			}
			h = (h ^ uint32(r)) * fnv.Prime
		}
		i += size
	}
	if i < len(text) && i-start <= 2 && (text[i] == '"' || text[i] == '\'' || text[i] == '#') {
		if end := s.prefixedString(start, i); end > 0 {
			return end
		}
	}
	if s.Has(FoldCase) {
		h = fnv.Of(strings.ToLower(text[start:i]))
	}
	if word := s.reserved[s.slot(h)]; word.hash == h {
		return s.emit(start, i, Keyword, h, word.role)
	}
	return s.emit(start, i, Name, h, plain)
}

func (s *scanner) number(start int) int {
	text, h, i := s.text, fnv.Basis, start
	for ; i < len(text); i++ {
		c := text[i]
		fraction := c == '.' && i+1 < len(text) && s.starts[text[i+1]] == startsNumber
		if !s.inName[c] && !fraction {
			break
		}
		h = (h ^ uint32(c|0x20)) * fnv.Prime
	}
	if s.Has(charCodes) && i == start+1 && i+1 < len(text) && text[start:i+1] == "0'" {
		return s.emit(start, s.characterEnd(i+1), String, 0, plain)
	}
	return s.emit(start, i, Number, h, plain)
}

// Operators of two characters that the later stages look for.
const (
	Arrow      = '-'<<8 | '>'
	FatArrow   = '='<<8 | '>'
	Scope      = ':'<<8 | ':'
	AssignLeft = '<'<<8 | '-'
	Declare    = ':'<<8 | '='
	Increment  = '+'<<8 | '+'
	Decrement  = '-'<<8 | '-'
)

func (s *scanner) operator(i int) int {
	c := s.text[i]
	if i+1 < len(s.text) {
		pair := false
		switch d := s.text[i+1]; d {
		case '=':
			pair = strings.IndexByte("=!<>+-*/%&|^:", c) >= 0
		case '>':
			pair = c == '-' || c == '='
		case '-':
			pair = c == '-' || c == '<' && s.Has(leftArrow)
		case '+', '&', '|', ':', '<':
			pair = c == d
		}
		if pair {
			return s.emit(i, i+2, Operator, uint32(c)<<8|uint32(s.text[i+1]), plain)
		}
	}
	return s.emit(i, i+1, Operator, uint32(c), plain)
}

// other scans from a byte whose meaning depends on what surrounds it.
func (s *scanner) other(i int) int {
	if s.text[i] >= utf8.RuneSelf {
		r, size := utf8.DecodeRuneInString(s.text[i:])
		switch {
		case unicode.IsLetter(r):
			return s.name(i)
		case unicode.IsSpace(r) || invisible(r):
			return i + size
		}
		return s.emit(i, i+size, Operator, uint32(r)<<8|0xff, plain)
	}
	if end := s.comment(i); end > 0 {
		return s.emit(i, end, Comment, 0, plain)
	}
	if end := s.literal(i); end > 0 {
		return end
	}
	if s.inName[s.text[i]] {
		return s.name(i)
	}
	if s.text[i] == '#' && s.flags&FirstOnLine != 0 && s.Has(Preprocessor) {
		directive := strings.TrimLeft(s.text[i+1:], " \t")
		for _, word := range [...]string{"include", "pragma", "region", "endregion"} {
			if strings.HasPrefix(directive, word) {
				return s.emit(i, s.lineEnd(i), Keyword, 0, Modifier)
			}
		}
	}
	return s.operator(i)
}

// after returns the end of the first closer at or past from, or 0.
func (s *scanner) after(closer string, from int) int {
	// Closers are chosen by the text, so only a few may be sought in vain.
	const maxUnclosed = 16
	if len(s.unclosed) == maxUnclosed {
		return 0
	}
	for _, missing := range s.unclosed {
		if missing == closer {
			return 0
		}
	}
	at := strings.Index(s.text[from:], closer)
	if at < 0 {
		s.unclosed = append(s.unclosed, closer)
		return 0
	}
	return from + at + len(closer)
}

func (s *scanner) lineEnd(i int) int {
	if at := strings.IndexByte(s.text[i:], '\n'); at >= 0 {
		return i + at
	}
	return len(s.text)
}
