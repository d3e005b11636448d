package extract

import "strings"

// latexText returns the words of a LaTeX file, on the lines where the file has
// them: no preamble, comments, commands, labels or citations.
func latexText(text string) string {
	l := latexReader{rest: text}
	if before, after, ok := strings.Cut(text, `\begin{document}`); ok {
		l.out.WriteString(lineEnds(before))
		l.rest, _, _ = strings.Cut(after, `\end{document}`)
	}
	for l.rest != "" {
		c := l.rest[0]
		l.rest = l.rest[1:]
		switch c {
		case '%':
			if end := strings.IndexByte(l.rest, '\n'); end >= 0 {
				l.rest = l.rest[end:]
			} else {
				l.rest = ""
			}
		case '\\':
			l.command()
		case '{', '$':
		case '}':
			if strings.HasPrefix(l.rest, "{") {
				l.out.WriteByte(' ')
			}
		case '~', '&':
			l.out.WriteByte(' ')
		case '`':
			l.out.WriteByte('\'')
		default:
			l.out.WriteByte(c)
		}
	}
	return tidyDocument(strings.ReplaceAll(l.out.String(), "''", `"`))
}

type latexReader struct {
	rest string
	out  strings.Builder
}

// The accent commands, and the combining marks that they stand for.
const (
	latexAccents = "`'^~=u.\"rHvck"
	latexMarks   = "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327\u0328"
)

// command reads what follows a backslash.
func (l *latexReader) command() {
	n := 0
	for n < len(l.rest) && isASCIILetter(l.rest[n]) {
		n++
	}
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
	case "end", "label", "ref", "eqref", "pageref", "autoref", "cref", "Cref", "cite", "citep", "citet", "parencite",
		"textcite", "autocite", "nocite", "includegraphics", "input", "include", "bibliography", "bibliographystyle",
		"bibitem", "usepackage", "documentclass", "vspace", "hspace", "pagestyle", "thispagestyle", "href", "color",
		"textcolor", "index", "selectlanguage", "foreignlanguage":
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

func (l *latexReader) beginEnvironment() {
	name := l.drop('{', '}')
	l.drop('[', ']')
	switch name {
	case "{tabular}", "{array}", "{longtable}", "{minipage}", "{thebibliography}", "{minted}":
		l.drop('{', '}')
	}
	var body string
	switch name {
	case "{verbatim}", "{lstlisting}", "{minted}":
		body, l.rest, _ = strings.Cut(l.rest, `\end`+name)
		l.out.WriteString(body)
	case "{comment}", "{tikzpicture}":
		body, l.rest, _ = strings.Cut(l.rest, `\end`+name)
		l.out.WriteString(lineEnds(body))
	}
}

// drop passes over an argument, if one follows, and returns it. One that does
// not close soon is taken for text.
func (l *latexReader) drop(opener, closer byte) string {
	const longest = 400
	if l.rest == "" || l.rest[0] != opener {
		return ""
	}
	depth := 0
	for i := range min(len(l.rest), longest) {
		if l.rest[i] == opener {
			depth++
		} else if l.rest[i] == closer {
			if depth--; depth == 0 {
				argument := l.rest[:i+1]
				l.rest = l.rest[i+1:]
				l.out.WriteString(lineEnds(argument))
				return argument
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
