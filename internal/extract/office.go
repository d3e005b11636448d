package extract

import (
	"bytes"
	"cmp"
	"encoding/xml"
	"io"
	"path"
	"strconv"
	"strings"

	"simil/internal/intake/archive"
	"simil/internal/intake/charset"
)

// An officeFile is the zip that a docx or odt document is.
type officeFile struct {
	source
	parts map[string]*archive.Member
}

// readOffice returns no format for a zip that is neither docx nor odt. In both,
// the notes follow the body, and headers, footers and comments are left out.
func (s source) readOffice(data []byte) (format, text string, err error) {
	const maxParts = 20_000
	a, err := archive.Open(bytes.NewReader(data), int64(len(data)), archive.Limits{Entries: maxParts})
	if err != nil {
		return "", "", errDocumentDamaged
	}
	o := officeFile{s, map[string]*archive.Member{}}
	for _, m := range a.Members {
		o.parts[strings.ToLower(strings.TrimPrefix(m.Name, "/"))] = m
	}
	if kind, _ := o.part("mimetype"); strings.HasPrefix(kind, "application/vnd.oasis.opendocument.text") {
		text, err = o.readODT()
		return "odt", text, err
	}
	if main := o.mainPart(); strings.HasPrefix(main, "word/") && o.parts[main] != nil {
		text, err = o.readDOCX(main)
		return "docx", text, err
	}
	return "", "", errDocumentDamaged
}

// part returns the text of a part, or "" if there is none of that name.
func (o officeFile) part(name string) (string, error) {
	m := o.parts[name]
	if m == nil {
		return "", nil
	}
	if m.Size > int64(o.FileSize) {
		return "", o.unpacksTooLarge()
	}
	data, err := m.Read()
	if err == archive.ErrLocked {
		return "", errDocumentLocked
	}
	text, _, ok := charset.Decode(data, charset.Hints{})
	if err != nil || !ok {
		return "", errDocumentDamaged
	}
	return text, nil
}

// walk calls enter for each element of a part, which says whether to look
// inside it, then text for its characters and leave at its end.
func (o officeFile) walk(name string, enter func(xml.StartElement) bool, text func([]byte), leave func(name string)) error {
	content, err := o.part(name)
	if err != nil {
		return err
	}
	d := xml.NewDecoder(strings.NewReader(content))
	d.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	// Raw tokens need no stack, however deep the elements nest.
	depth, skipped := 0, 0
	for {
		token, err := d.RawToken()
		if err == io.EOF && depth == 0 {
			return nil
		} else if err != nil {
			return errDocumentDamaged
		}
		switch t := token.(type) {
		case xml.StartElement:
			if depth++; skipped > 0 || !enter(t) {
				skipped++
			}
		case xml.EndElement:
			if depth--; skipped > 0 {
				skipped--
			} else {
				leave(t.Name.Local)
			}
		case xml.CharData:
			if skipped == 0 {
				text(t)
			}
		}
	}
}

func xmlAttribute(e xml.StartElement, name string) string {
	for _, a := range e.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

// mainPart returns the part that the package names as its document: Word on
// the web calls it document2.xml.
func (o officeFile) mainPart() (main string) {
	// Without its relationships a document most likely has the usual name.
	_ = o.walk("_rels/.rels", func(e xml.StartElement) bool {
		if strings.HasSuffix(xmlAttribute(e, "Type"), "/officeDocument") {
			main = strings.ToLower(path.Clean("/" + xmlAttribute(e, "Target"))[1:])
		}
		return true
	}, func([]byte) {}, func(string) {})
	return cmp.Or(main, "word/document.xml")
}

// readDOCX reads WordprocessingML (ECMA-376), with tracked changes accepted
// and hidden text left out.
func (o officeFile) readDOCX(main string) (string, error) {
	var b strings.Builder
	inText, vanished := false, false
	enter := func(e xml.StartElement) bool {
		switch e.Name.Local {
		case "del", "moveFrom", "pPr", "rPrChange", "rt":
			return false
		case "Fallback": // It repeats the text boxes for older programs.
			return false
		case "footnote", "endnote":
			kind := xmlAttribute(e, "type")
			return kind == "" || kind == "normal"
		case "r":
			vanished = false
		case "vanish":
			value := xmlAttribute(e, "val")
			vanished = value != "0" && value != "false" && value != "off"
		case "t":
			inText = !vanished
		case "tab", "ptab":
			b.WriteByte('\t')
		case "br", "cr", "txbxContent":
			b.WriteByte('\n')
		case "noBreakHyphen":
			b.WriteByte('-')
		}
		return true
	}
	text := func(data []byte) {
		if inText {
			b.Write(data)
		}
	}
	leave := func(name string) {
		if inText = false; name == "p" {
			b.WriteByte('\n')
		}
	}
	for _, name := range []string{main, "word/footnotes.xml", "word/endnotes.xml"} {
		if err := o.walk(name, enter, text, leave); err != nil {
			return "", err
		}
	}
	return b.String(), nil
}

// readODT reads OpenDocument text, with tracked changes accepted.
func (o officeFile) readODT() (string, error) {
	if manifest, _ := o.part("meta-inf/manifest.xml"); strings.Contains(manifest, "encryption-data") {
		return "", errDocumentLocked
	}
	if o.parts["content.xml"] == nil {
		return "", errDocumentDamaged
	}
	var body, notes strings.Builder
	out, paragraphs := &body, 0
	err := o.walk("content.xml", func(e xml.StartElement) bool {
		switch e.Name.Local {
		case "tracked-changes", "annotation", "note-citation", "binary-data", "automatic-styles", "ruby-text", "desc":
			return false
		case "title":
			return e.Name.Space != "svg"
		case "note-body":
			out = &notes
		case "p", "h":
			if paragraphs++; paragraphs > 1 && out == &body {
				out.WriteByte('\n')
			}
		case "s":
			count, _ := strconv.Atoi(xmlAttribute(e, "c"))
			out.WriteString(strings.Repeat(" ", min(max(count, 1), 80)))
		case "tab":
			out.WriteByte('\t')
		case "line-break":
			out.WriteByte('\n')
		}
		return true
	}, func(data []byte) {
		if paragraphs > 0 {
			out.Write(bytes.ReplaceAll(data, []byte("\n"), []byte(" ")))
		}
	}, func(name string) {
		switch name {
		case "note-body":
			out = &body
		case "p", "h":
			paragraphs--
			out.WriteByte('\n')
		}
	})
	return body.String() + notes.String(), err
}
