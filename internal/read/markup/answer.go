package markup

import (
	"strings"

	"golang.org/x/net/html"
)

// TypedAnswer returns the HTML that a student typed, if source is the page in
// which a course platform exports it.
func TypedAnswer(source string) (answer string, ok bool) {
	// No platform has more tags than this before the answer.
	const wrapperTags = 24
	var outline, title, heading, style string
	var open string
	z := html.NewTokenizer(strings.NewReader(source))
	for at, tags := 0, 0; tags < wrapperTags; {
		kind := z.Next()
		at = min(len(source), at+len(z.Raw()))
		switch t := z.Token(); kind {
		case html.ErrorToken:
			return "", false
		case html.DoctypeToken:
			outline += "doctype "
		case html.StartTagToken, html.SelfClosingTagToken:
			outline, open, style = outline+t.Data+" ", t.Data, attribute(t, "style")
			tags++
		case html.EndTagToken:
			open = ""
		case html.TextToken:
			if words := strings.Join(strings.Fields(t.Data), " "); open == "title" {
				title += words
			} else if open == "h1" {
				heading += words
			} else if words != "" {
				return "", false
			}
		}
		switch {
		// Moodle's page has no title, which any page made by hand would have.
		case outline == "doctype html head meta body ", outline == "doctype html body " && source[:at] == "<!DOCTYPE html><html><body>":
			return strings.TrimSpace(source[at:]), !hasDesign(source[at:])
		// Canvas heads its page "<assignment>: <student>", and frames the answer.
		case strings.HasSuffix(outline, " body h1 div "):
			return strings.TrimSpace(source[at:]), title == heading && strings.Contains(title, ":") && strings.Contains(style, "600px")
		}
	}
	return "", false
}

// hasDesign reports whether HTML holds what a platform's editor does not make.
func hasDesign(body string) bool {
	body = strings.ToLower(body)
	for _, tag := range [...]string{"<script", "<form", "<nav", "<canvas"} {
		if strings.Contains(body, tag) {
			return true
		}
	}
	return false
}
