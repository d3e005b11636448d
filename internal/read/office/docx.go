package office

import (
	"cmp"
	"strconv"
	"strings"
)

// A picture stands for a page if it covers a third of an A4 sheet, whose
// margins leave about two thirds free. The unit is the square centimetre.
const pagePicture = 21 * 29.7 / 3

// readDOCX reads the body and then the notes, with tracked changes accepted
// and hidden text left out.
func (b bundle) readDOCX(main string) (Document, error) {
	related, err := b.relations(main)
	if err != nil {
		return Document{}, err
	}
	r := wordReader{bundle: b, related: related}
	usual := func(kind string) string { return append(related.of(kind), "word/"+kind+".xml")[0] }
	if r.styles, err = b.readStyles(usual("styles")); err != nil {
		return Document{}, err
	}
	for _, name := range []string{main, usual("footnotes"), usual("endnotes")} {
		if err := r.read(name); err != nil {
			return Document{}, err
		}
	}
	r.doc.Format, r.doc.Text = "docx", r.prose.String()
	return r.doc, nil
}

const liveScriptPart = "matlab/document.xml"

// readLiveScript reads MATLAB's use of WordprocessingML, in which a paragraph
// in the style "code" is a cell of code. The outputs are in another part.
func (b bundle) readLiveScript() (Document, error) {
	r := wordReader{bundle: b, codeStyle: "code"}
	err := r.read(liveScriptPart)
	return Document{Format: "mlx", Text: r.prose.String(), Code: r.code.String()}, err
}

// A wordReader collects the text of WordprocessingML.
type wordReader struct {
	bundle
	related   relations
	styles    styles
	codeStyle string

	doc         Document
	prose, code strings.Builder
	err         error

	// A text box opens a paragraph within a run of the one around it.
	paragraph
	outer []paragraph
	// inSettings is set within a paragraph's own properties.
	inText, inSettings bool
	// prompts is 1 in a form's control that still shows its prompt, plus the
	// number of controls that are open inside that.
	prompts int
	// area is that of the drawing last opened.
	area float64
}

type paragraph struct {
	style string
	// joined is set if the next paragraph goes on where this one stops: it is
	// a drop cap, or its end was deleted.
	joined bool
	// hidden is the state of the current run.
	hidden bool
}

func (r *wordReader) read(part string) error {
	err := r.walk(part, visitor{r.enter, r.characters, r.leave})
	return cmp.Or(r.err, err)
}

func (r *wordReader) write(text string) {
	switch {
	case r.prompts > 0:
	case r.codeStyle != "" && r.style == r.codeStyle:
		r.code.WriteString(text)
	default:
		r.prose.WriteString(text)
	}
}

func (r *wordReader) enter(e element) bool {
	if r.inSettings {
		return r.paragraphSetting(e)
	}
	switch e.name() {
	case "del", "moveFrom", "rPrChange", "rt":
		return false
	case "footnote", "endnote":
		kind := e.get("type")
		return kind == "" || kind == "normal"
	case "sdt":
		if r.prompts > 0 {
			r.prompts++
		}
	case "showingPlcHdr":
		if r.prompts == 0 && isOn(e) {
			r.prompts = 1
		}
	case "p":
		r.outer, r.paragraph = append(r.outer, r.paragraph), paragraph{style: r.styles.usual}
	case "pPr":
		r.inSettings = true
	case "txbxContent":
		r.write("\n")
	case "altChunk", "relIds":
		r.insert(e)
	case "extent":
		const perCentimetre = 360_000
		width, _ := strconv.ParseFloat(e.get("cx"), 64)
		height, _ := strconv.ParseFloat(e.get("cy"), 64)
		r.area = width * height / perCentimetre / perCentimetre
	case "pic":
		if r.area >= pagePicture {
			r.doc.Pictures++
		}
		r.area = 0
	default:
		r.runContent(e)
	}
	return true
}

func (r *wordReader) paragraphSetting(e element) bool {
	switch e.name() {
	case "pStyle":
		r.style = e.get("val")
	case "framePr":
		r.joined = r.joined || e.get("dropCap") == "drop" || e.get("dropCap") == "margin"
	case "del", "moveFrom":
		r.joined = true
	}
	return e.name() == "rPr"
}

func (r *wordReader) runContent(e element) {
	text := ""
	switch e.name() {
	case "r":
		r.hidden = r.styles.hides(r.style)
	case "rStyle":
		// Hiding is a toggle: a run's style undoes its paragraph's.
		r.hidden = r.styles.hides(r.style) != r.styles.hides(e.get("val"))
	case "vanish":
		r.hidden = isOn(e)
	case "t":
		r.inText = true
	case "tab", "ptab":
		text = "\t"
	case "br", "cr":
		text = "\n"
	case "noBreakHyphen":
		text = "-"
	}
	if !r.hidden {
		r.write(text)
	}
}

// insert adds the text of another part: a diagram, or a file that Word merges
// into the document when it opens it.
func (r *wordReader) insert(e element) {
	if r.err != nil {
		return
	}
	var inserted Document
	if e.name() == "relIds" {
		inserted.Text, _, r.err = r.drawingText(r.related.byID[e.get("dm")])
	} else {
		inserted, r.err = r.readChunk(r.related.byID[e.relationID()])
	}
	r.doc.Pictures += inserted.Pictures
	r.doc.Lost += inserted.Lost
	if inserted.Text != "" {
		r.write(strings.TrimSuffix(inserted.Text, "\n") + "\n")
	}
}

func (r *wordReader) characters(data []byte) {
	if r.inText && !r.hidden {
		r.write(string(data))
	}
}

func (r *wordReader) leave(name string) {
	r.inText = false
	switch last := len(r.outer) - 1; {
	case name == "pPr":
		r.inSettings = false
	case name == "sdt":
		r.prompts = max(0, r.prompts-1)
	case name == "p" && last >= 0:
		if !r.joined {
			r.write("\n")
		}
		r.paragraph, r.outer = r.outer[last], r.outer[:last]
	}
}

// isOn reads an element that is a switch.
func isOn(e element) bool {
	value := e.get("val")
	return value != "0" && value != "false" && value != "off"
}
