package token

import (
	"simil/internal/base/fnv"
	"simil/internal/base/reuse"
	"simil/internal/read/lex"
)

var hashMain, hashMainCSharp = fnv.Of("main"), fnv.Of("Main")

// findUsed marks the definitions that the program can reach. It starts from
// the top level, main and the required functions, and goes by names alone.
func (r *reader) findUsed(required map[NameID]bool) {
	r.live = reuse.Zeroed(r.live, len(r.defs))
	for k := range r.defs {
		r.defs[k].pinned = r.defs[k].wayIn
	}
	for k := range r.names {
		r.names[k].used = false
	}
	entered := false
	for k := range r.defs {
		if d := &r.defs[k]; d.kind == function {
			if h := r.atoms[d.name].Hash; h == hashMain || h == hashMainCSharp || required[NameID(h)] {
				entered = true
				for d.pinned = true; d.parent >= 0 && !r.defs[d.parent].pinned; d = &r.defs[d.parent] {
					r.defs[d.parent].pinned = true
				}
			}
		}
	}
	for _, f := range r.files {
		r.reach(f.def)
	}
	if entered || r.runsAtTopLevel() {
		return
	}
	// A library has no way in, so all that it offers counts as used.
	for k := range r.defs {
		if d := &r.defs[k]; d.kind == function || d.kind == class ||
			d.kind == assignment && r.defs[d.parent].kind != function {
			d.pinned = true
			r.reach(int32(k))
		}
	}
}

// runsAtTopLevel reports whether the program is a script: one that calls
// something outside its definitions, in a language that allows it.
func (r *reader) runsAtTopLevel() bool {
	calls := false
	for _, f := range r.files {
		// The outline of a flat language has marked the ways in.
		calls = calls || f.Has(lex.Flat) && r.defs[f.def].next > f.def+1
		if f.Has(lex.Flat) || f.Has(lex.Semicolons) && !f.Has(lex.HereDocuments) {
			continue
		}
		r.walk(f.def, func(i int32) {
			calls = calls || int(i) > f.first && r.atoms[i].Is('(') && r.atoms[i-1].Class == lex.Name
		}, func(int32) {})
	}
	return calls
}

// reach marks definition k and all that it leads to.
func (r *reader) reach(k int32) {
	r.waiting = append(r.waiting[:0], k)
	for len(r.waiting) > 0 {
		k, r.waiting = r.waiting[len(r.waiting)-1], r.waiting[:len(r.waiting)-1]
		if parent := r.defs[k].parent; r.live[k] || parent >= 0 && !r.live[parent] {
			continue
		}
		r.live[k] = true
		r.walk(k, func(i int32) {
			if a := &r.atoms[i]; a.Class != lex.Name || a.Flags&lex.Declares != 0 {
				return
			}
			if n := &r.names[r.nameAt[i]]; !n.used {
				n.used = true
				for d := n.firstDef; d != 0; d = r.nextDef[d] {
					r.waiting = append(r.waiting, d)
				}
			}
		}, func(c int32) {
			if d := &r.defs[c]; d.pinned || d.name >= 0 && d.kind != prototype && r.names[r.nameAt[d.name]].used {
				r.waiting = append(r.waiting, c)
			}
		})
	}
}

// functionNames lists the names of all functions, and of the unused ones.
func (r *reader) functionNames() (all, idle []NameID) {
	for _, n := range r.names {
		defined, unused := false, false
		for d := n.firstDef; d != 0; d = r.nextDef[d] {
			if r.defs[d].kind == function {
				defined, unused = true, unused || !r.live[d]
			}
		}
		if defined {
			all = append(all, NameID(n.hash))
		}
		if unused {
			idle = append(idle, NameID(n.hash))
		}
	}
	return all, idle
}
