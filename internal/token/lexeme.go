// Package token turns text into integer symbols, each of which keeps its
// document and byte range.
package token

import (
	"simil/internal/base/reuse"
	"simil/internal/extract"
)

// Class is the lexical class of a lexeme.
type Class uint8

// The classes of lexeme. White space has none: it lies between lexemes.
const (
	Operator Class = iota
	Keyword
	Name
	Number
	String
	Comment
	// Word is a word of prose.
	Word
)

// A Lexeme is the bytes from Start up to End of a document's text.
type Lexeme struct {
	Start, End int32
	// Hash identifies the spelling, but for a string or a comment.
	Hash  uint32
	Class Class
}

// Lex returns every lexeme of a document in order, comments included. A
// document of plain bytes has none.
func Lex(doc extract.Document) []Lexeme { return new(Lexer).Lex(doc) }

// A Lexer reuses its memory from one document to the next.
type Lexer struct {
	atoms   []atom
	lexemes []Lexeme
}

// Lex is like the function, but its result lasts only until the next call.
func (l *Lexer) Lex(doc extract.Document) []Lexeme {
	l.lexemes = l.lexemes[:0]
	switch doc.Kind {
	case extract.Prose:
		scanWords(doc.Text, func(start, end int, hash uint32) {
			l.lexemes = append(l.lexemes, Lexeme{int32(start), int32(end), hash, Word})
		})
	case extract.Code:
		l.atoms, _ = scanCode(l.atoms[:0], doc)
		l.lexemes = reuse.Sized(l.lexemes, len(l.atoms))
		for i := range l.lexemes {
			a := &l.atoms[i]
			l.lexemes[i] = Lexeme{a.start, a.end, a.hash, a.class}
		}
	}
	return l.lexemes
}

// Words calls found with each word of a text, and the hash that a Word has.
func Words(text string, found func(start, end int, hash uint32)) { scanWords(text, found) }

// scanCode appends the atoms of a program, and returns its language's table.
func scanCode(atoms []atom, doc extract.Document) ([]atom, *scanTable) {
	if table, ok := languages()[doc.Language]; ok {
		return table().scan(atoms, doc.Text), table()
	}
	if doc.Syntax != nil {
		t := inferredTable(doc.Syntax)
		return t.scan(atoms, doc.Text), t
	}
	return scanWithChroma(atoms, doc.Language, doc.Text), generic()
}
