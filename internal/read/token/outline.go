package token

import (
	"strings"

	"simil/internal/base/fnv"
	"simil/internal/read/lex"
)

// A definition is a stretch of atoms that matters only if something uses its
// name. Definitions nest, and lie in program.defs in the order of their starts.
type definition struct {
	kind       kind
	start, end int32
	// name is the place of the atom that names it, or -1.
	name int32
	file int32
	// parent encloses it; next is the first definition after it and its children.
	parent, next int32
	// wayIn marks one that is used without being named: an override, a decorated
	// function. findUsed pins those and more. derived marks a class that has a base.
	wayIn, pinned, derived bool
}

type kind uint8

const (
	topLevel kind = iota
	function
	class
	// An assignment declares or sets one variable, and has no other effect.
	assignment
	// A prototype announces a function, and is left out.
	prototype
	// An unreachable block is guarded by a constant false.
	unreachable
)

var (
	hashIf, hashWhile, hashElse = fnv.Of("if"), fnv.Of("while"), fnv.Of("else")
	hashNew, hashThrows         = fnv.Of("new"), fnv.Of("throws")
	hashZero, hashVoid          = fnv.Of("0"), fnv.Of("void")
	hashDefine                  = fnv.Of("define")
	hashFalse, hashFalsePython  = fnv.Of("false"), fnv.Of("False")
)

// outline finds the definitions of a file. It goes by a few shapes, not by a
// grammar; what it fails to recognise stays ordinary code.
func (p *program) outline(f *file) {
	f.def = int32(len(p.defs))
	p.defs = append(p.defs, definition{
		start: int32(f.first), end: int32(f.end), name: -1, file: int32(len(p.files)), parent: -1,
	})
	within, decorated := f.def, false
	for i := f.first; i < f.end; {
		for int(p.defs[within].end) <= i {
			p.defs[within].next = int32(len(p.defs))
			within = p.defs[within].parent
		}
		end := p.statementEnd(f, i)
		parent := p.defs[within]
		if d, ok := p.definitionAt(f, i, end, parent.kind); ok && d.end <= parent.end {
			d.start, d.parent, d.file = int32(i), within, parent.file
			d.wayIn = d.kind == function && (decorated || p.atoms[i].Is('@') || p.atoms[i].Is('[') ||
				p.atoms[i].Is('#') || parent.derived || p.inExpression(f, i) ||
				parent.kind == class && calledImplicitly(f.text[p.atoms[d.name].Start:p.atoms[d.name].End]))
			if d.name >= 0 {
				p.atoms[d.name].Flags |= lex.Declares
			}
			within = int32(len(p.defs))
			p.defs = append(p.defs, d)
		}
		decorated = p.atoms[i].Is('@') && !f.Has(lex.Semicolons)
		i = end
	}
	for ; within >= 0; within = p.defs[within].parent {
		p.defs[within].next = int32(len(p.defs))
	}
}

// calledImplicitly reports whether a language calls a method of this name itself.
func calledImplicitly(name string) bool {
	switch name {
	case "constructor", "initialize", "toString", "to_s", "equals", "hashCode":
		return true
	}
	return strings.HasPrefix(name, "__")
}

// inExpression reports whether the statement at i is the first in the body of
// an anonymous class, whose methods are called from outside.
func (p *program) inExpression(f *file, i int) bool {
	if i-2 < f.first || !p.atoms[i-1].Is('{') || !p.atoms[i-2].Is(')') {
		return false
	}
	for j := int(p.partner[i-2]); j >= max(f.first, int(p.partner[i-2])-8); j-- {
		if p.atoms[j].Hash == hashNew {
			return true
		}
	}
	return false
}

// definitionAt recognises a definition by its first statement, atoms i to end.
func (p *program) definitionAt(f *file, i, end int, inside kind) (definition, bool) {
	atoms := p.atoms
	if f.Has(lex.Equations) {
		if atoms[i].Class != lex.Name || p.indentation(f, i) > 0 {
			return definition{}, false
		}
		return definition{kind: function, name: int32(i), end: int32(p.indentedEnd(f, i))}, true
	}
	if p.neverRuns(i, end) {
		stop := p.bodyEnd(f, i, end)
		return definition{kind: unreachable, name: -1, end: int32(stop)},
			stop > 0 && (stop == f.end || atoms[stop].Hash != hashElse)
	}
	if f.Has(lex.Preprocessor) && end == i+4 && atoms[i].Is('#') && atoms[i+1].Hash == hashDefine && atoms[i+2].Class == lex.Name {
		return definition{kind: assignment, name: int32(i + 2), end: int32(end)}, true
	}
	name, assigned := -1, false
	for j := i; j < min(end, i+lex.HeaderLimit); j++ {
		switch a := &atoms[j]; {
		case a.Class == lex.Name && !assigned:
			name = j
		case a.Role == lex.Container && j+1 < end && atoms[j+1].Class == lex.Name && !p.returnsIt(f, j, end):
			stop := p.bodyEnd(f, i, end)
			return definition{kind: class, name: int32(j + 1), end: int32(stop), derived: end-j > 3}, stop > 0
		case a.Role == lex.Definer || a.Is(lex.FatArrow) && assigned:
			if !assigned {
				name = p.nameAfter(j, end)
			}
			stop := p.bodyEnd(f, i, end)
			return definition{kind: function, name: int32(name), end: int32(stop)}, stop > 0 && name >= 0
		case a.Is('(') && name == j-1 && name >= i && f.Has(lex.BareFunctions) && (j-2 < i || !atoms[j-2].Is('@')):
			return p.bareFunction(f, i, name, end, inside)
		case a.Is('(') || a.Is('['):
			j = int(p.partner[j])
		case a.Is('=') || a.Is(lex.AssignLeft):
			if assigned || name < 0 || name > i && atoms[name-1].Is('.') {
				return definition{}, false
			}
			assigned = true
		}
	}
	return p.assignmentAt(f, i, end)
}

// returnsIt reports whether the struct at j is only a function's result type.
func (p *program) returnsIt(f *file, j, end int) bool {
	return f.Has(lex.BareFunctions) && j+3 < end && (p.atoms[j+2].Class == lex.Name || p.atoms[j+2].Is('*'))
}

// neverRuns reports whether a statement starts with if or while, then false or 0.
func (p *program) neverRuns(i, end int) bool {
	if a := p.atoms[i]; a.Hash != hashIf && a.Hash != hashWhile || i+2 >= end {
		return false
	}
	j := i + 1
	if p.atoms[j].Is('(') {
		j++
	}
	h := p.atoms[j].Hash
	return (h == hashZero || h == hashFalse || h == hashFalsePython) && j+1 < end &&
		(p.atoms[j+1].Is(')') && int(p.partner[j+1]) == i+1 || p.atoms[j+1].Is(':') || p.atoms[j+1].Is('{'))
}

// nameAfter returns the name of the function whose keyword is at j, or -1.
func (p *program) nameAfter(j, end int) int {
	if j+1 < end && p.atoms[j+1].Is('(') { // a Go method's receiver
		j = int(p.partner[j+1])
		if j+2 >= end || !p.atoms[j+2].Is('(') {
			return -1
		}
	}
	name, angle := -1, 0
	for j++; j < end && !p.atoms[j].Is('('); j++ {
		switch a := &p.atoms[j]; {
		case a.Is('<'):
			angle++
		case a.Is('>'):
			angle--
		case a.Class == lex.Name && angle == 0:
			name = j
		}
	}
	return name
}

// bareFunction recognises name(…) { and, outside functions, type name(…);.
func (p *program) bareFunction(f *file, i, name, end int, inside kind) (definition, bool) {
	atoms, after := p.atoms, int(p.partner[name+1])+1
	if name > i && (atoms[name-1].Is('.') || atoms[name-1].Hash == hashNew) || after >= f.end {
		return definition{}, false
	}
	next := &atoms[after]
	if next.Is(';') && name > i && f.Has(lex.Preprocessor) {
		if inside != function || p.hasParameters(name+1) {
			return definition{kind: prototype, name: int32(name), end: int32(end)}, p.declaresAt(i, name)
		}
		// In C++ this makes a variable.
		return definition{kind: assignment, name: int32(name), end: int32(end)}, p.declaresAt(i, name) && after-name <= 4
	}
	if !next.Is('{') && !next.Is(':') && !next.Is(lex.Arrow) && next.Hash != hashThrows {
		return definition{}, false
	}
	stop := p.bodyEnd(f, i, end)
	return definition{kind: function, name: int32(name), end: int32(stop)}, stop > 0
}

// declaresAt reports whether the atoms from i up to a name are a type.
func (p *program) declaresAt(i, name int) bool {
	a := &p.atoms[i]
	return (a.Class == lex.Name || a.Role == lex.TypeWord || a.Role == lex.Container || a.Hash == hashVoid) && (p.endsType(name-1) || p.atoms[name-1].Hash == hashVoid) &&
		p.outside(i, name, func(j int) bool { return !changes(&p.atoms[j]) && !p.atoms[j].Is('(') && !p.atoms[j].Is(shiftLeft) }) &&
		!(name-2 > i && p.atoms[name-1].Is('>') && p.atoms[name-2].Is('>') && !p.atoms[i+1].Is('<'))
}

// hasParameters reports whether the brackets at i begin with a typed parameter.
func (p *program) hasParameters(i int) bool {
	if int(p.partner[i]) < i+2 {
		return false
	}
	first, second := &p.atoms[i+1], &p.atoms[i+2]
	return first.Role == lex.TypeWord || first.Hash == hashVoid || first.Class == lex.Name && (second.Class == lex.Name || second.Is('&'))
}

// bodyEnd returns the end of the block whose header is atoms i to end, or 0.
func (p *program) bodyEnd(f *file, i, end int) int {
	if f.Has(lex.IndentedBlocks) {
		return p.indentedEnd(f, i)
	}
	if end < f.end && p.atoms[end].Is('{') && !p.atoms[end-1].Is(';') {
		end++
	}
	if brace := end - 1; p.atoms[brace].Is('{') && int(p.partner[brace]) > brace {
		return int(p.partner[brace]) + 1
	}
	return 0
}

// indentedEnd returns the first statement after i that is indented no further.
// Each level of nesting takes a further blank, which bounds the total work.
func (p *program) indentedEnd(f *file, i int) int {
	if p.atoms[i].Flags&lex.FirstOnLine == 0 {
		return p.statementEnd(f, i)
	}
	depth := p.indentation(f, i)
	for i = p.statementEnd(f, i); i < f.end; i = p.statementEnd(f, i) {
		if p.atoms[i].Flags&lex.FirstOnLine != 0 && p.indentation(f, i) <= depth {
			break
		}
	}
	return i
}

// assignmentAt recognises "type name;", "type name = value" and "name += value"
// where the value calls nothing and changes nothing.
func (p *program) assignmentAt(f *file, i, end int) (definition, bool) {
	atoms, j := p.atoms, i
	for j < end && (atoms[j].Class == lex.Name || atoms[j].Role == lex.TypeWord) {
		j++
	}
	if name := p.declared(f, i, end); name > j {
		j = name + 1
	}
	name := j - 1
	if j == i || j == end || atoms[name].Class != lex.Name || f.Has(lex.FoldCase) && !f.Has(lex.HereDocuments) {
		return definition{}, false
	}
	if !changes(&atoms[j]) && !(atoms[j].Is(';') && name > i && f.Has(lex.Semicolons)) {
		return definition{}, false
	}
	for j++; j < end; j++ {
		a := &atoms[j]
		call := a.Is('(') && atoms[j-1].Class != lex.Operator
		if call || changes(a) || a.Is(',') || a.Is('{') || a.Is(':') {
			return definition{}, false
		}
	}
	return definition{kind: assignment, name: int32(name), end: int32(end)}, true
}

// declared returns the name in "type name;" or "type name = value", or -1.
func (p *program) declared(f *file, i, end int) int {
	if name := end - 2; name > i && end-i < lex.HeaderLimit && f.Has(lex.BareFunctions) && p.atoms[name].Class == lex.Name && p.atoms[name+1].Is(';') && p.declaresAt(i, name) {
		return name
	}
	return p.assigned(f, i, end)
}

// changes reports whether an atom is an operator that sets a variable.
func changes(a *lex.Atom) bool {
	if a.Class != lex.Operator {
		return false
	}
	switch a.Hash {
	case '=', lex.Declare, lex.AssignLeft, lex.Increment, lex.Decrement, '+'<<8 | '=', '-'<<8 | '=', '*'<<8 | '=', '/'<<8 | '=',
		'%'<<8 | '=', '&'<<8 | '=', '|'<<8 | '=', '^'<<8 | '=':
		return true
	}
	return false
}
