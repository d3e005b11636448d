package item

import (
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// spelling returns the words of a text in lower case and without accents, each
// followed by a blank. Prose is compared letter by letter: related languages
// share few whole words, but spell theirs alike, apart from the accents that
// each has chosen.
func spelling(text string) string {
	plain := strings.NewReplacer("æ", "ae", "œ", "oe", "ø", "o", "ß", "ss", "þ", "th", "ð", "d", "đ", "d", "ł", "l", "ı", "i")
	text = strings.Map(func(r rune) rune {
		const firstAccent, lastAccent = 0x300, 0x36f
		switch {
		case firstAccent <= r && r <= lastAccent:
			return -1
		case unicode.In(r, unicode.Letter, unicode.Mark, unicode.Number):
			return unicode.ToLower(r)
		}
		return ' '
	}, norm.NFD.String(text))
	var words strings.Builder
	for word := range strings.FieldsSeq(plain.Replace(text)) {
		words.WriteString(word + " ")
	}
	return words.String()
}
