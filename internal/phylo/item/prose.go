package item

import (
	"hash/crc32"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"simil/internal/phylo/collate"
	"simil/internal/read/document"
)

func inWord(r rune) bool { return unicode.In(r, unicode.Letter, unicode.Mark, unicode.Number) }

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
		case inWord(r):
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

// wordsOf cuts prose into words, each with the punctuation that follows it. In a
// script that leaves no blanks, each character is one.
func wordsOf(docs []document.Document) (words []collate.Word) {
	add := func(written string) {
		if letters := strings.ToLower(strings.Join(strings.FieldsFunc(written, func(r rune) bool { return !inWord(r) }), "")); letters != "" {
			written = strings.Join(strings.Fields(written), "")
			words = append(words, collate.Word{Letters: crc32.ChecksumIEEE([]byte(letters)), Written: crc32.ChecksumIEEE([]byte(written))})
		}
	}
	for _, d := range docs {
		start, ended := 0, false
		for at, r := range d.Text {
			alone := unicode.IsLetter(r) && unicode.In(r, unicode.Han, unicode.Hiragana, unicode.Katakana, unicode.Thai, unicode.Lao, unicode.Khmer, unicode.Myanmar)
			if alone || ended && inWord(r) && !unicode.IsMark(r) {
				add(d.Text[start:at])
				start = at
			}
			ended = alone || unicode.IsSpace(r) || ended && (!inWord(r) || unicode.IsMark(r))
		}
		add(d.Text[start:])
	}
	return words
}
