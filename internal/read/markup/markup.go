// Package markup takes the words out of HTML, Markdown, LaTeX and RTF. Its
// readers accept any input, and return text in charset's normal form.
package markup

import "strings"

// lineEnds returns the line ends of text alone.
func lineEnds(text string) string { return strings.Repeat("\n", strings.Count(text, "\n")) }

func isASCIILetter(c byte) bool { return c|0x20 >= 'a' && c|0x20 <= 'z' }

// leadingLetters returns the ASCII letters that text starts with.
func leadingLetters(text string) string {
	n := 0
	for n < len(text) && isASCIILetter(text[n]) {
		n++
	}
	return text[:n]
}
