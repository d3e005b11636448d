package lex

// Stand-ins for operators whose usual meaning a language lacks. The later
// stages take the word after a dot or an arrow for a member of something.
const (
	FullStop   = '.'<<8 | ' '
	plainArrow = '>'<<8 | '-'
)

// classify settles what the spelling of an atom alone cannot: whether a word
// is the author's or the language's, and which punctuation counts.
func (t *Table) classify(atoms []Atom, text string) {
	if !t.Has(Flat) || t.Family == markup {
		return
	}
	switch t.Family {
	case assemblers:
		t.classifyInstructions(atoms, text)
	case Lisps:
		t.classifyForms(atoms, text)
	case Shells:
		classifyCommands(atoms, text)
	case styleSheets:
		classifyRules(atoms, text)
	}
	members := t.Family == byKeywords && !t.Has(noMembers)
	for i := range atoms {
		switch a := &atoms[i]; {
		case a.Class != Operator:
		case a.Hash < 0x80 && t.isOptional[a.Hash]:
			a.Role = Modifier
		case a.Hash == Arrow:
			a.Hash = plainArrow
		case a.Hash == '.' && (!members || i > 1 && atoms[i-2].Role == Definer):
			// In "function Queue.push", push is the author's too.
			a.Hash = FullStop
		}
	}
}

func (a *Atom) IsWord() bool { return a.Class == Name || a.Class == Keyword }

func (a *Atom) makeName() { a.Class, a.Role = Name, plain }

// nextCode returns the place of the first atom after i that is no comment.
func nextCode(atoms []Atom, i int) int {
	for i++; i < len(atoms) && atoms[i].Class == Comment; i++ {
	}
	return i
}

// HeaderLimit bounds, in atoms, the search for a definition's name and body.
const HeaderLimit = 48
