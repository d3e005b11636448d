package explain

import (
	"slices"
	"unicode/utf8"

	"simil/internal/read/document"
	"simil/internal/read/lex"
	"simil/internal/read/token"
	"simil/internal/weigh/judge"
	"simil/internal/weigh/parts"
	"simil/internal/weigh/rarity"
	"simil/internal/weigh/work"
)

// A Holding is what a pair has in one part of the class, which knows who else has it.
type Holding struct {
	Part *judge.Weighed
	// A and B are the pair's places in the part.
	A, B int32
	// Slices say where A's documents of the part lie in its submission. If they
	// are the submission's own, it is nil.
	Slices []parts.Slice
	// Flags is set if the part's evidence flags the pair.
	Flags bool
}

// A heldRun is a run of A that B holds too, by where it ends in A's submission.
type heldRun struct {
	at      token.Place
	holders rarity.Holders
}

func (h Holding) documents() []document.Document { return h.Part.Submissions[h.A].Documents }

func (h Holding) shares(holders rarity.Holders) bool {
	return holders.Common || h.Part.Place(h.A) == h.Part.Place(h.B) || holders.Has(h.Part.Place(h.B))
}

// runs returns the runs of structure that both hold, in the order of the text.
func (h Holding) runs() (runs []heldRun) {
	w := &h.Part.Works[h.A]
	h.Part.Look(work.Structure, new(work.Reader).Read(w, h.documents())[work.Structure], func(_, last int, holders rarity.Holders) {
		if h.shares(holders) {
			at := w.Place(last)
			if h.Slices != nil {
				s := h.Slices[at.Document]
				at = token.Place{Document: int32(s.Document), Start: at.Start + int32(s.Start)}
			}
			runs = append(runs, heldRun{at, holders})
		}
	})
	slices.SortFunc(runs, func(p, q heldRun) int { return p.at.Compare(q.at) })
	return runs
}

// others counts the students beside the pair who hold three quarters of some runs.
func (h Holding) others(runs []heldRun) int {
	held, needed := map[int]int{h.Part.Place(h.A): len(runs)}, (3*len(runs)+3)/4
	for _, run := range runs {
		if run.holders.Common {
			needed--
		} else {
			run.holders.Each(func(text int) { held[text]++ })
		}
	}
	students := map[string]bool{}
	count := func(i int32) { students[h.Part.StudentOf(i)] = true }
	for i := int32(0); needed <= 0 && int(i) < len(h.Part.Submissions); i++ {
		if h.Part.Place(i) >= 0 {
			count(i)
		}
	}
	for text, n := range held {
		for _, i := range h.Part.Holder(text) {
			if n >= needed {
				count(i)
			}
		}
	}
	delete(students, h.Part.StudentOf(h.A))
	delete(students, h.Part.StudentOf(h.B))
	return len(students)
}

// countHolders gives each passage the number of its other holders, from the
// first of some holdings that has it. It returns those of a part that flags.
func countHolders(passages []Passage, holdings []Holding) (flagging []Passage) {
	for _, h := range holdings {
		runs := h.runs()
		find := func(document, offset int) int {
			k, _ := slices.BinarySearchFunc(runs, token.Place{Document: int32(document), Start: int32(offset)},
				func(r heldRun, at token.Place) int { return r.at.Compare(at) })
			return k
		}
		for i := range passages {
			p := &passages[i]
			if inside := runs[find(p.A.Document, p.A.Start):find(p.A.Document, p.A.End)]; len(inside) > 0 {
				if p.Others == Uncounted {
					p.Others = h.others(inside)
				}
				if h.Flags && !slices.Contains(flagging, *p) {
					flagging = append(flagging, *p)
				}
			}
		}
	}
	return flagging
}

// wording adds the names and comments that both have, and at most some others.
func (h Holding) wording(others int, names, comments map[string]bool) {
	rare := func(r work.Reading, units []rarity.Unit) bool {
		var shared []heldRun
		all := 0
		h.Part.Look(r, units, func(_, _ int, holders rarity.Holders) {
			if all++; !holders.Common && h.shares(holders) {
				shared = append(shared, heldRun{holders: holders})
			}
		})
		return all > 0 && 4*len(shared) >= 3*all && h.others(shared) <= others
	}
	asked := map[string]bool{}
	for _, d := range h.documents() {
		if d.Kind != document.Code {
			continue
		}
		for _, l := range new(lex.Lexer).Own(d) {
			text := d.Text[l.Start:l.End]
			switch {
			case asked[text]:
			case l.Class == lex.Name && utf8.RuneCountInString(text) >= traceMinName && !selectsMember(d.Text[:l.Start]):
				if asked[text] = true; rare(work.Vocabulary, work.NameUnits(l)) {
					names[text] = true
				}
			case l.Class == lex.Comment && utf8.RuneCountInString(lettersOf(text)) >= traceMinPhrase:
				if asked[text] = true; rare(work.Wording, work.CommentUnits(text)) {
					comments[text] = true
				}
			}
		}
	}
}
