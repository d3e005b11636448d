package lex

import (
	"sync"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"simil/internal/base/fnv"
)

// ScanWords calls found with each word of text and the hash of its skeleton:
// its letters without case, accents or invisible characters, and with letters
// that look alike made one. Scripts written without spaces give one word per
// character.
func ScanWords(text string, found func(start, end int, hash uint32)) {
	start, end, h := -1, 0, fnv.Basis
	flush := func() {
		if start >= 0 {
			found(start, end, h)
		}
		start, h = -1, fnv.Basis
	}
	add := func(r rune, from, to int) {
		if start < 0 {
			start = from
		}
		end, h = to, (h^uint32(r))*fnv.Prime
	}
	for i := 0; i < len(text); {
		c := text[i]
		if c < utf8.RuneSelf {
			if isLetter(c) || c-'0' < 10 {
				add(foldASCII(c), i, i+1)
			} else {
				flush()
			}
			i++
			continue
		}
		r, size := utf8.DecodeRuneInString(text[i:])
		switch {
		case unicode.IsMark(r) && unspacedScript(r) || unicode.IsMark(r) && r >= 0x900 && r < 0xe00:
			// In the scripts of South Asia a mark is a vowel, not an accent.
			add(r, i, i+size)
		case invisible(r):
		case unspacedScript(r) && unicode.IsLetter(r):
			flush()
			add(r, i, i+size)
			flush()
		case unicode.IsLetter(r) || unicode.IsNumber(r):
			parts := norm.NFKD.PropertiesString(text[i:]).Decomposition()
			if parts == nil {
				add(foldLetter(r), i, i+size)
			}
			for _, part := range string(parts) {
				if !unicode.IsMark(part) {
					add(foldLetter(part), i, i+size)
				}
			}
		default:
			flush()
		}
		i += size
	}
	flush()
}

// invisible reports whether r takes no room of its own: a zero-width or
// formatting character, a filler, or a mark that sits on another letter.
func invisible(r rune) bool {
	return unicode.In(r, unicode.Cf, unicode.M, unicode.Other_Default_Ignorable_Code_Point)
}

func unspacedScript(r rune) bool {
	return r >= 0xe00 && unicode.In(r, unicode.Han, unicode.Hiragana, unicode.Katakana,
		unicode.Thai, unicode.Lao, unicode.Khmer, unicode.Myanmar, unicode.Tibetan)
}

// foldASCII lowers a letter or digit, and makes I, l and 1 one, and O and 0.
func foldASCII(c byte) rune {
	switch c |= 0x20; c {
	case 'l', '1':
		return 'i'
	case '0':
		return 'o'
	}
	return rune(c)
}

// lookAlikes lists, for each Latin letter from a to z, the Cyrillic, Greek,
// Armenian and phonetic letters that pass for it. Capitals are listed only
// where they pass for another letter than their small form does.
var lookAlikes = [26]string{
	"аαɑ", "вβь", "сϲᴄ", "ԁ", "еεҽ", "ғ", "ɡց", "нһհΗ", "іιıɩӏ", "јϳ", "кκ", "ǀ", "мΜ",
	"ηոпΝ", "оοօᴏ", "рρ", "ԛզ", "г", "ѕꜱ", "тτ", "υս", "νѵᴠ", "ԝѡω", "хχ", "уүγΥ", "ζᴢ",
}

var latinTwin = sync.OnceValue(func() map[rune]byte {
	twins := map[rune]byte{}
	for i, letters := range lookAlikes {
		for _, r := range letters {
			twins[r] = 'a' + byte(i)
		}
	}
	return twins
})

func foldLetter(r rune) rune {
	if r < utf8.RuneSelf {
		return foldASCII(byte(r))
	}
	twins, lower := latinTwin(), unicode.ToLower(r)
	if c, ok := twins[r]; ok {
		return foldASCII(c)
	}
	if c, ok := twins[lower]; ok {
		return foldASCII(c)
	}
	return lower
}
