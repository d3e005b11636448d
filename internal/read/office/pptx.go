package office

import "strings"

// readPPTX reads the slides in the order in which they are shown, each with
// its diagrams and its speaker's notes. The layouts' text is not the author's.
func (b bundle) readPPTX(main string) (Document, error) {
	slides, err := b.listedParts(main, "sldId")
	if err != nil {
		return Document{}, err
	}
	doc := Document{Format: "pptx", Slides: len(slides)}
	var all strings.Builder
	for _, slide := range slides {
		related, err := b.relations(slide)
		if err != nil {
			return Document{}, err
		}
		before, pictured := all.Len(), false
		for _, part := range append(append([]string{slide}, related.of("diagramData")...), related.of("notesSlide")...) {
			text, pictures, err := b.drawingText(part)
			if err != nil {
				return Document{}, err
			}
			all.WriteString(text)
			pictured = pictured || pictures
		}
		if pictured && all.Len() == before {
			doc.Pictures++
		}
	}
	doc.Text = all.String()
	return doc, nil
}

// listedParts returns the parts that the elements of a name refer to, in order.
func (b bundle) listedParts(main, name string) ([]string, error) {
	related, err := b.relations(main)
	if err != nil {
		return nil, err
	}
	var parts []string
	err = b.walk(main, visitor{enter: func(e element) bool {
		if id := e.relationID(); e.name() == name && id != "" {
			parts = append(parts, related.byID[id])
		}
		return true
	}})
	for _, part := range parts {
		if err == nil && !b.has(part) {
			err = ErrDamaged
		}
	}
	return parts, err
}

// drawingText returns the paragraphs of a part in DrawingML, a line to each,
// and whether it has pictures.
func (b bundle) drawingText(part string) (text string, pictures bool, err error) {
	var all, line strings.Builder
	inText, inMargin := false, false
	err = b.walk(part, visitor{
		enter: func(e element) bool {
			switch e.name() {
			case "ph":
				kind := e.get("type")
				inMargin = kind == "sldNum" || kind == "dt" || kind == "ftr" || kind == "hdr"
			case "fld": // A slide's number, or the date.
				return false
			case "pic":
				pictures = true
			case "t":
				inText = !inMargin
			case "br":
				line.WriteByte('\n')
			}
			return true
		},
		text: func(data []byte) {
			if inText {
				line.Write(data)
			}
		},
		leave: func(name string) {
			switch inText = false; name {
			case "sp":
				inMargin = false
			case "p":
				if strings.TrimSpace(line.String()) != "" {
					all.WriteString(line.String() + "\n")
				}
				line.Reset()
			}
		},
	})
	return all.String(), pictures, err
}
