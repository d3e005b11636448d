package language

import (
	"path"
	"strings"
	"unicode"

	"simil/internal/read/document"
)

// SniffLength is how much of a text is looked at to tell what it is.
const SniffLength = 16 << 10

func opening(text string) string { return text[:min(len(text), SniffLength)] }

// Sniff tells code, prose and data apart by content. Code in no known language
// is not sought in a .txt file, where sums and lists of answers look the same.
func Sniff(ext, text string) (document.Kind, string) {
	if language := shebang(text); language != "" {
		return document.Code, language
	}
	text = opening(text)
	if language := OfCode(text); language != "" {
		return document.Code, language
	}
	if language := assemblerOf(text); language != "" {
		return document.Code, language
	}
	if ext != "txt" && looksLikeCode(text) {
		return document.Code, Unknown
	}
	if isProse(text) {
		return document.Prose, ""
	}
	return document.Bytes, ""
}

// shebang returns the language of the interpreter that a script names.
func shebang(text string) string {
	if !strings.HasPrefix(text, "#!") {
		return ""
	}
	line, _, _ := strings.Cut(text[2:min(len(text), 200)], "\n")
	for word := range strings.FieldsSeq(line) {
		if name := Named(strings.TrimRight(path.Base(word), "0123456789.")); name != "" && name != Text {
			return name
		}
	}
	return ""
}

// A signature holds the marks of a language: a mark that begins with a line
// break counts only at the start of a line, after any indentation.
type signature struct {
	language string
	// comments are the marks that begin its comments.
	comments string
	marks    []string
}

// signatures are in order of preference, for ties.
var signatures = [...]signature{
	{"c", "// /*", []string{"\n#include", "\n#define ", "printf(", "scanf(", "int main", "malloc(", "\ntypedef ", "\nvoid ", "\nint "}},
	{"cpp", "// /*", []string{"\n#include", "\n#define ", "printf(", "scanf(", "int main", "malloc(", "\ntypedef ", "\nvoid ", "\nint ",
		"std::", "\nusing namespace", "cout", "<iostream>", "\ntemplate", "\npublic:"}},
	{"java", "// /*", []string{"\nimport java", "\npublic class ", "System.out.", "\npublic static ", "String[] ", "\n@Override", "\nprivate ", "\npublic ", "\nvoid ", "\nint "}},
	{"csharp", "// /*", []string{"\nusing System", "\npublic class ", "Console.", "\npublic static ", "string[] ", "\nnamespace ", "{ get;", "\nprivate ", "\npublic ", "\nint "}},
	{"python", "#", []string{"\ndef ", "\nimport ", "\nfrom ", "\nelif ", "\nprint(", "self.", " in range(", "__name__", "):\n", "\nelse:\n", "input("}},
	{"javascript", "// /*", []string{"\nfunction ", "\nconst ", "\nlet ", "\nvar ", "console.log(", " => ", " === ", "require(", "document.", "\nexport "}},
	{"go", "// /*", []string{"\npackage main\n", "\nfunc ", " := ", "fmt.", "\nimport (", "err != nil"}},
	{"rust", "// /*", []string{"\nfn ", "\npub fn ", "\nlet mut ", "\nlet ", "println!", "\nuse std", "\nimpl ", "&mut "}},
	{"kotlin", "// /*", []string{"\nfun ", "\nval ", "\nvar ", "\nprintln(", "\ndata class "}},
	{"swift", "// /*", []string{"\nfunc ", "\nimport Foundation", "\nguard ", "\nlet ", "\nvar ", ") -> "}},
	{"php", "// /* #", []string{"<?php", "\necho ", "\n$", "$this->", "$_", "\nfunction "}},
	{"ruby", "#", []string{"\ndef ", "\nend\n", "\nputs ", " do |", "\nelsif ", "\nrequire '"}},
	{"r", "#", []string{" <- ", "\nlibrary(", "<- function(", " c(", "%>%"}},
	{"matlab", "% %{ #", []string{"\nfunction ", "\nend\n", "\ndisp(", "zeros(", "\n% ", "\nelseif "}},
	{"sql", "-- /*", []string{"\nSELECT ", "\nFROM ", "\nWHERE ", "\nCREATE TABLE", "\nINSERT INTO", "\nGROUP BY", "\nselect ", "\ncreate table", "\nwhere ", "\ninsert into"}},
	{"haskell", "-- {-", []string{" :: ", "\nmodule ", "\nimport Data.", "\n| otherwise", " -> ", "putStrLn"}},
}

// OfCode returns the language of a text that is mostly code, or "".
// An essay that quotes a few lines of a program is not code.
func OfCode(text string) string {
	var code, other int
	var bare strings.Builder
	inComment := false
	for line := range strings.Lines(text) {
		line = strings.TrimSpace(line)
		statement := withoutWording(line)
		bare.WriteByte('\n')
		bare.WriteString(statement)
		switch {
		case inComment:
			inComment = !strings.Contains(line, "*/") && !strings.Contains(line, `"""`)
		case strings.HasPrefix(line, "/*"):
			inComment = !strings.Contains(line, "*/")
		case strings.HasPrefix(line, `"""`):
			inComment = strings.Count(line, `"""`) == 1
		case isCodeLine(statement):
			code += len(line)
		case !strings.HasPrefix(line, "//") && !strings.HasPrefix(line, "#") &&
			!strings.HasPrefix(line, "%") && !strings.HasPrefix(line, "--"):
			other += len(line)
		}
	}
	if code <= other {
		return ""
	}
	bare.WriteByte('\n')
	best, most := "", 1
	for _, s := range signatures {
		found := 0
		for _, mark := range s.marks {
			if strings.Contains(bare.String(), mark) {
				found++
			}
		}
		if found > most {
			best, most = s.language, found
		}
	}
	return best
}

// withoutWording cuts a line of code where a comment or a message begins.
func withoutWording(line string) string {
	for _, start := range [...]string{" #", "\t#", " //", "\t//", ";//", " /*", `("`, `<< "`} {
		if at := strings.Index(line, start); at > 0 {
			line = strings.TrimSpace(line[:at+1])
		}
	}
	return line
}

// isCodeLine reports whether a trimmed line has the punctuation of a program:
// at least one operator or bracket for every three words.
func isCodeLine(line string) bool {
	first, _, _ := strings.Cut(line, " ")
	switch first {
	case "import", "return", "end", "else", "else:", "elif", "#include", "#define", "puts",
		"SELECT", "FROM", "WHERE", "JOIN", "GROUP", "ORDER", "CREATE", "INSERT", "select":
		return len(line) < 100 || first[0] < 'a'
	}
	marks := 0
	for i := range len(line) {
		switch line[i] {
		case '(', ')', '{', '}', '[', ']', ';', '=', '<', '>', '_', '$', '+', '|', '&':
			marks++
		}
	}
	if strings.HasSuffix(line, ";") || strings.HasSuffix(line, ":") {
		marks++
	}
	return marks > 0 && 3*marks > strings.Count(line, " ")
}

// isProse reports whether a text is mostly letters that form words. Tables of
// numbers are not, nor are sequences, whose letters run on without a break.
func isProse(text string) bool {
	var letters, others, run, runOn int
	for _, r := range text {
		switch {
		case unicode.IsLetter(r) || unicode.IsMark(r):
			letters++
			if run++; run > 40 && r < 0x80 {
				runOn++
			}
			continue
		case unicode.IsDigit(r) || r == ',' || r == ';':
			others++
		}
		run = 0
	}
	return letters >= 2*others && 8*runOn <= letters
}
