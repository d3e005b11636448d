package token

import (
	"slices"

	"simil/internal/base/fnv"
	"simil/internal/read/lex"
)

var (
	hashFor, hashIn, hashRange = fnv.Of("for"), fnv.Of("in"), fnv.Of("range")
	hashNot, hashAnd, hashOr   = fnv.Of("not"), fnv.Of("and"), fnv.Of("or")
	hashOne                    = fnv.Of("1")
)

// The comparisons of two characters, and other operators.
const (
	equal, unequal   = '='<<8 | '=', '!'<<8 | '='
	atMost, atLeast  = '<'<<8 | '=', '>'<<8 | '='
	both, either     = '&'<<8 | '&', '|'<<8 | '|'
	addTo, shiftLeft = '+'<<8 | '=', '<'<<8 | '<'
)

// plainControl gives conditions, counted loops and steps their plain forms.
func (p *program) plainControl(f *file) {
	previous, current := f.first, f.first
	for i := f.first; i+2 < f.end; i++ {
		a := &p.atoms[i]
		if a.Flags&lex.BeginsStatement != 0 {
			previous, current = current, i
		}
		switch {
		case a.Class == lex.Keyword && a.Hash == hashIf:
			p.plainIf(f, i)
		case a.Class == lex.Keyword && a.Hash == hashWhile && i == current:
			p.plainWhile(f, previous, i)
		case i == current || p.atoms[i-1].Is(';') || p.atoms[i-1].Is(')') || p.atoms[i-1].Hash == hashElse:
			p.plainStep(f, i)
		}
	}
}

// plainStep makes x = x + y into x += y, and x += 1 and ++x into x++.
func (p *program) plainStep(f *file, i int) {
	a := p.atoms[i:f.end]
	ends := func(n int) bool {
		return n >= len(a) || a[n].Is(';') || a[n].Is(')') || a[n].Flags&lex.BeginsStatement != 0
	}
	if (a[0].Is(lex.Increment) || a[0].Is(lex.Decrement)) && a[1].Class == lex.Name && ends(2) {
		p.replace(f, i, i+2, span(i+1, i+2), operatorAt(i, a[0].Hash))
		return
	}
	if a[0].Class != lex.Name || a[1].Class != lex.Operator {
		return
	}
	sign, value := a[1].Hash>>8, 2
	if a[1].Is('=') && len(a) > 4 && a[2].Hash == a[0].Hash && a[3].Class == lex.Operator {
		sign, value = a[3].Hash, 4
	} else if a[1].Hash&0xff != '=' {
		return
	}
	switch {
	case (sign == '+' || sign == '-') && a[value].Hash == hashOne && ends(value+1):
		p.replace(f, i+1, i+value+1, operatorAt(i+1, sign<<8|sign))
	case value == 4 && (sign == '+' || sign == '-' || sign == '*' || sign == '/' || sign == '%'):
		p.replace(f, i+1, i+value, operatorAt(i+1, sign<<8|'='))
	}
}

// header returns the condition of the if or while at i, and where its body begins.
func (p *program) header(f *file, i int) (condition piece, body int, ok bool) {
	if f.Has(lex.BareFunctions) {
		last := int(p.partner[i+1])
		return span(i+2, last), last + 1, p.atoms[i+1].Is('(') && last > i+2 && last+1 < f.end
	}
	end := p.statementEnd(f, i)
	if f.Has(lex.IndentedBlocks) {
		return span(i+1, end-1), end, p.atoms[end-1].Is(':') && end-1 > i+1 && end < f.end && p.atoms[i].Flags&lex.FirstOnLine != 0
	}
	return span(i+1, end-1), end - 1, p.atoms[end-1].Is('{') && end-1 > i+1
}

// blockEnd returns the end of the body of the statement at i, if that is a
// block or one simple statement, and otherwise 0.
func (p *program) blockEnd(f *file, i, body int) int {
	switch a := &p.atoms[body]; {
	case f.Has(lex.IndentedBlocks):
		return p.indentedEnd(f, i)
	case a.Is('{') && int(p.partner[body]) > body:
		return int(p.partner[body]) + 1
	case a.Hash == hashIf || a.Hash == hashFor || a.Hash == hashWhile:
		return 0
	}
	if end := p.statementEnd(f, body); p.atoms[end-1].Is(';') {
		return end
	}
	return 0
}

// opposite returns the comparison that holds when op does not, or 0.
func opposite(op uint32) uint32 {
	for _, pair := range [...][2]uint32{{equal, unequal}, {'<', atLeast}, {'>', atMost}} {
		if op == pair[0] || op == pair[1] {
			return pair[0] + pair[1] - op
		}
	}
	return 0
}

// affirm strips the negations from a condition. comparison is the place of its
// operator if what is left is one comparison, and otherwise 0.
func (p *program) affirm(c piece) (bare piece, negated bool, comparison int) {
	for c.to-c.from > 1 {
		first, joined, comparisons := &p.atoms[c.from], false, 0
		p.outside(c.from, c.to, func(i int) bool {
			a := &p.atoms[i]
			if a.Class == lex.Operator && opposite(a.Hash) != 0 {
				comparison, comparisons = i, comparisons+1
			}
			joined = joined || a.Is(both) || a.Is(either) || a.Is('?') || a.Hash == hashAnd || a.Hash == hashOr
			return !joined
		})
		switch {
		case first.Is('(') && int(p.partner[c.from]) == c.to-1 && c.to-c.from > 2:
			c = span(c.from+1, c.to-1)
		case joined:
			return c, negated, 0
		case first.Hash == hashNot || first.Is('!') && comparisons == 0:
			c, negated = span(c.from+1, c.to), !negated
		case comparisons == 1:
			return c, negated, comparison
		default:
			return c, negated, 0
		}
	}
	return c, negated, 0
}

// plainIf turns an if with an else so that its condition is affirmative, and
// compares by ==, < or >.
func (p *program) plainIf(f *file, i int) {
	condition, body, ok := p.header(f, i)
	if !ok {
		return
	}
	bare, negated, comparison := p.affirm(condition)
	op := uint32(0)
	if comparison > 0 {
		if op = p.atoms[comparison].Hash; negated {
			op = opposite(op)
		}
		negated = op == unequal || op == atMost || op == atLeast
	}
	if !negated && bare == condition {
		return
	}
	if then, other := p.branches(f, i, body); negated && other.to > 0 {
		p.replace(f, i, other.to, span(i, body), other, span(then.to, other.from), then)
		op, negated = opposite(op), false
	}
	if comparison > 0 {
		p.replace(f, condition.from, condition.to, span(bare.from, comparison), operatorAt(comparison, op), span(comparison+1, bare.to))
	} else if !negated {
		p.replace(f, condition.from, condition.to, bare)
	}
}

// branches returns the two bodies of the if at i, or none if it lacks a plain else.
func (p *program) branches(f *file, i, body int) (then, other piece) {
	at := p.blockEnd(f, i, body)
	if at <= body || at+2 >= f.end || p.atoms[at].Hash != hashElse {
		return piece{}, piece{}
	}
	from := at + 1
	if f.Has(lex.IndentedBlocks) {
		if from++; p.indentation(f, at) != p.indentation(f, i) || p.atoms[from].Flags&lex.FirstOnLine == 0 {
			return piece{}, piece{}
		}
	}
	return span(body, at), span(from, p.blockEnd(f, at, from))
}

// plainWhile makes a while at i into a for, if its last statement steps a
// variable of its condition. The statement before it may start that variable.
func (p *program) plainWhile(f *file, previous, i int) {
	condition, body, ok := p.header(f, i)
	if !ok {
		return
	}
	end := p.blockEnd(f, i, body)
	last := end
	if !f.Has(lex.IndentedBlocks) {
		if last--; !f.Has(lex.BareFunctions) || !p.atoms[body].Is('{') {
			return
		}
	}
	if last <= body+2 {
		return
	}
	step := last - 1
	for step > body && p.atoms[step].Flags&lex.BeginsStatement == 0 {
		step--
	}
	variable := p.atoms[step]
	if step+1 < last && (variable.Is(lex.Increment) || variable.Is(lex.Decrement)) {
		variable = p.atoms[step+1]
	} else if step+1 >= last || !changes(&p.atoms[step+1]) {
		return
	}
	if variable.Class != lex.Name || !slices.ContainsFunc(p.atoms[condition.from:condition.to], func(a lex.Atom) bool { return a.Hash == variable.Hash }) {
		return
	}
	name := p.assigned(f, previous, i)
	started := name >= 0 && p.atoms[name].Hash == variable.Hash
	c := condition.from
	switch {
	case !f.Has(lex.IndentedBlocks) && p.atoms[last-1].Is(';'):
		start := span(i, i)
		if started {
			start = span(previous, i)
			p.replace(f, previous, i)
		}
		p.replace(f, i, end, keywordAt(i, hashFor), span(i+1, c), start, condition, operatorAt(last-1, ';'),
			span(step, last-1), span(condition.to, step), span(last, end))
	case f.Has(lex.IndentedBlocks) && started && step > body && p.atoms[c].Hash == variable.Hash && c+2 < condition.to && p.atoms[c+1].Is('<') &&
		last == step+3 && p.atoms[step+1].Is(addTo) && p.atoms[step+2].Hash == hashOne && p.indentation(f, step) == p.indentation(f, body):
		start := []piece{span(name+2, i), operatorAt(step+1, ',')}
		if name+3 == i && p.atoms[name+2].Hash == hashZero {
			start = nil
		}
		p.replace(f, previous, i)
		p.replace(f, i, end, slices.Concat(
			[]piece{keywordAt(i, hashFor), span(c, c+1), keywordAt(name+1, hashIn), {c + 1, c + 2, hashRange, lex.Name}, operatorAt(step, '(')},
			start, []piece{span(c+2, condition.to), operatorAt(step+2, ')'), span(condition.to, step)})...)
	}
}
