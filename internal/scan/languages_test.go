package scan_test

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"simil/internal/read/document"
	"simil/internal/read/language"
	"simil/internal/read/token"
	"simil/internal/scan"
)

// A grammar is a block of testdata/grammars.txt.
type grammar struct {
	language, extension, comment string
	lines                        map[string][]string
}

func grammars(t testing.TB) (all []grammar) {
	text, err := os.ReadFile(filepath.Join("testdata", "grammars.txt"))
	if err != nil {
		t.Fatal(err)
	}
	for _, block := range strings.Split(strings.TrimSpace(string(text)), "\n\n")[1:] {
		lines := strings.Split(block, "\n")
		head := strings.SplitN(lines[0], " ", 3)
		g := grammar{strings.ReplaceAll(head[0], "_", " "), head[1], head[2], map[string][]string{}}
		for _, line := range lines[1:] {
			g.lines[line[:1]] = append(g.lines[line[:1]], line[2:])
		}
		all = append(all, g)
	}
	return all
}

var placeholder = regexp.MustCompile(`‹.›`)

// write returns the program of a seed, with the names, comments and layout of an author.
func (g grammar) write(seed, author uint64, functions int) string {
	design, style := rand.New(rand.NewPCG(seed, 4)), rand.New(rand.NewPCG(author, 5))
	words := slices.DeleteFunc(strings.Fields(strings.ReplaceAll(essay(author, 3000), ".", "")), func(w string) bool { return len(w) < 6 })
	slices.Sort(words)
	words = slices.Compact(words)
	style.Shuffle(len(words), func(i, j int) { words[i], words[j] = words[j], words[i] })
	variables := words[:5]
	if fixed := g.lines["v"]; fixed != nil {
		variables = strings.Fields(fixed[0])
		style.Shuffle(len(variables), func(i, j int) { variables[i], variables[j] = variables[j], variables[i] })
	}
	operators, labels := strings.Fields(g.lines["o"][0]), 0
	blank, indent := []string{"", " "}[author%2], []string{"  ", "\t", "    "}[author%3]

	var b strings.Builder
	emit := func(template string, function int, own []int, indentFrom int) {
		labels++
		text := placeholder.ReplaceAllStringFunc(template, func(hole string) string {
			switch c := hole[len("‹")]; c {
			case 'f':
				return fmt.Sprint(words[5+function%20], function)
			case 'l':
				return fmt.Sprint(words[25+labels%50], labels)
			case 'n', 'k':
				return fmt.Sprint(1 + design.IntN(map[byte]int{'n': 30, 'k': 7}[c]))
			case 'o':
				return operators[design.IntN(len(operators))]
			default:
				return variables[own[c-'a']]
			}
		})
		for i, line := range strings.Split(strings.ReplaceAll(text, "·", blank), "⏎") {
			if i >= indentFrom {
				line = indent + line
			}
			remark := strings.Replace(g.comment, "…", strings.Join(words[style.IntN(70):][:4], " "), 1)
			b.WriteString([]string{line + " " + remark, indent + remark + "\n" + line, line + "\n", line, line, line, line}[style.IntN(7)] + "\n")
		}
	}
	for f := range functions {
		own := design.Perm(5)[:3]
		emit(g.lines["("][0], f, own, 1)
		for range 6 {
			design.Shuffle(3, func(i, j int) { own[i], own[j] = own[j], own[i] })
			emit(g.lines["*"][design.IntN(len(g.lines["*"]))], f, own, 0)
		}
		emit(g.lines[")"][0], f, own, 0)
	}
	for f := 0; f < functions && g.lines["m"] != nil; f++ {
		emit(g.lines["m"][0], f, nil, 9)
	}
	return b.String()
}

// scanFiles scans some texts as files with one extension.
func scanFiles(t testing.TB, do func(scan.Request) (*scan.Result, error), extension string, texts ...string) *scan.Result {
	request, folder := scan.Request{Settings: scan.Settings{All: true}}, t.TempDir()
	for i, text := range texts {
		request.Paths = append(request.Paths, filepath.Join(folder, fmt.Sprintf("%c.%s", 'a'+i, extension)))
		if err := os.WriteFile(request.Paths[i], []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	r, err := do(request)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func TestADisguisedCopyIsFlaggedInEveryLanguage(t *testing.T) {
	for _, g := range grammars(t) {
		t.Run(g.language+"."+g.extension, func(t *testing.T) {
			texts := []string{g.write(1, 100, 4)}
			for i := range uint64(5) {
				texts = append(texts, g.write(i+1, i+1, 4))
			}
			r := scanFiles(t, func(q scan.Request) (*scan.Result, error) { return scan.Run(t.Context(), q) }, g.extension, texts...)
			wantFlagged(t, r, fmt.Sprintf("a.%s b.%[1]s", g.extension))
			if got := r.Submissions[2].Documents[0].Language; got != g.language || r.Pairs[0].Similarity < 9500 {
				t.Errorf("read as %q, the copy scores %d", got, r.Pairs[0].Similarity)
			}
			if told := len(r.Notes) == 1 && strings.Contains(r.Notes[0], "does not know"); told != (g.language == language.Unknown) {
				t.Errorf("the notes are %q", r.Notes)
			}
			r = scanFiles(t, func(q scan.Request) (*scan.Result, error) { return scan.Compare(t.Context(), q) }, g.extension, texts[:2]...)
			if r.Pairs[0].Similarity < 9500 {
				t.Errorf("with only two files, the copy scores %d", r.Pairs[0].Similarity)
			}
		})
	}
}

func TestAPastedPassageIsFoundInProseOfOtherLanguages(t *testing.T) {
	// Each syllable becomes a character, in a script without spaces.
	unspaced := strings.NewReplacer(" ", "", ".", "。", "ba", "山", "ke", "川", "di", "田", "mo", "木", "su", "火", "ta", "水",
		"re", "金", "ni", "土", "go", "日", "pu", "月", "sha", "人", "ve", "口")
	texts := map[string]string{"unspaced": unspaced.Replace(essay(1, 1800))}
	if corpora := os.Getenv("SIMIL_CORPORA"); corpora != "" {
		paths, _ := filepath.Glob(filepath.Join(corpora, "languages", "*.txt"))
		for _, path := range paths {
			text, _ := os.ReadFile(path)
			texts[filepath.Base(path)] = string(text)
		}
	}
	for name, text := range texts {
		t.Run(name, func(t *testing.T) {
			letters := []rune(text)
			n := len(letters) / 6
			var class []document.Submission
			for i := range 6 {
				own := slices.Clone(letters[i*n : (i+1)*n])
				if i == 4 {
					own = slices.Insert(own, n/2, letters[2*n+n/3:][:n/4]...)
				}
				class = append(class, submission(t, fmt.Sprint("s", i), "a.txt", string(own)))
			}
			wantFlagged(t, run(t, scan.Input{Class: class}, scan.Settings{}), "s2 s4")
		})
	}
}

// BenchmarkLanguages turns text into symbols, on one core.
func BenchmarkLanguages(b *testing.B) {
	for _, g := range grammars(b) {
		b.Run(g.language+"."+g.extension, func(b *testing.B) {
			r := scanFiles(b, func(q scan.Request) (*scan.Result, error) { return scan.Run(b.Context(), q) },
				g.extension, g.write(1, 1, 30), g.write(2, 2, 30), g.write(3, 3, 30))
			docs := r.Submissions[0].Documents
			b.SetBytes(int64(len(docs[0].Text)))
			for b.Loop() {
				token.Read(docs)
			}
		})
	}
}
