package token

// classifyCommands leaves as names only the variables and functions of a
// script. Its other words are commands, options and file names, which a copier
// cannot change.
func classifyCommands(atoms []atom, text string) {
	variables, functions := map[uint32]bool{}, map[uint32]bool{}
	is := func(i int, operator uint32) bool { return i >= 0 && i < len(atoms) && atoms[i].is(operator) }
	// sure marks the words that their own place shows to be variables, and
	// counting those in arithmetic or a subscript, where a variable needs no $.
	sure, counting := make([]bool, len(atoms)), make([]bool, len(atoms))
	declaring, depth, expansions := false, 0, 0
	for i := range atoms {
		a := &atoms[i]
		if a.flags&firstOnLine != 0 {
			declaring, depth, expansions = false, 0, 0
		}
		touches := i > 0 && atoms[i-1].end == a.start
		switch {
		case a.is('{') && is(i-1, '$'): // ${name} is $name.
			a.role, expansions = modifier, expansions+1
		case a.is('}') && expansions > 0:
			a.role, expansions = modifier, expansions-1
		case a.is('(') && (depth > 0 || is(i+1, '(')), a.is('[') && touches && atoms[i-1].class == Name:
			depth++
		case depth > 0 && (a.is(')') || a.is(']')):
			depth--
		case a.role == definer && !is(i-1, '$'):
			declaring = true
		case a.class == Keyword && a.role != definer, a.is(';'), a.is('<'), a.is('|'), a.is('('):
			declaring = false
		case !a.isWord():
		case is(i+1, '(') && is(i+2, ')'), i > 0 && atoms[i-1].class == Keyword && atoms[i-1].role == modifier:
			functions[a.hash] = true
		case touches && is(i-1, '-') && depth == 0:
		case declaring && !touches, is(i-1, '$') || is(i-2, '$') && is(i-1, '{') || is(i-3, '$') && is(i-2, '{') && atoms[i-1].class == Operator,
			(is(i+1, '=') || is(i+1, '+'<<8|'=') || is(i+1, '[')) && atoms[i+1].start == a.end:
			sure[i], variables[a.hash] = true, true
		default:
			counting[i] = depth > 0
		}
	}
	for i := range atoms {
		switch a := &atoms[i]; {
		case !a.isWord():
		case sure[i] || counting[i] && variables[a.hash] || functions[a.hash] && (a.start == 0 || text[a.start-1] != '-'):
			a.makeName()
		case a.class == Name:
			a.class = Keyword
		}
	}
}
