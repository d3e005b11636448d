package office

// styles say which of a docx's styles hide their text.
type styles struct {
	byID map[string]*style
	// usual is the style of a paragraph that names none.
	usual string
}

type style struct {
	basedOn string
	// says is set if the style itself settles whether it hides.
	says, hides bool
}

func (b bundle) readStyles(part string) (styles, error) {
	found := styles{byID: map[string]*style{}}
	current := &style{}
	err := b.walk(part, visitor{enter: func(e element) bool {
		switch e.name() {
		case "docDefaults", "pPr", "rPrChange", "tblStylePr":
			return false
		case "style":
			current = &style{}
			found.byID[e.get("styleId")] = current
			if usual := e.get("default"); e.get("type") == "paragraph" && (usual == "1" || usual == "true") {
				found.usual = e.get("styleId")
			}
		case "basedOn":
			current.basedOn = e.get("val")
		case "vanish":
			current.says, current.hides = true, isOn(e)
		}
		return true
	}})
	return found, err
}

func (s styles) hides(id string) bool {
	// Styles may be based on each other in a ring.
	const longestChain = 16
	for range longestChain {
		found := s.byID[id]
		if found == nil {
			break
		} else if found.says {
			return found.hides
		}
		id = found.basedOn
	}
	return false
}
