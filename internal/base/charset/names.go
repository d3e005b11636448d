package charset

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// Names decodes, in place, file names that were written on one machine.
func Names(names []string) {
	var legacy []byte
	for _, name := range names {
		if len(legacy) < sniffLength && !utf8.ValidString(name) {
			legacy = append(append(legacy, name...), '\n')
		}
	}
	var decode decoder
	if legacy != nil {
		decode = nameDecoder(legacy)
	}
	for i, name := range names {
		if decode != nil && !utf8.ValidString(name) {
			name = decode([]byte(name))
		}
		names[i] = norm.NFC.String(name)
	}
}

// nameDecoder chooses a code page for some names. They are too short for the
// guess by letter frequencies alone, in which any two bytes can pass for a
// Chinese character, so a DOS code page that spells them well overrules one
// that does not.
func nameDecoder(legacy []byte) decoder {
	guessed := decoderNamed(guess(legacy, nameCodePages()))
	latin := slices.Concat(western(), central(), []string{turkishLetters}, baltic())
	if spellsWell(guessed(legacy), append(latin, cyrillicLetters)) {
		return guessed
	}
	for _, page := range []struct {
		decode    decoder
		alphabets []string
	}{
		{decoderNamed("ibm850"), western()},
		{decoderNamed("ibm852"), central()},
		{decoderNamed("ibm737"), []string{greekLetters}},
		{decoderNamed("ibm866"), []string{cyrillicLetters}},
		{decoderNamed("ibm857"), []string{turkishLetters}},
		{decoderNamed("ibm775"), baltic()},
	} {
		if spellsWell(page.decode(legacy), page.alphabets) {
			return page.decode
		}
	}
	return guessed
}

const (
	greekLetters    = "αβγδεζηθικλμνξοπρσςτυφχψωάέήίόύώϊϋ"
	cyrillicLetters = "абвгдеёжзийклмнопрстуфхцчшщъыьэюяєіїў"
	turkishLetters  = "çğıiöşüâ"
)

// spellsWell reports whether each word that goes beyond ASCII could be a word
// in one of the alphabets. A class has names of several languages.
func spellsWell(text string, alphabets []string) bool {
	for word := range strings.FieldsFuncSeq(text, func(r rune) bool { return r < utf8.RuneSelf && !unicode.IsLetter(r) }) {
		letters := []rune(word)
		if len(letters) != len(word) && !slices.ContainsFunc(alphabets, func(alphabet string) bool { return isWord(letters, alphabet) }) {
			return false
		}
	}
	return true
}

func isWord(letters []rune, alphabet string) bool {
	ascii, capitals := 0, 0
	for i, r := range letters {
		if r < utf8.RuneSelf {
			ascii++
		} else if !strings.ContainsRune(alphabet, unicode.ToLower(r)) || r == 'ς' && i < len(letters)-1 {
			return false
		}
		if unicode.IsUpper(r) {
			capitals++
		}
	}
	// Short words in capitals are what the pairs of bytes of a Japanese name look like.
	if capitals == len(letters) && len(letters) < 5 || capitals < len(letters) && !isCapitalised(letters) {
		return false
	}
	switch alphabet {
	case greekLetters:
		return ascii == 0 && (capitals == len(letters) || len(letters) < 4 || strings.ContainsAny(strings.ToLower(string(letters)), "άέήίόύώ"))
	case cyrillicLetters:
		return ascii == 0 && len(letters) > 2 && (capitals == len(letters) || !strings.ContainsAny(string(letters), "ЪЫЬ"))
	}
	return ascii > 0 || len(letters) == 4
}

// isCapitalised reports whether each capital begins a word, as in "JanNovák".
func isCapitalised(letters []rune) bool {
	const shortest = 3
	start := 0
	for i, r := range letters {
		if i > 0 && unicode.IsUpper(r) {
			if i-start < shortest || len(letters)-i < shortest {
				return false
			}
			start = i
		}
	}
	return true
}
