package lex

import "strings"

// longestHole bounds the search for the end of the code inside a string.
const longestHole = 256

// interpolated emits a string in pieces, with the code that it holds between
// them, so that a name is a name there too.
func (s *scanner) interpolated(start, end int) int {
	text, mark := s.text, byte('$')
	if s.Has(braceHoles) {
		mark = '{'
	}
	if s.Family == Shells && text[start] == '\'' || s.Has(braceHoles) && (start == 0 || text[start-1] != '$') {
		return s.emit(start, end, String, 0, plain)
	}
	from := start
	for i := start + 1; i+1 < end; i++ {
		if text[i] == '\\' {
			i++
		} else if text[i] == mark {
			if to := s.holeEnd(i, end); to > i+1 {
				s.piece(from, i)
				s.embedded(s.Table, i, to)
				from, i = to, to-1
			}
		}
	}
	if from == start {
		return s.emit(start, end, String, 0, plain)
	}
	s.piece(from, end)
	return end
}

// holeEnd returns the end of the code that begins at i, in a string that ends at end.
func (s *scanner) holeEnd(i, end int) int {
	text := s.text[:end]
	if text[i] == '$' {
		i++
	}
	if text[i] != '{' && text[i] != '(' {
		for i < end && s.inName[text[i]] {
			i++
		}
		return i
	}
	depth, last := 0, min(end-1, i+longestHole)
	for ; i < last; i++ {
		switch text[i] {
		case '{', '(':
			depth++
		case '}', ')':
			if depth--; depth == 0 {
				return i + 1
			}
		}
	}
	// A quote inside the code has been taken for the string's end.
	return last
}

// piece emits a part of a string. One that is only a quote counts for nothing.
func (s *scanner) piece(from, to int) {
	switch {
	case from == to:
	case strings.Trim(s.text[from:to], `"'`) == "":
		s.emit(from, to, String, 0, Modifier)
	default:
		s.emit(from, to, String, 0, plain)
	}
}
