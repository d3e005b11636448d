package token

import (
	"math/bits"
	"slices"

	"simil/internal/base/fnv"
	"simil/internal/base/reuse"
	"simil/internal/read/lex"
)

const (
	// A temporary is used within temporaryReach atoms, a few statements.
	temporaryReach = 96
	// At most longestRun assignments in a row are put in order.
	longestRun = 12
)

// inlineTemporaries puts the value of a variable that is set once and read once
// in the place where it is read.
func (p *program) inlineTemporaries(f *file) {
	p.linkNames(f)
	// blocks holds the ends of the open braces, and function where the latest
	// definition began in a language that has none.
	blocks, function := append(p.stack[:0], int32(f.end)), f.first
	for i, end := f.first, 0; i < f.end; i = end {
		end = p.statementEnd(f, i)
		for int(blocks[len(blocks)-1]) <= i {
			blocks = blocks[:len(blocks)-1]
		}
		if last := end - 1; p.atoms[last].Is('{') && int(p.partner[last]) > last {
			blocks = append(blocks, p.partner[last])
		}
		if p.atoms[i].Role == lex.Definer {
			function = i
		}
		name := p.assigned(f, i, end)
		if name < 0 {
			continue
		}
		use, stop, scope := int(p.sameAfter[name-f.first]), p.withoutEnd(end), int(blocks[len(blocks)-1])
		if use < end || use >= min(end+temporaryReach, scope) || !p.isRead(f, use) {
			continue
		}
		before, again := int(p.sameBefore[name-f.first]), int(p.sameAfter[use-f.first])
		fresh := name > i || before == 0 || p.declaredOnly(before)
		if f.Has(lex.IndentedBlocks) {
			fresh, scope = before <= function, p.nextDefiner(f, use, again)
		}
		if fresh && (again == 0 || again >= scope) && p.outside(name+2, stop, func(j int) bool { return !p.atoms[j].Is(',') && !p.atoms[j].Is('{') }) {
			p.replace(f, i, end)
			p.replace(f, use, use+1, span(name+2, stop))
		}
	}
	p.stack = blocks
}

// nextDefiner returns the first atom from one up to another that begins a
// function, or the end of the file.
func (p *program) nextDefiner(f *file, from, to int) int {
	const reach = 2048
	for i := from; i < min(to, from+reach); i++ {
		if p.atoms[i].Role == lex.Definer {
			return i
		}
	}
	return f.end
}

// linkNames fills sameBefore and sameAfter.
func (p *program) linkNames(f *file) {
	n := f.end - f.first
	p.sameBefore, p.sameAfter = reuse.Zeroed(p.sameBefore, n), reuse.Zeroed(p.sameAfter, n)
	p.latest = reuse.Zeroed(p.latest, 1<<bits.Len(uint(n)))
	mask := uint32(len(p.latest) - 1)
	for i := f.first + 1; i < f.end; i++ {
		a := &p.atoms[i]
		if a.Class != lex.Name {
			continue
		}
		slot := (a.Hash ^ a.Hash>>15) & mask
		for p.latest[slot] != 0 && p.atoms[p.latest[slot]].Hash != a.Hash {
			slot = (slot + 1) & mask
		}
		if before := p.latest[slot]; before != 0 {
			p.sameBefore[i-f.first], p.sameAfter[int(before)-f.first] = before, int32(i)
		}
		p.latest[slot] = int32(i)
	}
}

// assigned returns the name that a statement gives a value, after its type if
// it has one, or -1.
func (p *program) assigned(f *file, i, end int) int {
	for j := i; j+2 < min(end, i+lex.HeaderLimit); j++ {
		switch a, next := &p.atoms[j], &p.atoms[j+1]; {
		case a.Class == lex.Name && (next.Is('=') || next.Is(lex.Declare)):
			if j > i && (!f.Has(lex.BareFunctions) || !p.endsType(j-1) || p.atoms[i].Class == lex.Operator) || p.withoutEnd(end) == j+2 {
				return -1
			}
			return j
		case a.Class != lex.Name && a.Role != lex.TypeWord && !a.Is('<') && !a.Is('>') && !a.Is(lex.Scope) && !a.Is('*') && !a.Is('&') &&
			!(a.Is('[') && next.Is(']')) && !a.Is(']') && !(a.Is(',') && p.atoms[i+1].Is('<')):
			return -1
		}
	}
	return -1
}

// endsType reports whether a declared name may follow atom i.
func (p *program) endsType(i int) bool {
	a := &p.atoms[i]
	return a.Class == lex.Name || a.Role == lex.TypeWord || a.Is('>') || a.Is(']') || a.Is('*') || a.Is('&')
}

// declaredOnly reports whether the name at i is in a list of variables that get no value.
func (p *program) declaredOnly(i int) bool {
	if !p.atoms[i+1].Is(',') && !p.atoms[i+1].Is(';') {
		return false
	}
	for first := i - lex.HeaderLimit; i > max(first, 1) && p.atoms[i-1].Is(',') && p.atoms[i-2].Class == lex.Name; {
		i -= 2
	}
	return p.atoms[i-1].Role == lex.TypeWord && p.atoms[i-1].Flags&lex.BeginsStatement != 0
}

// isRead reports whether the name at i is a variable that is only looked at.
func (p *program) isRead(f *file, i int) bool {
	if i == f.first || i+1 == f.end {
		return i > f.first
	}
	before, after := &p.atoms[i-1], &p.atoms[i+1]
	streamed := before.Is('>') && i-2 >= f.first && p.atoms[i-2].Is('>')
	return !changes(after) && !p.isMember(i) && !streamed && !before.Is('&') && !before.Is(lex.Increment) && !before.Is(lex.Decrement) &&
		before.Role != lex.TypeWord && before.Hash != hashFor && p.atoms[i].Flags&lex.BeginsStatement == 0
}

// sortAssignments puts assignments that follow each other in an order that
// depends on their shapes, as far as none needs another's value.
func (p *program) sortAssignments(f *file) {
	var run []assignmentStep
	flush := func() {
		if len(run) > 1 {
			p.sortRun(f, run)
		}
		run = run[:0]
	}
	for i, end := f.first, 0; i < f.end; i = end {
		end = p.statementEnd(f, i)
		step, ok := p.assignmentStep(f, i, end)
		if !ok || len(run) == longestRun || len(run) > 0 && f.Has(lex.IndentedBlocks) && p.indentation(f, i) != p.indentation(f, run[0].from) {
			flush()
		}
		if ok {
			run = append(run, step)
		}
	}
	flush()
}

// An assignmentStep is a statement that sets one variable and calls nothing.
type assignmentStep struct {
	piece
	// sets is the hash of the variable's name, and shape that of all but the names.
	sets, shape uint32
}

func (p *program) assignmentStep(f *file, i, end int) (step assignmentStep, ok bool) {
	step.piece = span(i, end)
	if f.Has(lex.IndentedBlocks) && p.atoms[i].Flags&lex.FirstOnLine == 0 || f.Has(lex.Semicolons) && !p.atoms[end-1].Is(';') {
		return step, false
	}
	for ; i+1 < end && (p.atoms[i].Role == lex.TypeWord || p.atoms[i].Class == lex.Name && p.atoms[i+1].Class == lex.Name); i++ {
	}
	if p.atoms[i].Class != lex.Name {
		return step, false
	}
	for j := i; j < end; j++ {
		switch a := &p.atoms[j]; {
		case a.Is('(') && p.atoms[j-1].Class != lex.Operator, a.Is('{'), a.Is(':'), a.Is(','), changes(a) && ok:
			return step, false
		case a.Class == lex.Name:
			step.shape *= fnv.Prime
		default:
			ok, step.shape = ok || changes(a), (step.shape^a.Hash)*fnv.Prime
		}
	}
	step.sets = p.atoms[i].Hash
	return step, ok
}

func (p *program) sortRun(f *file, run []assignmentStep) {
	mentions := func(s assignmentStep, name uint32) bool {
		return slices.ContainsFunc(p.atoms[s.from:s.to], func(a lex.Atom) bool { return a.Hash == name })
	}
	from, end, moved := run[0].from, run[len(run)-1].to, false
	var sorted [longestRun]piece
	for k := range run {
		best := k
		for j := k + 1; j < len(run); j++ {
			if run[j].shape < run[best].shape && !slices.ContainsFunc(run[k:j], func(s assignmentStep) bool {
				return mentions(s, run[j].sets) || mentions(run[j], s.sets)
			}) {
				best = j
			}
		}
		step := run[best]
		copy(run[k+1:], run[k:best])
		run[k], sorted[k], moved = step, step.piece, moved || best > k
	}
	if moved {
		p.replace(f, from, end, sorted[:len(run)]...)
	}
}
