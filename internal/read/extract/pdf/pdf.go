// Package pdf reads what was written in a PDF, with PDFium: the text of its
// pages, and what was typed into its form or onto it.
package pdf

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/klippa-app/go-pdfium"
	pdfiumerrors "github.com/klippa-app/go-pdfium/errors"
	"github.com/klippa-app/go-pdfium/references"
	"github.com/klippa-app/go-pdfium/requests"

	"simil/internal/base/charset"
	"simil/internal/base/memo"
	"simil/internal/base/message"
)

// What one PDF may cost. A thesis takes a few seconds and some tens of megabytes.
const (
	maxTime   = time.Minute
	maxMemory = 256 << 20
	maxPages  = 5000
	maxText   = 32 << 20
)

// The causes for which a PDF is refused, besides the limits.
var (
	ErrLocked  = errors.New("the PDF is locked with a password")
	ErrDamaged = errors.New("the PDF is damaged or cut short")
	ErrXFA     = errors.New("the PDF is an XFA form, which only Adobe's programs show; print it to PDF from one")

	errTooLong = fmt.Errorf("the PDF holds more than %d MB of text", maxText>>20)
)

// Options never change what is read. CacheDir and Log bear on the start of PDFium,
// and so only on the first PDF.
type Options struct {
	// CacheDir, if set, keeps the compiled reader between runs.
	CacheDir string
	// Log is told if the reader has to be compiled.
	Log message.Log
	// Memo, if not nil, keeps what each PDF gave, by its content.
	Memo memo.Store
}

// A Document is the text of a PDF, in charset's normal form, by who is likely
// to have written it.
type Document struct {
	// Text is that of the pages, less the Questions.
	Text string
	// Questions is the text of the pages that are there to be filled in.
	Questions string
	// Answers is what was typed into the fields of a form.
	Answers string
	// Notes is what was typed onto the pages: answers, or a marker's comments.
	Notes string
	// Of the Pages, Scanned are pictures or handwriting, and Garbled are set in
	// fonts that do not name their letters.
	Pages, Scanned, Garbled int
}

// read asks PDFium. The outcome is lasting if it depends on the data alone.
func read(ctx context.Context, data []byte, opts Options) (_ Document, lasting bool, _ error) {
	instance, err := newInstance(ctx, opts)
	if err != nil {
		return Document{}, false, fmt.Errorf("the PDF reader could not start: %w", err)
	}
	type result struct {
		pages []page
		err   error
	}
	done := make(chan result, 1)
	go func() {
		r := reader{Pdfium: instance}
		pages, err := r.pages(data)
		done <- result{pages, err}
	}()
	select {
	case r := <-done:
		instance.Close()
		return documentOf(r.pages), ctx.Err() == nil, r.err
	case <-time.After(maxTime):
		err = fmt.Errorf("the PDF was not read within %v", maxTime)
	case <-ctx.Done():
		err = ctx.Err()
	}
	instance.Kill()
	return Document{}, false, err
}

// A reader has one PDF open. What it loads is freed with the instance.
type reader struct {
	pdfium.Pdfium
	document references.FPDF_DOCUMENT
	// form is empty until a page has a field.
	form references.FPDF_FORMHANDLE
	// answered holds the fields that were read: one may show on several pages.
	answered map[string]bool
	// size counts the bytes of text.
	size int
}

func (r *reader) pages(data []byte) ([]page, error) {
	doc, err := r.OpenDocument(&requests.OpenDocument{File: &data})
	if errors.Is(err, pdfiumerrors.ErrPassword) || errors.Is(err, pdfiumerrors.ErrSecurity) {
		return nil, ErrLocked
	} else if err != nil {
		return nil, ErrDamaged
	}
	r.document = doc.Document
	defer r.closeForm()
	count, err := r.FPDF_GetPageCount(&requests.FPDF_GetPageCount{Document: r.document})
	if err != nil || count.PageCount <= 0 {
		return nil, ErrDamaged
	} else if count.PageCount > maxPages {
		return nil, fmt.Errorf("the PDF has more than %d pages", maxPages)
	} else if r.isXFA() {
		return nil, ErrXFA
	}
	pages := make([]page, count.PageCount)
	for i := range pages {
		pages[i], err = r.page(requests.Page{ByIndex: &requests.PageByIndex{Document: r.document, Index: i}})
		if r.size > maxText {
			return nil, errTooLong
		} else if err != nil {
			return nil, fmt.Errorf("%w, or too complex, at page %d", ErrDamaged, i+1)
		}
	}
	return pages, nil
}

func documentOf(pages []page) Document {
	doc := Document{Pages: len(pages)}
	var text, questions, answers, notes []string
	for _, p := range pages {
		switch p.kind {
		case formPage:
			questions = append(questions, p.text)
		case handwrittenPage:
			questions = append(questions, p.text)
			doc.Scanned++
		case garbledPage:
			doc.Garbled++
		case scannedPage:
			doc.Scanned++
			fallthrough
		default:
			text = append(text, p.text)
		}
		answers, notes = append(answers, p.answers...), append(notes, p.notes...)
	}
	doc.Text, doc.Questions = joinPages(text), joinPages(questions)
	doc.Answers, doc.Notes = charset.Tidy(strings.Join(answers, "")), charset.Tidy(strings.Join(notes, ""))
	return doc
}
