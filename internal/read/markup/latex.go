package markup

import (
	"strings"

	"simil/internal/base/charset"
)

// LaTeX returns the words of a LaTeX file, on the lines where the file has
// them: no preamble, comments, commands, labels or citations.
func LaTeX(source string) string {
	preamble := source[:preambleLength(source)]
	l := latexReader{rest: source[len(preamble):]}
	l.out.WriteString(lineEnds(preamble))
	for l.rest != "" {
		c := l.rest[0]
		l.rest = l.rest[1:]
		switch c {
		case '%':
			l.rest = l.rest[lineLength(l.rest):]
		case '\\':
			l.command()
		case '{', '$':
		case '}':
			if strings.HasPrefix(l.rest, "{") {
				l.out.WriteByte(' ')
			}
		case '~', '&':
			l.out.WriteByte(' ')
		case '`', '\'':
			if l.rest != "" && l.rest[0] == c {
				l.out.WriteByte('"')
				l.rest = l.rest[1:]
			} else {
				l.out.WriteByte('\'')
			}
		default:
			l.out.WriteByte(c)
		}
	}
	return charset.Tidy(l.out.String())
}

type latexReader struct {
	rest string
	out  strings.Builder
}

// lineLength returns the length of text's first line, without its end.
func lineLength(text string) int {
	if end := strings.IndexByte(text, '\n'); end >= 0 {
		return end
	}
	return len(text)
}

// preambleLength returns where the document begins, or 0 in a file such as a
// chapter, which has no beginning or only quotes one.
func preambleLength(source string) int {
	for at := 0; at < len(source); at++ {
		switch source[at] {
		case '%':
			at += lineLength(source[at:])
		case '\\':
			name := leadingLetters(source[at+1:])
			after := strings.TrimLeft(source[at+1+len(name):], " ")
			switch {
			case name == "begin" && strings.HasPrefix(after, "{document}"):
				return at
			case name == "verb", name == "begin" && after != "" && isVerbatim(leadingLetters(after[1:])):
				if !strings.Contains(source[:at], `\documentclass`) {
					return 0
				}
				// The preamble defines something with it.
				return at + max(0, strings.Index(source[at:], "\n\\begin{document}"))
			}
			at++
		}
	}
	return 0
}

// isVerbatim reports whether an environment holds text as it was typed.
func isVerbatim(environment string) bool {
	switch strings.TrimSuffix(environment, "*") {
	case "verbatim", "Verbatim", "BVerbatim", "spverbatim", "alltt", "lstlisting", "minted":
		return true
	}
	return false
}

// The accent commands, and the combining marks that they stand for.
const (
	latexAccents = "`'^~=u.\"rHvck"
	latexMarks   = "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327\u0328"
)

// command reads what follows a backslash.
func (l *latexReader) command() {
	n := len(leadingLetters(l.rest))
	if n == 0 && (l.rest == "" || l.rest[0] >= 0x80 || l.rest[0] == '\n') {
		return
	}
	name := l.rest[:max(n, 1)]
	l.rest = l.rest[len(name):]
	if i := strings.Index(latexAccents, name); len(name) == 1 && i >= 0 {
		if l.rest = strings.TrimPrefix(strings.TrimLeft(l.rest, " {"), `\`); l.rest != "" && isASCIILetter(l.rest[0]) {
			l.out.WriteString(l.rest[:1] + latexMarks[2*i:2*i+2])
			l.rest = l.rest[1:]
		}
		return
	}
	if letter := latexLetter(name); letter != "" {
		if l.out.WriteString(letter); n > 0 {
			l.rest = strings.TrimLeft(l.rest, " ")
		}
		return
	}
	l.rest = strings.TrimPrefix(l.rest, "*")
	switch name {
	case "-", "/":
	case "begin":
		l.beginEnvironment()
	case "end":
		if l.environment() == "document" {
			l.rest = ""
		}
	case "endinput":
		l.rest = l.rest[:lineLength(l.rest)]
	case "iffalse":
		l.dropConditional()
	case "verb", "url", "path", "nolinkurl", "lstinline", "mintinline":
		l.inlineVerbatim(name)
	case "href":
		l.drop('[', ']')
		l.literal(true)
	case "label", "ref", "eqref", "pageref", "autoref", "cref", "Cref", "cite", "citep", "citet", "parencite",
		"textcite", "autocite", "nocite", "includegraphics", "input", "include", "bibliography", "bibliographystyle",
		"bibitem", "usepackage", "documentclass", "vspace", "hspace", "pagestyle", "thispagestyle", "color",
		"textcolor", "index", "selectlanguage", "foreignlanguage", "lstinputlisting", "lstset", "addbibresource", "todo":
		l.drop('[', ']')
		l.drop('[', ']')
		l.drop('{', '}')
	case "newcommand", "renewcommand", "setlength", "setcounter", "multicolumn":
		l.drop('{', '}')
		l.drop('[', ']')
		l.drop('{', '}')
	case "emph", "underline", "mbox", "textbf", "textit", "texttt", "textsc", "textrm", "textsf", "textup":
	default:
		if n > 0 || name == `\` {
			l.drop('[', ']')
		}
		l.out.WriteByte(' ')
	}
}

// environment reads the name after \begin or \end.
func (l *latexReader) environment() string {
	l.rest = strings.TrimLeft(l.rest, " ")
	return strings.Trim(l.drop('{', '}'), "{}")
}

func (l *latexReader) beginEnvironment() {
	name := l.environment()
	if !strings.HasPrefix(name, "verbatim") {
		l.drop('[', ']')
	}
	switch name {
	case "tabular", "array", "longtable", "minipage", "thebibliography", "minted":
		l.drop('{', '}')
	}
	var body string
	switch {
	case isVerbatim(name):
		body, l.rest, _ = strings.Cut(l.rest, `\end{`+name+"}")
		l.out.WriteString(body)
	case name == "comment", name == "tikzpicture":
		body, l.rest, _ = strings.Cut(l.rest, `\end{`+name+"}")
		l.out.WriteString(lineEnds(body))
	}
}

// inlineVerbatim reads the argument of a command in which % and \ are letters.
func (l *latexReader) inlineVerbatim(name string) {
	if name == "lstinline" || name == "mintinline" {
		l.drop('[', ']')
	}
	if name == "mintinline" {
		l.drop('{', '}')
	}
	l.out.WriteString(l.literal(name != "verb"))
}

// literal passes over text between two like marks or, if braces are allowed,
// in braces, and returns it. It must close on its line.
func (l *latexReader) literal(braces bool) string {
	line := l.rest[:min(len(l.rest), longestArgument)]
	if line = line[:lineLength(line)]; line == "" || line[0] <= ' ' || line[0] >= 0x80 {
		return ""
	}
	closer, depth := line[0], 0
	if braces && closer == '{' {
		closer = '}'
	}
	for i := 1; i < len(line); i++ {
		switch {
		case line[i] == closer && depth == 0:
			l.rest = l.rest[i+1:]
			return line[1:i]
		case line[i] == closer:
			depth--
		case line[i] == line[0]:
			depth++
		}
	}
	return ""
}

// dropConditional passes over what \iffalse switches off.
func (l *latexReader) dropConditional() {
	end, depth := 0, 1
	for ; end < len(l.rest) && depth > 0; end++ {
		switch l.rest[end] {
		case '%':
			end += lineLength(l.rest[end:])
		case '\\':
			name := leadingLetters(l.rest[end+1:])
			if end += max(1, len(name)); name == "fi" || name == "else" && depth == 1 {
				depth--
			} else if strings.HasPrefix(name, "if") && name != "iff" && name != "ifthenelse" {
				depth++
			}
		}
	}
	end = min(end, len(l.rest))
	l.out.WriteString(lineEnds(l.rest[:end]))
	l.rest = l.rest[end:]
}

// longestArgument is the length past which an argument is taken for text whose
// bracket was left open.
const longestArgument = 600

// drop passes over an argument, if one follows, and returns it.
func (l *latexReader) drop(opener, closer byte) string {
	if l.rest == "" || l.rest[0] != opener {
		return ""
	}
	text, depth := l.rest[:min(len(l.rest), longestArgument)], 0
	for i := 0; i < len(text); i++ {
		switch text[i] {
		case '\\':
			i++
		case '%':
			i += lineLength(text[i:])
		case opener:
			depth++
		case closer:
			if depth--; depth == 0 {
				l.rest = l.rest[i+1:]
				l.out.WriteString(lineEnds(text[:i]))
				return text[:i+1]
			}
		}
	}
	return ""
}

// latexLetter returns the text that a command stands for, or "".
func latexLetter(name string) string {
	switch name {
	case "%", "&", "$", "#", "_", "{", "}":
		return name
	case "textquotesingle", "textquoteright":
		return "'"
	}
	const table = " ss=ß ae=æ AE=Æ oe=œ OE=Œ aa=å AA=Å o=ø O=Ø l=ł L=Ł i=ı dj=đ DJ=Đ "
	if len(name) > 2 {
		return ""
	}
	_, after, _ := strings.Cut(table, " "+name+"=")
	letter, _, _ := strings.Cut(after, " ")
	return letter
}
