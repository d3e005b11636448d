package work

import (
	"regexp"
	"strings"
	"sync"
	"unicode/utf8"
)

// A Stretch is the bytes from Start up to End of a text.
type Stretch struct{ Start, End int }

// longestQuotation is in bytes. A mark that closes later than that, or in
// another paragraph, was left open by mistake or is meant to hide a copy.
const longestQuotation = 700

// closers gives the marks that may end a quotation, by the one that opens it.
var closers = map[rune]string{'"': `"”`, '“': `”"`, '„': `“”"`, '”': "”", '«': "»", '»': "«»", '「': "」", '『': "』", '‘': "’"}

// Quoted returns, in order, what an essay sets in quotation marks, and its list
// of references.
func Quoted(text string) []Stretch {
	references := referencesIn(text)
	var found []Stretch
	for at := 0; ; {
		next := strings.IndexAny(text[at:references.Start], `"“„”«»「『‘`)
		if next < 0 {
			break
		}
		start := at + next
		opener, size := utf8.DecodeRuneInString(text[start:])
		at = start + size
		if opener != '「' && opener != '『' && start > 0 && isLetterOrStop(text[start-1]) {
			continue // It closes what was never opened.
		}
		body, _, _ := strings.Cut(text[at:min(at+longestQuotation, references.Start)], "\n\n")
		if length := closing(body, closers[opener]); length > 0 {
			at += length
			found = append(found, Stretch{start, at})
		}
	}
	if references.Start < references.End {
		found = append(found, references)
	}
	return found
}

func isLetterOrStop(c byte) bool { return c|0x20 >= 'a' && c|0x20 <= 'z' || c == '.' }

// closing returns the end of the first of some marks that is no apostrophe, or 0.
func closing(body, marks string) int {
	for at, r := range body {
		end := at + utf8.RuneLen(r)
		if strings.ContainsRune(marks, r) && (r != '’' || end == len(body) || body[end] == '.' || !isLetterOrStop(body[end])) {
			return end
		}
	}
	return 0
}

var referencesHeading = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?i)^[\d.#\s]*(references?( list)?|bibliogra(phy|phie|fia|fía|fie|fija)|works (cited|consulted)|sources|literature?|` +
		`literatura|literatur(verzeichnis)?|quellen(verzeichnis)?|références|referencias|referências|bronnen|källor|kaynakça|` +
		`(список )?литератур[аы]|参考文献|참고 ?문헌)[\s:]*$`)
})

var citation = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\b(1[5-9]|20)\d\d[a-z]?\b|https?://|www\.|\bdoi\b`) })

// referencesIn returns the last list of references: a heading, and the lines
// after it for as long as they look like citations. If there is none the
// stretch is empty, at the end of the text.
func referencesIn(text string) Stretch {
	const (
		longestHeading = 48
		// An entry has a year or an address within longestEntry bytes.
		longestEntry = 400
	)
	none := Stretch{len(text), len(text)}
	list, at := none, 0
	for line := range strings.Lines(text) {
		end := at + len(line)
		switch {
		case len(line) > 5 && len(line) <= longestHeading && referencesHeading().MatchString(line):
			list = Stretch{at, end}
		case list != none && at-list.End <= longestEntry && len(line) <= longestEntry && citation().MatchString(line):
			list.End = end
		}
		at = end
	}
	if strings.Count(strings.TrimSpace(text[list.Start:list.End]), "\n") == 0 {
		return none
	}
	return list
}
