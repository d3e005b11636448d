package token

import "strings"

// classifyForms leaves a library's function a keyword only at the head of a
// list, and only if the file does not define it: "list" and "count" are also
// what people call their variables.
func (t *scanTable) classifyForms(atoms []atom, text string) {
	var redefined map[uint32]bool
	head := false
	for i := range atoms {
		a := &atoms[i]
		switch {
		case a.class == Comment:
			continue
		case a.class == Name && !isLetter(text[a.start]):
			a.class = classOfSigns(text[a.start:a.end])
		case a.role == operation && !head:
			a.makeName()
		case a.role == definer && head:
			if name := t.definedName(atoms, i); name != nil && name.role == operation {
				if redefined == nil {
					redefined = map[uint32]bool{}
				}
				redefined[name.hash] = true
			}
		}
		head = a.is('(')
		if t.has(squareLists) && a.is('[') {
			a.hash = '('
		} else if t.has(squareLists) && a.is(']') {
			a.hash = ')'
		}
	}
	for i := 0; redefined != nil && i < len(atoms); i++ {
		if atoms[i].role == operation && redefined[atoms[i].hash] {
			atoms[i].makeName()
		}
	}
}

// classOfSigns tells -1 and <= from a name such as *limit*.
func classOfSigns(word string) Class {
	switch rest := strings.TrimLeft(word, "+-.*/<>=&%"); {
	case rest == "":
		return Keyword
	case rest[0]-'0' < 10:
		return Number
	}
	return Name
}

// definedName returns what the definer at i names, or nil. It also makes a
// comment of the documentation string, which follows the name or the parameters.
func (t *scanTable) definedName(atoms []atom, i int) *atom {
	if i = nextCode(atoms, i); i < len(atoms) && atoms[i].is('(') {
		i = nextCode(atoms, i)
	}
	if i >= len(atoms) {
		return nil
	}
	doc := nextCode(atoms, i)
	if doc < len(atoms) && atoms[doc].is('(') {
		depth := 1
		for doc++; doc < min(len(atoms), i+headerLimit) && depth > 0; doc++ {
			if atoms[doc].is('(') {
				depth++
			} else if atoms[doc].is(')') {
				depth--
			}
		}
		doc = nextCode(atoms, doc-1)
	}
	if after := nextCode(atoms, doc); !t.has(squareLists) && after < len(atoms) && atoms[doc].class == String && !atoms[after].is(')') {
		atoms[doc].class = Comment
	}
	return &atoms[i]
}
