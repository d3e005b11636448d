package explain

import (
	"fmt"
	"slices"
	"strings"

	"simil/internal/base/numeral"
	"simil/internal/read/document"
)

const (
	// mostTelling lines are quoted.
	mostTelling = 3
	// From leastRow lines on, a row of lines is worth telling of.
	leastRow = 5
	// Something is rare if at most a tenth of the others have it, and at most mostFew.
	mostFew = 10
	// Without a class to ask, a line of fewer than leastAlone symbols is taken to be anyone's.
	leastAlone = 12
)

// Explain adds to what two submissions share all that takes the class to know.
func (c *Class) Explain(s *Shared, a, b int32, sideA, sideB *Side) {
	r := reading{Class: c, a: &c.authors[a], b: &c.authors[b], inA: sideA, inB: sideB, files: [2][]*file{sideA.files(), sideB.files()}}
	old := c.old
	for _, author := range [...]*Author{r.a, r.b} {
		if s.givenAside = s.givenAside || slices.ContainsFunc(author.Documents, document.Document.IsGiven); author.Old {
			old--
		}
	}
	s.Class, s.withOld = len(c.authors) > 2, old > 0
	// What a whole group has is still rare, unless that is half of the class.
	group := map[int]bool{}
	for _, i := range c.grouped {
		other := &c.authors[i]
		if i != a && i != b && (other.Cluster > 0 && other.Cluster == r.a.Cluster && other.Cluster == r.b.Cluster || other.Team > 0 && (other.Team == r.a.Team || other.Team == r.b.Team)) {
			group[other.Student] = true
		}
	}
	r.few = max(min((c.students-2)/10, mostFew), min(len(group), c.students/2))
	s.Few, s.prose = r.few, document.MostlyProse(r.a.Documents)

	s.Lines, s.Row = r.lines()
	for _, l := range s.Lines {
		if l.Kind == CodeLine && l.A.Document == s.Row.A.Document && l.A.Start >= s.Row.A.Start && l.A.End <= s.Row.A.End {
			s.RowLines++
		}
	}
	s.rare = rareOf(s.Lines, r.few)
	if !s.Class {
		s.rare = slices.DeleteFunc(s.rare, func(l Line) bool { return l.Kind == CodeLine && l.Symbols < leastAlone })
	}
	s.Telling = s.rare[:min(len(s.rare), mostTelling)]
	if s.Same = r.sameWork(); s.Same == nil {
		s.Wholes = r.wholes()
	}
	for i := range s.Passages {
		s.Passages[i].Others = r.passageHolders(s.Passages[i].A)
	}
}

// ReasonNeedsPassages reports whether Reason would say less if Between had been left out.
func (s Shared) ReasonNeedsPassages() bool {
	return s.Same == nil && len(s.Wholes) == 0 && (s.prose || len(s.Lines) == 0)
}

// Reason says what kind of likeness it is, and then how much of it is rare. It
// names files and functions from the two works' documents, and none if those are nil.
func (s Shared) Reason(a, b []document.Document) string {
	return strings.TrimSpace(s.likeness(a, b) + " " + s.rarity())
}

func (s Shared) likeness(a, b []document.Document) string {
	isQuoted := func(l Line) bool { return l.Quoted }
	switch {
	case s.Same != nil && s.givenAside:
		return "Given files aside, " + s.Same.words() + "."
	case s.Same != nil:
		words := s.Same.words()
		return strings.ToUpper(words[:1]) + words[1:] + "."
	case len(s.Wholes) > 0:
		return s.wholesInWords(a, b)
	case !s.prose && len(s.Passages)+len(s.Lines) > 0:
		return "Alike in parts."
	case slices.ContainsFunc(s.Lines, func(l Line) bool { return !l.Quoted }):
		if s.reworded() {
			return "Passages in common, partly in other words."
		}
		return "Wording in common."
	case slices.ContainsFunc(s.Lines, isQuoted):
		return "Wording in common, which one or both set in quotation marks."
	case len(s.Passages) > 0:
		return "Passages in other words."
	}
	return "No passage in common was found."
}

// reworded reports whether the passages are clearly longer than what is word for word in them.
func (s Shared) reworded() bool {
	lead := 0
	for _, p := range s.Passages {
		lead += 2 * (p.A.End - p.A.Start)
	}
	for _, l := range s.Lines {
		lead -= 3 * (l.A.End - l.A.Start)
	}
	return lead > 0
}

func (d Difference) words() string {
	var but []string
	if d.Names == Uncounted {
		but = append(but, "names")
	} else if d.Names > 0 {
		but = append(but, numeral.Count(d.Names, "name"))
	}
	if d.Typography {
		but = append(but, "spacing, punctuation or capitals")
	} else if d.Spacing {
		but = append(but, "spacing")
	}
	if d.Comments {
		but = append(but, "comments")
	}
	if len(but) == 0 {
		return "identical"
	}
	return "the same but for " + Listed(but)
}

func (s Shared) wholesInWords(a, b []document.Document) string {
	w, noun := s.Wholes[0], "file"
	name := func(docs []document.Document, at Span) string {
		if w.Function {
			return docs[at.Document].Text[at.Start:at.End]
		}
		return docs[at.Document].Path
	}
	if w.Function {
		noun = "function"
	}
	what := "One " + noun
	if a != nil {
		if what = "The " + noun + " " + name(a, w.A); name(a, w.A) != name(b, w.B) {
			what += " (" + name(b, w.B) + " in the other)"
		}
	}
	what += " is " + w.words()
	if more := len(s.Wholes) - 1; more > 0 {
		what += fmt.Sprintf("; %s more %s much the same", numeral.Grouped(more), map[bool]string{true: "is", false: "are"}[more == 1])
	}
	// A small part must not pass for all that they have in common.
	besides := 0
	for _, l := range s.Lines {
		besides += l.Symbols
	}
	for _, w := range s.Wholes {
		besides -= 3 * w.symbols
	}
	if besides > 0 {
		return "Alike in several parts. " + what + "."
	}
	return what + "."
}

// amount says how much some lines are: code and comments in lines, and prose in words.
func amount(lines []Line) string {
	var n [ProseLine + 1]int
	for _, l := range lines {
		if n[l.Kind]++; l.Kind == ProseLine {
			n[l.Kind] += l.Symbols - 1
		}
	}
	var things []string
	for kind, noun := range [...]string{"line", "comment line", "word"} {
		if n[kind] > 0 {
			things = append(things, numeral.Count(n[kind], noun))
		}
	}
	if n[ProseLine] > 0 {
		return Listed(things) + " in phrases"
	}
	return Listed(things)
}

func (s Shared) rarity() string {
	if !s.Class {
		if len(s.rare) == 0 {
			return ""
		} else if s.prose {
			return "They share " + amount(s.rare) + "."
		}
		return "They share " + amount(s.rare) + ", names and spacing aside, not counting short lines."
	}
	where := " in the class"
	if s.withOld {
		where += " or the old work"
	}
	that := func(others int) string {
		who := [...]string{"nobody else%s has", "at most 1 other%s has", "at most " + numeral.Grouped(others) + " others%s have"}[min(others, 2)]
		who, where = fmt.Sprintf(who, where), ""
		return " that " + who
	}
	var things []string
	alone, _ := slices.BinarySearchFunc(s.rare, 1, func(l Line, others int) int { return l.Others - others })
	for _, lines := range [][]Line{s.rare[:alone], s.rare[alone:]} {
		if len(lines) > 0 {
			things = append(things, amount(lines)+that(lines[len(lines)-1].Others))
		}
	}
	if s.TellsOfRow() {
		things = append(things, "a run of "+numeral.Count(s.RowLines, "line")+that(s.Row.Others)+" as a whole")
	}
	if last := len(things) - 1; last >= 0 {
		if last > 0 {
			things[last] = "and " + things[last]
		}
		if len(s.rare) == 0 {
			return "No line is rare by itself, but they share " + things[0] + "."
		}
		return "They share " + strings.Join(things, ", ") + "."
	}
	lines := slices.DeleteFunc(slices.Clone(s.Lines), func(l Line) bool { return l.Quoted })
	if len(lines) == 0 || s.prose {
		return ""
	}
	least := slices.MinFunc(lines, func(p, q Line) int { return p.Others - q.Others }).Others
	return fmt.Sprintf("No line that they share is rare: each is also in the work of %s or more.", numeral.Count(least, "other"))
}

// TellsOfRow reports whether the reason does, as it does where single lines say little.
func (s Shared) TellsOfRow() bool {
	return s.Class && s.RowLines >= leastRow && s.Row.Others <= s.Few && len(s.rare) < leastRow
}

// Listed joins names as a sentence does.
func Listed(names []string) string {
	if len(names) < 2 {
		return strings.Join(names, "")
	}
	return strings.Join(names[:len(names)-1], ", ") + " and " + names[len(names)-1]
}
