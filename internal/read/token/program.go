package token

import (
	"slices"
	"strings"

	"simil/internal/read/document"
	"simil/internal/read/lex"
)

// A program is the code of one submission: the atoms of all its files, and an
// outline of its definitions. Its slices are reused from one to the next.
type program struct {
	atoms []lex.Atom
	// partner holds, for each bracket, the place of the other of its pair, or
	// its own place if it has none.
	partner []int32
	files   []file
	defs    []definition
	stack   []int32
	rewriter
	expander
}

// A file is the atoms from first up to end, and the definitions among them.
type file struct {
	*lex.Table
	document   int
	text       string
	first, end int
	// def is the definition that stands for the file's top level.
	def int32
}

// add scans and outlines one document.
func (p *program) add(document int, doc document.Document) {
	f := file{document: document, text: doc.Text, first: len(p.atoms)}
	p.atoms, f.Table = lex.ScanCode(p.atoms, doc)
	p.expandMacros(&f)
	p.dropNoise(&f)
	p.pairBrackets(&f)
	if f.Has(lex.Flat) {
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
	n, carried := f.first, lex.Mark(0)
	for i := f.first; i < len(atoms); i++ {
		a := &atoms[i]
		if a.Class == lex.Comment {
			continue
		}
		if carried != 0 {
			a.Flags, carried = a.Flags|carried, 0
		}
		if a.Role == lex.Importer && (a.Flags&lex.FirstOnLine != 0 || n > f.first && atoms[n-1].Is(';')) {
			if end := importEnd(atoms, i); end > i {
				i, carried = end-1, lex.FirstOnLine
				continue
			}
		}
		if a.Role == lex.Modifier && (n == f.first || !atoms[n-1].Is('.')) {
			if i+1 < len(atoms) && atoms[i+1].Is(lex.Scope) {
				i++
			}
			carried = a.Flags
			continue
		}
		atoms[n] = *a
		n++
	}
	p.atoms, f.end = atoms[:n], n
}

// importEnd returns the end of the import statement at i, or i if the keyword
// has another use there, as in C#'s using (…) { and C++'s using T = U.
func importEnd(atoms []lex.Atom, i int) int {
	// No real import is longer; one that seems so has a bracket left open.
	const longest = 512
	depth := 0
	for j := i + 1; j < min(len(atoms), i+longest); j++ {
		a := &atoms[j]
		switch {
		case depth == 0 && a.Flags&lex.FirstOnLine != 0:
			return j
		case depth == 0 && a.Is(';'):
			return j + 1
		case a.Is('='):
			return i
		case a.Is('(') || a.Is('{'):
			depth++
		case a.Is(')') || a.Is('}'):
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
		return p.atoms[open[len(open)-1]].Hash
	}
	begins, directive, byLine := true, false, !f.Has(lex.Semicolons)
	for i := f.first; i < f.end; i++ {
		a := &p.atoms[i]
		p.partner[i] = int32(i)
		if a.Flags&lex.FirstOnLine != 0 && f.Has(lex.IndentedBlocks) && onlyBeginsStatements(a) {
			// Brackets that are open here will never be closed.
			open, begins = open[:0], true
		}
		if a.Flags&lex.FirstOnLine != 0 && (directive || byLine && i > f.first && p.endsLine(f, i, open)) {
			begins, directive = true, false
		}
		if begins {
			a.Flags |= lex.BeginsStatement
			begins = false
		}
		if a.Class != lex.Operator {
			continue
		}
		switch a.Hash {
		case '(', '[', '{':
			open = append(open, int32(i))
			begins = a.Hash == '{' && !f.Has(lex.IndentedBlocks)
		case ')', ']', '}':
			// A brace also closes the brackets left open inside it.
			for a.Hash == '}' && innermost() != '{' {
				open = open[:len(open)-1]
			}
			if opener := innermost(); len(open) > 0 && (opener+1 == a.Hash || opener+2 == a.Hash) {
				j := open[len(open)-1]
				open, p.partner[i], p.partner[j] = open[:len(open)-1], j, int32(i)
			}
			if a.Hash == '}' && !f.Has(lex.IndentedBlocks) {
				a.Flags |= lex.BeginsStatement
				begins = true
			}
		case ';':
			begins = innermost() == '{'
		case '#':
			directive = directive || f.Has(lex.Preprocessor)
		}
	}
	p.stack = open
}

// onlyBeginsStatements reports whether a keyword cannot stand in an expression.
func onlyBeginsStatements(a *lex.Atom) bool {
	return a.Class == lex.Keyword && (a.Role == lex.Definer || a.Role == lex.Container || a.Hash == hashReturn || a.Hash == hashWhile)
}

// endsLine reports whether the line end before atom i also ends a statement.
func (p *program) endsLine(f *file, i int, open []int32) bool {
	if n := len(open); n > 0 && (f.Has(lex.IndentedBlocks) || p.atoms[open[n-1]].Hash != '{') {
		return false
	}
	last, next := &p.atoms[i-1], &p.atoms[i]
	continues := last.Class == lex.Operator && last.Hash < 0x80 && strings.IndexByte("=,+-*/", byte(last.Hash)) >= 0
	return !continues && !next.Is('.')
}

// statementEnd returns the first atom after i that begins a statement.
func (p *program) statementEnd(f *file, i int) int {
	for i++; i < f.end && p.atoms[i].Flags&lex.BeginsStatement == 0; i++ {
	}
	return i
}

// indentation returns the width of the blanks before the line of atom i.
func (p *program) indentation(f *file, i int) int {
	line := f.text[:p.atoms[i].Start]
	// Only dropped modifiers can lie between the margin and such an atom.
	line = line[max(0, len(line)-256):]
	line = line[strings.LastIndexByte(line, '\n')+1:]
	return len(line) - len(strings.TrimLeft(line, " \t"))
}
