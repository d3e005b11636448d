package token

import (
	"crypto/sha256"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"simil/internal/base/fnv"
	"simil/internal/read/document"
	"simil/internal/read/lex"
)

// samples returns the programs in testdata/languages. In each, the names that
// start with "my" are the author's, myIdle is never used, NOTE stands only in
// comments and TEXT only in strings. A new case is a new file there.
func samples(t testing.TB) []document.Document {
	paths, _ := filepath.Glob(filepath.Join("testdata", "languages", "*.txt"))
	var docs []document.Document
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		docs = append(docs, code(strings.ReplaceAll(strings.TrimSuffix(filepath.Base(path), ".txt"), "_", " "), string(text)))
	}
	for name := range lex.Languages() {
		if !slices.ContainsFunc(docs, func(doc document.Document) bool { return doc.Language == name }) {
			t.Fatalf("%s has no sample", name)
		}
	}
	return docs
}

func code(language, text string) document.Document {
	return document.Document{Kind: document.Code, Language: language, Text: text}
}

func prose(text string) document.Document { return document.Document{Kind: document.Prose, Text: text} }

func read(docs ...document.Document) *Stream { return Read(docs) }

func TestCommentsStringsAndNamesAreToldApart(t *testing.T) {
	for _, doc := range samples(t) {
		lexemes := lex.Lex(doc)
		for marker, want := range map[string]lex.Class{"NOTE": lex.Comment, "TEXT": lex.String, `\bmy`: lex.Name} {
			for _, at := range regexp.MustCompile(marker).FindAllStringIndex(doc.Text, -1) {
				i := slices.IndexFunc(lexemes, func(l lex.Lexeme) bool { return int(l.End) > at[0] })
				if l := lexemes[i]; l.Class != want {
					t.Errorf("%s: %q has class %d, want %d", doc.Language, doc.Text[l.Start:l.End], l.Class, want)
				}
			}
		}
	}
}

func TestNamesAndCommentsDoNotChangeTheSymbols(t *testing.T) {
	for _, doc := range samples(t) {
		renamed := regexp.MustCompile(`\bmy`).ReplaceAllString(doc.Text, "other")
		renamed = strings.ReplaceAll(renamed, "NOTE", "a longer remark")
		want := read(doc).Symbols
		if got := read(code(doc.Language, renamed)).Symbols; len(want) < 10 || !slices.Equal(got, want) {
			t.Errorf("%s:\n%v became\n%v", doc.Language, want, got)
		}
		if slices.Equal(read(code(doc.Language, strings.Replace(doc.Text, "TEXT", "WORD", 1))).Symbols, want) {
			t.Errorf("%s: a changed string made no difference", doc.Language)
		}
	}
}

func TestOnlyTheUnusedFunctionIsSetAside(t *testing.T) {
	for _, doc := range samples(t) {
		s, unused := read(doc), ""
		for i := s.Used; i < len(s.Symbols); i++ {
			unused += doc.Text[s.Place(i).Start:s.Place(i).End]
		}
		if has := strings.Contains(doc.Text, "myIdle"); has != strings.Contains(unused, "myA-1") || strings.Contains(unused, "*2") ||
			has != (len(s.idle) == 1) {
			t.Errorf("%s: %d functions and %q are unused", doc.Language, len(s.idle), unused)
		}
		if required := ReadRequiring([]document.Document{doc}, map[NameID]bool{NameID(fnv.Of("myIdle")): true, NameID(fnv.Of("myidle")): true}); required.Used < len(required.Symbols) {
			t.Errorf("%s: a required function is unused", doc.Language)
		}
	}
}

func TestRewritesThatGiveTheSameSymbols(t *testing.T) {
	const plain = `int main() { int a = 1; int b; scanf("%d", &b); if (a < b) a = b * 2; puts("x"); f(a); }`
	for name, text := range map[string]string{
		"braces":       `int main() { int a = 1; int b; scanf("%d", &b); if (a < b) { a = b * 2; } puts("x"); f(a); }`,
		"declarations": `int main() { long b, a = 1; scanf("%d", &b); if (a < b) a = b * 2; puts("x"); f(a); }`,
		"dead code":    `int main() { int a = 1; int z = 3; int b; scanf("%d", &b); z++; if (a < b) a = b * 2; if (0) { g(z); } puts("x"); f(a); }`,
		"prototype":    `void h(void); int main() { int a = 1; int b; scanf("%d", &b); if (a < b) a = b * 2; puts("x"); f(a); } void h(void) { }`,
	} {
		got, want := read(code("c", text)), read(code("c", plain))
		if !slices.Equal(got.Symbols[:got.Used], want.Symbols) {
			t.Errorf("%s:\n%v, want\n%v", name, got.Symbols[:got.Used], want.Symbols)
		}
	}
	moved := read(code("java", `class A { static void g() { System.out.println(7); } static void main() { g(); System.exit(1); } }`))
	if want := read(code("java", `class B { static void main() { System.out.println(7); System.exit(1); } }`)); len(moved.Symbols) != len(want.Symbols) {
		t.Errorf("a statement moved to a method gave\n%v, want\n%v", moved.Symbols, want.Symbols)
	}
}

func TestALibraryIsAllInUse(t *testing.T) {
	s := read(code("python", "LIMIT = [3]\ndef a(x):\n    return x + 1\ndef b(x):\n    return x - 1\n"))
	if s.Used != len(s.Symbols) || s.Used < 9 {
		t.Errorf("%d of %d symbols are used", s.Used, len(s.Symbols))
	}
}

func TestWords(t *testing.T) {
	for text, want := range map[string]string{
		"Don't re-use it, naïve!": "Don|t|re|use|it|naïve",
		"印刷機は1450年":               "印|刷|機|は|1450|年",
		"zero\u200bwidth Привет":  "zero\u200bwidth|Привет",
		"हिन्दी भाषा":             "हिन्दी|भाषा",
	} {
		var words []string
		for _, l := range lex.Lex(prose(text)) {
			words = append(words, text[l.Start:l.End])
		}
		if got := strings.Join(words, "|"); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestFileNamesAndOrderDoNotChangeTheSymbols(t *testing.T) {
	docs := append(samples(t), prose("one essay"), prose("two essay"), document.Document{Text: "\x00\x01"})
	want := read(docs...).Symbols
	slices.Reverse(docs)
	if !slices.Equal(read(docs...).Symbols, want) {
		t.Error("the symbols changed")
	}
}

var update = flag.Bool("update", false, "record the symbols of a new Version")

func TestSymbolsChangeOnlyWithTheVersion(t *testing.T) {
	var got string
	for _, doc := range append(samples(t), prose("Ｓome wоrds, 印刷機")) {
		s := read(doc)
		got += fmt.Sprintf("%s %d/%d %.8x\n", doc.Language, s.Used, len(s.Symbols), sha256.Sum256(fmt.Append(nil, s.Symbols)))
	}
	path := filepath.Join("testdata", fmt.Sprintf("symbols-v%d.txt", Version))
	want, err := os.ReadFile(path)
	if os.IsNotExist(err) && *update {
		want, err = []byte(got), os.WriteFile(path, []byte(got), 0o666)
	}
	if err != nil || got != string(want) {
		t.Errorf("the symbols are not those of %s (%v). Raise Version, then: go test ./internal/read/token -update\n%s", path, err, got)
	}
}

func FuzzRead(f *testing.F) {
	docs := samples(f)
	for i, doc := range docs {
		f.Add(uint8(i), doc.Text, doc.Text[len(doc.Text)/2:])
	}
	f.Fuzz(func(t *testing.T, language uint8, first, second string) {
		name := docs[int(language)%len(docs)].Language
		parts := []document.Document{code(name, first), code(name, second), prose(second)}
		for _, doc := range parts {
			end := int32(0)
			for _, l := range lex.Lex(doc) {
				if l.Start < end || l.End <= l.Start || int(l.End) > len(doc.Text) {
					t.Fatalf("lexeme %v after %d, in %d bytes", l, end, len(doc.Text))
				}
				end = l.End
			}
		}
		s, seen := Read(parts), map[Place]bool{}
		for i := range s.Symbols {
			place := s.Place(i)
			if seen[place] || int(place.End) > len(parts[place.Document].Text) {
				t.Fatalf("symbol %d has the place %v", i, place)
			}
			seen[place] = true
		}
	})
}

// BenchmarkGrowth reports how much longer ten times the text takes, for shapes
// that would make a careless scanner quadratic. It should stay near 10.
func BenchmarkGrowth(b *testing.B) {
	for _, shape := range []string{"a = b + 1; ", "/* ", "(", "{ f() ", "def f():\n ", "' \" ` ", "x = /[ ", "<<AB ", "import (\n", "f(g(", "a ", "int f() {", "#;(", "\"${", "<a b=\"", "<script>", "a b\n", "(define ("} {
		b.Run(fmt.Sprintf("%q", shape), func(b *testing.B) {
			var short, long time.Duration
			for b.Loop() {
				for name := range lex.Languages() {
					small, large := code(name, strings.Repeat(shape, 10_000)), code(name, strings.Repeat(shape, 100_000))
					start := time.Now()
					read(small)
					middle := time.Now()
					read(large)
					short, long = short+middle.Sub(start), long+time.Since(middle)
				}
			}
			b.ReportMetric(float64(long)/float64(short), "ratio")
		})
	}
}
