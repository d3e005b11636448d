package given

import (
	"regexp"
	"strings"
	"sync"

	"simil/internal/read/document"
)

var referencesHeading = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?i)^[\d.#\s]*(references?( list)?|bibliogra(phy|phie|fia|fía|fie|fija)|works (cited|consulted)|sources|literature?|` +
		`literatura|literatur(verzeichnis)?|quellen(verzeichnis)?|références|referencias|referências|bronnen|källor|kaynakça|` +
		`(список )?литератур[аы]|参考文献|참고 ?문헌)[\s:]*$`)
})

var citation = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\b(1[5-9]|20)\d\d[a-z]?\b|https?://|www\.|\bdoi\b`) })

// referencesIn returns the last list of references: a heading, and the lines
// after it for as long as they look like citations. If there is none the
// stretch is empty, at the end of the text.
func referencesIn(text string) document.Stretch {
	const (
		longestHeading = 48
		// An entry has a year or an address within longestEntry bytes.
		longestEntry = 400
	)
	none := document.Stretch{Start: len(text), End: len(text)}
	list, at := none, 0
	for line := range strings.Lines(text) {
		end := at + len(line)
		switch {
		case len(line) > 5 && len(line) <= longestHeading && referencesHeading().MatchString(line):
			list = document.Stretch{Start: at, End: end}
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
