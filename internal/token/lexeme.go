// Package token turns text into integer symbols, each of which keeps its
// document and byte range.
package token

import "simil/internal/extract"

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
	Class      Class
}

// Lex returns every lexeme of a document in order, comments included. A
// document of plain bytes has none.
func Lex(doc extract.Document) []Lexeme {
	var lexemes []Lexeme
	switch doc.Kind {
	case extract.Prose:
		scanWords(doc.Text, func(start, end int, _ uint32) {
			lexemes = append(lexemes, Lexeme{int32(start), int32(end), Word})
		})
	case extract.Code:
		atoms, _ := scanCode(nil, doc)
		lexemes = make([]Lexeme, len(atoms))
		for i, a := range atoms {
			lexemes[i] = Lexeme{a.start, a.end, a.class}
		}
	}
	return lexemes
}

// scanCode appends the atoms of a program, and returns its language's table.
func scanCode(atoms []atom, doc extract.Document) ([]atom, *scanTable) {
	if table, ok := languages[doc.Language]; ok {
		return table().scan(atoms, doc.Text), table()
	}
	return scanWithChroma(atoms, doc.Language, doc.Text), generic()
}
