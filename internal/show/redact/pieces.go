package redact

import (
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// A piece is a run of letters or of digits, or one hump of a camel-case name,
// or one character of a script that is written without spaces. A name is found
// only as whole pieces: "ann" in annSolver and ann_1, but not in "cannot".
type piece struct{ start, end int }

type shape uint8

const (
	gap shape = iota
	lower
	upper
	digit
	unspaced
)

func shapeOf(r rune) shape {
	switch {
	case unicode.IsDigit(r):
		return digit
	case unicode.IsUpper(r):
		return upper
	case r >= 0xE00 && unicode.In(r, unicode.Han, unicode.Hiragana, unicode.Katakana, unicode.Hangul, unicode.Thai):
		return unspaced
	case unicode.IsLetter(r), r >= utf8.RuneSelf && unicode.IsMark(r):
		return lower
	}
	return gap
}

func split(text string) []piece {
	var pieces []piece
	before := gap
	for at := 0; at < len(text); {
		r, size := utf8.DecodeRuneInString(text[at:])
		now := shapeOf(r)
		continues := now == before && now != unspaced || before == upper && now == lower
		// The S of JDSolver starts a hump, and the n of "\n" belongs to no word.
		if before == upper && now == upper {
			next, _ := utf8.DecodeRuneInString(text[at+size:])
			continues = shapeOf(next) != lower
		}
		if at > 0 && text[at-1] == '\\' && (r == 'n' || r == 't') {
			pieces = append(pieces, piece{at, at + size})
			now = gap
		}
		switch {
		case now == gap:
		case continues:
			pieces[len(pieces)-1].end = at + size
		default:
			pieces = append(pieces, piece{at, at + size})
		}
		before, at = now, at+size
	}
	return pieces
}

// appendFolded appends text in lower case and without accents, as people
// often type their own names in code.
func appendFolded(dst []byte, text string) []byte {
	for _, r := range text {
		if r >= utf8.RuneSelf {
			if parts := norm.NFD.PropertiesString(string(r)).Decomposition(); parts != nil {
				r, _ = utf8.DecodeRune(parts)
			}
			if unicode.Is(unicode.Mn, r) {
				continue
			}
		}
		dst = utf8.AppendRune(dst, unstroked(unicode.ToLower(r)))
	}
	return dst
}

// unstroked folds the letters whose accent Unicode does not take apart.
func unstroked(r rune) rune {
	switch r {
	case 'ø':
		return 'o'
	case 'ł':
		return 'l'
	case 'đ':
		return 'd'
	case 'ı':
		return 'i'
	}
	return r
}
