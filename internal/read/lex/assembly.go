package lex

import (
	"strings"

	"simil/internal/base/fnv"
)

var hashMacro = fnv.Of("macro")

// classifyInstructions makes a keyword of the mnemonic or directive of each
// line, whether or not the row lists it. Labels, macros and the registers that
// the author is free to choose stay names.
func (t *Table) classifyInstructions(atoms []Atom, text string) {
	// chosen holds the names that stand where a mnemonic could: those of macros,
	// and of labels without a colon.
	var chosen map[uint32]bool
	choose := func(a *Atom) {
		if chosen == nil {
			chosen = map[uint32]bool{}
		}
		chosen[a.Hash] = true
	}
	var lone []int
	for start, end := 0, 0; start < len(atoms); start = end {
		if end = start + 1; atoms[start].Class == Comment {
			continue
		}
		for end < len(atoms) && atoms[end].Flags&FirstOnLine == 0 && atoms[end].Class != Comment && !atoms[end-1].Is(';') {
			end++
		}
		line := atoms[start:end]
		at := t.mnemonicOf(line)
		for i := range line {
			switch a := &line[i]; {
			case t.Has(hexAfterX) && a.Class == Name && isHexAfterX(text[a.Start:a.End]):
				a.Class = Number
			case a.Role == operation && i != at || a.IsWord() && i < at:
				a.makeName()
			}
		}
		if at == len(line) || !line[at].IsWord() {
			continue
		}
		switch op := &line[at]; {
		case op.Role == Definer && at > 0 && op.Hash == hashMacro && line[at-1].Class == Name:
			choose(&line[at-1])
		case op.Role == Definer && at+1 < len(line):
			choose(&line[at+1])
		case op.Class == Name && chosen[op.Hash]:
		case op.Class == Name && len(line) == 1 && t.Has(bareLabels):
			lone = append(lone, start)
		default:
			op.Class = Keyword
		}
	}
	if len(lone) == 0 {
		return
	}
	// A word alone on its line is a label if it is also an operand.
	uses := map[uint32]bool{}
	for i := range atoms {
		if a := &atoms[i]; a.Class == Name && a.Flags&FirstOnLine == 0 {
			uses[a.Hash] = true
		}
	}
	for _, i := range lone {
		if !uses[atoms[i].Hash] && !t.Has(hexAfterX) {
			atoms[i].Class = Keyword
		}
	}
}

// mnemonicOf returns the place of the first atom after a line's labels.
func (t *Table) mnemonicOf(line []Atom) int {
	at := 0
	for at+1 < len(line) && (line[at+1].Is(':') || line[at+1].Is('=')) {
		if at += 2; line[at-1].Is('=') {
			return len(line)
		}
	}
	if at > 0 || !t.Has(bareLabels) || len(line) < 2 || line[0].Class != Name {
		return at
	}
	// Operands have commas between them, so of three words in a row the first
	// is a label.
	second := &line[1]
	if second.Role == operation || second.Role == Definer || second.Class == Name && len(line) > 2 &&
		(line[2].Class != Operator || line[2].Is('{') || line[2].Is('#')) {
		return 1
	}
	return 0
}

func isHexAfterX(word string) bool {
	return len(word) > 1 && word[0]|0x20 == 'x' && strings.Trim(word[1:], "0123456789abcdefABCDEF") == ""
}
