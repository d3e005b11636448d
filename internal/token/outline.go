package token

import (
	"strings"

	"simil/internal/base/fnv"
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

// headerLimit bounds, in atoms, the search for a definition's name and body.
const headerLimit = 48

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
			d.wayIn = d.kind == function && (decorated || p.atoms[i].is('@') || p.atoms[i].is('[') ||
				p.atoms[i].is('#') || parent.derived || p.inExpression(f, i) ||
				parent.kind == class && calledImplicitly(f.text[p.atoms[d.name].start:p.atoms[d.name].end]))
			if d.name >= 0 {
				p.atoms[d.name].flags |= declares
			}
			within = int32(len(p.defs))
			p.defs = append(p.defs, d)
		}
		decorated = p.atoms[i].is('@') && !f.has(semicolons)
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
	if i-2 < f.first || !p.atoms[i-1].is('{') || !p.atoms[i-2].is(')') {
		return false
	}
	for j := int(p.partner[i-2]); j >= max(f.first, int(p.partner[i-2])-8); j-- {
		if p.atoms[j].hash == hashNew {
			return true
		}
	}
	return false
}

// definitionAt recognises a definition by its first statement, atoms i to end.
func (p *program) definitionAt(f *file, i, end int, inside kind) (definition, bool) {
	atoms := p.atoms
	if f.has(equations) {
		if atoms[i].class != Name || p.indentation(f, i) > 0 {
			return definition{}, false
		}
		return definition{kind: function, name: int32(i), end: int32(p.indentedEnd(f, i))}, true
	}
	if p.neverRuns(i, end) {
		stop := p.bodyEnd(f, i, end)
		return definition{kind: unreachable, name: -1, end: int32(stop)},
			stop > 0 && (stop == f.end || atoms[stop].hash != hashElse)
	}
	if f.has(preprocessor) && end == i+4 && atoms[i].is('#') && atoms[i+1].hash == hashDefine && atoms[i+2].class == Name {
		return definition{kind: assignment, name: int32(i + 2), end: int32(end)}, true
	}
	name, assigned := -1, false
	for j := i; j < min(end, i+headerLimit); j++ {
		switch a := &atoms[j]; {
		case a.class == Name && !assigned:
			name = j
		case a.role == container && j+1 < end && atoms[j+1].class == Name && !p.returnsIt(f, j, end):
			stop := p.bodyEnd(f, i, end)
			return definition{kind: class, name: int32(j + 1), end: int32(stop), derived: end-j > 3}, stop > 0
		case a.role == definer || a.is(fatArrow) && assigned:
			if !assigned {
				name = p.nameAfter(j, end)
			}
			stop := p.bodyEnd(f, i, end)
			return definition{kind: function, name: int32(name), end: int32(stop)}, stop > 0 && name >= 0
		case a.is('(') && name == j-1 && name >= i && f.has(bareFunctions) && (j-2 < i || !atoms[j-2].is('@')):
			return p.bareFunction(f, i, name, end, inside)
		case a.is('(') || a.is('['):
			j = int(p.partner[j])
		case a.is('=') || a.is(assignLeft):
			if assigned || name < 0 || name > i && atoms[name-1].is('.') {
				return definition{}, false
			}
			assigned = true
		}
	}
	return p.assignmentAt(f, i, end)
}

// returnsIt reports whether the struct at j is only a function's result type.
func (p *program) returnsIt(f *file, j, end int) bool {
	return f.has(bareFunctions) && j+3 < end && (p.atoms[j+2].class == Name || p.atoms[j+2].is('*'))
}

// neverRuns reports whether a statement starts with if or while, then false or 0.
func (p *program) neverRuns(i, end int) bool {
	if a := p.atoms[i]; a.hash != hashIf && a.hash != hashWhile || i+2 >= end {
		return false
	}
	j := i + 1
	if p.atoms[j].is('(') {
		j++
	}
	h := p.atoms[j].hash
	return (h == hashZero || h == hashFalse || h == hashFalsePython) && j+1 < end &&
		(p.atoms[j+1].is(')') && int(p.partner[j+1]) == i+1 || p.atoms[j+1].is(':') || p.atoms[j+1].is('{'))
}

// nameAfter returns the name of the function whose keyword is at j, or -1.
func (p *program) nameAfter(j, end int) int {
	if j+1 < end && p.atoms[j+1].is('(') { // a Go method's receiver
		j = int(p.partner[j+1])
		if j+2 >= end || !p.atoms[j+2].is('(') {
			return -1
		}
	}
	name, angle := -1, 0
	for j++; j < end && !p.atoms[j].is('('); j++ {
		switch a := &p.atoms[j]; {
		case a.is('<'):
			angle++
		case a.is('>'):
			angle--
		case a.class == Name && angle == 0:
			name = j
		}
	}
	return name
}

// bareFunction recognises name(…) { and, outside functions, type name(…);.
func (p *program) bareFunction(f *file, i, name, end int, inside kind) (definition, bool) {
	atoms, after := p.atoms, int(p.partner[name+1])+1
	if name > i && (atoms[name-1].is('.') || atoms[name-1].hash == hashNew) || after >= f.end {
		return definition{}, false
	}
	next := &atoms[after]
	if next.is(';') && name > i && f.has(preprocessor) {
		if inside != function || p.hasParameters(name+1) {
			return definition{kind: prototype, name: int32(name), end: int32(end)}, p.declaresAt(i, name)
		}
		// In C++ this makes a variable.
		return definition{kind: assignment, name: int32(name), end: int32(end)}, p.declaresAt(i, name) && after-name <= 4
	}
	if !next.is('{') && !next.is(':') && !next.is(arrow) && next.hash != hashThrows {
		return definition{}, false
	}
	stop := p.bodyEnd(f, i, end)
	return definition{kind: function, name: int32(name), end: int32(stop)}, stop > 0
}

// declaresAt reports whether the atoms from i up to a name are a type.
func (p *program) declaresAt(i, name int) bool {
	a := &p.atoms[i]
	return (a.class == Name || a.role == typeWord || a.role == container || a.hash == hashVoid) && (p.endsType(name-1) || p.atoms[name-1].hash == hashVoid) &&
		p.outside(i, name, func(j int) bool { return !changes(&p.atoms[j]) && !p.atoms[j].is('(') && !p.atoms[j].is(shiftLeft) }) &&
		!(name-2 > i && p.atoms[name-1].is('>') && p.atoms[name-2].is('>') && !p.atoms[i+1].is('<'))
}

// hasParameters reports whether the brackets at i begin with a typed parameter.
func (p *program) hasParameters(i int) bool {
	if int(p.partner[i]) < i+2 {
		return false
	}
	first, second := &p.atoms[i+1], &p.atoms[i+2]
	return first.role == typeWord || first.hash == hashVoid || first.class == Name && (second.class == Name || second.is('&'))
}

// bodyEnd returns the end of the block whose header is atoms i to end, or 0.
func (p *program) bodyEnd(f *file, i, end int) int {
	if f.has(indentedBlocks) {
		return p.indentedEnd(f, i)
	}
	if end < f.end && p.atoms[end].is('{') && !p.atoms[end-1].is(';') {
		end++
	}
	if brace := end - 1; p.atoms[brace].is('{') && int(p.partner[brace]) > brace {
		return int(p.partner[brace]) + 1
	}
	return 0
}

// indentedEnd returns the first statement after i that is indented no further.
// Each level of nesting takes a further blank, which bounds the total work.
func (p *program) indentedEnd(f *file, i int) int {
	if p.atoms[i].flags&firstOnLine == 0 {
		return p.statementEnd(f, i)
	}
	depth := p.indentation(f, i)
	for i = p.statementEnd(f, i); i < f.end; i = p.statementEnd(f, i) {
		if p.atoms[i].flags&firstOnLine != 0 && p.indentation(f, i) <= depth {
			break
		}
	}
	return i
}

// assignmentAt recognises "type name;", "type name = value" and "name += value"
// where the value calls nothing and changes nothing.
func (p *program) assignmentAt(f *file, i, end int) (definition, bool) {
	atoms, j := p.atoms, i
	for j < end && (atoms[j].class == Name || atoms[j].role == typeWord) {
		j++
	}
	if name := p.declared(f, i, end); name > j {
		j = name + 1
	}
	name := j - 1
	if j == i || j == end || atoms[name].class != Name || f.has(foldCase) && !f.has(hereDocuments) {
		return definition{}, false
	}
	if !changes(&atoms[j]) && !(atoms[j].is(';') && name > i && f.has(semicolons)) {
		return definition{}, false
	}
	for j++; j < end; j++ {
		a := &atoms[j]
		call := a.is('(') && atoms[j-1].class != Operator
		if call || changes(a) || a.is(',') || a.is('{') || a.is(':') {
			return definition{}, false
		}
	}
	return definition{kind: assignment, name: int32(name), end: int32(end)}, true
}

// declared returns the name in "type name;" or "type name = value", or -1.
func (p *program) declared(f *file, i, end int) int {
	if name := end - 2; name > i && end-i < headerLimit && f.has(bareFunctions) && p.atoms[name].class == Name && p.atoms[name+1].is(';') && p.declaresAt(i, name) {
		return name
	}
	return p.assigned(f, i, end)
}

// changes reports whether an atom is an operator that sets a variable.
func changes(a *atom) bool {
	if a.class != Operator {
		return false
	}
	switch a.hash {
	case '=', declare, assignLeft, increment, decrement, '+'<<8 | '=', '-'<<8 | '=', '*'<<8 | '=', '/'<<8 | '=',
		'%'<<8 | '=', '&'<<8 | '=', '|'<<8 | '=', '^'<<8 | '=':
		return true
	}
	return false
}
