package token

import (
	"strings"

	"simil/internal/base/fnv"
)

var hashMacro = fnv.Of("macro")

// classifyInstructions makes a keyword of the mnemonic or directive of each
// line, whether or not the row lists it. Labels, macros and the registers that
// the author is free to choose stay names.
func (t *scanTable) classifyInstructions(atoms []atom, text string) {
	// chosen holds the names that stand where a mnemonic could: those of macros,
	// and of labels without a colon.
	var chosen map[uint32]bool
	choose := func(a *atom) {
		if chosen == nil {
			chosen = map[uint32]bool{}
		}
		chosen[a.hash] = true
	}
	var lone []int
	for start, end := 0, 0; start < len(atoms); start = end {
		if end = start + 1; atoms[start].class == Comment {
			continue
		}
		for end < len(atoms) && atoms[end].flags&firstOnLine == 0 && atoms[end].class != Comment && !atoms[end-1].is(';') {
			end++
		}
		line := atoms[start:end]
		at := t.mnemonicOf(line)
		for i := range line {
			switch a := &line[i]; {
			case t.has(hexAfterX) && a.class == Name && isHexAfterX(text[a.start:a.end]):
				a.class = Number
			case a.role == operation && i != at || a.isWord() && i < at:
				a.makeName()
			}
		}
		if at == len(line) || !line[at].isWord() {
			continue
		}
		switch op := &line[at]; {
		case op.role == definer && at > 0 && op.hash == hashMacro && line[at-1].class == Name:
			choose(&line[at-1])
		case op.role == definer && at+1 < len(line):
			choose(&line[at+1])
		case op.class == Name && chosen[op.hash]:
		case op.class == Name && len(line) == 1 && t.has(bareLabels):
			lone = append(lone, start)
		default:
			op.class = Keyword
		}
	}
	if len(lone) == 0 {
		return
	}
	// A word alone on its line is a label if it is also an operand.
	uses := map[uint32]bool{}
	for i := range atoms {
		if a := &atoms[i]; a.class == Name && a.flags&firstOnLine == 0 {
			uses[a.hash] = true
		}
	}
	for _, i := range lone {
		if !uses[atoms[i].hash] && !t.has(hexAfterX) {
			atoms[i].class = Keyword
		}
	}
}

// mnemonicOf returns the place of the first atom after a line's labels.
func (t *scanTable) mnemonicOf(line []atom) int {
	at := 0
	for at+1 < len(line) && (line[at+1].is(':') || line[at+1].is('=')) {
		if at += 2; line[at-1].is('=') {
			return len(line)
		}
	}
	if at > 0 || !t.has(bareLabels) || len(line) < 2 || line[0].class != Name {
		return at
	}
	// Operands have commas between them, so of three words in a row the first
	// is a label.
	second := &line[1]
	if second.role == operation || second.role == definer || second.class == Name && len(line) > 2 &&
		(line[2].class != Operator || line[2].is('{') || line[2].is('#')) {
		return 1
	}
	return 0
}

func isHexAfterX(word string) bool {
	return len(word) > 1 && word[0]|0x20 == 'x' && strings.Trim(word[1:], "0123456789abcdefABCDEF") == ""
}
