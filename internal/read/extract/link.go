package extract

import (
	"slices"
	"strings"
	"unicode"

	"simil/internal/base/charset"
	"simil/internal/read/document"
	"simil/internal/read/intake"
	"simil/internal/read/language"
)

const onlyLink = "only a link, with no work to read"

// isLinkStub reports whether a file only leads to work that is kept elsewhere:
// a shortcut, a page that redirects, or an address with a line of text.
func isLinkStub(f *intake.File, pieces []piece) bool {
	const largestShortcut = 4 << 10
	if len(f.Data) <= largestShortcut {
		switch ext := language.Extension(f.Path); ext {
		case "url", "webloc", "website", "gdoc", "gsheet", "gslides":
			return true
		case "html", "htm":
			if redirects(strings.ToLower(charset.View(f.Data))) {
				return true
			}
		}
	}
	return len(pieces) == 1 && pieces[0].Kind != document.Code && pieces[0].IsText() && isBareAddress(pieces[0].Text)
}

// redirects reports whether a page, in lower case, sends its reader on at once.
func redirects(page string) bool {
	for tag := range strings.SplitSeq(page, "<") {
		tag = strings.NewReplacer(`"`, "", "'", "", " ", "").Replace(tag)
		if strings.HasPrefix(tag, "meta") && strings.Contains(tag, "http-equiv=refresh") && strings.Contains(tag, "content=0;url=") {
			return true
		}
	}
	return false
}

// isBareAddress reports whether a text is web addresses and at most a sentence.
func isBareAddress(text string) bool {
	const longest, sentence = 1 << 10, 100
	if len(text) > longest || !strings.Contains(text, "://") {
		return false
	}
	fields := strings.Fields(text)
	words := slices.DeleteFunc(slices.Clone(fields), func(field string) bool {
		return strings.Contains(field, "https://") || strings.Contains(field, "http://")
	})
	length := 0
	for _, word := range words {
		if strings.ContainsFunc(word, unicode.IsLetter) {
			length += len(word)
		}
	}
	return len(words) < len(fields) && length <= sentence
}
