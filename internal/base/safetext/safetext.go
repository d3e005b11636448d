// Package safetext keeps users' text from being taken for anything else: a
// terminal command, a spreadsheet formula or markup around JSON.
package safetext

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Hidden reports whether r acts on the display, or takes no room in it, and
// is not needed to spell any language: the controls, the marks and overrides
// of writing direction, the line separators and the zero-width spaces.
func Hidden(r rune) bool {
	if r < 0xA0 {
		return r < ' ' || r >= 0x7F
	}
	switch r {
	case 0x200B, 0x2028, 0x2029, 0x2060, 0xFEFF:
		return true
	}
	return unicode.Is(unicode.Bidi_Control, r)
}

// Line returns s as one line that is safe to print. Hidden characters and
// bytes that are not UTF-8 are spelt out, as \x1b or \u202e, so that names
// which differ in them still differ.
func Line(s string) string {
	var b strings.Builder
	done := 0
	for i := 0; i < len(s); {
		r, size := utf8.DecodeRuneInString(s[i:])
		if Hidden(r) || r == utf8.RuneError && size == 1 {
			b.WriteString(s[done:i])
			if size == 1 {
				fmt.Fprintf(&b, `\x%02x`, s[i])
			} else {
				fmt.Fprintf(&b, `\u%04x`, r)
			}
			done = i + size
		}
		i += size
	}
	if done == 0 {
		return s
	}
	return b.String() + s[done:]
}

// Inert returns Line(s), with an apostrophe in front if a spreadsheet could
// take it for a formula. It is for writers that do their own quoting.
func Inert(s string) string {
	s = Line(s)
	first, _ := utf8.DecodeRuneInString(strings.TrimSpace(s))
	// Spreadsheets in East Asian locales accept the full-width signs too.
	if strings.ContainsRune("=+-@＝＋－＠", first) {
		return "'" + s
	}
	return s
}

// Cell returns Inert(s) as a CSV field, quoted as RFC 4180 asks. A semicolon
// earns quotes too, since it is the separator in many locales.
func Cell(s string) string {
	s = Inert(s)
	if strings.ContainsAny(s, `",;`) || s != strings.TrimSpace(s) {
		return `"` + strings.ReplaceAll(s, `"`, `""`) + `"`
	}
	return s
}

// AppendJSON appends s as a JSON string that is safe both on a terminal and
// inside an HTML script element. Bytes that are not UTF-8 become U+FFFD.
func AppendJSON(dst []byte, s string) []byte {
	dst = append(dst, '"')
	for _, r := range s {
		switch {
		case r == '"' || r == '\\':
			dst = append(dst, '\\', byte(r))
		case r == '\n':
			dst = append(dst, `\n`...)
		case r == '\t':
			dst = append(dst, `\t`...)
		case r == '<' || Hidden(r):
			dst = fmt.Appendf(dst, `\u%04x`, r)
		default:
			dst = utf8.AppendRune(dst, r)
		}
	}
	return append(dst, '"')
}
