package explain

import (
	"fmt"
	"slices"
	"strings"

	"simil/internal/base/numeral"
	"simil/internal/read/document"
	"simil/internal/read/lex"
)

// Explain counts the holders of each passage, and returns the pair's reason. It
// names no student and quotes no work. Without a class, nothing is called rare.
func Explain(passages []Passage, a, b Side, holdings []Holding, class bool) string {
	var telling []Passage
	switch {
	case !class:
		for i := range passages {
			passages[i].Others = 0
		}
		telling = slices.Clone(passages)
	case slices.ContainsFunc(holdings, func(h Holding) bool { return h.Flags }):
		telling = countHolders(passages, holdings)
		holdings = slices.DeleteFunc(slices.Clone(holdings), func(h Holding) bool { return !h.Flags })
	default:
		countHolders(passages, holdings)
		telling = slices.Clone(passages)
	}
	telling = slices.DeleteFunc(telling, func(p Passage) bool { return p.Quoted || p.Others == Uncounted })
	others := fewOthers(telling)
	telling = slices.DeleteFunc(telling, func(p Passage) bool { return p.Others > others })

	var things []string
	add := func(n int, noun string) {
		if n > 0 {
			things = append(things, numeral.Count(n, noun))
		}
	}
	inA := extentOf(a.Documents, telling, func(p Passage) Span { return p.A })
	inB := extentOf(b.Documents, telling, func(p Passage) Span { return p.B })
	add(min(inA[document.Code], inB[document.Code]), "line")
	add(min(inA[document.Prose], inB[document.Prose]), "word")
	add(min(inA[document.Bytes], inB[document.Bytes]), "byte")
	names, comments := map[string]bool{}, map[string]bool{}
	for _, h := range holdings {
		h.wording(others, names, comments)
	}
	if add(len(comments), "comment"); class {
		add(len(names), "rare name")
	} else {
		add(len(names), "long name")
	}
	if len(things) == 0 {
		return "Only scattered phrases in common, and no passage of any length."
	}
	what := things[len(things)-1]
	if len(things) > 1 {
		what = strings.Join(things[:len(things)-1], ", ") + " and " + what
	}
	switch {
	case !class:
		return what + " in common."
	case others == 0:
		return what + " that nobody else in the class has."
	case others == 1:
		return what + " that at most 1 other in the class has."
	}
	return fmt.Sprintf("%s that at most %s others in the class have.", what, numeral.Grouped(others))
}

// fewOthers returns the fewest other holders that half the bits of some passages have.
func fewOthers(passages []Passage) int {
	slices.SortStableFunc(passages, func(p, q Passage) int { return p.Others - q.Others })
	var total, sum int64
	for _, p := range passages {
		total += p.Bits
	}
	for _, p := range passages {
		if sum += p.Bits; 2*sum >= total {
			return p.Others
		}
	}
	return 0
}

// extentOf measures one side of some passages: code in lines that are not blank
// or all comment, prose in words, and the rest in bytes. Overlaps count once.
func extentOf(docs []document.Document, passages []Passage, side func(Passage) Span) (extent [document.Samples + 1]int) {
	spans := map[int][]Span{}
	for _, p := range passages {
		spans[side(p).Document] = append(spans[side(p).Document], side(p))
	}
	for doc, own := range spans {
		slices.SortFunc(own, func(p, q Span) int { return p.Start - q.Start })
		d, done := docs[doc], 0
		lexemes := lex.Lex(d)
		for _, s := range own {
			if d.Kind == document.Bytes {
				extent[d.Kind], done = extent[d.Kind]+max(0, s.End-max(s.Start, done)), max(done, s.End)
			}
			for ; len(lexemes) > 0 && int(lexemes[0].Start) < s.End; lexemes = lexemes[1:] {
				if l := lexemes[0]; int(l.Start) >= s.Start && l.Class != lex.Comment {
					if l.Class == lex.Word || done == 0 || strings.Contains(d.Text[min(done, int(l.Start)):l.Start], "\n") {
						extent[d.Kind]++
					}
					done = int(l.End)
				}
			}
		}
	}
	return extent
}
