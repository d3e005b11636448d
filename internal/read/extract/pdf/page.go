package pdf

import (
	"strings"
	"unicode"

	"github.com/klippa-app/go-pdfium/requests"
)

// A pageKind says what a page's text is worth.
type pageKind uint8

const (
	typedPage       pageKind = iota
	formPage                 // its text is the questions for its fields
	handwrittenPage          // its text is the questions for what a pen wrote on it
	scannedPage              // its text is at most a stamp or a caption
	garbledPage
)

type page struct {
	kind pageKind
	text string
	annotations
}

// The amounts that tell the kinds of page apart. A full page has some 2,000 letters.
const (
	// stampLetters is what a scanning app's name or a page number comes to.
	stampLetters = 40
	// headingLetters is what a question set above a photographed answer does.
	headingLetters = 300
	// The shares of a page that pictures must cover beside each of those.
	pictureShare, scanShare = 0.1, 0.5
	// handStrokes is a few lines of handwriting, and more than a marker's ticks.
	handStrokes = 100
	// lettersPerStroke is how much typed text outweighs one stroke of a pen.
	lettersPerStroke = 3
	// formFields is how many one-line fields make a form: fewer may be a name
	// and a number above an essay.
	formFields = 5
)

func (r *reader) page(at requests.Page) (p page, err error) {
	if p.text, err = r.text(at); err != nil {
		return p, err
	}
	r.size += len(p.text)
	if p.annotations, err = r.annotations(at); err != nil {
		return p, err
	}
	letters, unknown := 0, 0
	for _, c := range p.text {
		if unicode.IsLetter(c) || unicode.IsDigit(c) {
			letters++
		} else if c == unicode.ReplacementChar || unicode.In(c, unicode.Cc, unicode.Co) && !unicode.IsSpace(c) {
			unknown++
		}
	}
	isForm := p.boxes > 0 || p.fields >= formFields
	switch {
	case p.strokes >= handStrokes && (isForm || lettersPerStroke*p.strokes > letters):
		p.kind = handwrittenPage
	case isForm:
		p.kind = formPage
	case unknown > letters:
		p.kind = garbledPage
	case letters < headingLetters:
		var d drawing
		d, err = r.drawing(at)
		// A slide may well have a picture behind a few words.
		if letters < stampLetters && (d.pictured >= pictureShare || d.strokes >= handStrokes) || d.upright && d.pictured >= scanShare {
			p.kind = scannedPage
		}
	}
	return p, err
}

// text takes a page's text in one call where it can. The library's GetPageText
// makes a call for every character.
func (r *reader) text(at requests.Page) (string, error) {
	loaded, err := r.FPDFText_LoadPage(&requests.FPDFText_LoadPage{Page: at})
	if err != nil {
		return "", err
	}
	defer r.FPDFText_ClosePage(&requests.FPDFText_ClosePage{TextPage: loaded.TextPage})
	count, err := r.FPDFText_CountChars(&requests.FPDFText_CountChars{TextPage: loaded.TextPage})
	if err != nil || count.Count <= 0 {
		return "", err
	}
	text, err := r.FPDFText_GetText(&requests.FPDFText_GetText{TextPage: loaded.TextPage, Count: count.Count})
	if err != nil {
		return "", err
	} else if !strings.ContainsFunc(text.Text, isRightToLeft) {
		return text.Text, nil
	}
	glyphs, err := r.glyphs(loaded.TextPage, count.Count)
	return inReadingOrder(glyphs), err
}
