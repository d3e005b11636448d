package language

import (
	"strings"
	"testing"

	"github.com/alecthomas/chroma/v2/lexers"
)

func TestLanguageTable(t *testing.T) {
	owner, scanned := map[string]string{}, true
	for _, line := range strings.Split(languageTable, "\n") {
		name, words, _ := strings.Cut(line, ":")
		if lexer := lexers.Get(name); !scanned && (lexer == nil || strings.ToLower(lexer.Config().Name) != name) {
			t.Errorf("chroma has no lexer called %q", name)
		}
		scanned = scanned && name != "html"
		for word := range strings.FieldsSeq(words) {
			if owner[word] != "" || IsDataExtension(word) {
				t.Errorf("%s of %s is taken", word, name)
			}
			owner[word] = name
		}
	}
}
