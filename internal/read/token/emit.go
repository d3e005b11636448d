package token

import (
	"slices"
	"strings"

	"simil/codecs"
	"simil/internal/base/fnv"
	"simil/internal/base/reuse"
	"simil/internal/read/lex"
)

// A name that the author chose becomes a symbol that no renaming changes: it is
// new, it is the latest different name or one of the five before that, or it is
// neither. A memory of four to eight names measures alike.
const (
	newName codecs.Symbol = firstNameSymbol + iota
	oldName
	recentName
	recentNames = 6
)

// deepestCall bounds the recursion of emit. Deeper functions wait their turn.
const deepestCall = 200

// emitProgram emits the used code and then the rest, and returns the number of
// symbols before the rest.
func (r *reader) emitProgram() int {
	r.emitted = reuse.Zeroed(r.emitted, len(r.defs))
	order := slices.Clone(r.files)
	slices.SortStableFunc(order, func(a, b file) int { return (b.end - b.first) - (a.end - a.first) })
	r.waiting = r.waiting[:0]
	for _, f := range order {
		r.emit(f.def, 0)
	}
	// First the functions that were not reached by name, such as main.
	for i := 0; i < len(r.waiting); i++ {
		r.emit(r.waiting[i], 0)
	}
	emitAll := func(mentioned bool) {
		for _, f := range order {
			for k := f.def; k < r.defs[f.def].next; k++ {
				if name := r.defs[k].name; mentioned || name < 0 || !r.names[r.nameAt[name]].mentioned {
					r.emit(k, 0)
				}
			}
		}
	}
	emitAll(true)
	used := len(r.symbols)
	for k := range r.live {
		r.live[k] = r.defs[k].kind != prototype
	}
	// Callers go first, so that a pasted program reads as it does on its own.
	emitAll(false)
	emitAll(true)
	return used
}

// emit emits the body of definition k if it is live. The functions and classes
// that it names are emitted where it first names them, wherever they stand.
func (r *reader) emit(k int32, depth int) {
	if r.emitted[k] || !r.live[k] {
		return
	}
	if depth > deepestCall {
		r.waiting = append(r.waiting, k)
		return
	}
	if r.emitted[k] = true; depth == 0 {
		clear(r.recent[:])
	}
	d := &r.defs[k]
	e := emitter{reader: r, file: &r.files[d.file], depth: depth}
	e.from, e.to = r.body(e.file, d)
	r.walk(k, e.atom, e.child)
	e.flush()
}

// body returns the atoms of a definition without its header and closing brace.
func (p *program) body(f *file, d *definition) (from, to int32) {
	if d.kind != function && d.kind != class || f.Has(lex.Equations|lex.Flat) {
		return d.start, d.end
	}
	if last := d.end - 1; !f.Has(lex.IndentedBlocks) {
		return p.partner[last] + 1, last
	}
	if from = int32(p.statementEnd(f, int(d.start))); from < d.end {
		return from, d.end
	}
	return d.start, d.end
}

// An emitter emits one definition.
type emitter struct {
	*reader
	file  *file
	depth int
	// Only the atoms from one up to the other make symbols.
	from, to int32
	// named holds the names that the current statement is the first to use.
	named []int32
	// declaring is set within a statement that declares variables, and nesting
	// counts the brackets that are open in it.
	declaring bool
	nesting   int
}

func (e *emitter) child(c int32) {
	switch d := &e.defs[c]; {
	case !e.live[c] || e.emitted[c]:
	case d.kind == assignment && e.names[e.nameAt[d.name]].constant:
		e.emitted[c] = true
	case d.kind == assignment || d.kind == unreachable:
		e.emitted[c] = true
		e.walk(c, e.atom, e.child)
	case d.pinned:
		e.waiting = append(e.waiting, c)
	}
}

// follow emits the functions and classes that have a name.
func (e *emitter) follow(id int32) {
	for d := e.names[id].firstDef; d != 0; d = e.nextDef[d] {
		if e.defs[d].kind != assignment {
			e.emit(d, e.depth+1)
		}
	}
}

func (e *emitter) flush() {
	for _, id := range e.named {
		e.follow(id)
	}
	e.named = e.named[:0]
}

var hashReturn = fnv.Of("return")

// atom emits atom i, unless it is of a kind that a copier changes at no cost:
// a type, a declaration without a value, or what a function adds to its body.
func (e *emitter) atom(i int32) {
	if i < e.from || i >= e.to {
		return
	}
	a := &e.atoms[i]
	if a.Flags&lex.BeginsStatement != 0 {
		e.flush()
		e.declaring, e.nesting = e.isType(i), 0
	}
	symbol, counts := hashed(a.Hash), true
	switch a.Class {
	case lex.Keyword:
		counts = a.Hash != hashReturn && !e.isType(i)
	case lex.Operator:
		symbol, counts = e.operator(i)
	case lex.String:
		symbol = e.file.literal(a)
	case lex.Name:
		symbol, counts = e.name(i)
	}
	if counts {
		e.put(symbol, int32(e.file.document), a.Start, a.End)
	}
}

// literal returns the symbol of a string, a number or a keyword.
func (f *file) literal(a *lex.Atom) codecs.Symbol {
	if a.Class == lex.String {
		return hashed(fnv.Of(strings.Trim(f.text[a.Start:a.End], "\"'`")) + 1)
	}
	return hashed(a.Hash)
}

func (e *emitter) operator(i int32) (symbol codecs.Symbol, counts bool) {
	hash := e.atoms[i].Hash
	switch hash {
	case '{':
		// A closing brace tells where a block ends; this one adds nothing.
		return 0, false
	case '}':
		return hashed(hash), !e.closesOneStatement(i)
	case ';':
		return hashed(hash), e.file.Has(lex.Semicolons)
	case '(', '[':
		e.nesting++
	case ')', ']':
		e.nesting--
	case ',':
		if e.declaring && e.nesting == 0 {
			return hashed(';'), e.file.Has(lex.Semicolons)
		}
		// A comma before a closing bracket is layout.
		return hashed(hash), i+1 == e.to || e.partner[i+1] > i
	}
	return hashed(hash), true
}

func (e *emitter) name(i int32) (symbol codecs.Symbol, counts bool) {
	if e.isType(i) {
		return 0, false
	}
	if e.declaresOnly(i) {
		e.from = i + 2
		return 0, false
	}
	if e.pads(i) {
		return 0, false
	}
	if k, end := e.constantAt(i); k != 0 {
		e.from = end
		return e.files[e.defs[k].file].literal(&e.atoms[e.literalOf(k)]), true
	}
	id := e.nameAt[i]
	n := &e.names[id]
	if !n.own && e.isMember(int(i)) {
		return hashed(n.hash), true
	}
	if n.firstDef != 0 && !n.followed && e.atoms[i].Flags&lex.Declares == 0 {
		if n.followed = true; e.inline(i) {
			return 0, false
		}
		e.named = append(e.named, id)
	}
	symbol, n.seen = e.recent.use(id, n.seen), true
	return symbol, true
}

// A recency holds the numbers of the latest names, plus one, the latest first.
type recency [recentNames]int32

// use returns the symbol of a name, and makes it the latest.
func (r *recency) use(id int32, seen bool) (symbol codecs.Symbol) {
	at := slices.Index(r[:], id+1)
	switch {
	case at >= 0:
		symbol = recentName + codecs.Symbol(at)
	case seen:
		symbol, at = oldName, recentNames-1
	default:
		symbol, at = newName, recentNames-1
	}
	for ; at > 0; at-- {
		r[at] = r[at-1]
	}
	r[0] = id + 1
	return symbol
}

// closesOneStatement reports whether the brace at i ends a block of at most one
// simple statement, which most languages let a writer leave out.
func (e *emitter) closesOneStatement(i int32) bool {
	j := i - 1
	for j > e.partner[i] && e.atoms[j].Flags&lex.BeginsStatement == 0 {
		j--
	}
	return j <= e.partner[i]+1
}

// isType reports whether atom i is a type in a language that writes it first.
func (e *emitter) isType(i int32) bool {
	if !e.file.Has(lex.BareFunctions) || i+1 >= e.to {
		return false
	}
	a, next := &e.atoms[i], &e.atoms[i+1]
	return a.Role == lex.TypeWord || a.Class == lex.Name && next.Class == lex.Name && next.Flags&lex.BeginsStatement == 0
}

// declaresOnly reports whether the name at i is declared without a value.
func (e *emitter) declaresOnly(i int32) bool {
	return e.declaring && e.nesting == 0 && i+1 < e.to && (e.atoms[i+1].Is(',') || e.atoms[i+1].Is(';')) &&
		(e.atoms[i-1].Is(',') || e.isType(i-1))
}

// pads passes over a variable that is declared at i with a value or a size, and never
// named again, and reports whether it did. A value that calls something may have an effect.
func (e *emitter) pads(i int32) bool {
	first := i > 0 && e.isType(i-1)
	if !e.declaring || e.nesting != 0 || e.names[e.nameAt[i]].times > 1 || e.atoms[i].Flags&lex.Declares != 0 || i+1 >= e.to ||
		!first && !e.atoms[i-1].Is(',') || !e.atoms[i+1].Is('=') && !e.atoms[i+1].Is('[') {
		return false
	}
	end := i + 1
	for closed := end; end < closed || !e.atoms[end].Is(',') && !e.atoms[end].Is(';'); end++ {
		a := &e.atoms[end]
		if end+1 == e.to || a.Is('(') && e.atoms[end-1].Class != lex.Operator || a.Is(lex.Increment) || a.Is(lex.Decrement) {
			return false
		}
		closed = max(closed, e.partner[end])
	}
	from, to := i, end
	if !first {
		from, to = i-1, end-1
	}
	for first && e.atoms[end].Is(';') && from > 0 && e.atoms[from].Flags&lex.BeginsStatement == 0 {
		from--
	}
	e.from, e.padding = end+1, append(e.padding, Place{int32(e.file.document), e.atoms[from].Start, e.atoms[to].End})
	return true
}

// inline puts the body of a function in place of its first call, at i, so that
// moving statements into a function of their own changes little. Arguments are
// kept unless they are only names.
func (e *emitter) inline(i int32) bool {
	if e.file.Has(lex.Flat) || i+1 == e.to || !e.atoms[i+1].Is('(') || e.partner[i+1] <= i+1 {
		return false
	}
	before := len(e.symbols)
	if e.follow(e.nameAt[i]); len(e.symbols) == before {
		return false
	}
	end := e.partner[i+1] + 1
	if !slices.ContainsFunc(e.atoms[i+2:end-1], func(a lex.Atom) bool { return a.Class != lex.Name && !a.Is(',') }) {
		if e.from = end; end < e.to && e.atoms[end].Is(';') {
			e.from++
		}
	}
	return true
}
