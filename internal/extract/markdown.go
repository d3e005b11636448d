package extract

import (
	"html"
	"strings"
)

// markdownText returns what a reader of Markdown sees, on the lines where the
// file has it: no marks, link targets, tags, comments or front matter.
func markdownText(text string) string {
	var b strings.Builder
	if rest, ok := strings.CutPrefix(text, "---\n"); ok {
		first, _, _ := strings.Cut(rest, "\n")
		if end := strings.Index(rest, "\n---\n"); end >= 0 && strings.Contains(first, ":") {
			b.WriteString(lineEnds(text[:end+9]))
			text = text[end+9:]
		}
	}
	fenced, commented := false, false
	for line := range strings.Lines(text) {
		body := strings.TrimSpace(line)
		if commented {
			var closed bool
			_, body, closed = strings.Cut(body, "-->")
			commented = !closed
		}
		switch {
		case strings.HasPrefix(body, "```"), strings.HasPrefix(body, "~~~"):
			fenced = !fenced
		case fenced:
			b.WriteString(strings.TrimSuffix(line, "\n"))
		case strings.HasPrefix(body, "[") && !strings.HasPrefix(body, "[^") && strings.Contains(body, "]: "):
		case strings.Trim(body, "-=*_|: ") == "":
		default:
			if at := strings.LastIndex(body, "<!--"); at >= 0 && !strings.Contains(body[at:], "-->") {
				body, commented = body[:at], true
			}
			b.WriteString(html.UnescapeString(markdownInline(withoutLineMarks(body))))
		}
		if strings.HasSuffix(line, "\n") {
			b.WriteByte('\n')
		}
	}
	return tidyDocument(b.String())
}

// lineEnds returns the line ends of text alone.
func lineEnds(text string) string { return strings.Repeat("\n", strings.Count(text, "\n")) }

// withoutLineMarks drops the marks of headings, quotations and bullets.
func withoutLineMarks(line string) string {
	for {
		mark, rest, ok := strings.Cut(line, " ")
		if !ok || strings.Trim(mark, "#>") != "" && mark != "-" && mark != "*" && mark != "+" {
			return line
		}
		line = rest
	}
}

func markdownInline(line string) string {
	var b strings.Builder
	// Knowing where the last closers are keeps a line of openers linear.
	lastParen, lastAngle := strings.LastIndexByte(line, ')'), strings.LastIndexByte(line, '>')
	isWord := func(i int) bool {
		return i >= 0 && i < len(line) && (isASCIILetter(line[i]) || line[i] >= '0' && line[i] <= '9' || line[i] >= 0x80)
	}
	for i := 0; i < len(line); i++ {
		c, next := line[i], byte(0)
		if i+1 < len(line) {
			next = line[i+1]
		}
		switch {
		case c == '\\' && next > ' ' && !isWord(i+1):
			b.WriteByte(next)
			i++
		case c == ']' && next == '(' && i < lastParen:
			i += strings.IndexByte(line[i:], ')')
		case c == '<' && i < lastAngle && (isASCIILetter(next) || next == '/' || next == '!'):
			end := i + strings.IndexByte(line[i:], '>')
			if tag := line[i+1 : end]; strings.HasPrefix(tag, "http") {
				b.WriteString(tag)
			} else if name, _, _ := strings.Cut(strings.Trim(tag, "/"), " "); !isInlineTag(strings.ToLower(name)) {
				b.WriteByte(' ')
			}
			i = end
		case c == '*', c == '`', c == '[', c == ']', c == '!' && next == '[', c == '_' && !(isWord(i-1) && isWord(i+1)):
		case c == '|':
			b.WriteByte(' ')
		default:
			b.WriteByte(c)
		}
	}
	return b.String()
}

func isASCIILetter(c byte) bool { return c|0x20 >= 'a' && c|0x20 <= 'z' }
