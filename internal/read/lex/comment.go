package lex

import "strings"

// comment returns the end of the comment at i, or 0 if none starts there.
func (s *scanner) comment(i int) int {
	rest := s.text[i:]
	switch {
	case s.Has(starOperator) && strings.HasPrefix(rest, "(*)"):
		return 0
	case s.Family == Shells && i > 0 && s.text[i-1] > ' ' && s.text[i-1] != ';':
		return 0 // as in $# and ${name#prefix}
	case s.formComment != "" && strings.HasPrefix(rest, s.formComment):
		return s.formEnd(i + len(s.formComment))
	}
	for k := 0; k < len(s.blockComments); k += 2 {
		opener, closer := s.blockComments[k], s.blockComments[k+1]
		if !strings.HasPrefix(rest, opener) {
			continue
		}
		from := i + len(opener)
		end := s.after(closer, from)
		if end == 0 {
			return s.lineEnd(i)
		}
		for s.Has(nestedComments) {
			inner := strings.Index(s.text[from:end], opener)
			if inner < 0 {
				break
			}
			further := s.after(closer, end)
			if further == 0 {
				break
			}
			from, end = from+inner+len(opener), further
		}
		return end
	}
	for _, opener := range s.lineComments {
		if strings.HasPrefix(rest, opener) {
			return s.lineEnd(i)
		}
	}
	for _, opener := range s.marginComments {
		if s.flags&FirstOnLine != 0 && strings.HasPrefix(rest, opener) {
			return s.lineEnd(i)
		}
	}
	return 0
}

// formEnd returns the end of the word, string or bracketed form that follows i.
// A form that is never closed ends with its line.
func (s *scanner) formEnd(i int) int {
	text, depth := s.text, 0
	j := len(text) - len(strings.TrimLeft(text[i:], " \t\n'`#"))
	for j < len(text) && !s.unclosedForm {
		switch c := text[j]; c {
		case '(', '[', '{':
			depth++
			j++
		case ')', ']', '}':
			if depth--; depth < 0 {
				return j
			}
			j++
		case '"':
			j = s.quoted(j)
		case ';':
			j = s.lineEnd(j)
		case '\\':
			j = min(j+2, len(text))
		default:
			for j++; j < len(text) && s.inName[c] && s.inName[text[j]]; j++ {
			}
		}
		if depth == 0 {
			return j
		}
	}
	s.unclosedForm = true
	return s.lineEnd(i)
}
