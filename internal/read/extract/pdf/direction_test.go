package pdf

import (
	"slices"
	"strings"
	"testing"
	"unicode"
)

// drawn returns the glyphs of a line that shows text from left to right. They
// are listed in no useful order, and blanks are mere gaps, as PDFium may have it.
func drawn(text string, y float64) []glyph {
	var line []glyph
	x, word := 0.0, 0
	for _, c := range text {
		switch {
		case c == ' ':
			x, word = x+4, word+1
		case unicode.IsMark(c):
			line = append(line, glyph{[]rune{c}, x - 4, x - 2, y + 10, y + 12, word})
		default:
			line = append(line, glyph{[]rune{c}, x, x + 6, y, y + 10, word})
			x += 6
		}
	}
	slices.Reverse(line[len(line)/3:])
	return line
}

func reversed(text string) string {
	runes := []rune(text)
	slices.Reverse(runes)
	return string(runes)
}

func TestReadingOrder(t *testing.T) {
	const one, two, three = "הדפוס", "שינה", "אירופה"
	for shown, want := range map[string]string{
		reversed(one + " " + two + "."):                              one + " " + two + ".",
		reversed(three) + " (12.5 30) " + reversed(one):              one + " (30 12.5) " + three,
		reversed(three) + " old type " + reversed(one+" "+two):       one + " " + two + " old type " + three,
		"They called it " + reversed(one+" "+two) + " in those days": "They called it " + one + " " + two + " in those days",
		"\u0628\u064e\u062a\u0643\u064f":                             "\u0643\u064f\u062a\u0628\u064e",
	} {
		if got := inReadingOrder([][]glyph{drawn(shown, 100), drawn(reversed(two), 80)}); got != want+"\n"+two+"\n" {
			t.Errorf("got %q, want %q", got, want)
		}
	}
	line := drawn(reversed(one+" "+two), 100)
	if got := inReadingOrder([][]glyph{line[:3], line[3:]}); got != one+" "+two+"\n" {
		t.Errorf("a line in two parts: %q", got)
	}
}

func FuzzReadingOrder(f *testing.F) {
	f.Add("\u05d0\u05b8 (1.5) ab\n\u0627\u0644")
	f.Fuzz(func(t *testing.T, text string) {
		var lines [][]glyph
		for i, line := range strings.Split(text, "\n") {
			lines = append(lines, drawn(line, float64(i*4)))
		}
		letters := func(text string) []rune {
			return slices.Sorted(slices.Values(slices.DeleteFunc([]rune(text), func(c rune) bool { return !unicode.IsLetter(c) })))
		}
		if got := inReadingOrder(lines); !slices.Equal(letters(got), letters(text)) {
			t.Errorf("%q became %q", text, got)
		}
	})
}
