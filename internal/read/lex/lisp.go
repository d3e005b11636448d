package lex

import "strings"

// classifyForms leaves a library's function a keyword only at the head of a
// list, and only if the file does not define it: "list" and "count" are also
// what people call their variables.
func (t *Table) classifyForms(atoms []Atom, text string) {
	var redefined map[uint32]bool
	head := false
	for i := range atoms {
		a := &atoms[i]
		switch {
		case a.Class == Comment:
			continue
		case a.Class == Name && !isLetter(text[a.Start]):
			a.Class = classOfSigns(text[a.Start:a.End])
		case a.Role == operation && !head:
			a.makeName()
		case a.Role == Definer && head:
			if name := t.definedName(atoms, i); name != nil && name.Role == operation {
				if redefined == nil {
					redefined = map[uint32]bool{}
				}
				redefined[name.Hash] = true
			}
		}
		head = a.Is('(')
		if t.Has(squareLists) && a.Is('[') {
			a.Hash = '('
		} else if t.Has(squareLists) && a.Is(']') {
			a.Hash = ')'
		}
	}
	for i := 0; redefined != nil && i < len(atoms); i++ {
		if atoms[i].Role == operation && redefined[atoms[i].Hash] {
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
func (t *Table) definedName(atoms []Atom, i int) *Atom {
	if i = nextCode(atoms, i); i < len(atoms) && atoms[i].Is('(') {
		i = nextCode(atoms, i)
	}
	if i >= len(atoms) {
		return nil
	}
	doc := nextCode(atoms, i)
	if doc < len(atoms) && atoms[doc].Is('(') {
		depth := 1
		for doc++; doc < min(len(atoms), i+HeaderLimit) && depth > 0; doc++ {
			if atoms[doc].Is('(') {
				depth++
			} else if atoms[doc].Is(')') {
				depth--
			}
		}
		doc = nextCode(atoms, doc-1)
	}
	if after := nextCode(atoms, doc); !t.Has(squareLists) && after < len(atoms) && atoms[doc].Class == String && !atoms[after].Is(')') {
		atoms[doc].Class = Comment
	}
	return &atoms[i]
}
