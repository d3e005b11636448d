// Package lex splits code into lexemes, by a table for each language, and prose into
// words.
package lex

import (
	"slices"

	"simil/internal/base/reuse"
	"simil/internal/read/document"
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
func Lex(doc document.Document) []Lexeme { return new(Lexer).Lex(doc) }

// A Lexer reuses its memory from one document to the next.
type Lexer struct {
	atoms   []Atom
	lexemes []Lexeme
}

// Lex is like the function, but its result lasts only until the next call.
func (l *Lexer) Lex(doc document.Document) []Lexeme {
	l.lexemes = l.lexemes[:0]
	switch doc.Kind {
	case document.Prose:
		ScanWords(doc.Text, func(start, end int, hash uint32) {
			l.lexemes = append(l.lexemes, Lexeme{int32(start), int32(end), hash, Word})
		})
	case document.Code:
		l.atoms, _ = ScanCode(l.atoms[:0], doc)
		l.lexemes = reuse.Sized(l.lexemes, len(l.atoms))
		for i := range l.lexemes {
			a := &l.atoms[i]
			l.lexemes[i] = Lexeme{a.Start, a.End, a.Hash, a.Class}
		}
	}
	return l.lexemes
}

// Own is Lex without what was given.
func (l *Lexer) Own(doc document.Document) []Lexeme {
	if doc.IsGiven() {
		return nil
	} else if doc.Given == nil {
		return l.Lex(doc)
	}
	return slices.DeleteFunc(l.Lex(doc), func(x Lexeme) bool { return !doc.Owns(int(x.Start)) })
}

// Words calls found with each word of a text, and the hash that a Word has.
func Words(text string, found func(start, end int, hash uint32)) { ScanWords(text, found) }

// ScanCode appends the atoms of a program, and returns its language's table.
func ScanCode(atoms []Atom, doc document.Document) ([]Atom, *Table) {
	if table, ok := Languages()[doc.Language]; ok {
		return table().scan(atoms, doc.Text), table()
	}
	if doc.Syntax != nil {
		t := inferredTable(doc.Syntax)
		return t.scan(atoms, doc.Text), t
	}
	return scanWithChroma(atoms, doc.Language, doc.Text), generic()
}
