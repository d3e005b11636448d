package markup

import (
	"bytes"
	"strings"

	"golang.org/x/net/html"

	"simil/internal/base/charset"
)

// A Page is what an HTML file shows.
type Page struct {
	// Text is on the lines where the file has it.
	Text string
	// Shown is the same text on the lines where a browser puts it.
	Shown string
	// Fragment is set if there is no page around the text, as with what was
	// typed into an editor on the web.
	Fragment bool
	// Essay is set if the file is no piece of web design: it is a fragment, a
	// word processor wrote it, or its text outweighs its tags and scripts.
	Essay bool
}

// HTML reads a page, or a fragment of one.
func HTML(source string) Page {
	r := htmlReader{}
	// Without tags that break lines, the lines of the source are all there are.
	lower := strings.ToLower(source)
	r.typedLines = !strings.Contains(lower, "<p") && !strings.Contains(lower, "<br") && !strings.Contains(lower, "<div")
	z := html.NewTokenizer(strings.NewReader(source))
	for at := 0; ; {
		kind := z.Next()
		if kind == html.ErrorToken {
			break
		}
		raw := source[at:min(len(source), at+len(z.Raw()))]
		at += len(raw)
		switch {
		case kind == html.TextToken && r.hidden.name == "":
			r.text(z.Text())
			r.words += len(strings.TrimSpace(raw))
			continue
		case kind == html.TextToken && r.hidden.name == "script":
			r.markup += len(raw)
		case kind == html.StartTagToken, kind == html.SelfClosingTagToken, kind == html.EndTagToken:
			if kind == html.SelfClosingTagToken {
				z.NextIsNotRawText()
			}
			r.tag(z.Token(), raw)
		}
		r.filed = append(r.filed, lineEnds(raw)...)
	}
	return Page{
		Text:     charset.Tidy(string(r.filed)),
		Shown:    charset.Tidy(string(r.shown)),
		Fragment: !r.designed,
		Essay:    r.exported || !r.designed || r.words >= r.markup,
	}
}

type htmlReader struct {
	filed, shown []byte
	// words and markup count bytes of the source.
	words, markup                  int
	exported, designed, typedLines bool
	hidden, preformatted           openElement
	// opened is the length of shown when the last paragraph began.
	opened int
}

// An openElement follows one element to its end tag. The zero value is closed.
type openElement struct {
	name  string
	depth int
}

// follow takes the next tag, which opens the element if that is closed and
// opens is set.
func (e *openElement) follow(t html.Token, opens bool) {
	switch {
	case t.Type == html.StartTagToken && (t.Data == e.name || e.name == "" && opens):
		e.name = t.Data
		e.depth++
	case t.Type == html.EndTagToken && t.Data == e.name:
		if e.depth--; e.depth == 0 {
			e.name = ""
		}
	}
}

func (r *htmlReader) text(text []byte) {
	r.filed = append(r.filed, text...)
	if r.typedLines || r.preformatted.name != "" {
		r.shown = append(r.shown, text...)
		return
	}
	// Blanks are kept, as they may be a program's indentation, except those
	// that only lay out the source.
	first := true
	for line := range bytes.SplitSeq(text, []byte("\n")) {
		if !first {
			line, r.shown = bytes.TrimLeft(line, " \t"), separated(r.shown)
		}
		r.shown, first = append(r.shown, line...), false
	}
}

// separated ends the word that text ends with.
func separated(text []byte) []byte {
	if len(text) > 0 && text[len(text)-1] > ' ' {
		return append(text, ' ')
	}
	return text
}

func (r *htmlReader) tag(t html.Token, raw string) {
	style := strings.ReplaceAll(strings.ToLower(attribute(t, "style")), " ", "")
	hides := false
	switch t.Data {
	case "meta", "html":
		r.exported = r.exported || namesWordProcessor(strings.ToLower(raw))
	case "div", "span":
		// The title marks LibreOffice's form of a page's header and footer.
		title := attribute(t, "title")
		hides = strings.Contains(style, "display:none") || r.exported && (title == "header" || title == "footer")
	case "script", "style", "title", "template", "noscript":
		hides = true
	}
	switch t.Data {
	case "html", "head", "body", "script", "form", "nav", "button", "input":
		r.designed = true
	}
	// An embedded picture is no more markup than a linked one.
	r.markup += min(len(raw), 200)
	r.hidden.follow(t, hides)
	r.preformatted.follow(t, t.Data == "pre" || strings.Contains(style, "white-space:pre"))
	if !isInlineTag(t.Data) && r.hidden.name == "" {
		r.filed = separated(r.filed)
		r.breakAt(t)
	}
}

// breakAt ends the line or the word that is shown before a tag.
func (r *htmlReader) breakAt(t html.Token) {
	switch t.Data {
	case "br":
	case "p", "div", "pre", "li", "tr", "dt", "dd", "blockquote", "hr", "table", "ul", "ol", "section", "article",
		"h1", "h2", "h3", "h4", "h5", "h6":
		emptyParagraph := t.Data == "p" && t.Type == html.EndTagToken && r.opened == len(r.shown)
		if len(r.shown) == 0 || r.shown[len(r.shown)-1] == '\n' && !emptyParagraph {
			r.opened = len(r.shown)
			return
		}
	default:
		r.shown = separated(r.shown)
		return
	}
	r.shown = append(bytes.TrimRight(r.shown, " "), '\n')
	if t.Data != "br" {
		r.opened = len(r.shown)
	}
}

func attribute(t html.Token, name string) string {
	for _, a := range t.Attr {
		if a.Key == name {
			return a.Val
		}
	}
	return ""
}

// isInlineTag reports whether an element may lie in the middle of a word.
func isInlineTag(name string) bool {
	switch name {
	case "a", "b", "i", "u", "s", "em", "strong", "span", "font", "sub", "sup", "small", "big",
		"mark", "code", "tt", "abbr", "cite", "q", "ins", "del", "wbr", "kbd", "samp", "var":
		return true
	}
	return false
}

func namesWordProcessor(tag string) bool {
	for _, mark := range [...]string{"microsoft word", "office:word", "libreoffice", "openoffice", "pandoc", "cocoa html writer"} {
		if strings.Contains(tag, mark) {
			return true
		}
	}
	return false
}
