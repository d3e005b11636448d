// Package token turns text into integer symbols, each of which keeps its
// document and byte range.
package token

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
