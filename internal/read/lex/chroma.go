package lex

import (
	"strings"

	"github.com/alecthomas/chroma/v2"
	"github.com/alecthomas/chroma/v2/lexers"

	"simil/internal/base/fnv"
)

// Chroma's time grows with the square of a line's length, and some of its
// lexers search to the end of the text for a closer. It therefore gets the
// text in pieces, and a line longer than any that a person writes goes to the
// generic scanner.
const (
	chromaPiece = 16 << 10
	longestLine = 1000
)

// generic scans a language of which nothing is known.
var generic = table(language{quotes: `"`})

// scanWithChroma appends the atoms of text in a language that has no table.
func scanWithChroma(atoms []Atom, name, text string) []Atom {
	lexer := lexers.Get(name)
	if lexer == nil {
		return generic().scan(atoms, text)
	}
	from, at := 0, 0
	for line := range strings.Lines(text) {
		long := len(line) > longestLine
		if long || at-from >= chromaPiece {
			atoms, from = lexPiece(atoms, lexer, text[:at], from), at
		}
		at += len(line)
		if long {
			atoms, from = scanPart(atoms, text, from, at, Name), at
		}
	}
	return lexPiece(atoms, lexer, text, from)
}

// lexPiece appends the atoms of text[from:].
func lexPiece(atoms []Atom, lexer chroma.Lexer, text string, from int) []Atom {
	next, err := lexer.Tokenise(&chroma.TokeniseOptions{State: "root"}, text[from:])
	for err == nil && from < len(text) {
		t := next()
		// A lexer may add a final line end, or mend bytes that are not UTF-8.
		value := t.Value[:min(len(t.Value), len(text)-from)]
		if t == chroma.EOF || !strings.HasPrefix(text[from:], value) {
			break
		}
		to := from + len(value)
		switch kind := t.Type; {
		case value == "":
		case kind.InCategory(chroma.Comment) && !kind.InSubCategory(chroma.CommentPreproc):
			atoms = append(atoms, Atom{Start: int32(from), End: int32(to), Class: Comment})
		case kind.InSubCategory(chroma.LiteralString):
			if n := len(atoms) - 1; n >= 0 && atoms[n].Class == String && int(atoms[n].End) == from {
				atoms[n].End = int32(to)
			} else {
				atoms = append(atoms, Atom{Start: int32(from), End: int32(to), Class: String})
			}
		case kind.InCategory(chroma.Keyword) || kind == chroma.NameBuiltin || kind == chroma.NameTag ||
			kind == chroma.NameAttribute || kind == chroma.OperatorWord:
			atoms = scanPart(atoms, text, from, to, Keyword)
		default:
			atoms = scanPart(atoms, text, from, to, Name)
		}
		from = to
	}
	return scanPart(atoms, text, from, len(text), Name)
}

// scanPart appends the atoms of text[from:to], giving its words the class words.
func scanPart(atoms []Atom, text string, from, to int, words Class) []Atom {
	first := len(atoms)
	atoms = generic().scan(atoms, text[from:to])
	for i := first; i < len(atoms); i++ {
		a := &atoms[i]
		a.Start, a.End, a.Flags = a.Start+int32(from), a.End+int32(from), 0
		if a.Class == Name && words == Keyword {
			a.Class, a.Hash = Keyword, fnv.Of(strings.ToLower(text[a.Start:a.End]))
		}
	}
	return atoms
}
