package office

import (
	"bytes"
	"strconv"
	"strings"
)

// readOpenDocument reads a text, a presentation or a spreadsheet, with tracked
// changes accepted and hidden text left out. kind ends its media type.
func (b bundle) readOpenDocument(kind string) (Document, error) {
	kind, _, _ = strings.Cut(strings.TrimSpace(kind), "-") // A template is read alike.
	format := map[string]string{"text": "odt", "presentation": "odp", "spreadsheet": "ods"}[kind]
	if format == "" {
		return Document{}, ErrUnknown
	} else if manifest, _ := b.text("meta-inf/manifest.xml"); strings.Contains(manifest, "encryption-data") {
		return Document{}, ErrLocked
	} else if !b.has("content.xml") {
		return Document{}, ErrDamaged
	}
	r := openReader{doc: Document{Format: format}, hiding: map[string]bool{}}
	r.out = &r.body
	if err := b.walk("styles.xml", visitor{enter: func(e element) bool {
		r.styleSetting(e)
		return e.name() != "automatic-styles" // Their names hold for that part alone.
	}}); err != nil {
		return Document{}, err
	}
	v := visitor{r.enter, r.characters, r.leave}
	sheet := openSheetReader{openReader: &r, grid: b.left.grid}
	if format == "ods" {
		v.enter, v.leave = sheet.enter, sheet.leave
	}
	err := b.walk("content.xml", v)
	r.doc.Text, r.doc.Formulas = sheet.cells.out.String()+r.body.String()+r.notes.String(), sheet.cells.formulas
	return r.doc, err
}

// An openReader collects the paragraphs of OpenDocument.
type openReader struct {
	doc         Document
	body, notes bytes.Buffer
	out         *bytes.Buffer
	// paragraphs counts those that are open.
	paragraphs int
	// hiding holds the styles that hide their text, and style is the last named.
	hiding map[string]bool
	style  string
	// area is that of the frame last opened.
	area float64
	// slideStart is the length of body when the slide began.
	slideStart    int
	slidePictured bool
}

func (r *openReader) styleSetting(e element) {
	switch {
	case e.name() == "style":
		r.style = e.get("name")
		r.hiding[r.style] = r.hiding[e.get("parent-style-name")]
	case e.name() == "text-properties" && e.get("display") != "" && r.style != "":
		r.hiding[r.style] = e.get("display") == "none"
	}
}

func (r *openReader) enter(e element) bool {
	switch r.styleSetting(e); e.name() {
	case "tracked-changes", "annotation", "note-citation", "binary-data", "ruby-text", "desc", "placeholder",
		"page-number", "content-validations":
		return false
	case "title":
		return e.Name.Space != "svg"
	case "section":
		return e.get("display") != "none"
	case "span":
		return !r.hiding[e.get("style-name")]
	case "p", "h":
		if r.hiding[e.get("style-name")] {
			return false
		}
		if r.paragraphs++; r.paragraphs > 1 && r.out == &r.body {
			r.out.WriteByte('\n')
		}
	case "note-body":
		r.out = &r.notes
	case "s":
		const longest = 80
		count, _ := strconv.Atoi(e.get("c"))
		r.out.WriteString(strings.Repeat(" ", min(max(count, 1), longest)))
	case "tab":
		r.out.WriteByte('\t')
	case "line-break":
		r.out.WriteByte('\n')
	default:
		return r.drawing(e)
	}
	return true
}

func (r *openReader) drawing(e element) bool {
	switch e.name() {
	case "page":
		r.doc.Slides++
		r.slideStart, r.slidePictured = r.body.Len(), false
	case "frame":
		r.area = centimetres(e.get("width")) * centimetres(e.get("height"))
		class := e.get("class")
		return class != "header" && class != "footer" && class != "date-time" && class != "page-number"
	case "image":
		if r.slidePictured = true; r.doc.Format == "odt" && r.area >= pagePicture {
			r.doc.Pictures++
		}
		r.area = 0
	case "object": // The image after it is a preview of a chart or a formula.
		r.area = 0
	}
	return true
}

// centimetres returns a length such as "8.5in", or 0.
func centimetres(length string) float64 {
	at := max(0, len(length)-2)
	number, _ := strconv.ParseFloat(length[:at], 64)
	return number * map[string]float64{"cm": 1, "mm": 0.1, "in": 2.54, "pt": 2.54 / 72}[length[at:]]
}

func (r *openReader) characters(data []byte) {
	if r.paragraphs > 0 {
		r.out.Write(bytes.ReplaceAll(data, []byte("\n"), []byte(" ")))
	}
}

func (r *openReader) leave(name string) {
	switch name {
	case "style":
		r.style = ""
	case "note-body":
		r.out = &r.body
	case "p", "h":
		// A slide's empty paragraphs are those of its shapes.
		if r.paragraphs--; r.doc.Format != "odp" || r.out.Len() > 0 && !bytes.HasSuffix(r.out.Bytes(), []byte("\n")) {
			r.out.WriteByte('\n')
		}
	case "page":
		if r.slidePictured && r.body.Len() == r.slideStart {
			r.doc.Pictures++
		}
	}
}
