package work

import (
	"strings"

	"simil/internal/base/fnv"
	"simil/internal/read/document"
)

// templateLines finds a template line by line. A deleted line can change the
// symbols of those around it, by a brace or a variable that it leaves unused,
// but it does not change their text.
type templateLines struct {
	// follows holds each line with each of the few after it.
	follows map[[2]uint32]bool
}

const (
	// Up to deletedLines may be missing between two lines of a stretch.
	deletedLines = 3
	// A stretch needs so many characters, blanks aside, to be no coincidence.
	fewestCharacters = 40
)

type line struct {
	Stretch
	hash       uint32
	characters int
}

// linesOf returns the lines of code that are not blank.
func linesOf(d document.Document) (lines []line) {
	if d.Kind != document.Code {
		return nil
	}
	at := 0
	for text := range strings.Lines(d.Text) {
		l := line{Stretch: Stretch{at, at + len(text)}}
		for word := range strings.FieldsSeq(text) {
			for i := range len(word) {
				l.hash = l.hash*fnv.Prime + uint32(word[i])
			}
			l.characters += len(word)
		}
		if at = l.End; l.characters > 0 {
			lines = append(lines, l)
		}
	}
	return lines
}

func newTemplateLines(docs []document.Document) templateLines {
	t := templateLines{map[[2]uint32]bool{}}
	for _, d := range docs {
		lines := linesOf(d)
		for i, l := range lines {
			for _, next := range lines[i+1 : min(len(lines), i+2+deletedLines)] {
				t.follows[[2]uint32{l.hash, next.hash}] = true
			}
		}
	}
	return t
}

// in returns, in order, the stretches of a document that are the template's lines.
func (t templateLines) in(d document.Document) (found []Stretch) {
	for lines := linesOf(d); len(lines) > 0; {
		n, characters := 1, lines[0].characters
		for ; n < len(lines) && t.follows[[2]uint32{lines[n-1].hash, lines[n].hash}]; n++ {
			characters += lines[n].characters
		}
		if n > 1 && characters >= fewestCharacters {
			found = append(found, Stretch{lines[0].Start, lines[n-1].End})
		}
		lines = lines[n:]
	}
	return found
}
