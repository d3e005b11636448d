package lex

import (
	"strings"
	"unicode/utf8"

	"simil/internal/base/fnv"
)

// literal scans the string, character or regular expression at i and returns
// its end, or 0 if none starts there.
func (s *scanner) literal(i int) int {
	rest, end := s.text[i:], 0
	for k := 0; k < len(s.blockStrings); k += 2 {
		if opener := s.blockStrings[k]; strings.HasPrefix(rest, opener) {
			return s.emitString(i, s.after(s.blockStrings[k+1], i+len(opener)))
		}
	}
	switch c := s.text[i]; {
	case s.charMark != "" && strings.HasPrefix(rest, s.charMark):
		return s.markedCharacter(i)
	case c == '\'' && s.Has(basedNumbers) && len(rest) > 1 && s.inName[rest[1]]:
		h := fnv.Basis
		for end = i + 1; end < len(s.text) && (s.inName[s.text[end]] || s.text[end] == '?'); end++ {
			h = (h ^ uint32(s.text[end]|0x20)) * fnv.Prime
		}
		return s.emit(i, end, Number, h, plain)
	case c == '\'' && s.Has(primes) && i > 0 && (s.inName[s.text[i-1]] || strings.IndexByte(")]}.'", s.text[i-1]) >= 0):
	case c == '\'' && s.Has(CharQuote):
		end = s.character(i)
	case c == '/' && s.Has(regexLiterals):
		end = s.regex(i)
	case c == '<' && s.Has(HereDocuments):
		end = s.hereDocument(i)
	case c == '@' && s.Has(rawStrings) && strings.HasPrefix(s.text[i:], `@"`):
		end = s.after(`"`, i+2)
	default:
		end = s.quoted(i)
	}
	return s.emitString(i, end)
}

func (s *scanner) emitString(start, end int) int {
	if end == 0 {
		return 0
	}
	if s.Has(DocStrings) && s.flags&FirstOnLine != 0 && s.standsAlone(start, end) {
		return s.emit(start, end, Comment, 0, plain)
	}
	if s.Has(dollarHoles|braceHoles) && !s.inString {
		return s.interpolated(start, end)
	}
	return s.emit(start, end, String, 0, plain)
}

// markedCharacter scans a literal such as #\a or #\space.
func (s *scanner) markedCharacter(i int) int {
	end := i + len(s.charMark)
	if end == len(s.text) || s.text[end] == '\n' {
		return end // It continues the line.
	}
	_, size := utf8.DecodeRuneInString(s.text[end:])
	named := s.Family == Lisps && isLetter(s.text[end])
	for end += size; named && end < len(s.text) && isLetter(s.text[end]); end++ {
	}
	return s.emit(i, end, String, 0, plain)
}

// characterEnd returns the end of the character at i, which may be escaped.
func (s *scanner) characterEnd(i int) int {
	if rest := s.text[i:]; len(rest) > 1 && (rest[0] == '\\' || rest[:2] == "''") {
		i++
	}
	_, size := utf8.DecodeRuneInString(s.text[i:])
	return i + size
}

// standsAlone reports whether a string that begins its line is a statement.
func (s *scanner) standsAlone(start, end int) bool {
	rest := strings.TrimLeft(s.text[end:], " \t")
	if rest != "" && rest[0] != '\n' && rest[0] != '#' {
		return false
	}
	if strings.HasSuffix(s.text[start:end], `"""`) || strings.HasSuffix(s.text[start:end], `'''`) {
		last := s.previous()
		return last == nil || !last.Is('(') && !last.Is(',') && !last.Is('=')
	}
	return false
}

// previous returns the latest atom, or nil if there is none or it is a comment.
func (s *scanner) previous() *Atom {
	if n := len(s.atoms); n > s.first && s.atoms[n-1].Class != Comment {
		return &s.atoms[n-1]
	}
	return nil
}

// quoted returns the end of the string that a quote at i opens, or 0.
func (s *scanner) quoted(i int) int {
	text, quote := s.text, s.text[i]
	long := strings.IndexByte(s.longQuotes, quote) >= 0
	if !long && strings.IndexByte(s.quotes, quote) < 0 {
		return 0
	}
	if s.Has(tripleQuotes) && i+2 < len(text) && text[i+1] == quote && text[i+2] == quote {
		if end := s.after(text[i:i+3], i+3); end > 0 {
			return end
		}
		return s.lineEnd(i)
	}
	escapes := !s.Has(noEscapes) && quote != '`' && (quote != '\'' || s.Family != Shells)
	for j := i + 1; j < len(text); j++ {
		switch c := text[j]; {
		case c == quote:
			return j + 1
		case c == '\\' && escapes:
			j++
		case c == '\n' && !long:
			return j
		}
	}
	// Every later quote of this kind is escaped, so none could close a string.
	s.longQuotesSpent(quote)
	return s.lineEnd(i)
}

// longQuotesSpent makes quote end with its line for the rest of the text.
func (s *scanner) longQuotesSpent(quote byte) {
	t := *s.Table
	t.longQuotes = strings.ReplaceAll(t.longQuotes, string(quote), "")
	t.quotes += string(quote)
	s.Table = &t
}

// character returns the end of a literal such as 'a' or '\n' at i, or 0.
func (s *scanner) character(i int) int {
	const longestEscape = len(`\u{10FFFF}'`)
	rest := s.text[i+1:]
	if len(rest) > 2 && rest[0] == '\\' {
		if at := strings.IndexByte(rest[2:min(len(rest), longestEscape)], '\''); at >= 0 {
			return i + at + 4
		}
		return 0
	}
	if _, size := utf8.DecodeRuneInString(rest); size < len(rest) && rest[size] == '\'' {
		return i + size + 2
	}
	return 0
}

// regex returns the end of a regular expression at i, or 0 if the slash divides.
func (s *scanner) regex(i int) int {
	last := s.previous()
	afterValue := last != nil && last.Class != Keyword &&
		(last.Class != Operator || last.Is(')') || last.Is(']') || last.Is('}') || last.Is('<') ||
			last.Is(Increment) || last.Is(Decrement))
	if afterValue || i < s.noRegexBefore || strings.HasPrefix(s.text[i:], "/>") {
		return 0
	}
	inClass, j := false, i+1
	for ; j < len(s.text) && s.text[j] != '\n'; j++ {
		switch c := s.text[j]; {
		case c == '\\':
			j++
		case c == '[' || c == ']':
			inClass = c == '['
		case c == '/' && !inClass:
			return j + 1
		}
	}
	s.noRegexBefore = j
	return 0
}

// hereDocument returns the end of <<TAG … TAG at i, or 0.
func (s *scanner) hereDocument(i int) int {
	if !strings.HasPrefix(s.text[i:], "<<") {
		return 0
	}
	from := i + 2
	for from < min(len(s.text), i+4) && strings.IndexByte(`<~-"'`, s.text[from]) >= 0 {
		from++
	}
	if s.Family == Shells && strings.HasPrefix(s.text[i:], "<< ") {
		from = len(s.text) - len(strings.TrimLeft(s.text[i+2:], ` "'`))
	}
	to := from
	for to < len(s.text) && (s.text[to]-'A' < 26 || s.text[to] == '_') {
		to++
	}
	if to-from < 2 {
		return 0
	}
	return s.after(s.text[from:to], to)
}

// prefixedString scans a string whose prefix, such as r or f, lies from start
// up to i. It returns the string's end, or 0 if there is none.
func (s *scanner) prefixedString(start, i int) int {
	// C++ allows a raw string's delimiter 16 characters.
	const longestDelimiter = 16
	prefix, head := s.text[start:i], s.text[i:min(len(s.text), i+longestDelimiter+2)]
	end := 0
	switch {
	case s.Has(stringPrefixes) && strings.Trim(prefix, "rbfuRBFU") == "":
		end = s.quoted(i)
	case s.Has(rawStrings) && prefix == "R" && head[0] == '"':
		if at := strings.IndexByte(head, '('); at > 0 {
			end = s.after(")"+head[1:at]+`"`, i+at+1)
		}
	case s.Has(rawStrings) && (prefix == "r" || prefix == "br"):
		if n := len(head) - len(strings.TrimLeft(head, "#")); n < len(head) && head[n] == '"' {
			end = s.after(`"`+head[:n], i+n+1)
		}
	}
	return s.emitString(start, end)
}
