package token

import (
	"slices"
	"strings"

	"simil/internal/extract"
)

// A program is the code of one submission: the atoms of all its files, and an
// outline of its definitions. Its slices are reused from one to the next.
type program struct {
	atoms []atom
	// partner holds, for each bracket, the place of the other of its pair, or
	// its own place if it has none.
	partner []int32
	files   []file
	defs    []definition
	stack   []int32
	rewriter
}

// A file is the atoms from first up to end, and the definitions among them.
type file struct {
	*scanTable
	document   int
	text       string
	first, end int
	// def is the definition that stands for the file's top level.
	def int32
}

// add scans and outlines one document.
func (p *program) add(document int, doc extract.Document) {
	f := file{document: document, text: doc.Text, first: len(p.atoms)}
	p.atoms, f.scanTable = scanCode(p.atoms, doc)
	p.dropNoise(&f)
	p.pairBrackets(&f)
	if f.has(flat) {
		p.outlineFlat(&f)
	} else {
		p.rewrite(&f)
		p.outline(&f)
	}
	p.files = append(p.files, f)
}

// dropNoise removes what a copier changes for free: comments, imports,
// modifiers and qualifiers that mean nothing.
func (p *program) dropNoise(f *file) {
	atoms := p.atoms
	n, carried := f.first, mark(0)
	for i := f.first; i < len(atoms); i++ {
		a := &atoms[i]
		if a.class == Comment {
			continue
		}
		if carried != 0 {
			a.flags, carried = a.flags|carried, 0
		}
		if a.role == importer && (a.flags&firstOnLine != 0 || n > f.first && atoms[n-1].is(';')) {
			if end := importEnd(atoms, i); end > i {
				i, carried = end-1, firstOnLine
				continue
			}
		}
		if a.role == modifier && (n == f.first || !atoms[n-1].is('.')) {
			if i+1 < len(atoms) && atoms[i+1].is(scope) {
				i++
			}
			carried = a.flags
			continue
		}
		atoms[n] = *a
		n++
	}
	p.atoms, f.end = atoms[:n], n
}

// importEnd returns the end of the import statement at i, or i if the keyword
// has another use there, as in C#'s using (…) { and C++'s using T = U.
func importEnd(atoms []atom, i int) int {
	// No real import is longer; one that seems so has a bracket left open.
	const longest = 512
	depth := 0
	for j := i + 1; j < min(len(atoms), i+longest); j++ {
		a := &atoms[j]
		switch {
		case depth == 0 && a.flags&firstOnLine != 0:
			return j
		case depth == 0 && a.is(';'):
			return j + 1
		case a.is('='):
			return i
		case a.is('(') || a.is('{'):
			depth++
		case a.is(')') || a.is('}'):
			depth--
		}
	}
	if depth == 0 && len(atoms)-i <= longest {
		return len(atoms)
	}
	return i
}

// pairBrackets fills p.partner and marks where statements begin.
func (p *program) pairBrackets(f *file) {
	p.partner = slices.Grow(p.partner, f.end-f.first)[:f.end]
	open := p.stack[:0]
	innermost := func() uint32 {
		if len(open) == 0 {
			return '{'
		}
		return p.atoms[open[len(open)-1]].hash
	}
	begins, directive, byLine := true, false, !f.has(semicolons)
	for i := f.first; i < f.end; i++ {
		a := &p.atoms[i]
		p.partner[i] = int32(i)
		if a.flags&firstOnLine != 0 && f.has(indentedBlocks) && onlyBeginsStatements(a) {
			// Brackets that are open here will never be closed.
			open, begins = open[:0], true
		}
		if a.flags&firstOnLine != 0 && (directive || byLine && i > f.first && p.endsLine(f, i, open)) {
			begins, directive = true, false
		}
		if begins {
			a.flags |= beginsStatement
			begins = false
		}
		if a.class != Operator {
			continue
		}
		switch a.hash {
		case '(', '[', '{':
			open = append(open, int32(i))
			begins = a.hash == '{' && !f.has(indentedBlocks)
		case ')', ']', '}':
			// A brace also closes the brackets left open inside it.
			for a.hash == '}' && innermost() != '{' {
				open = open[:len(open)-1]
			}
			if opener := innermost(); len(open) > 0 && (opener+1 == a.hash || opener+2 == a.hash) {
				j := open[len(open)-1]
				open, p.partner[i], p.partner[j] = open[:len(open)-1], j, int32(i)
			}
			if a.hash == '}' && !f.has(indentedBlocks) {
				a.flags |= beginsStatement
				begins = true
			}
		case ';':
			begins = innermost() == '{'
		case '#':
			directive = directive || f.has(preprocessor)
		}
	}
	p.stack = open
}

// onlyBeginsStatements reports whether a keyword cannot stand in an expression.
func onlyBeginsStatements(a *atom) bool {
	return a.class == Keyword && (a.role == definer || a.role == container || a.hash == hashReturn || a.hash == hashWhile)
}

// endsLine reports whether the line end before atom i also ends a statement.
func (p *program) endsLine(f *file, i int, open []int32) bool {
	if n := len(open); n > 0 && (f.has(indentedBlocks) || p.atoms[open[n-1]].hash != '{') {
		return false
	}
	last, next := &p.atoms[i-1], &p.atoms[i]
	continues := last.class == Operator && last.hash < 0x80 && strings.IndexByte("=,+-*/", byte(last.hash)) >= 0
	return !continues && !next.is('.')
}

// statementEnd returns the first atom after i that begins a statement.
func (p *program) statementEnd(f *file, i int) int {
	for i++; i < f.end && p.atoms[i].flags&beginsStatement == 0; i++ {
	}
	return i
}

// indentation returns the width of the blanks before the line of atom i.
func (p *program) indentation(f *file, i int) int {
	line := f.text[:p.atoms[i].start]
	// Only dropped modifiers can lie between the margin and such an atom.
	line = line[max(0, len(line)-256):]
	line = line[strings.LastIndexByte(line, '\n')+1:]
	return len(line) - len(strings.TrimLeft(line, " \t"))
}
