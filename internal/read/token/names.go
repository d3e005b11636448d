package token

import (
	"math/bits"

	"simil/internal/base/fnv"
	"simil/internal/base/reuse"
	"simil/internal/read/lex"
)

// A name is one spelling that a program uses as a name.
type name struct {
	hash uint32
	// firstDef starts the list of its definitions, which nextDef continues.
	// Definition 0 is a file's top level, so 0 ends a list.
	firstDef int32
	// own is set if the author chose it even where it follows a dot: it is a
	// field or a method of this program, not of a library.
	own bool
	// mentioned is set if any code names it, and used if live code does; seen
	// once it has been emitted, and followed once its definitions have.
	mentioned, used, seen, followed bool
	// times counts how often it stands, up to twice.
	times uint8
	// constant is set if it only ever stands for a literal.
	constant bool
}

// A nameTable numbers the names of a program.
type nameTable struct {
	names []name
	// nameAt holds the number of each atom that is a name.
	nameAt  []int32
	nextDef []int32
	slots   []int32
}

var hashSelf, hashThis, hashThisPHP = fnv.Of("self"), fnv.Of("this"), fnv.Of("$this")

// indexNames numbers the names, and links each to its definitions.
func (r *reader) indexNames() {
	r.names = r.names[:0]
	r.nameAt = reuse.Zeroed(r.nameAt, len(r.atoms))
	r.slots = reuse.Zeroed(r.slots, 1<<bits.Len(uint(len(r.atoms))))
	mask := uint32(len(r.slots) - 1)
	for i := range r.atoms {
		a := &r.atoms[i]
		if a.Class != lex.Name {
			continue
		}
		slot := (a.Hash ^ a.Hash>>15) & mask
		for r.slots[slot] != 0 && r.names[r.slots[slot]-1].hash != a.Hash {
			slot = (slot + 1) & mask
		}
		if r.slots[slot] == 0 {
			r.names = append(r.names, name{hash: a.Hash})
			r.slots[slot] = int32(len(r.names))
		}
		r.nameAt[i] = r.slots[slot] - 1
		r.names[r.nameAt[i]].times = min(r.names[r.nameAt[i]].times+1, 2)
		if a.Flags&lex.Declares == 0 {
			r.names[r.nameAt[i]].mentioned = true
		}
		if r.isMember(i) {
			owner := r.atoms[i-2].Hash
			if owner == hashSelf || owner == hashThis || owner == hashThisPHP ||
				i+1 < len(r.atoms) && changes(&r.atoms[i+1]) {
				r.names[r.nameAt[i]].own = true
			}
		}
	}

	r.nextDef = reuse.Zeroed(r.nextDef, len(r.defs))
	for k := int32(len(r.defs)) - 1; k >= 0; k-- {
		d := &r.defs[k]
		if d.name >= 0 && d.kind != prototype {
			n := &r.names[r.nameAt[d.name]]
			r.nextDef[k], n.firstDef = n.firstDef, k
			n.own = n.own || d.kind != assignment || r.defs[d.parent].kind != function
		}
		if d.kind == topLevel || d.kind == class {
			r.walk(k, func(i int32) {
				if r.atoms[i].Class == lex.Name && !r.isMember(int(i)) {
					r.names[r.nameAt[i]].own = true
				}
			}, func(int32) {})
		}
	}
}

// isMember reports whether atom i follows a dot or an arrow.
func (p *program) isMember(i int) bool {
	return i > 1 && (p.atoms[i-1].Is('.') || p.atoms[i-1].Is(lex.Arrow))
}

// walk goes through definition k in order, calling atom for each of its own
// atoms and child for each definition directly inside it.
func (p *program) walk(k int32, atom, child func(int32)) {
	d, c := p.defs[k], k+1
	for i := d.start; i < d.end; {
		if c < d.next && p.defs[c].start == i {
			child(c)
			i, c = p.defs[c].end, p.defs[c].next
		} else {
			atom(i)
			i++
		}
	}
}
