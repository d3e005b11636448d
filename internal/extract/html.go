package extract

import (
	"strings"

	"golang.org/x/net/html"
)

func isHTMLExtension(ext string) bool { return ext == "html" || ext == "htm" || ext == "xhtml" }

func startsAsHTML(text string) bool {
	text = strings.TrimSpace(text[:min(len(text), 64)])
	text = strings.ToLower(text)
	return strings.HasPrefix(text, "<!doctype html") || strings.HasPrefix(text, "<html")
}

// isInlineTag reports whether an element may lie in the middle of a word.
func isInlineTag(name string) bool {
	switch name {
	case "a", "b", "i", "u", "s", "em", "strong", "span", "font", "sub", "sup", "small", "big",
		"mark", "code", "tt", "abbr", "cite", "q", "ins", "del", "wbr":
		return true
	}
	return false
}

// htmlText returns the text that a page shows, on the lines where the file has
// it, and whether the page is an essay rather than a piece of web design: it is
// if a word processor wrote it, if it is a fragment as course platforms export
// typed answers, or if text outweighs the tags and scripts.
func htmlText(page string) (text string, essay bool) {
	var b strings.Builder
	var shown, markup int
	var exported, designed bool
	hiddenIn := ""
	z := html.NewTokenizer(strings.NewReader(page))
	for at := 0; ; {
		kind := z.Next()
		if kind == html.ErrorToken {
			return tidyDocument(b.String()), exported || !designed || shown >= markup
		}
		raw := page[at:min(len(page), at+len(z.Raw()))]
		at += len(raw)
		switch kind {
		case html.TextToken:
			if hiddenIn == "" {
				b.Write(z.Text())
				shown += len(strings.TrimSpace(raw))
				continue
			} else if hiddenIn == "script" {
				markup += len(raw)
			}
		case html.StartTagToken, html.SelfClosingTagToken, html.EndTagToken:
			tag, _ := z.TagName()
			name := string(tag)
			switch name {
			case "meta", "html":
				exported = exported || namesWordProcessor(strings.ToLower(raw))
			case "div": // LibreOffice's form of a page's header and footer.
				if kind == html.EndTagToken && hiddenIn == name {
					hiddenIn = ""
				} else if exported && (raw == `<div title="header">` || raw == `<div title="footer">`) {
					hiddenIn = name
				}
			case "script", "style", "title", "template", "noscript":
				if kind == html.EndTagToken && name == hiddenIn {
					hiddenIn = ""
				} else if kind == html.StartTagToken && hiddenIn == "" {
					hiddenIn = name
				} else if kind == html.SelfClosingTagToken {
					z.NextIsNotRawText()
				}
			}
			switch name {
			case "html", "head", "body", "script", "form", "nav", "button", "input":
				designed = true
			}
			// An embedded picture is no more markup than a linked one.
			markup += min(len(raw), 200)
			if !isInlineTag(name) && b.Len() > 0 && b.String()[b.Len()-1] > ' ' {
				b.WriteByte(' ')
			}
		}
		b.WriteString(lineEnds(raw))
	}
}

func namesWordProcessor(tag string) bool {
	for _, mark := range [...]string{"microsoft word", "office:word", "libreoffice", "openoffice", "pandoc", "cocoa html writer"} {
		if strings.Contains(tag, mark) {
			return true
		}
	}
	return false
}
