package extract

import (
	"bytes"
	"errors"
	"fmt"
	"strings"

	"simil/internal/base/charset"
	"simil/internal/read/document"
	"simil/internal/read/extract/pdf"
	"simil/internal/read/language"
	"simil/internal/read/markup"
	"simil/internal/read/office"
)

var (
	errPictureNotText = errors.New("a picture, which is not compared as text (scan --figures compares it)")
	errSoundNotText   = errors.New("a sound, which is not compared as text (--signals compares it)")
)

// readDocument reads a file that is not itself text, and returns no pieces if
// it is no such file. The content decides, since names are often wrong.
func (s source) readDocument(data []byte) ([]piece, error) {
	head := charset.View(data[:min(len(data), 1024)])
	starts := func(mark string) bool { return strings.HasPrefix(head, mark) }
	named := isDocumentExtension(s.ext)
	switch {
	case starts("%PDF-"), s.ext == "pdf" && strings.Contains(head, "%PDF-"):
		return s.readPDF(data)
	case starts(`{\rtf`):
		return s.written("rtf", markup.RTF(charset.View(data))), nil
	case starts("\x89PNG\r\n"), starts("\xff\xd8\xff"), starts("GIF87a"), starts("GIF89a"):
		return nil, errPictureNotText
	case starts("RIFF") && len(head) >= 12 && head[8:12] == "WAVE":
		return nil, errSoundNotText
	case s.ext == "pages":
		return nil, errors.New("simil cannot read .pages files; save it as PDF")
	case starts("PK\x03\x04"):
		return s.readZipped(data)
	case starts("\xd0\xcf\x11\xe0") && (named || s.ext == "doc" || s.ext == "ppt" || s.ext == "xls"):
		// Office keeps a document that has a password in its old container.
		if bytes.Contains(data, []byte("E\x00n\x00c\x00r\x00y\x00p\x00t\x00e\x00d\x00P\x00")) {
			return nil, office.ErrLocked
		}
		old := "doc"
		if strings.HasPrefix(s.ext, "ppt") || strings.HasPrefix(s.ext, "xls") {
			old = s.ext[:3]
		}
		return nil, fmt.Errorf("simil cannot read Office's old .%s format; save it as %[1]sx or PDF", old)
	}
	if named {
		if _, _, isText := charset.Decode(data, charset.Hints{}); !isText {
			return nil, office.ErrDamaged
		}
	}
	return nil, nil
}

func isDocumentExtension(ext string) bool {
	switch ext {
	case "pdf", "docx", "odt", "pptx", "odp", "xlsx", "ods", "mlx", "sb3":
		return true
	}
	return false
}

// written returns the text of a document, which may be a program pasted in.
func (s source) written(encoding, text string) []piece {
	if language := language.OfCode(text[:min(len(text), language.SniffLength)]); language != "" {
		return s.one(document.Code, language, encoding, straightened(text), listingRole)
	}
	return s.one(document.Prose, "", encoding, text, s.proseRole(reportRole))
}

// straightened undoes what an editor of prose does to a program that is typed into
// it. Curly quotes beside straight ones are a string's content.
func straightened(code string) string {
	changes := []string{"–", "-", "−", "-"}
	if !strings.Contains(code, `"`) {
		changes = append(changes, "“", `"`, "”", `"`, "„", `"`)
	}
	if !strings.Contains(code, "'") {
		changes = append(changes, "‘", "'", "’", "'")
	}
	return strings.NewReplacer(changes...).Replace(code)
}

func (s source) readZipped(data []byte) ([]piece, error) {
	doc, err := office.Read(data, int64(s.FileSize))
	switch {
	case errors.Is(err, office.ErrTooLarge):
		return nil, s.unpacksTooLarge()
	case errors.Is(err, office.ErrUnknown) && isDocumentExtension(s.ext):
		return nil, fmt.Errorf("%w, though it is named .%s; save it again from its program", err, s.ext)
	case errors.Is(err, office.ErrUnknown):
		return nil, fmt.Errorf("%w; export the work as source code, text or PDF", err)
	case err != nil:
		return nil, err
	}
	switch doc.Format {
	case "mlx":
		return s.cells("matlab", doc.Format, doc.Code, doc.Text), nil
	case "sb3":
		return s.one(document.Code, "scratch", doc.Format, doc.Code, codeRole), nil
	case "xlsx", "ods":
		if doc.Formulas > 0 {
			return s.one(document.Prose, "", doc.Format, doc.Text, reportRole), nil
		} else if doc.Text == "" {
			return nil, errors.New("the spreadsheet has no formulas or text; to compare its numbers, save it as CSV")
		}
		return s.one(document.Prose, "", doc.Format, doc.Text, dataRole), nil
	}
	return s.partlyRead(s.written(doc.Format, doc.Text), officeGap(doc))
}

// notesRole is that of what was typed onto a PDF. Like a README, it is compared
// only if nothing else is, as when the pages are a handout: on a student's own
// pages it is likely the marker's.
const notesRole = readmeRole

func (s source) readPDF(data []byte) ([]piece, error) {
	// No marker writes notesRatio times as much as the student did.
	const notesRatio = 2
	doc, err := pdf.Read(s.ctx, data, pdf.Options{CacheDir: s.CacheDir, Log: s.Log, Memo: s.Memo})
	if err != nil {
		return nil, err
	}
	if s.KeepAll {
		doc.Text += doc.Questions
	} else if doc.Questions != "" && doc.Answers == "" || len(doc.Notes) > notesRatio*len(doc.Text+doc.Answers) {
		// The notes are the answers, typed over the questions.
		if doc.Answers, doc.Notes = doc.Answers+doc.Notes, ""; len(doc.Answers) > notesRatio*len(doc.Text) {
			doc.Text = ""
		}
	}
	// The pages are a piece of their own, so that they can be found to be a handout.
	var pieces []piece
	for _, text := range [...]string{doc.Text, doc.Answers} {
		if letterCount(text) > 0 {
			pieces = append(pieces, s.written("pdf", text)...)
		}
	}
	if pieces, err = s.partlyRead(pieces, pdfGap(doc)); err != nil {
		return nil, err
	} else if pieces == nil && doc.Questions != "" {
		return nil, errPDFBlankForm
	} else if pieces == nil {
		return nil, errPDFScanned
	}
	if doc.Notes != "" {
		notes := s.written("pdf", doc.Notes)[0]
		notes.role, notes.Unread = notesRole, pieces[0].Unread
		pieces = append(pieces, notes)
	}
	return pieces, nil
}

func startsAsHTML(text string) bool {
	text = strings.ToLower(strings.TrimSpace(text[:min(len(text), 64)]))
	return strings.HasPrefix(text, "<!doctype html") || strings.HasPrefix(text, "<html")
}

// readHTML reads a typed answer or an essay as what it shows, and a web page
// as code.
func (s source) readHTML(text, encoding string) []piece {
	answer, typed := markup.TypedAnswer(text)
	if typed {
		text = answer
	}
	if s.Language != "html" {
		page := markup.HTML(text)
		if typed || s.Language == language.Text || page.Essay && !s.onSite {
			// A program needs the lines that it shows. An essay is easier to
			// find on those of its file, unless it was typed into a browser.
			if shown := s.written(encoding, page.Shown); typed || page.Fragment || shown[0].Kind == document.Code {
				return shown
			}
			return s.one(document.Prose, "", encoding, page.Text, s.proseRole(reportRole))
		}
	}
	return s.one(document.Code, "html", encoding, text, codeRole)
}
