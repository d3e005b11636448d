package lex

import (
	"slices"
	"strings"

	"simil/internal/base/fnv"
)

// A role is what a lexeme does in the outline of a program.
type role uint8

const (
	plain     role = iota
	Modifier       // dropped
	Importer       // dropped with its statement
	Definer        // begins a function
	TypeWord       // may begin the declaration of a variable
	Container      // begins a class
	operation      // a keyword only where an operation stands
	Opener         // begins a block that a closer ends
	Closer
)

// A start is what a byte may begin.
type start uint8

const (
	startsOperator start = iota
	startsSpace
	startsLine
	startsName
	startsNumber
	startsOther // a comment, a string, or a character outside ASCII
)

// A Table is a language in the form that the scanner reads.
type Table struct {
	language
	starts [256]start
	inName [256]bool
	// isOptional marks the language's optional punctuation.
	isOptional [256]bool
	// reserved is an open-addressed table of the reserved words by hash.
	reserved [512]struct {
		hash uint32
		role role
	}
}

func newScanTable(l language) *Table {
	t := &Table{language: l}
	for c := range 256 {
		switch {
		case c == '\n':
			t.starts[c] = startsLine
		case c <= ' ' || c == '\\' && !l.Has(backslashOperator) || c == 0x7f:
			t.starts[c] = startsSpace
		case c >= '0' && c <= '9':
			t.starts[c], t.inName[c] = startsNumber, true
		case isLetter(byte(c)) || c == '_' || strings.IndexByte(l.nameMarks, byte(c)) >= 0:
			t.starts[c], t.inName[c] = startsName, true
		case c >= 0x80 || strings.IndexByte(l.quotes+l.longQuotes+`'/<@#`, byte(c)) >= 0:
			t.starts[c] = startsOther
		}
	}
	for _, opener := range slices.Concat(l.lineComments, l.marginComments, []string{l.formComment, l.charMark}) {
		if opener != "" {
			t.starts[opener[0]] = startsOther
		}
	}
	for pair := range slices.Chunk(slices.Concat(l.blockComments, l.blockStrings), 2) {
		t.starts[pair[0][0]] = startsOther
	}
	for _, c := range []byte(l.optional) {
		t.isOptional[c] = true
	}
	for r, words := range [...]string{
		plain: l.keywords, Modifier: l.modifiers, Importer: l.imports, Definer: l.definers, Container: l.containers,
		operation: l.operations, Opener: l.openers, Closer: l.Closers,
	} {
		for word := range strings.FieldsSeq(words) {
			h := fnv.Of(word)
			slot := &t.reserved[t.slot(h)]
			slot.hash, slot.role = h, role(r)
		}
	}
	for word := range strings.FieldsSeq(typeWords) {
		if slot := &t.reserved[t.slot(fnv.Of(word))]; slot.hash != 0 && slot.role == plain {
			slot.role = TypeWord
		}
	}
	return t
}

// slot returns where the word with hash h is, or would be, in t.reserved.
func (t *Table) slot(h uint32) uint32 {
	i := h >> 23
	for t.reserved[i].hash != h && t.reserved[i].hash != 0 {
		i = (i + 1) % uint32(len(t.reserved))
	}
	return i
}

func (l *language) Has(t trait) bool { return l.traits&t != 0 }

func isLetter(c byte) bool { return (c|0x20)-'a' < 26 }
