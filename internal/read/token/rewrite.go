package token

import (
	"simil/internal/base/reuse"
	"simil/internal/read/lex"
)

// Code can be reworded without changing what it does. Before a file is
// outlined, rules turn each such wording into one of its forms. They go by
// shapes and need not keep the meaning: it is enough that a program and its
// disguised copy come out alike.

// An edit replaces the atoms from its own up to end by some pieces.
type edit struct {
	end        int
	first, few int // its pieces, in rewriter.pieces
}

// A piece is the atoms from one up to another, with their own edits. If hash is
// set it is a single atom, which is spelt anew as that operator or keyword.
type piece struct {
	from, to int
	hash     uint32
	class    lex.Class
}

func span(from, to int) piece            { return piece{from: from, to: to} }
func operatorAt(i int, op uint32) piece  { return piece{i, i + 1, op, lex.Operator} }
func keywordAt(i int, word uint32) piece { return piece{i, i + 1, word, lex.Keyword} }

// A rewriter is the working memory of the rules.
type rewriter struct {
	// editAt holds, for each atom of the file, its place in edits plus one.
	editAt []int32
	edits  []edit
	pieces []piece
	out    []lex.Atom
	// sameBefore and sameAfter link each name to its neighbouring uses, or 0.
	sameBefore, sameAfter []int32
	latest                []int32
}

// rewrite applies the rules to the last file, one after another, so that each
// sees what the ones before it uncovered.
func (p *program) rewrite(f *file) {
	if !f.Has(lex.BareFunctions) && !f.Has(lex.DocStrings) && !f.Has(lex.CharQuote) || f.Has(lex.Equations) {
		return
	}
	for _, rule := range [...]func(*program, *file){(*program).inlineTemporaries, (*program).plainControl, (*program).sortAssignments} {
		p.editAt, p.edits, p.pieces = reuse.Zeroed(p.editAt, f.end-f.first), p.edits[:0], p.pieces[:0]
		if rule(p, f); len(p.edits) == 0 {
			continue
		}
		p.out = p.out[:0]
		p.copyEdited(f, f.first, f.end, 0)
		p.atoms = append(p.atoms[:f.first], p.out...)
		f.end = len(p.atoms)
		for i := range p.atoms[f.first:] {
			p.atoms[f.first+i].Flags &^= lex.BeginsStatement
		}
		p.pairBrackets(f)
	}
}

// replace records an edit, unless the atom has one already.
func (p *program) replace(f *file, from, end int, pieces ...piece) {
	if p.editAt[from-f.first] == 0 {
		p.edits = append(p.edits, edit{end, len(p.pieces), len(pieces)})
		p.pieces, p.editAt[from-f.first] = append(p.pieces, pieces...), int32(len(p.edits))
	}
}

func (p *program) copyEdited(f *file, from, to, depth int) {
	// Edits that lie deeper inside each other are left undone.
	const deepest = 100
	for i := from; i < to; {
		k := p.editAt[i-f.first]
		if k == 0 || depth > deepest || p.edits[k-1].end > to {
			p.out, i = append(p.out, p.atoms[i]), i+1
			continue
		}
		e, start := p.edits[k-1], len(p.out)
		p.editAt[i-f.first] = 0
		for _, part := range p.pieces[e.first:][:e.few] {
			if part.hash == 0 {
				p.copyEdited(f, part.from, part.to, depth+1)
			} else {
				p.out = append(p.out, lex.Atom{Start: p.atoms[part.from].Start, End: p.atoms[part.from].End, Hash: part.hash, Class: part.class})
			}
		}
		if start < len(p.out) {
			p.out[start].Flags = p.atoms[i].Flags
		}
		i = e.end
	}
}

// withoutEnd returns the end of a statement before its semicolon, if it has one.
func (p *program) withoutEnd(end int) int {
	if p.atoms[end-1].Is(';') {
		return end - 1
	}
	return end
}

// outside calls visit with each atom of a range that is in none of its
// brackets, and stops if that returns false. It reports whether it went through.
func (p *program) outside(from, to int, visit func(i int) bool) bool {
	for i := from; i < to; i = max(i, int(p.partner[i])) + 1 {
		if !visit(i) {
			return false
		}
	}
	return true
}
