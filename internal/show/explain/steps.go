package explain

import (
	"slices"
	"sort"
	"strings"
	"unicode"
	"unicode/utf8"

	"simil/internal/read/document"
	"simil/internal/read/lex"
	"simil/internal/read/token"
)

// longestStep is in bytes. A passage is not stretched over a longer statement or sentence.
const longestStep = 600

// stepsIn returns the statements or sentences of a document.
func (s *Side) stepsIn(doc int32) []document.Stretch {
	return s.outlines[doc].steps.get(func() []document.Stretch {
		switch d := s.docs[doc]; d.Kind {
		case document.Code:
			return statements(d, s.lexemesIn(doc))
		case document.Prose:
			return sentences(d.Text)
		}
		return nil
	})
}

// statements cuts code after each semicolon, brace and line end that no bracket encloses.
func statements(d document.Document, lexemes []lex.Lexeme) (steps []document.Stretch) {
	depth, open := 0, false
	for _, l := range lexemes {
		if l.Class == lex.Comment {
			continue
		}
		start, end := int(l.Start), int(l.End)
		if open {
			last := &steps[len(steps)-1]
			// A bracket that is never closed must not swallow the file.
			if strings.Contains(d.Text[min(last.End, start):start], "\n") && (depth == 0 || end-last.Start > longestStep) {
				open, depth = false, 0
			} else {
				last.End = end
			}
		}
		if !open {
			steps, open = append(steps, document.Stretch{Start: start, End: end}), true
		}
		switch d.Text[start:end] {
		case "(", "[":
			depth++
		case ")", "]":
			depth = max(depth-1, 0)
		case ";", "{", "}":
			open = depth > 0
		}
	}
	return steps
}

// sentences cuts prose after each full stop and its closing marks, and at empty lines.
func sentences(text string) (steps []document.Stretch) {
	open, stopped := false, false
	for at, r := range text {
		switch {
		case unicode.IsSpace(r):
			open = open && !stopped && !strings.HasPrefix(text[at:], "\n\n")
			continue
		case !open:
			steps, open = append(steps, document.Stretch{Start: at}), true
		}
		_, size := utf8.DecodeRuneInString(text[at:])
		steps[len(steps)-1].End = at + size
		stopped = strings.ContainsRune(".!?…؟।", r) || stopped && strings.ContainsRune(`"'”’»)`, r)
		open = !strings.ContainsRune("。！？", r)
	}
	return steps
}

// ends returns the steps in which a place begins and ends. Where there is none
// that will do, the place's own end stands for it.
func (s *Side) ends(p token.Place) (first, last, second, beforeLast document.Stretch) {
	steps := s.stepsIn(p.Document)
	around := func(at, by int, fallback document.Stretch) (document.Stretch, document.Stretch) {
		k := sort.Search(len(steps), func(k int) bool { return steps[k].End > at })
		if k == len(steps) || steps[k].Start > at || steps[k].End-steps[k].Start > longestStep {
			return fallback, fallback
		}
		return steps[k], steps[max(0, min(k+by, len(steps)-1))]
	}
	start, end := int(p.Start), int(p.End)
	first, second = around(start, 1, document.Stretch{Start: start, End: start})
	last, beforeLast = around(end-1, -1, document.Stretch{Start: end, End: end})
	return first, last, second, beforeLast
}

// rounded returns a place with whole steps at its ends: without the first or
// the last if asked, and if any other is left.
func (s *Side) rounded(p token.Place, dropFirst, dropLast bool) token.Place {
	first, last, second, beforeLast := s.ends(p)
	start, end := first.Start, last.End
	if dropFirst && second.Start < int(p.End) {
		start = second.Start
	}
	if dropLast && beforeLast.End > start {
		end = beforeLast.End
	}
	return token.Place{Document: p.Document, Start: int32(start), End: int32(end)}
}

// grazes reports whether a place covers less than half of its first step, and of its last.
func (s *Side) grazes(p token.Place) (atStart, atEnd bool) {
	first, last, _, _ := s.ends(p)
	return 2*(first.End-int(p.Start)) < first.End-first.Start, 2*(int(p.End)-last.Start) < last.End-last.Start
}

// roundPieces makes pieces begin and end with whole statements or sentences, and
// joins those that then overlap on both sides.
func roundPieces(pieces []piece, inA, inB *Side) (rounded []piece) {
	overlap := func(p, q token.Place) bool { return p.Document == q.Document && p.Start < q.End && q.Start < p.End }
	for _, p := range pieces {
		startA, endA := inA.grazes(p.a)
		startB, endB := inB.grazes(p.b)
		p.a, p.b = inA.rounded(p.a, startA && startB, endA && endB), inB.rounded(p.b, startA && startB, endA && endB)
		if n := len(rounded) - 1; n >= 0 && overlap(rounded[n].a, p.a) && overlap(rounded[n].b, p.b) {
			q := &rounded[n]
			q.a.Start, q.a.End, q.b.Start, q.b.End = min(q.a.Start, p.a.Start), max(q.a.End, p.a.End), min(q.b.Start, p.b.Start), max(q.b.End, p.b.End)
			q.bits += p.bits
		} else {
			rounded = append(rounded, p)
		}
	}
	slices.SortStableFunc(rounded, func(p, q piece) int { return p.a.Compare(q.a) })
	return rounded
}
