package charset

import (
	"math"
	"strings"
	"unicode"
	"unicode/utf8"
)

// guess returns the code page in which data reads most like one language. It
// weighs only the characters beyond ASCII and their neighbours, so a program
// with one accented comment is judged by that comment.
func guess(data []byte, pages []codePage) string {
	sample := foreignWords(data)
	best, highest := "", math.Inf(-1)
	for _, page := range pages {
		r := readingOf([]rune(decoderNamed(page.name)(sample)))
		for _, letters := range page.languages {
			if score := r.plausibility(letters) - page.rarity; score > highest {
				best, highest = page.name, score
			}
		}
	}
	return best
}

// foreignWords returns the first words that hold a byte beyond ASCII, and then
// those that hold one that has hardly been seen: two code pages may differ in
// one rare letter.
func foreignWords(data []byte) []byte {
	const enough, most, longestWord, fewTimes = 1 << 10, 3 << 10, 200, 3
	sample := []byte{' '}
	var seen [256]int
	for i := 0; i < len(data) && len(sample) < most; i++ {
		if data[i] < utf8.RuneSelf {
			continue
		}
		start, wanted := i, len(sample) < enough
		if i > 0 && data[i-1] > ' ' {
			start--
		}
		for ; i < len(data) && data[i] > ' '; i++ {
			if b := data[i]; b >= utf8.RuneSelf && i-start < longestWord {
				seen[b]++
				wanted = wanted || seen[b] <= fewTimes
			}
		}
		if wanted {
			sample = append(append(sample, data[start:min(i, start+longestWord)]...), ' ')
		}
	}
	return sample
}

// A reading is a sample as one code page has it. All its weights were tuned.
type reading struct {
	// form scores what holds in every language, such as where capitals stand.
	form float64
	// letters counts, in lower case, those that stand where a letter may.
	letters map[rune]float64
	// narrow and wide are their sums, for those of one byte and of two.
	narrow, wide float64
}

func (s *reading) count(letter rune, weight float64) {
	if s.letters[letter] += weight; letter < firstWide {
		s.narrow += weight
	} else {
		s.wide += weight
	}
}

// Where the Latin letters and their accents end, and where the scripts that take
// two bytes begin.
const firstNonLatin, firstWide = 0x370, 0x3000

// The letters that end a word, those that never do, and those that never begin one.
const (
	finalLetters    = "ςךםןףץةى"
	nonFinalLetters = "σכמנเแโใไ"
	innerLetters    = "ьыςךםןףץةىะาำğ"
)

// readingOf reads text that begins and ends with a space.
func readingOf(text []rune) reading {
	inWord := func(r rune) bool { return unicode.IsLetter(r) || unicode.IsMark(r) }
	isASCIILetter := func(r rune) bool { return r < utf8.RuneSelf && unicode.IsLetter(r) }
	isForeign := func(r rune) bool { return r >= utf8.RuneSelf && unicode.IsLetter(r) }
	s := reading{letters: map[rune]float64{}}
	opening, closing := 0, 0
	for i := 1; i < len(text)-1; i++ {
		before, r, after := text[i-1], text[i], text[i+1]
		if r < utf8.RuneSelf {
			continue
		}
		lower := unicode.ToLower(r)
		if r == 'İ' {
			lower = r
		}
		follows, precedes := inWord(before), inWord(after)
		touchesASCII := isASCIILetter(before) || isASCIILetter(after)
		switch {
		case r == utf8.RuneError || unicode.IsControl(r) || r >= 0xe000 && r < 0xf900:
			s.form -= 10
		case r >= 0xff61 && r <= 0xff9f: // Half-width kana: any byte can pass for one.
			s.form--
		case r >= firstWide && before < utf8.RuneSelf && after < utf8.RuneSelf:
			// Alone, it is likelier to be an accent and the letter after it.
		case r >= firstWide:
			s.count(r, 1)
		case strings.ContainsRune("‘“”„«»", r) && !follows && after > ' ' && (precedes || before == ' ' || opening <= closing):
			opening++
		case strings.ContainsRune("“”«»", r) && !precedes, r == '’' && !precedes && opening > closing:
			closing++
		case r == '’' && !follows && isASCIILetter(after): // As in Afrikaans.
			s.form += 4
		case !inWord(r):
			s.form += signScore(r, follows, precedes)
		case unicode.IsMark(r):
			if bearsMark(before, r) {
				s.count(r, 1)
			} else {
				s.form -= 6
			}
		case unicode.IsUpper(r) && (unicode.IsLower(before) || follows && unicode.IsLower(after)):
			s.form -= 4
		case r < firstNonLatin && isForeign(before) && isForeign(after):
			s.form--
		case r < firstNonLatin:
			if s.count(lower, 1); unicode.IsLower(r) && unicode.IsUpper(after) {
				s.form -= 4
			} else if !touchesASCII || unicode.IsUpper(r) && !unicode.IsUpper(after) {
				s.form--
			}
		case touchesASCII:
			s.form -= 4
		case !follows && !precedes:
			s.count(lower, 0.3)
		case precedes && strings.ContainsRune(finalLetters, r), !precedes && strings.ContainsRune(nonFinalLetters, r),
			!follows && strings.ContainsRune(innerLetters, lower):
			s.form -= 4
		default:
			if s.count(lower, 1); r != lower && follows {
				s.form--
			}
		}
	}
	// Quotation marks come in pairs.
	s.form += 8 * float64(min(opening, closing))
	return s
}

// bearsMark reports whether a combining mark can follow a character: a tone of
// Vietnamese needs a vowel, and any other mark its own script.
func bearsMark(base, mark rune) bool {
	if mark < firstNonLatin {
		return strings.ContainsRune("aăâeêioôơuưy", unicode.ToLower(base))
	}
	return base >= firstNonLatin && (unicode.IsLetter(base) || unicode.IsMark(base))
}

// signScore scores what is no letter, by whether it follows and precedes one.
func signScore(r rune, follows, precedes bool) float64 {
	switch {
	case r == '’' && follows, r == '\u00a0' && follows && !precedes:
		return 4
	case !follows && strings.ContainsRune("•£§©±¿¡", r), !precedes && strings.ContainsRune("…°²،؛؟", r),
		!follows && !precedes && strings.ContainsRune("–—€×№\u00a0", r):
		return 3
	case strings.ContainsRune("–—…·´’°\u00a0\u200c\u200e\u200f", r):
		return 1
	}
	return -3
}

// plausibility scores a reading as a language. A letter earns less the rarer it
// is there, and a character of two bytes earns for both.
func (s reading) plausibility(language string) float64 {
	const strangeLetter, anyWide, commonWide = -2, 4, 12
	score := s.form + strangeLetter*s.narrow + anyWide*s.wide
	rank, step := 0.0, 1/float64(utf8.RuneCountInString(language))
	for _, r := range language {
		switch count := s.letters[r]; {
		case r >= firstWide:
			score += count * (commonWide - anyWide)
		case r < firstNonLatin:
			score += count * (4.5 - 1.25*rank - strangeLetter)
		default:
			score += count * (4.75 - 5*rank - strangeLetter)
		}
		rank += step
	}
	return score
}
