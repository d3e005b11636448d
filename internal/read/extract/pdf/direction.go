package pdf

import (
	"cmp"
	"math"
	"slices"
	"strings"
	"unicode"
	"unicode/utf16"

	"github.com/klippa-app/go-pdfium/references"
	"github.com/klippa-app/go-pdfium/requests"
	"golang.org/x/text/unicode/bidi"
)

// A PDF holds right-to-left text in the order in which it is drawn, and PDFium
// turns only some of it back. Such a line is therefore sorted by where its
// glyphs are, and the reordering of Unicode's annex 9 is undone.

// A glyph is a character, or the several of a ligature, and its box.
type glyph struct {
	text                     []rune
	left, right, bottom, top float64
	// word numbers the runs of glyphs between which PDFium saw a gap.
	word int
}

func (g glyph) x() float64 { return (g.left + g.right) / 2 }

func (g glyph) class() bidi.Class { return classOf(g.text[0]) }

func classOf(c rune) bidi.Class {
	properties, _ := bidi.LookupRune(c)
	return properties.Class()
}

func isRightToLeft(c rune) bool {
	const firstHebrew = 0x590
	return c >= firstHebrew && (classOf(c) == bidi.R || classOf(c) == bidi.AL)
}

// glyphs returns the lines of a page as PDFium has them.
func (r *reader) glyphs(text references.FPDF_TEXTPAGE, count int) ([][]glyph, error) {
	// hyphen is the character at the index of a lineEndHyphen.
	const hyphen = 2
	var lines [][]glyph
	var line []glyph
	word := 0
	for i := range count {
		char, err := r.FPDFText_GetUnicode(&requests.FPDFText_GetUnicode{TextPage: text, Index: i})
		if err != nil {
			return nil, err
		}
		box, err := r.FPDFText_GetCharBox(&requests.FPDFText_GetCharBox{TextPage: text, Index: i})
		if err != nil {
			return nil, err
		}
		c, last := rune(char.Unicode), len(line)-1
		if c == hyphen {
			c = []rune(lineEndHyphen)[0]
		}
		switch {
		case c == '\r' || c == '\n' || c == ' ':
			if word++; c == ' ' {
				line = append(line, glyph{[]rune{c}, box.Left, box.Right, box.Bottom, box.Top, word})
			}
		case last >= 0 && line[last].word == word && line[last].text[0] != ' ' && line[last].left == box.Left && line[last].right == box.Right:
			line[last].text = append(line[last].text, c)
		default:
			line = append(line, glyph{[]rune{c}, box.Left, box.Right, box.Bottom, box.Top, word})
		}
		if len(line) > 0 && (c == '\n' || char.Unicode == hyphen || i == count-1) {
			lines, line = append(lines, line), nil
		}
	}
	return lines, nil
}

// inReadingOrder returns the text of a page's lines.
func inReadingOrder(lines [][]glyph) string {
	var units []uint16 // PDFium may give a character as two halves.
	for len(lines) > 0 {
		// PDFium breaks a line at a raised or lowered vowel sign.
		line, whole := lines[0], extentOf(lines[0])
		for lines = lines[1:]; len(lines) > 0; lines = lines[1:] {
			next := extentOf(lines[0])
			if next.height > 0 && whole.height > 0 && math.Abs(next.middle-whole.middle) > max(whole.height, next.height)/2 {
				break
			} else if line = append(line, lines[0]...); whole.height == 0 {
				whole = next
			}
		}
		if whole = extentOf(line); whole.rightToLeft > 0 && whole.level {
			line = logicalOrder(visualOrder(line, whole.height), whole.rightToLeft >= whole.leftToRight)
		}
		for _, g := range line {
			for _, c := range g.text {
				if utf16.IsSurrogate(c) {
					units = append(units, uint16(c))
				} else {
					units = utf16.AppendRune(units, c)
				}
			}
		}
		units = append(units, '\n')
	}
	return strings.ReplaceAll(string(utf16.Decode(units)), lineEndHyphen+"\n", lineEndHyphen)
}

// An extent describes a line by its glyphs other than blanks and marks.
type extent struct {
	// middle is the mean of their middles, and height that of the tallest.
	middle, height float64
	// level is set unless the line runs up or down the page.
	level                    bool
	leftToRight, rightToLeft int
}

func extentOf(line []glyph) extent {
	var e extent
	var xs, ys []float64
	for _, g := range line {
		switch g.class() {
		case bidi.WS, bidi.NSM:
			continue
		case bidi.L:
			e.leftToRight++
		case bidi.R, bidi.AL:
			e.rightToLeft++
		}
		xs, ys = append(xs, g.x()), append(ys, (g.top+g.bottom)/2)
		e.middle, e.height = e.middle+(g.top+g.bottom)/2, max(e.height, g.top-g.bottom)
	}
	if len(xs) > 0 {
		e.middle /= float64(len(xs))
		e.level = slices.Max(xs)-slices.Min(xs) >= slices.Max(ys)-slices.Min(ys)
	}
	return e
}

// visualOrder sorts a line from left to right, with each mark on its letter.
func visualOrder(line []glyph, height float64) []glyph {
	var letters, marks []glyph
	for _, g := range line {
		switch {
		case g.text[0] == ' ' && g.left == g.right: // PDFium's guess, which it puts anywhere.
		case g.class() == bidi.NSM && len(g.text) == 1:
			marks = append(marks, g)
		default:
			g.text = ligatureOrder(g.text)
			letters = append(letters, g)
		}
	}
	slices.SortStableFunc(letters, func(a, b glyph) int { return cmp.Compare(a.x(), b.x()) })
	for _, mark := range marks {
		i, _ := slices.BinarySearchFunc(letters, mark.x(), func(g glyph, x float64) int { return cmp.Compare(g.x(), x) })
		if i == len(letters) || i > 0 && (letters[i].text[0] == ' ' || letters[i-1].text[0] != ' ' && mark.x()-letters[i-1].x() < letters[i].x()-mark.x()) {
			i--
		}
		letters[i].text = append(letters[i].text, mark.text...)
	}
	// A blank is about a third of a letter's height.
	gap := height / 6
	spaced := make([]glyph, 0, len(line))
	for i, g := range letters {
		if before := letters[max(0, i-1)]; before.word != g.word && g.left-before.right > gap && g.text[0] != ' ' && before.text[0] != ' ' {
			spaced = append(spaced, glyph{text: []rune{' '}})
		}
		spaced = append(spaced, g)
	}
	return spaced
}

// ligatureOrder turns the letters of one glyph round where PDFium did so too.
// That shows in a mark before its letter, or an alef, which joins nothing after
// it, before the lam that it is joined to.
func ligatureOrder(text []rune) []rune {
	if len(text) > 1 && (classOf(text[0]) == bidi.NSM || len(text) == 2 && strings.ContainsRune("اأإآ", text[0])) {
		slices.Reverse(text)
	}
	return text
}

// logicalOrder turns a line that is in visual order into the order of reading.
func logicalOrder(line []glyph, rightToLeft bool) []glyph {
	levels := levelsOf(line, rightToLeft)
	for _, level := range [...]uint8{2, 1} {
		for start := 0; start < len(line); start++ {
			end := start
			for end < len(line) && levels[end] >= level {
				end++
			}
			slices.Reverse(line[start:end])
			slices.Reverse(levels[start:end])
			start = end
		}
	}
	// Programs differ on whether a mirrored bracket is stored as it looks, so
	// one is taken to open if it starts a word.
	const openers, closers = "([{", ")]}"
	for i, g := range line {
		if at := strings.IndexRune(openers+closers, g.text[0]); at >= 0 && levels[i] == 1 {
			if at %= len(openers); i == 0 || line[i-1].text[0] == ' ' {
				g.text[0] = rune(openers[at])
			} else {
				g.text[0] = rune(closers[at])
			}
		}
	}
	return line
}

// levelsOf returns how often each glyph of a line was turned round.
func levelsOf(line []glyph, rightToLeft bool) []uint8 {
	var base, latin uint8
	if rightToLeft {
		base, latin = 1, 2
	}
	isDigit := func(i int) bool {
		return i >= 0 && i < len(line) && unicode.IsDigit(line[i].text[0])
	}
	levels := make([]uint8, len(line))
	// Between two letters of one direction, everything goes their way.
	before, from := base, 0
	for i := 0; i <= len(line); i++ {
		here := base
		if i < len(line) {
			switch line[i].class() {
			case bidi.L:
				here = latin
			case bidi.R, bidi.AL:
				here = 1
			default:
				continue
			}
			levels[i] = here
		}
		between := base
		if before == here {
			between = here
		}
		for j := from; j < i; j++ {
			class := line[j].class()
			inNumber := isDigit(j) || (class == bidi.CS || class == bidi.ES) && isDigit(j-1) && isDigit(j+1)
			if levels[j] = between; between == 1 && inNumber {
				levels[j] = 2
			}
		}
		before, from = here, i+1
	}
	return levels
}
