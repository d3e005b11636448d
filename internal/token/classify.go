package token

// Stand-ins for operators whose usual meaning a language lacks. The later
// stages take the word after a dot or an arrow for a member of something.
const (
	fullStop   = '.'<<8 | ' '
	plainArrow = '>'<<8 | '-'
)

// classify settles what the spelling of an atom alone cannot: whether a word
// is the author's or the language's, and which punctuation counts.
func (t *scanTable) classify(atoms []atom, text string) {
	if !t.has(flat) || t.family == markup {
		return
	}
	switch t.family {
	case assemblers:
		t.classifyInstructions(atoms, text)
	case lisps:
		t.classifyForms(atoms, text)
	case shells:
		classifyCommands(atoms, text)
	case styleSheets:
		classifyRules(atoms, text)
	}
	members := t.family == byKeywords && !t.has(noMembers)
	for i := range atoms {
		switch a := &atoms[i]; {
		case a.class != Operator:
		case a.hash < 0x80 && t.isOptional[a.hash]:
			a.role = modifier
		case a.hash == arrow:
			a.hash = plainArrow
		case a.hash == '.' && (!members || i > 1 && atoms[i-2].role == definer):
			// In "function Queue.push", push is the author's too.
			a.hash = fullStop
		}
	}
}

func (a *atom) isWord() bool { return a.class == Name || a.class == Keyword }

func (a *atom) makeName() { a.class, a.role = Name, plain }

// nextCode returns the place of the first atom after i that is no comment.
func nextCode(atoms []atom, i int) int {
	for i++; i < len(atoms) && atoms[i].class == Comment; i++ {
	}
	return i
}
