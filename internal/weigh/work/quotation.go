package work

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"simil/internal/read/document"
)

// longestQuotation is in bytes. A mark that closes later than that, or in
// another paragraph, was left open by mistake or is meant to hide a copy.
const longestQuotation = 700

// closers gives the marks that may end a quotation, by the one that opens it.
var closers = map[rune]string{'"': `"”`, '“': `”"`, '„': `“”"`, '”': "”", '«': "»", '»': "«»", '「': "」", '『': "』", '‘': "’"}

// Quoted returns, in order, what an essay sets in quotation marks.
func Quoted(text string) []document.Stretch {
	var found []document.Stretch
	for at := 0; ; {
		next := strings.IndexAny(text[at:], `"“„”«»「『‘`)
		if next < 0 {
			break
		}
		start := at + next
		opener, size := utf8.DecodeRuneInString(text[start:])
		at = start + size
		if opener != '「' && opener != '『' && start > 0 && isLetterOrStop(text[start-1]) {
			continue // It closes what was never opened.
		}
		body, _, _ := strings.Cut(text[at:min(at+longestQuotation, len(text))], "\n\n")
		if length := closing(body, closers[opener]); length > 0 {
			at += length
			found = append(found, document.Stretch{Start: start, End: at})
		}
	}
	return found
}

func isLetterOrStop(c byte) bool { return c|0x20 >= 'a' && c|0x20 <= 'z' || c == '.' }

// closing returns the end of the first of some marks that is no apostrophe. It
// returns 0 if there is none, or if another quotation begins first.
func closing(body, marks string) int {
	for at, r := range body {
		end := at + utf8.RuneLen(r)
		if r == '"' && strings.ContainsRune(marks, r) || r == '“' && marks == closers[r] {
			before, _ := utf8.DecodeLastRuneInString(body[:at])
			if after, _ := utf8.DecodeRuneInString(body[end:]); unicode.IsSpace(before) && (unicode.IsLetter(after) || after == '[') {
				return 0
			}
		}
		if strings.ContainsRune(marks, r) && (r != '’' || end == len(body) || body[end] == '.' || !isLetterOrStop(body[end])) {
			return end
		}
	}
	return 0
}
