package token

import (
	"slices"
	"strings"

	"simil/codecs"
)

// A name that the author chose becomes one of five symbols, which no renaming
// changes: it is new, it was the name used 1, 2 or 3 names ago, or neither.
// A longer memory measured no better, and an inserted name upsets it for longer.
const (
	newName codecs.Symbol = firstNameSymbol + iota
	oldName
	recentName
	recentNames = 3
)

// deepestCall bounds the recursion of emit. Deeper functions wait their turn.
const deepestCall = 200

// emitProgram emits the used code and then the rest, and returns the number of
// symbols before the rest.
func (r *reader) emitProgram() int {
	r.emitted = zeroed(r.emitted, len(r.defs))
	order := slices.Clone(r.files)
	slices.SortStableFunc(order, func(a, b file) int {
		if longer := (b.end - b.first) - (a.end - a.first); longer != 0 {
			return longer
		}
		return strings.Compare(a.text, b.text)
	})
	r.waiting = r.waiting[:0]
	for _, f := range order {
		r.emit(f.def, 0)
	}
	// First the functions that were not reached by name, such as main.
	for i := 0; i < len(r.waiting); i++ {
		r.emit(r.waiting[i], 0)
	}
	emitAll := func() {
		for _, f := range order {
			for k := f.def; k < r.defs[f.def].next; k++ {
				r.emit(k, 0)
			}
		}
	}
	emitAll()
	used := len(r.symbols)
	for k := range r.live {
		r.live[k] = r.defs[k].kind != prototype
	}
	emitAll()
	return used
}

// emit emits definition k if it is live. The functions and classes that it
// names follow the statement that names them, wherever they were written.
func (r *reader) emit(k int32, depth int) {
	if r.emitted[k] || !r.live[k] {
		return
	}
	if depth > deepestCall {
		r.waiting = append(r.waiting, k)
		return
	}
	r.emitted[k] = true
	e := emitter{reader: r, file: &r.files[r.defs[k].file], depth: depth}
	r.walk(k, e.atom, e.child)
	e.flush()
}

// An emitter emits one definition.
type emitter struct {
	*reader
	file  *file
	depth int
	// recent holds the latest names, plus one, the latest first.
	recent [recentNames]int32
	// named holds the names that the current statement is the first to use.
	named []int32
}

func (e *emitter) child(c int32) {
	switch d := &e.defs[c]; {
	case !e.live[c] || e.emitted[c]:
	case d.kind == assignment || d.kind == unreachable:
		e.emitted[c] = true
		e.walk(c, e.atom, e.child)
	case d.pinned:
		e.waiting = append(e.waiting, c)
	}
}

func (e *emitter) flush() {
	for _, id := range e.named {
		for d := e.names[id].firstDef; d != 0; d = e.nextDef[d] {
			if e.defs[d].kind != assignment {
				e.emit(d, e.depth+1)
			}
		}
	}
	e.named = e.named[:0]
}

func (e *emitter) atom(i int32) {
	a := &e.atoms[i]
	if a.flags&beginsStatement != 0 && len(e.named) > 0 {
		e.flush()
	}
	symbol := hashed(a.hash)
	switch a.class {
	case Operator:
		// A closing brace tells where a block ends; the opening one adds nothing.
		if a.hash == '{' || a.hash == ';' && !e.file.has(semicolons) {
			return
		}
	case String:
		symbol = hashed(hashOf(strings.Trim(e.file.text[a.start:a.end], "\"'`")) + 1)
	case Name:
		id := e.nameAt[i]
		n := &e.names[id]
		if !n.own && e.isMember(int(i)) {
			break
		}
		if n.firstDef != 0 && !n.followed && a.flags&declares == 0 {
			n.followed, e.named = true, append(e.named, id)
		}
		if at := slices.Index(e.recent[:], id+1); at >= 0 {
			symbol = recentName + codecs.Symbol(at)
		} else if n.seen {
			symbol = oldName
		} else {
			symbol = newName
		}
		n.seen, e.recent = true, [recentNames]int32{id + 1, e.recent[0], e.recent[1]}
	}
	e.put(symbol, int32(e.file.document), a.start, a.end)
}
