package markup

import (
	"strings"
	"sync"

	"github.com/yuin/goldmark/v2/ast"
	"github.com/yuin/goldmark/v2/extension"
	extensionast "github.com/yuin/goldmark/v2/extension/ast"
	"github.com/yuin/goldmark/v2/parser"

	"simil/internal/base/charset"
)

var markdownParser = sync.OnceValue(func() parser.Parser {
	return parser.New(parser.WithExtensions(extension.NewTableParser(), extension.NewStrikethroughParser(), extension.NewTaskListItemParser()))
})

// Markdown returns what a reader of CommonMark with GitHub's tables sees, on
// the lines where the file has it: no marks, link targets, tags, comments or
// front matter. A text that would take too long to parse keeps its marks.
func Markdown(source string) string {
	source = withoutFrontMatter(source)
	if isTooTangled(source) {
		return charset.Tidy(source)
	}
	w := markdownWriter{source: []byte(source)}
	_ = ast.Walk(markdownParser().Parse(w.source), w.visit) // visit returns no error.
	w.write(len(source), len(source), "")
	return charset.Tidy(w.out.String())
}

// withoutFrontMatter blanks the lines of settings that a file may start with.
func withoutFrontMatter(source string) string {
	const fence = "---\n"
	if rest, ok := strings.CutPrefix(source, fence); ok {
		first, _, _ := strings.Cut(rest, "\n")
		if settings, body, ok := strings.Cut(rest, "\n"+fence); ok && strings.Contains(first, ":") {
			return "\n" + lineEnds(settings) + "\n\n" + body
		}
	}
	return source
}

// isTooTangled bounds the parser's memory, which grows with the number of
// marks, and its time: at a mark it may search the rest of the paragraph, and
// a table has a cell for every column on every line. The bounds are tuned to
// about a second, and a book is well within them.
func isTooTangled(source string) bool {
	const mostMarks, mostSteps, mostColumns = 500_000, 400_000_000, 200
	var marks, steps, start, bars, columns int64
	for i := range int64(len(source)) {
		switch source[i] {
		case '\n':
			if marks, bars = marks+1+columns, 0; i > 0 && source[i-1] == '\n' {
				start, columns = i, 0
			}
		case '|':
			bars++
			columns = max(columns, bars)
		case '[', ']', '*', '_', '~', '`', '<', '>', '-', '+', ')', '&':
			marks++
			steps += i - start
		}
		if marks > mostMarks || steps > mostSteps || columns > mostColumns {
			return true
		}
	}
	return false
}

// A markdownWriter writes the text of nodes, which come in the source's order.
type markdownWriter struct {
	source []byte
	out    strings.Builder
	// at is how much of the source has had its line ends written.
	at int
}

// write adds the text that source[start:stop] stands for.
func (w *markdownWriter) write(start, stop int, text string) {
	if start >= w.at {
		w.out.WriteString(lineEnds(charset.View(w.source[w.at:start])))
		w.at = stop
	}
	w.out.WriteString(text)
}

func (w *markdownWriter) visit(node ast.Node, entering bool) (ast.WalkStatus, error) {
	if !entering {
		return ast.WalkContinue, nil
	}
	switch n := node.(type) {
	case *ast.Text:
		w.write(n.Value.Index().Start, n.Value.Index().Stop, n.Value.Value(w.source))
	case *ast.AutoLink:
		w.write(n.Label.Index().Start, n.Label.Index().Stop, n.Label.Str(w.source))
	case *ast.CodeSpan:
		w.write(n.Value.Index().Start, n.Value.Index().Start, n.Value.Value(w.source))
	case *ast.CodeBlock:
		for _, line := range n.Value.Segments() {
			w.write(line.Start, line.Start, strings.TrimSuffix(line.Str(w.source), "\n"))
		}
	case *ast.HTMLBlock:
		if lines := n.Value.Segments(); len(lines) > 0 {
			w.write(lines[0].Start, lines[len(lines)-1].Stop, HTML(n.Value.Str(w.source)).Text)
		}
	case *ast.RawHTML:
		if name := leadingLetters(strings.TrimLeft(n.Value.Str(w.source), "</")); name != "" && !isInlineTag(strings.ToLower(name)) {
			w.out.WriteByte(' ')
		}
	case *extensionast.TableCell:
		w.out.WriteByte(' ')
	}
	return ast.WalkContinue, nil
}
