package token

import "simil/internal/read/lex"

// findConstants marks the names that only ever stand for a literal, which is
// then emitted in their place.
func (r *reader) findConstants() {
	found := false
	for id := range r.names {
		n := &r.names[id]
		n.constant = n.firstDef != 0 && n.times > 1
		for d := n.firstDef; d != 0 && n.constant; d = r.nextDef[d] {
			// Only the constants of different classes may share a name.
			n.constant = r.literalOf(d) > 0 && (r.nextDef[n.firstDef] == 0 || r.defs[r.defs[d].parent].kind == class)
		}
		found = found || n.constant
	}
	for k := 0; found && k < len(r.files); k++ {
		f := &r.files[k]
		for i := f.first; i < f.end; i++ {
			if a := &r.atoms[i]; a.Class == lex.Name && a.Flags&lex.Declares == 0 && r.names[r.nameAt[i]].constant {
				qualified := r.isMember(i) && (i+1 == f.end || !changes(&r.atoms[i+1]))
				r.names[r.nameAt[i]].constant = qualified || r.isRead(f, i) && r.atoms[i-1].Class != lex.Name
			}
		}
	}
}

// literalOf returns the atom that is all the value of definition k, or 0.
func (p *program) literalOf(k int32) int32 {
	d := &p.defs[k]
	last := int32(p.withoutEnd(int(d.end))) - 1
	sets := last == d.name+2 && (p.atoms[last-1].Is('=') || p.atoms[last-1].Is(lex.Declare)) || last == d.name+1 && p.atoms[d.start].Is('#')
	if a := &p.atoms[last]; d.kind == assignment && sets && (a.Class == lex.Number || a.Class == lex.String || a.Class == lex.Keyword) {
		return last
	}
	return 0
}

// constantAt returns the definition of the constant that the name at i stands
// for, alone or as Class.NAME, and the end of that; or 0.
func (e *emitter) constantAt(i int32) (k, end int32) {
	if i+2 < e.to && e.atoms[i+1].Is('.') && e.atoms[i+2].Class == lex.Name && e.names[e.nameAt[i+2]].constant {
		for k = e.names[e.nameAt[i+2]].firstDef; k != 0; k = e.nextDef[k] {
			if owner := &e.defs[e.defs[k].parent]; owner.kind == class && e.nameAt[owner.name] == e.nameAt[i] {
				return k, i + 3
			}
		}
	}
	if n := &e.names[e.nameAt[i]]; n.constant && !e.isMember(int(i)) {
		return n.firstDef, i + 1
	}
	return 0, 0
}
