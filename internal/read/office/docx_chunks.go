package office

import (
	"bytes"
	"encoding/base64"
	"errors"
	"io"
	"mime"
	"mime/multipart"
	"mime/quotedprintable"
	"net/mail"
	"path"
	"strings"

	"simil/internal/base/charset"
	"simil/internal/read/markup"
)

// readChunk reads a file that a docx holds whole, as programs that make a docx
// from a web page leave it. One that cannot be read is counted as lost.
func (b bundle) readChunk(part string) (Document, error) {
	const deepest = 3
	lost := Document{Lost: 1}
	data, err := b.data(part)
	if err != nil || !b.has(part) {
		return lost, err
	}
	hints, ext := charset.Hints{}, path.Ext(part)
	switch {
	case bytes.HasPrefix(data, []byte(`{\rtf`)):
		return Document{Text: markup.RTF(charset.View(data))}, nil
	case bytes.HasPrefix(data, []byte("PK\x03\x04")):
		if b.left.depth == deepest {
			return lost, nil
		}
		b.left.depth++
		doc, err := read(data, b.left)
		if b.left.depth--; err != nil && !errors.Is(err, ErrTooLarge) {
			return lost, nil
		}
		return doc, err
	case ext == ".mht" || ext == ".mhtml":
		if data, hints.Declared = archivedPage(data); data == nil {
			return lost, nil
		}
	}
	text, _, ok := charset.Decode(data, hints)
	if !ok {
		return lost, nil
	} else if ext != ".txt" {
		text = markup.HTML(text).Shown
	}
	return Document{Text: text}, nil
}

// archivedPage returns the page of a web archive (RFC 2557), which comes before
// its pictures, and the name of its encoding.
func archivedPage(data []byte) (page []byte, encoding string) {
	message, err := mail.ReadMessage(bytes.NewReader(data))
	if err != nil {
		return nil, ""
	}
	header, body := message.Header.Get, message.Body
	if _, with, _ := mime.ParseMediaType(header("Content-Type")); with["boundary"] != "" {
		first, err := multipart.NewReader(body, with["boundary"]).NextRawPart()
		if err != nil {
			return nil, ""
		}
		header, body = first.Header.Get, first
	}
	switch strings.ToLower(header("Content-Transfer-Encoding")) {
	case "base64":
		body = base64.NewDecoder(base64.StdEncoding, body)
	case "quoted-printable":
		body = quotedprintable.NewReader(body)
	}
	if page, err = io.ReadAll(body); err != nil {
		return nil, ""
	}
	_, with, _ := mime.ParseMediaType(header("Content-Type"))
	return page, with["charset"]
}
