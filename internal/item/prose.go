package item

import (
	"strings"
	"unicode"
)

// spelling returns the words of a text in lower case, each followed by a blank.
// Prose is compared letter by letter: related languages share few whole words,
// but spell theirs alike.
func spelling(text string) string {
	var b strings.Builder
	for word := range strings.FieldsFuncSeq(text, func(r rune) bool { return !unicode.In(r, unicode.Letter, unicode.Mark, unicode.Number) }) {
		b.WriteString(strings.ToLower(word) + " ")
	}
	return b.String()
}
