package language

import (
	"strings"
	"unicode"
)

// looksLikeCode reports whether a text is a program in some language. What is
// left without its comments must use a few words again and again, in short
// lines that have the punctuation or the indentation of a program.
func looksLikeCode(text string) bool {
	m := measureCode(bare(inferMarks([]string{text}), text))
	return m.lines >= 4 && m.words >= 12 && m.digits < m.letters && 4*m.sentences <= m.lines &&
		m.bytes <= 100*m.lines && 3*m.distinct <= 2*m.words &&
		(2*m.punctuated > m.lines && m.signs >= 3 || 4*m.indented >= m.lines && 2*m.distinct <= m.words && m.bytes <= 45*m.lines && m.signs >= 1)
}

// isWordyCode reports whether a text is a program that spells out what others
// write in signs. Sums in an answer look the same, so only an odd extension asks.
func isWordyCode(text string) bool {
	m := measureCode(bare(inferMarks([]string{text}), text))
	return m.lines >= 8 && m.digits < m.letters && m.bytes <= 70*m.lines && 2*m.distinct <= m.words && 2*m.operating > m.lines
}

// mayBeCode reports whether a text could be a program, given that its like are.
func mayBeCode(bare string) bool {
	m := measureCode(bare)
	return m.words > 0 && (2*max(m.punctuated, m.operating) > m.lines || 4*m.sentences <= m.lines && m.bytes <= 45*m.lines)
}

// codeMeasures describe a text without comments. Blank lines are not counted.
type codeMeasures struct {
	bytes, letters, digits int
	// Of its lines, so many are indented, have a program's punctuation, have any
	// operator or bracket, or read as part of a sentence.
	lines, indented, punctuated, operating, sentences int
	words, distinct                                   int
	// signs is how many different brackets and operators it has.
	signs int
}

func measureCode(bare string) (m codeMeasures) {
	words := map[string]bool{}
	for word := range strings.FieldsFuncSeq(bare, func(r rune) bool { return r != '_' && !unicode.IsLetter(r) }) {
		m.words, m.letters, words[word] = m.words+1, m.letters+len(word), true
	}
	m.distinct = len(words)
	for _, sign := range `()[]{}<>=+*/|&$@:"` {
		if strings.ContainsRune(bare, sign) {
			m.signs++
		}
	}
	for line := range strings.Lines(bare) {
		trimmed := strings.TrimSpace(line)
		if trimmed == "" {
			continue
		}
		m.lines, m.bytes = m.lines+1, m.bytes+len(trimmed)
		if line[0] <= ' ' {
			m.indented++
		}
		for _, c := range []byte(trimmed) {
			if c-'0' < 10 {
				m.digits++
			}
		}
		if strings.ContainsAny(trimmed, "=<>+*[]{}(") {
			m.operating++
		}
		if isCodeLine(trimmed) {
			m.punctuated++
		} else if strings.Count(trimmed, " ") >= 9 || strings.ContainsAny(trimmed, "。，、") ||
			strings.ContainsAny(trimmed[len(trimmed)-1:], ".,?!") && readsAsWords(trimmed) {
			m.sentences++
		}
	}
	return m
}
