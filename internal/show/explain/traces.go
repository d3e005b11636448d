package explain

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"simil/internal/read/document"
	"simil/internal/read/lex"
	"simil/internal/weigh/judge"
)

// A TraceKind says what sort of wording a trace is.
type TraceKind uint8

// The kinds of trace, the most telling first.
const (
	// TraceMisspelling is a rare word one slip away from a word that the class
	// commonly uses. There is no dictionary, so any language works, and a
	// misspelling of a word that few use is only a TraceWord.
	TraceMisspelling TraceKind = iota
	TraceComment
	TraceString
	TraceName
	TraceWord
)

// String returns the kind's name as output shows it.
func (k TraceKind) String() string {
	return [...]string{"misspelling", "comment", "string", "name", "word"}[k]
}

// A Trace is wording that both of a pair use and the rest of the class does
// not. It plays no part in the score, which makes it a second kind of evidence.
type Trace struct {
	Kind TraceKind
	// A and B are where each first uses it.
	A, B Span
	// Others is how many more submissions use it, all in the pair's group.
	Others int
}

// Shorter wording than this, in letters and digits, is shared by chance.
const (
	traceMinName   = 5
	traceMinWord   = 5
	traceMinPhrase = 10
	// traceMaxWord is longer than any word that a person misspells.
	traceMaxWord = 40
	// tracesPerKind is as many of one kind as anyone reads. The longest are kept.
	tracesPerKind = 12
)

// A traceKey is wording with its layout taken out. A misspelling is filed as
// a word.
type traceKey struct {
	kind TraceKind
	text string
}

// traceUse is how the class uses one wording.
type traceUse struct {
	holders int32
	last    int32 // the latest submission that was counted
	cluster int32 // the group of all the holders, or 0
	given   bool  // the template has it
}

// Traces finds the traces of any pair of a class. It is not safe for
// concurrent use.
type Traces struct {
	class []Author
	uses  map[traceKey]traceUse
	// usual holds the words that the class commonly uses, and each of those
	// with one letter left out, so that near misses meet in it.
	usual map[string]bool
	rare  map[int32]map[traceKey]Span
}

// NewTraces reads the whole class once, to learn which wording is rare.
func NewTraces(class []Author, templates []document.Submission) *Traces {
	t := &Traces{class: class, uses: map[traceKey]traceUse{}, usual: map[string]bool{}, rare: map[int32]map[traceKey]Span{}}
	for i := range class {
		s := &class[i]
		eachWording(s.Documents, func(key traceKey, _ Span) {
			use, known := t.uses[key]
			if !known || use.last != int32(i) {
				if known && use.cluster != int32(s.Cluster) {
					use.cluster = 0
				} else {
					use.cluster = int32(s.Cluster)
				}
				use.holders++
				use.last = int32(i)
			}
			t.uses[key] = use
		})
	}
	for _, template := range templates {
		eachWording(template.Documents, func(key traceKey, _ Span) {
			use := t.uses[key]
			use.given = true
			t.uses[key] = use
		})
	}
	for key, use := range t.uses {
		if key.kind == TraceWord && !use.isRare() && use.holders > 2 {
			for _, form := range slips(key.text) {
				t.usual[form] = true
			}
		}
	}
	return t
}

func (u traceUse) isRare() bool { return !u.given && (u.holders <= 2 || u.cluster != 0) }

// Of returns the traces of p, by kind and then the longest first.
func (t *Traces) Of(p judge.Pair) []Trace {
	inA, inB := t.rareIn(p.A), t.rareIn(p.B)
	var found []Trace
	for key, a := range inA {
		// Without a class, nothing tells an author's name or word from everyone's.
		if b, shared := inB[key]; shared && (len(t.class) > 2 || key.kind < TraceName) {
			trace := Trace{key.kind, a, b, int(t.uses[key].holders) - 2}
			if key.kind == TraceWord && t.isSlip(key.text) {
				trace.Kind = TraceMisspelling
			}
			found = append(found, trace)
		}
	}
	slices.SortFunc(found, func(x, y Trace) int {
		return cmp.Or(cmp.Compare(x.Kind, y.Kind), cmp.Compare(y.A.End-y.A.Start, x.A.End-x.A.Start),
			cmp.Compare(x.A.Document, y.A.Document), cmp.Compare(x.A.Start, y.A.Start))
	})

	var kept []Trace
	var perKind [TraceWord + 1]int
	for _, trace := range found {
		quoted := func(k Trace) bool {
			return k.A.Document == trace.A.Document && k.A.Start <= trace.A.Start && trace.A.End <= k.A.End
		}
		if perKind[trace.Kind] < tracesPerKind && !slices.ContainsFunc(kept, quoted) {
			perKind[trace.Kind]++
			kept = append(kept, trace)
		}
	}
	return kept
}

// rareIn returns where a submission first uses each rare wording that it
// shares with anyone.
func (t *Traces) rareIn(submission int32) map[traceKey]Span {
	if rare, done := t.rare[submission]; done {
		return rare
	}
	rare := map[traceKey]Span{}
	eachWording(t.class[submission].Documents, func(key traceKey, at Span) {
		if _, seen := rare[key]; !seen && t.uses[key].holders > 1 && t.uses[key].isRare() {
			rare[key] = at
		}
	})
	t.rare[submission] = rare
	return rare
}

// isSlip reports whether word is a usual one with a letter added, dropped,
// changed or moved.
func (t *Traces) isSlip(word string) bool {
	return slices.ContainsFunc(slips(word), func(form string) bool { return t.usual[form] })
}

// slips returns word, and word without each inner letter in turn. The first
// letter and the last two stay, since a change there mostly makes another
// word or another form of the same one.
func slips(word string) []string {
	letters := []rune(word)
	forms := []string{word}
	for i := 1; i < len(letters)-2 && len(letters) > traceMinWord; i++ {
		forms = append(forms, string(letters[:i])+string(letters[i+1:]))
	}
	return forms
}

// eachWording visits every name, comment, string and word that is long enough
// to be a trace.
func eachWording(documents []document.Document, visit func(traceKey, Span)) {
	speller := spellers.Get()
	defer spellers.Put(speller)
	for index, d := range documents {
		if !hasWords(d) {
			continue
		}
		line, counted := 1, 0
		emit := func(kind TraceKind, text string, start, end int) {
			line += strings.Count(d.Text[counted:start], "\n")
			counted = start
			visit(traceKey{kind, text}, Span{index, start, end, line, line + strings.Count(d.Text[start:end], "\n")})
		}
		words := func(start, end int) {
			at := start
			for word := range strings.FieldsFuncSeq(d.Text[start:end], func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsMark(r) }) {
				at += strings.Index(d.Text[at:end], word)
				if n := utf8.RuneCountInString(word); n >= traceMinWord && n <= traceMaxWord {
					emit(TraceWord, strings.ToLower(word), at, at+len(word))
				}
				at += len(word)
			}
		}
		for _, l := range speller.lexer.Own(d) {
			start, end := int(l.Start), int(l.End)
			text := d.Text[start:end]
			switch l.Class {
			case lex.Name:
				if utf8.RuneCountInString(text) >= traceMinName && !selectsMember(d.Text[:start]) {
					emit(TraceName, text, start, end)
				}
			case lex.Comment, lex.String:
				kind := TraceComment
				if l.Class == lex.String {
					kind = TraceString
				}
				if phrase := lettersOf(text); utf8.RuneCountInString(phrase) >= traceMinPhrase {
					emit(kind, phrase, start, end)
				}
				words(start, end)
			case lex.Word:
				words(start, end)
			}
		}
	}
}

// selectsMember reports whether the name after code is a member of something
// else. Such a name is most often a library's, and was not the author's choice.
func selectsMember(code string) bool {
	owner, dotted := strings.CutSuffix(code, ".")
	return dotted && !strings.HasSuffix(owner, "self") && !strings.HasSuffix(owner, "this") || strings.HasSuffix(code, "::")
}

// lettersOf keeps the letters and digits of text, in lower case, so that
// neither spacing nor the kind of quote or comment mark matters.
func lettersOf(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, text)
}
