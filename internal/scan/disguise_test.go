package scan_test

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"simil/internal/weigh/judge"
)

func fixture(t *testing.T, path string) string {
	data, err := os.ReadFile(filepath.Join("..", "..", "fixtures", path))
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func replace(text, pattern, with string) string {
	return regexp.MustCompile(pattern).ReplaceAllString(text, with)
}

func TestDisguisesOfCodeGainNothing(t *testing.T) {
	original := fixture(t, "class/greta.py")
	// The imports, two classes and the script.
	parts := strings.Split(original, "\n\n\n")
	methods := strings.Split(parts[2], "\n\n")
	slices.Reverse(methods[1:])
	// Another student's functions, without the script that calls them.
	padding := strings.Join(regexp.MustCompile(`(?m)^def (?:.+\n)+`).FindAllString(fixture(t, "class/dmitri.py"), -1), "\n")
	padding = replace(padding, `(?m)^def `, "def spare_")

	for name, c := range map[string]struct {
		files []string
		least judge.Score
	}{
		"renamed":     {[]string{"a.py", replace(original, `\b(Square|glyph|row|doors|cost|guess|plan|square|other|attach|zones?|back)\b`, "${1}_2")}, judge.One},
		"reformatted": {[]string{"a.py", strings.NewReplacer("    ", "\t", " = ", "=", ", ", " ,  ", `"`, "'", "reverse=True)", "\n reverse=True,\n)").Replace(original)}, judge.One},
		"recommented": {[]string{"a.py", `"""Mine."""` + "\n" + replace(replace(original, `# manh.*`, ""), `:\n`, ":  # as taught\n")}, judge.One},
		"reordered":   {[]string{"a.py", strings.Join([]string{parts[0], strings.Join(methods, "\n\n"), parts[1], parts[3]}, "\n\n")}, judge.One},
		"split":       {[]string{"a.py", parts[1], "m.py", "from z import *\n" + parts[3], "z.py", "from a import Square\n" + parts[2]}, judge.One},
		"padded":      {[]string{"a.py", padding + original}, judge.One},
		"dead statements": {[]string{"a.py", replace(original, `(?m)^( +)(self\.\w+ = .*|return.*)$`,
			"${1}spare = 7 * 6\n${1}if False:\n${1}    print(spare)\n$0")}, judge.One},
		"open bracket": {[]string{"a.py", strings.Replace(original, "self.row = row", "self.row = [row", 1)}, 9000},
		"idle calls":   {[]string{"a.py", replace(original, `(?m)^( +)(if .*|for .*)$`, "${1}str(42)\n$0")}, 7500},
	} {
		changed := submission(t, "b", c.files...)
		if len(changed.Documents) == 1 && changed.Documents[0].Text == original {
			t.Fatalf("%s: the disguise changed nothing", name)
		}
		r := compare(t, submission(t, "a", "a.py", original), changed)
		if got := r.Pairs[0].Similarity; got < c.least {
			t.Errorf("%s: similarity %d, want at least %d", name, got, c.least)
		}
	}
}

func TestASyntaxErrorCostsLittle(t *testing.T) {
	text := write(1, 4).String()
	for name, broken := range map[string]string{
		"no brace":    strings.Replace(text, "}\n", "", 1),
		"extra brace": strings.Replace(text, ";\n", "; }\n", 1),
		"open paren":  strings.Replace(text, "= v_n;", "= (v_n;", 1),
		"open string": strings.Replace(text, "= v_n;", `= "v_n;`, 1),
		"open note":   strings.Replace(text, "= v_n;", "= v_n; /* to do", 1),
	} {
		if got := compare(t, inC(t, "a", text), inC(t, "b", broken)).Pairs[0].Similarity; got < 8500 {
			t.Errorf("%s: similarity %d", name, got)
		}
	}
}

func TestDisguisesOfProseGainNothing(t *testing.T) {
	essay := fixture(t, "essays/maya.txt")
	for name, changed := range map[string]string{
		"look-alikes": strings.NewReplacer("a", "\u0430", "e", "\u0435", "o", "\u03bf", "T", "\u0422", "l", "I", "n", "\uff4e").Replace(essay),
		"zero width":  strings.NewReplacer("e", "e\u200b", "t", "\u2060t", "s", "s\u00ad", " ", "\u00a0").Replace(essay),
		"rewrapped":   strings.ToUpper(strings.ReplaceAll(essay, " the ", "\nthe ")),
	} {
		r := compare(t, submission(t, "a", "a.txt", essay), submission(t, "b", "b.txt", changed))
		if got := r.Pairs[0].Similarity; got != judge.One {
			t.Errorf("%s: similarity %d", name, got)
		}
	}
}
