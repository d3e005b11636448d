// Package office reads the documents that are a zip of parts: those of
// Microsoft Office (ECMA-376) and OpenDocument, MATLAB's live scripts and
// Scratch's projects. Headers, footers and comments are left out of all.
package office

import (
	"cmp"
	"errors"
	"path"
	"strings"

	"simil/internal/base/charset"
	"simil/internal/base/csvfile"
	"simil/internal/read/office/scratch"
)

// The causes for which a file is refused.
var (
	ErrUnknown  = errors.New("a zipped format that simil does not understand")
	ErrLocked   = errors.New("the document is locked with a password")
	ErrDamaged  = errors.New("the document is damaged or cut short")
	ErrTooLarge = errors.New("the document unpacks to too much")
)

// A Document is what could be read of a file.
type Document struct {
	// Format is docx, odt, pptx, odp, xlsx, ods, mlx or sb3.
	Format string
	// Text and Code are in charset's normal form. Only mlx and sb3 have code.
	Text, Code string
	// Formulas is how many a spreadsheet has.
	Formulas int
	// Pictures counts the pictures that may stand for a page of writing: those
	// that fill much of a page, and the slides that have no text beside theirs.
	Pictures int
	// Slides is how many a presentation has.
	Slides int
	// Lost counts the files inserted into a docx that could not be read.
	Lost int
}

// Read reads a zip, whose content says which format it is. The parts that are
// read may unpack to limit bytes in all.
func Read(data []byte, limit int64) (Document, error) {
	doc, err := read(data, &allowance{bytes: limit})
	if err != nil {
		return Document{}, err
	}
	doc.Text, doc.Code = charset.Tidy(doc.Text), charset.Tidy(doc.Code)
	return doc, nil
}

// Sheets returns the rows of each sheet of an xlsx or ods file, with the value of
// every cell. It returns none for another document.
func Sheets(data []byte, limit int64) ([][]csvfile.Row, error) {
	left := &allowance{bytes: limit}
	left.grid = &grid{left: left}
	_, err := read(data, left)
	return left.grid.sheets, cmp.Or(err, left.grid.err)
}

func read(data []byte, left *allowance) (Document, error) {
	b, err := open(data, left)
	if err != nil {
		return Document{}, err
	}
	kind, _ := b.text("mimetype")
	if kind, ok := strings.CutPrefix(kind, "application/vnd.oasis.opendocument."); ok {
		return b.readOpenDocument(kind)
	}
	switch main := b.mainPart(); {
	case strings.HasPrefix(main, "word/"):
		return b.readDOCX(main)
	case strings.HasPrefix(main, "ppt/"):
		return b.readPPTX(main)
	case strings.HasSuffix(main, ".xml") && (strings.HasPrefix(main, "xl/") || strings.HasPrefix(path.Base(main), "workbook")):
		return b.readXLSX(main)
	case b.has(liveScriptPart):
		return b.readLiveScript()
	case b.has("project.json"):
		return b.readScratch()
	}
	return Document{}, ErrUnknown
}

func (b bundle) readScratch() (Document, error) {
	project, err := b.text("project.json")
	if err != nil {
		return Document{}, err
	}
	code, err := scratch.Scripts(project)
	if errors.Is(err, scratch.ErrNoProject) {
		err = ErrUnknown
	} else if err != nil {
		err = ErrDamaged
	}
	return Document{Format: "sb3", Code: code}, err
}
