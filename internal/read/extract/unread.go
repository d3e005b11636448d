package extract

import (
	"errors"
	"fmt"
	"strings"
	"unicode"

	"simil/internal/read/extract/pdf"
	"simil/internal/read/office"
)

var (
	errPDFScanned   = errors.New("the PDF has no text: it is scanned or all pictures, and needs OCR first")
	errPDFGarbled   = errors.New("the PDF's fonts do not say which letters they draw, so it needs OCR first")
	errPDFBlankForm = errors.New("the PDF is a form with nothing typed into it; its answers may not have been saved")
)

// A gap is the part of a document that could not be read.
type gap struct {
	// what is for Document.Unread, and is empty if there is no gap.
	what string
	// pages is about how much of the work may be in it.
	pages int
	// whole, if set, says that it is all there is.
	whole error
}

func pdfGap(doc pdf.Document) gap {
	g, cause := gap{pages: doc.Scanned + doc.Garbled}, "scanned"
	switch {
	case g.pages == 0:
		return g
	case doc.Scanned == 0:
		cause, g.whole = "in fonts that do not name their letters", errPDFGarbled
	case doc.Garbled > 0:
		cause += " or in fonts that do not name their letters"
		fallthrough
	default:
		g.whole = errPDFScanned
	}
	if g.pages < doc.Pages {
		g.whole = nil
	}
	g.what = share(g.pages, doc.Pages, "page") + " " + cause
	return g
}

func officeGap(doc office.Document) gap {
	var parts []string
	g := gap{pages: doc.Pictures + doc.Lost}
	switch {
	case doc.Pictures == 0:
	case doc.Slides == 0:
		parts = append(parts, several(doc.Pictures, "picture fills", "pictures fill")+" much of a page")
	case 2*doc.Pictures >= doc.Slides:
		parts = append(parts, share(doc.Pictures, doc.Slides, "slide")+" only a picture")
	default: // Any talk has some.
		g.pages = 0
	}
	if doc.Lost > 0 {
		parts = append(parts, several(doc.Lost, "inserted file is", "inserted files are")+" missing or not understood")
	}
	g.what = strings.Join(parts, ", and ")
	return g
}

func several(n int, one, more string) string {
	if n == 1 {
		return "1 " + one
	}
	return fmt.Sprint(n, " ", more)
}

// share begins a sentence such as "1 of 3 pages is".
func share(n, all int, noun string) string {
	of := "of " + several(all, noun, noun+"s")
	return several(n, of+" is", of+" are")
}

// partlyRead marks the pieces of a document that has a gap. It refuses them if
// they may be a mere cover sheet, which would match everyone else's.
func (s source) partlyRead(pieces []piece, g gap) ([]piece, error) {
	// A cover is taken to have fewer letters than coverPerPage for each page
	// behind it, which is what a page of handwriting holds, and never more
	// than longestCover, a dense page of declarations.
	const coverPerPage, longestCover = 800, 3000
	if g.what == "" {
		return pieces, nil
	}
	letters := 0
	for i := range pieces {
		letters += letterCount(pieces[i].Text)
		pieces[i].Unread = g.what
	}
	switch {
	case letters >= min(coverPerPage*g.pages, longestCover), s.KeepAll && letters > 0:
		return pieces, nil
	case g.whole != nil:
		return nil, g.whole
	}
	return nil, fmt.Errorf("%s, and the text is no more than a cover sheet holds; it needs OCR first", g.what)
}

// letterCount counts letters and digits. An ideograph or a syllable says as
// much as about three.
func letterCount(text string) int {
	const firstIdeographic = 0x3000
	count := 0
	for _, r := range text {
		if r >= firstIdeographic && unicode.IsLetter(r) {
			count += 3
		} else if unicode.IsLetter(r) || unicode.IsDigit(r) {
			count++
		}
	}
	return count
}
