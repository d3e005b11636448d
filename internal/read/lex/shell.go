package lex

// classifyCommands leaves as names only the variables and functions of a
// script. Its other words are commands, options and file names, which a copier
// cannot change.
func classifyCommands(atoms []Atom, text string) {
	variables, functions := map[uint32]bool{}, map[uint32]bool{}
	is := func(i int, operator uint32) bool { return i >= 0 && i < len(atoms) && atoms[i].Is(operator) }
	// sure marks the words that their own place shows to be variables, and
	// counting those in arithmetic or a subscript, where a variable needs no $.
	sure, counting := make([]bool, len(atoms)), make([]bool, len(atoms))
	declaring, depth, expansions := false, 0, 0
	for i := range atoms {
		a := &atoms[i]
		if a.Flags&FirstOnLine != 0 {
			declaring, depth, expansions = false, 0, 0
		}
		touches := i > 0 && atoms[i-1].End == a.Start
		switch {
		case a.Is('{') && is(i-1, '$'): // ${name} is $name.
			a.Role, expansions = Modifier, expansions+1
		case a.Is('}') && expansions > 0:
			a.Role, expansions = Modifier, expansions-1
		case a.Is('(') && (depth > 0 || is(i+1, '(')), a.Is('[') && touches && atoms[i-1].Class == Name:
			depth++
		case depth > 0 && (a.Is(')') || a.Is(']')):
			depth--
		case a.Role == Definer && !is(i-1, '$'):
			declaring = true
		case a.Class == Keyword && a.Role != Definer, a.Is(';'), a.Is('<'), a.Is('|'), a.Is('('):
			declaring = false
		case !a.IsWord():
		case is(i+1, '(') && is(i+2, ')'), i > 0 && atoms[i-1].Class == Keyword && atoms[i-1].Role == Modifier:
			functions[a.Hash] = true
		case touches && is(i-1, '-') && depth == 0:
		case declaring && !touches, is(i-1, '$') || is(i-2, '$') && is(i-1, '{') || is(i-3, '$') && is(i-2, '{') && atoms[i-1].Class == Operator,
			(is(i+1, '=') || is(i+1, '+'<<8|'=') || is(i+1, '[')) && atoms[i+1].Start == a.End:
			sure[i], variables[a.Hash] = true, true
		default:
			counting[i] = depth > 0
		}
	}
	for i := range atoms {
		switch a := &atoms[i]; {
		case !a.IsWord():
		case sure[i] || counting[i] && variables[a.Hash] || functions[a.Hash] && (a.Start == 0 || text[a.Start-1] != '-'):
			a.makeName()
		case a.Class == Name:
			a.Class = Keyword
		}
	}
}
