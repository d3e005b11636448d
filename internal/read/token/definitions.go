package token

import "simil/internal/read/lex"

// outlineFlat finds the functions, predicates or modules of a file in a flat
// language. Those inside another are a part of it.
func (p *program) outlineFlat(f *file) {
	f.def = int32(len(p.defs))
	number := int32(len(p.files))
	p.defs = append(p.defs, definition{start: int32(f.first), end: int32(f.end), name: -1, file: number, parent: -1})
	found := func(start, name, end int) {
		if name < end && p.atoms[name].Class == lex.Name {
			p.atoms[name].Flags |= lex.Declares
			p.defs = append(p.defs, definition{
				kind: function, start: int32(start), end: int32(end), name: int32(name),
				file: number, parent: f.def, next: int32(len(p.defs) + 1),
			})
		}
	}
	switch {
	case f.Family == lex.Lisps:
		p.findForms(f, found)
	case f.Family == lex.Shells:
		p.findShellFunctions(f, found)
	case f.Closers != "":
		p.findBlocks(f, found)
	case f.Has(lex.Bindings):
		p.findBindings(f, found)
	case f.Has(lex.Clauses):
		p.findClauses(f, found)
	}
	p.defs[f.def].next = int32(len(p.defs))
	p.markWaysIn(f)
}

// markWaysIn marks the functions that a file offers and does not itself call,
// unless it is a script: one whose top level calls a function of its own.
func (p *program) markWaysIn(f *file) {
	defs := p.defs[f.def+1:]
	if len(defs) == 0 {
		return
	}
	called := make(map[uint32]bool, len(defs))
	for _, d := range defs {
		called[p.atoms[d.name].Hash] = false
	}
	script := false
	p.walk(f.def, func(i int32) {
		_, defined := called[p.atoms[i].Hash]
		script = script || defined
	}, func(c int32) {
		d := &p.defs[c]
		for _, a := range p.atoms[d.start:d.end] {
			if a.Class == lex.Name && a.Hash != p.atoms[d.name].Hash {
				if was, defined := called[a.Hash]; defined && !was {
					called[a.Hash] = true
				}
			}
		}
	})
	for k := range defs {
		defs[k].wayIn = !script && !called[p.atoms[defs[k].name].Hash]
	}
}

// findForms finds (define name …) and (define (name …) …).
func (p *program) findForms(f *file, found func(start, name, end int)) {
	for i := f.first; i < f.end; i = max(i, int(p.partner[i])) + 1 {
		if end := int(p.partner[i]); end > i+2 && p.atoms[i+1].Role == lex.Definer {
			name := i + 2
			if p.atoms[name].Is('(') {
				name++
			}
			found(i, name, end+1)
		}
	}
}

// findShellFunctions finds name() { … }, with or without the round brackets.
func (p *program) findShellFunctions(f *file, found func(start, name, end int)) {
	for i := f.first; i+1 < f.end; i++ {
		brace := i + 1
		if brace+2 < f.end && p.atoms[brace].Is('(') && p.atoms[brace+1].Is(')') {
			brace += 2
		}
		if end := int(p.partner[brace]); p.atoms[i].Class == lex.Name && p.atoms[brace].Is('{') && end > brace {
			found(i, i, end+1)
			i = end
		}
	}
}

// findBlocks finds the definitions that a word such as "end" closes.
func (p *program) findBlocks(f *file, found func(start, name, end int)) {
	start, depth := 0, 0
	// What stands in brackets closes nothing outside them, as in a[end].
	for i := f.first; i < f.end; i = max(i, int(p.partner[i])) + 1 {
		switch r := p.atoms[i].Role; {
		case depth == 0 && r == lex.Definer:
			start, depth = i, 1
		case depth == 0:
		case r == lex.Definer || r == lex.Opener:
			depth++
		case r == lex.Closer:
			if depth--; depth == 0 {
				name := start + 1
				for name+2 < i && (p.atoms[name+1].Is(lex.FullStop) || p.atoms[name+1].Is(':')) {
					name += 2
				}
				found(start, name, i+1)
			}
		}
	}
}

// findBindings finds each let of the top level: in OCaml one that has no "in",
// and in F# one that is indented no further than the first.
func (p *program) findBindings(f *file, found func(start, name, end int)) {
	var starts []int
	margin := -1
	for i := f.first; i < f.end; i++ {
		switch a := &p.atoms[i]; {
		case !f.Has(lex.Offside) && (a.Role == lex.Definer || a.Role == lex.Container):
			starts = append(starts, i)
		case !f.Has(lex.Offside):
			if n := len(starts); n > 0 && a.Hash == hashIn {
				starts = starts[:n-1]
			}
		case a.Flags&lex.FirstOnLine == 0 || !a.IsWord() || a.Hash == hashAnd:
		case margin < 0 && a.Role == lex.Definer:
			margin, starts = p.indentation(f, i), append(starts, i)
		case margin >= 0 && p.indentation(f, i) <= margin:
			starts = append(starts, i)
		}
	}
	starts = append(starts, f.end)
	for k, i := range starts[:len(starts)-1] {
		// "let _ =" and "let () =" name nothing: they are the program.
		if p.atoms[i].Role == lex.Definer {
			found(i, i+1, starts[k+1])
		}
	}
}

// findClauses finds the clauses of Prolog, each of which defines its predicate.
func (p *program) findClauses(f *file, found func(start, name, end int)) {
	start := f.first
	for i := f.first; i < f.end; i++ {
		if a := &p.atoms[i]; a.Is(lex.FullStop) && f.text[a.Start-min(1, a.Start)] != '.' && (int(a.End) == len(f.text) || f.text[a.End] != '.') {
			found(start, start, i+1)
			start = i + 1
		}
	}
}
