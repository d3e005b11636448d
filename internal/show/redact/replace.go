package redact

import (
	"regexp"
	"sort"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"simil/internal/read/document"
	"simil/internal/read/lex"
)

// An edit replaced the bytes from start to end with those from newStart to
// newEnd.
type edit struct{ start, end, newStart, newEnd int }

// Edits are the replacements made in one text, in order.
type Edits []edit

// Move returns where a stretch of the original lies in the new text. A stretch
// that took in part of a name takes in all of the pseudonym.
func (e Edits) Move(start, end int) (int, int) {
	if i := sort.Search(len(e), func(i int) bool { return e[i].start > start }) - 1; i >= 0 {
		if start < e[i].end {
			start = e[i].newStart
		} else {
			start += e[i].newEnd - e[i].end
		}
	}
	if i := sort.Search(len(e), func(i int) bool { return e[i].start >= end }) - 1; i >= 0 {
		end = e[i].newEnd + max(0, end-e[i].end)
	}
	return start, end
}

var address = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`[\pL\pN][\pL\pN._%+-]*@[\pL\pN-]+(\.[\pL\pN-]+)*\.\pL{2,}`)
})

// A setting says how a text treats names.
type setting struct {
	// written reports whether a place is meant for people, not for a compiler.
	written func(at int) bool
	// cased is set where a name would have a capital.
	cased bool
}

func anywhere(int) bool { return true }

// Text returns a document of owner's with the names hidden. Its lines keep
// their numbers.
func (n *Names) Text(owner int, d document.Document) (string, Edits) {
	if d.Kind != document.Code {
		return n.replace(owner, d.Text, setting{anywhere, d.Kind == document.Prose})
	}
	lexemes := sync.OnceValue(func() []lex.Lexeme { return lex.Lex(d) })
	return n.replace(owner, d.Text, setting{written: func(at int) bool {
		l := lexemes()
		i := sort.Search(len(l), func(i int) bool { return int(l[i].End) > at })
		return i < len(l) && (l[i].Class == lex.Comment || l[i].Class == lex.String)
	}})
}

// Line returns a path or a remark with the names hidden. It is about owner, or
// about nobody if that is -1.
func (n *Names) Line(owner int, line string) string {
	hidden, _ := n.replace(owner, line, setting{written: anywhere})
	return hidden
}

func (n *Names) replace(owner int, text string, where setting) (string, Edits) {
	var out strings.Builder
	var edits Edits
	done := 0
	put := func(start, end int, replacement string) {
		out.WriteString(text[done:start])
		edits = append(edits, edit{start, end, out.Len(), out.Len() + len(replacement)})
		out.WriteString(replacement)
		done = end
	}
	namesUpTo := func(limit int) {
		from := done
		n.search(text[from:limit], func(t *term, start, end int) bool {
			own := t.ownedBy(owner)
			if !n.isName(t, own, from+start, text[from+start:from+end], where) {
				return false
			}
			switch {
			case own:
				put(from+start, from+end, n.people[owner].Pseudonym)
			case len(t.owners) == 1:
				put(from+start, from+end, n.people[t.owners[0]].Pseudonym)
			default:
				put(from+start, from+end, "[name]")
			}
			return true
		})
	}

	if strings.Contains(text, "@") {
		for _, at := range address().FindAllStringIndex(text, -1) {
			if where.written(at[0]) {
				namesUpTo(at[0])
				put(at[0], at[1], "[e-mail]")
			}
		}
	}
	namesUpTo(len(text))
	if edits == nil {
		return text, nil
	}
	return out.String() + text[done:], edits
}

// isName decides whether an occurrence of t names a person.
func (n *Names) isName(t *term, own bool, at int, spelling string, where setting) bool {
	if t.distinct || !t.short && !n.common(t) {
		return true
	}
	if !where.written(at) {
		return false
	}
	first, _ := utf8.DecodeRuneInString(spelling)
	if own {
		return !where.cased || !unicode.IsLower(first)
	}
	return unicode.IsUpper(first) && !n.common(t)
}
