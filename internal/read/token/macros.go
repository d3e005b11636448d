package token

import (
	"path"
	"slices"
	"strings"

	"simil/internal/read/document"
	"simil/internal/read/lex"
)

// C's macros can give any keyword or bracket another name, so they are expanded as
// the preprocessor would. One that stands for a literal is a constant, and one that
// pastes or quotes its arguments is left as it is.

// A macro is what a name stands for.
type macro struct {
	body []lex.Atom
	// parameters is nil unless it is called like a function.
	parameters []uint32
}

// An expander holds the macros of one submission's headers, and of the file at hand.
type expander struct {
	ofHeaders, own map[uint32]macro
	// open are the macros being expanded, and room is how many atoms they may yet make.
	open []uint32
	room int
	// written is the file at hand as it stands.
	written []lex.Atom
}

// learnHeaders notes the macros that any of the documents may include.
func (x *expander) learnHeaders(docs []document.Document, order []int) {
	x.ofHeaders = nil
	for _, i := range order {
		if ext := path.Ext(docs[i].Path); len(docs) > 1 && docs[i].Kind == document.Code && (ext == ".h" || ext == ".hpp") && strings.Contains(docs[i].Text, "define") {
			atoms, _ := lex.ScanCode(nil, docs[i])
			for at := range atoms {
				define(&x.ofHeaders, atoms[at:], docs[i].Text)
			}
		}
	}
}

// expandMacros replaces each use of a macro, and takes out its definition.
func (p *program) expandMacros(f *file) {
	if !f.Has(lex.Preprocessor) || p.ofHeaders == nil && !strings.Contains(f.text, "define") {
		return
	}
	p.written = append(p.written[:0], p.atoms[f.first:]...)
	atoms := p.written
	p.atoms, p.own, p.room = p.atoms[:f.first], nil, 8*len(atoms)
	for len(atoms) > 0 {
		end := directiveEnd(atoms, f.text)
		if end == 0 {
			for end = 1; end < len(atoms) && directiveEnd(atoms[end:], f.text) == 0; end++ {
			}
			p.atoms = p.expand(p.atoms, atoms[:end])
		} else if !define(&p.own, atoms, f.text) {
			p.atoms = append(p.atoms, atoms[:end]...)
		}
		atoms = atoms[end:]
	}
}

// directiveEnd returns the length of the directive that the atoms begin with, or 0.
func directiveEnd(atoms []lex.Atom, text string) (end int) {
	if !atoms[0].Is('#') || atoms[0].Flags&lex.FirstOnLine == 0 {
		return 0
	}
	continues := func(gap string) bool { return strings.Count(gap, "\\\n") == strings.Count(gap, "\n") }
	for end = 1; end < len(atoms) && continues(text[atoms[end-1].End:atoms[end].Start]); end++ {
	}
	return end
}

// define adds the macro that the atoms begin by defining, and reports whether they do.
func define(macros *map[uint32]macro, atoms []lex.Atom, text string) bool {
	line := atoms[:directiveEnd(atoms, text)]
	if len(line) < 3 || line[1].Hash != hashDefine || !line[2].IsWord() || line[2].Role == lex.TypeWord {
		return false
	}
	m := macro{body: slices.DeleteFunc(slices.Clone(line[3:]), func(a lex.Atom) bool { return a.Class == lex.Comment })}
	if strings.HasPrefix(text[line[2].End:], "(") {
		end := slices.IndexFunc(m.body, func(a lex.Atom) bool { return a.Is(')') })
		m.parameters = []uint32{}
		for _, a := range m.body[:max(end, 0)] {
			if a.IsWord() {
				m.parameters = append(m.parameters, a.Hash)
			}
		}
		m.body = m.body[end+1:]
	} else if len(m.body) == 1 && (m.body[0].Class == lex.Number || m.body[0].Class == lex.String) {
		return false
	}
	if slices.ContainsFunc(m.body, func(a lex.Atom) bool { return a.Class == lex.Operator && text[a.Start] == '#' }) {
		return false
	} else if *macros == nil {
		*macros = map[uint32]macro{}
	}
	(*macros)[line[2].Hash] = m
	return true
}

// expand appends some atoms with their macros replaced. What a macro adds stands
// in the place of its name.
func (x *expander) expand(out, atoms []lex.Atom) []lex.Atom {
	const deepest = 16
	for i := 0; i < len(atoms); i++ {
		use := atoms[i]
		if !use.IsWord() {
			out = append(out, use)
			continue
		}
		m, defined := x.own[use.Hash]
		if !defined {
			m, defined = x.ofHeaders[use.Hash]
		}
		var arguments [][]lex.Atom
		length := 0
		if defined = defined && x.room > 0 && len(x.open) < deepest && !slices.Contains(x.open, use.Hash); defined && m.parameters != nil {
			arguments, length = argumentsOf(atoms[i+1:])
			defined = length > 0 && len(arguments) == max(1, len(m.parameters))
		}
		if !defined {
			out = append(out, use)
			continue
		}
		var body []lex.Atom
		for _, a := range m.body {
			if k := slices.Index(m.parameters, a.Hash); k >= 0 && a.IsWord() {
				body = append(body, arguments[k]...)
			} else {
				a.Start, a.End, a.Flags = use.Start, use.End, 0
				body = append(body, a)
			}
			if len(body) > x.room {
				break
			}
		}
		first := len(out)
		x.open, x.room, i = append(x.open, use.Hash), x.room-len(body)-1, i+length
		if out, x.open = x.expand(out, body), x.open[:len(x.open)-1]; first < len(out) {
			out[first].Flags |= use.Flags
		}
	}
	return out
}

// argumentsOf splits the brackets that some atoms begin with at their commas, and
// returns their length, or 0 if there are none.
func argumentsOf(atoms []lex.Atom) (arguments [][]lex.Atom, length int) {
	const longest = 512
	for i, depth, start := 0, 0, 1; i < min(len(atoms), longest) && atoms[0].Is('('); i++ {
		switch a := &atoms[i]; {
		case a.Is('('):
			depth++
		case a.Is(')') && depth == 1:
			return append(arguments, atoms[start:i]), i + 1
		case a.Is(')'):
			depth--
		case a.Is(',') && depth == 1:
			arguments, start = append(arguments, atoms[start:i]), i+1
		}
	}
	return nil, 0
}
