package lex

import (
	"strings"

	"simil/internal/base/fnv"
)

var hashKeyframes = fnv.Of("keyframes")

// classifyRules leaves as names only what the author of a style sheet chooses:
// classes, ids, custom properties and animations.
func classifyRules(atoms []Atom, text string) {
	var animations map[uint32]bool
	for i := 1; i < len(atoms); i++ {
		if atoms[i-1].Hash == hashKeyframes && atoms[i].Class == Name {
			if animations == nil {
				animations = map[uint32]bool{}
			}
			animations[atoms[i].Hash] = true
		}
	}
	// A selector is known by the brace that follows it.
	selector := false
	for i := len(atoms) - 1; i >= 0; i-- {
		switch a := &atoms[i]; {
		case a.Is('{') || a.Is('}') || a.Is(';'):
			selector = a.Hash == '{'
		case a.Class != Name:
		case selector && i > 0 && (atoms[i-1].Is('.') || atoms[i-1].Is('#')):
		case !strings.HasPrefix(text[a.Start:a.End], "--") && !animations[a.Hash]:
			a.Class = Keyword
		}
	}
}

// page scans HTML. Tags and attributes are keywords, classes and ids are names,
// and each word of the text is a string, so that its line breaks do not count.
func (s *scanner) page() {
	text := s.text
	for i := 0; i < len(text); {
		switch {
		case text[i] <= ' ':
			i++
		case strings.HasPrefix(text[i:], "<!--"):
			i = s.emit(i, s.comment(i), Comment, 0, plain)
		case text[i] == '<' && i+1 < len(text) && (isLetter(text[i+1]) || text[i+1] == '/' || text[i+1] == '!'):
			i = s.tag(i)
		default:
			end := i + 1
			for end < len(text) && text[end] > ' ' && text[end] != '<' {
				end++
			}
			i = s.emit(i, end, String, 0, plain)
		}
	}
}

// tag scans the tag at i, and the script or style sheet that it opens.
func (s *scanner) tag(i int) int {
	text, element, attribute := s.text, "", ""
	closing := text[i+1] == '/'
	if closing {
		i = s.emit(i, i+2, Operator, '<'<<8|'/', plain)
	} else {
		i = s.emit(i, i+1, Operator, '<', Modifier)
	}
	for i < len(text) && text[i] != '>' && text[i] != '<' {
		switch c := text[i]; {
		case c <= ' ':
			i++
		case c == '=':
			i = s.value(attribute, s.emit(i, i+1, Operator, '=', Modifier))
		case c == '/':
			i = s.emit(i, i+1, Operator, '/', Modifier)
		default:
			end := i + 1
			for end < len(text) && text[end] > ' ' && strings.IndexByte("=/<>", text[end]) < 0 {
				end++
			}
			if attribute = strings.ToLower(text[i:end]); element == "" {
				element = attribute
			}
			i = s.emit(i, end, Keyword, fnv.Of(attribute), plain)
		}
	}
	if i == len(text) || text[i] == '<' {
		return i
	}
	i = s.emit(i, i+1, Operator, '>', Modifier)
	if closing || element != "script" && element != "style" {
		return i
	}
	end := i
	for end < len(text) && !(text[end] == '<' && strings.EqualFold(text[end:min(len(text), end+2+len(element))], "</"+element)) {
		end++
	}
	if element == "script" {
		s.embedded(Languages()["javascript"](), i, end)
	} else {
		s.embedded(Languages()["css"](), i, end)
	}
	return end
}

// value scans the value of an attribute, which follows i.
func (s *scanner) value(attribute string, i int) int {
	text := s.text
	for i < len(text) && text[i] <= ' ' {
		i++
	}
	from, to, end := i, i, i
	if i < len(text) && (text[i] == '"' || text[i] == '\'') {
		if end = s.after(text[i:i+1], i+1); end == 0 {
			return s.emit(i, s.lineEnd(i), String, 0, plain)
		}
		from, to = i+1, end-1
	} else {
		for end < len(text) && text[end] > ' ' && text[end] != '>' {
			end++
		}
		to = end
	}
	switch {
	case from == to:
	case attribute == "style":
		s.embedded(Languages()["css"](), from, to)
	case strings.HasPrefix(attribute, "on"):
		s.embedded(Languages()["javascript"](), from, to)
	case attribute == "href" && text[from] == '#':
		s.chosenNames(s.emit(from, from+1, Operator, '#', plain), to)
	case attribute == "class" || attribute == "id" || attribute == "for" || attribute == "name":
		s.chosenNames(from, to)
	default:
		s.emit(i, end, String, 0, plain)
	}
	return end
}

// chosenNames emits each word from i up to end as a name.
func (s *scanner) chosenNames(i, end int) {
	for i < end {
		start := i
		for i < end && s.text[i] > ' ' {
			i++
		}
		if i > start {
			s.emit(start, i, Name, fnv.Of(strings.ToLower(s.text[start:i])), plain)
		}
		i++
	}
}
