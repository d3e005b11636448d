package work

import (
	"slices"
	"strings"
	"unicode/utf8"

	"simil/internal/base/fnv"
	"simil/internal/base/reuse"
	"simil/internal/read/document"
	"simil/internal/read/lex"
	"simil/internal/weigh/rarity"
)

// A Reading is one way to turn a work into units. Each survives other disguises.
type Reading int

// The readings.
const (
	// Structure is the symbols, in which no name, comment or layout shows.
	Structure Reading = iota
	// Form is code as it is written, but for its names. Of prose it is the words.
	Form
	// Wording is code with its names, and the words of its comments and strings.
	// Of prose it is the stems of the words.
	Wording
	// Layout is Form with the spaces and line breaks. Prose has none.
	Layout
	// Vocabulary is the names, numbers and words, each on its own.
	Vocabulary
	Readings
)

// Texts holds a work in every reading.
type Texts [Readings][]rarity.Unit

func (t *Texts) add(r Reading, hash uint32, faint bool) {
	t[r] = append(t[r], rarity.NewUnit(hash, faint))
}

// A Reader reads works. It reuses its memory, and is not safe for concurrent use.
type Reader struct {
	lexer lex.Lexer
	// marks has an entry for each byte of each document with anything faint.
	marks  [][]mark
	memory []mark
	unused []lex.Lexeme
	placed *Work
	texts  Texts
}

type mark uint8

const (
	unmarked mark = iota
	plain
	faint
	padding
)

// Read returns the texts of a work, which last until the next call. Unused
// code and quotations are faint.
func (r *Reader) Read(w *Work, docs []document.Document) *Texts {
	t := &r.texts
	for i := range t {
		t[i] = t[i][:0]
	}
	if w.Prose || w.Used < len(w.Symbols) {
		r.placed = w.Placed(docs, r.placed)
		w = r.placed
	}
	r.mark(w, docs)
	t[Structure] = slices.Grow(t[Structure], len(w.Symbols))
	for i, s := range w.Symbols {
		isFaint := i >= w.Used
		if w.Prose && !isFaint {
			at := w.Place(i)
			isFaint = r.marks[at.Document] != nil && r.marks[at.Document][at.Start] == faint
		}
		t.add(Structure, uint32(s), isFaint)
	}
	for i, d := range docs {
		switch d.Kind {
		case document.Code:
			r.readCode(d, r.marks[i])
		case document.Prose:
			r.readProse(d, r.marks[i])
		}
	}
	return t
}

func (r *Reader) mark(w *Work, docs []document.Document) {
	r.marks = reuse.Zeroed(r.marks, len(docs))
	size, uneven := 0, w.Used < len(w.Symbols) || w.Stream.Padding != nil
	for _, d := range docs {
		if d.Kind == document.Prose || d.Kind == document.Code && uneven {
			size += len(d.Text)
		}
	}
	if size == 0 {
		return
	}
	r.memory = reuse.Zeroed(r.memory, size)
	free := r.memory
	for i, d := range docs {
		if d.Kind == document.Prose || d.Kind == document.Code && uneven {
			r.marks[i], free = free[:len(d.Text)], free[len(d.Text):]
		}
		if d.Kind == document.Prose {
			for _, q := range Quoted(d.Text) {
				for at := q.Start; at < q.End; at++ {
					r.marks[i][at] = faint
				}
			}
		}
	}
	for i := 0; i < len(w.Symbols) && w.Used < len(w.Symbols); i++ {
		if at := w.Place(i); docs[at.Document].Kind == document.Code {
			if r.marks[at.Document][at.Start] = plain; i >= w.Used {
				r.marks[at.Document][at.Start] = faint
			}
		}
	}
	for _, p := range w.Stream.Padding {
		for at := p.Start; at < p.End; at++ {
			r.marks[p.Document][at] = padding
		}
	}
}

// anyName and anyComment stand for what a reading does not spell out.
const anyName, anyComment = 1 << 31, 1<<31 + 1

func (r *Reader) readCode(d document.Document, marks []mark) {
	lexemes := r.lexer.Own(d)
	if marks == nil {
		r.readLexemes(d, lexemes, false)
		return
	}
	// Unused statements are read last, so that padding breaks no run of the rest. What
	// makes no symbol goes with the statement before it.
	lexemes = slices.DeleteFunc(lexemes, func(l lex.Lexeme) bool { return marks[l.Start] == padding })
	used, unused, isFaint := lexemes[:0], r.unused[:0], false
	for len(lexemes) > 0 {
		n, decided := 0, false
		for ended := false; n < len(lexemes) && !ended; n++ {
			l := lexemes[n]
			if marks[l.Start] != unmarked && !decided {
				isFaint, decided = marks[l.Start] == faint, true
			}
			ended = d.Text[l.Start:l.End] == ";" || n+1 < len(lexemes) && strings.Contains(d.Text[l.End:max(l.End, lexemes[n+1].Start)], "\n")
		}
		if isFaint {
			unused = append(unused, lexemes[:n]...)
		} else {
			used = append(used, lexemes[:n]...)
		}
		lexemes, isFaint = lexemes[n:], isFaint && (!decided || d.Text[lexemes[n-1].Start] != ';')
	}
	r.readLexemes(d, used, false)
	r.readLexemes(d, unused, true)
	r.unused = unused
}

func (r *Reader) readLexemes(d document.Document, lexemes []lex.Lexeme, isFaint bool) {
	t := &r.texts
	for _, l := range lexemes {
		text, form := d.Text[l.Start:l.End], l.Hash
		switch l.Class {
		case lex.Comment, lex.String:
			if form = anyComment; l.Class == lex.String {
				form = fnv.Of(text)
			}
			lex.Words(text, func(start, end int, hash uint32) {
				t.add(Wording, hash, isFaint)
				if end-start >= shortestWord {
					t.add(Vocabulary, hash, isFaint)
				}
			})
		case lex.Name, lex.Number:
			if l.Class == lex.Name {
				form = anyName
			}
			t.add(Wording, l.Hash, isFaint)
			// A long name is less likely to be chosen twice.
			for k := 0; k < min(len(text), 12); k += 3 {
				t.add(Vocabulary, l.Hash+uint32(k), isFaint)
			}
		default:
			t.add(Wording, l.Hash, isFaint)
		}
		if l.Class != lex.Comment {
			t.add(Form, form, isFaint)
		}
		blank := l.Start
		for blank > max(0, l.Start-longestBlank) && d.Text[blank-1] <= ' ' {
			blank--
		}
		t.add(Layout, form+fnv.Of(d.Text[blank:l.Start]), isFaint)
	}
}

const (
	// A word of a comment with fewer letters than shortestWord is no vocabulary.
	shortestWord = 4
	// Of the space before a lexeme, so many bytes are layout.
	longestBlank = 64
	// stemLetters is enough to keep words apart, and few enough to drop most endings.
	stemLetters = 5
)

func (r *Reader) readProse(d document.Document, marks []mark) {
	t := &r.texts
	for _, l := range r.lexer.Own(d) {
		isFaint, stem, word := marks[l.Start] == faint, l.Hash, d.Text[l.Start:l.End]
		if len(word) > stemLetters {
			end := 0
			for k := 0; k < stemLetters && end < len(word); k++ {
				_, size := utf8.DecodeRuneInString(word[end:])
				end += size
			}
			lex.Words(word[:end], func(_, _ int, hash uint32) { stem = hash })
		}
		t.add(Form, l.Hash, isFaint)
		t.add(Wording, stem, isFaint)
		t.add(Vocabulary, stem, isFaint)
	}
}
