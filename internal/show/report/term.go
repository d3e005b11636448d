package report

import (
	"bytes"
	"crypto/sha256"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"simil/internal/base/numeral"
	"simil/internal/course"
	"simil/internal/read/decision"
	"simil/internal/show/redact"
	"simil/internal/weigh/given"
	"simil/internal/weigh/judge"
)

// A Term is a term's result that is ready to be written in any format.
type Term struct {
	*course.Result
	// Names has an entry for each student. order lists them by it.
	Names     []string
	Order     []int32
	Anonymous bool
	// Version names the build of simil.
	Version string
}

// OfTerm returns the report of a term.
func OfTerm(r *course.Result) *Term {
	t := &Term{Result: r}
	for i, s := range r.Students {
		t.Names, t.Order = append(t.Names, s.Name), append(t.Order, int32(i))
	}
	return t
}

// Anonymize returns the report with a pseudonym for each student, and the key.
func (t *Term) Anonymize() (*Term, Key) {
	secret := sha256.New()
	for _, a := range t.Assignments {
		for i := 0; a.Reading != nil && i < len(a.Reading.Submissions); i++ {
			for _, d := range a.Reading.Submissions[i].Documents {
				io.WriteString(secret, d.Text)
			}
		}
	}
	lots := make([][]byte, len(t.Students))
	for i, s := range t.Students {
		lot := sha256.Sum256(append(secret.Sum(nil), s.Name...))
		lots[i] = lot[:]
	}
	result := *t.Result
	hidden := &Term{Result: &result, Names: make([]string, len(lots)), Order: slices.Clone(t.Order), Anonymous: true}
	slices.SortFunc(hidden.Order, func(a, b int32) int { return bytes.Compare(lots[a], lots[b]) })
	var key Key
	for k, i := range hidden.Order {
		hidden.Names[i] = fmt.Sprintf("%s-%0*d", role(person{old: t.Students[i].Old}), len(strconv.Itoa(len(lots))), k+1)
		key = append(key, KeyEntry{hidden.Names[i], t.Students[i].Name, ""})
	}
	result.Pairs, result.Closest, result.Decisions = hidden.byPseudonym(t.Pairs), hidden.byPseudonym(t.Closest), nil
	if len(t.Decisions) > 0 {
		people := make([]redact.Person, len(t.Students))
		for i, s := range t.Students {
			people[i] = redact.Person{Pseudonym: hidden.Names[i], Label: s.Name}
		}
		names := redact.New(people)
		// A decision on nobody in the term has a name that cannot be hidden.
		for _, row := range t.Decisions {
			if row.Places[0] >= 0 {
				row.Names, row.Note = [2]string{hidden.Names[row.Places[0]], hidden.Names[row.Places[1]]}, names.Line(-1, row.Note)
				result.Decisions = append(result.Decisions, row)
			}
		}
	}
	result.Settings.Paths, result.Settings.Templates, result.Settings.Old, result.Skipped =
		numbered("input", len(t.Settings.Paths)), numbered("template", len(t.Settings.Templates)), numbered("old", len(t.Settings.Old)), nil
	return hidden, key
}

// byPseudonym returns pairs in an order that gives no name away.
func (t *Term) byPseudonym(pairs []course.Pair) []course.Pair {
	pairs = slices.Clone(pairs)
	for k, p := range pairs {
		if t.Names[p.A] > t.Names[p.B] {
			pairs[k].A, pairs[k].B = p.B, p.A
		}
	}
	slices.SortStableFunc(pairs, func(p, q course.Pair) int {
		if p.Evidence != q.Evidence {
			return course.StrongestFirst(p, q)
		}
		return slices.Compare([]string{t.Names[p.A], t.Names[p.B]}, []string{t.Names[q.A], t.Names[q.B]})
	})
	return pairs
}

// CaseOf returns the number of each flagged pair's case, from 1.
func (t *Term) CaseOf() map[[2]int32]int {
	numbers := map[[2]int32]int{}
	for k, c := range t.Cases() {
		for _, p := range c.Pairs {
			numbers[p.Key()] = k + 1
		}
	}
	return numbers
}

// Decided returns the teacher's decisions by pair.
func (t *Term) Decided() map[[2]int32]decision.Row { return byPair(t.Decisions) }

// DecisionOn returns the decision on all of a case's pairs, "partly decided", or "".
func (t *Term) DecisionOn(c course.Case) string {
	return decisionOn(c.Pairs, course.Pair.Key, t.Decided())
}

// CaseReason is the reason of a case's strongest pair, which it names if there are others.
func (t *Term) CaseReason(c course.Case) string {
	if p := c.Pairs[0]; len(c.Members) > 2 {
		return t.Names[p.A] + " and " + t.Names[p.B] + ": " + t.Reason(p)
	}
	return t.Reason(c.Pairs[0])
}

// Flagged counts the pairs that reach a level.
func (t *Term) Flagged(level judge.Level) int {
	n, _ := slices.BinarySearchFunc(t.Pairs, level, func(p course.Pair, level judge.Level) int {
		if p.Evidence.Level() >= level {
			return -1
		}
		return 1
	})
	return n
}

func (t *Term) Headline() string {
	doubtful := func(a course.Assignment) bool { return a.Scan == nil || len(a.Reading.Coverage.Doubts) > 0 }
	students := slices.DeleteFunc(slices.Clone(t.Students), func(s course.Student) bool { return s.Old })
	switch cases := t.Cases(); {
	case len(cases) > 0:
		return worthALook(len(cases), len(slices.DeleteFunc(cases, func(c course.Case) bool { return c.Pairs[0].Evidence < judge.StrongFrom })))
	case slices.ContainsFunc(t.Assignments, doubtful) || 2*len(t.Unmatched()) > len(students):
		return "This term may have been misread, so the scan clears nobody."
	case t.questions() > 0:
		return "No pair is flagged over the term, but " + questionsOpen(t.questions()) + "."
	case t.FlaggedOnce > 0:
		return fmt.Sprintf("No pair is flagged over the term, but an assignment by itself flags %s.", numeral.Count(t.FlaggedOnce, "pair"))
	}
	return "No pair stands out over the term."
}

func (t *Term) questions() (n int) {
	for _, a := range t.Assignments {
		if a.Scan != nil {
			n += len(a.Scan.Questions())
		}
	}
	return n
}

// GivenIn returns what was set aside in an assignment. An anonymous term tells no text of it.
func (t *Term) GivenIn(a course.Assignment) (materials []given.Material) {
	if a.Scan == nil {
		return nil
	}
	for _, m := range a.Scan.Given {
		if t.Anonymous {
			m.ID, m.Files, m.Sample = "NAME", nil, "…"
		}
		materials = append(materials, m)
	}
	return materials
}

func (t *Term) Extent() string {
	students, partly, unread := 0, 0, 0
	for _, s := range t.Students {
		if !s.Old {
			students++
		}
	}
	for _, a := range t.Assignments {
		if a.Reading != nil {
			partly, unread = partly+a.Reading.Coverage.InPart, unread+a.Reading.Coverage.NotCompared
		}
	}
	line := fmt.Sprintf("%s in %s", numeral.Count(students, "student"), numeral.Count(len(t.Assignments), "assignment"))
	if partly+unread > 0 {
		line += fmt.Sprintf("; %s could be read only in part, and %s not at all", numeral.Count(partly, "submission"), numeral.Grouped(unread))
	}
	if t.FlaggedOnce > 0 && t.Flagged(judge.Possible) > 0 {
		line += fmt.Sprintf(". Single assignments flag %s; simil scan lists those", numeral.Count(t.FlaggedOnce, "more pair"))
	}
	return line + "."
}

// Warnings returns the assignments that failed or may have been misread.
func (t *Term) Warnings() (lines []string) {
	for _, a := range t.Assignments {
		if a.Problem != "" {
			lines = append(lines, a.Name+" is not compared: "+a.Problem+".")
		}
		for i := 0; a.Reading != nil && i < len(a.Reading.Coverage.Doubts); i++ {
			lines = append(lines, a.Name+": "+Doubts(a.Reading.Coverage)[i])
		}
		for _, m := range t.GivenIn(a) {
			if m.Asked {
				lines = append(lines, a.Name+": "+Sentences(Question(m), HowToAnswer(m)))
			}
		}
	}
	return lines
}

// Unmatched returns the students who could not be followed through the term.
func (t *Term) Unmatched() []int32 {
	return slices.DeleteFunc(slices.Clone(t.Order), func(i int32) bool { return t.Students[i].Unmatched == "" })
}

// CloseIn names the assignments that add to a pair's evidence.
func (t *Term) CloseIn(p course.Pair) (names []string) {
	for _, cell := range t.Cells(p) {
		if cell.Evidence > course.CloseFrom {
			names = append(names, t.Assignments[cell.Assignment].Name)
		}
	}
	return names
}

// Reason says in a sentence how a pair's evidence came together.
func (t *Term) Reason(p course.Pair) string {
	cells := t.Cells(p)
	var flagged, near []string
	for _, cell := range cells {
		if name := t.Assignments[cell.Assignment].Name; cell.Evidence >= judge.PossibleFrom {
			flagged = append(flagged, name)
		} else if cell.Evidence > course.CloseFrom {
			near = append(near, name)
		}
	}
	both := fmt.Sprintf(", of the %s that both did.", numeral.Count(len(cells), "assignment"))
	switch {
	case len(flagged) > 0 && len(near) > 0:
		return "Flagged in " + Listed(flagged) + ", and close in " + Listed(near) + both
	case len(flagged) > 0:
		return "Flagged in " + Listed(flagged) + both
	case len(near) > 0:
		return "Close in " + Listed(near) + both
	}
	return "Close in none" + both
}

const TermScale = "Each assignment adds what its evidence has over 0.6. From 1 a pair is possible, and from 1.4 strong."

// TermMethod follows Method in a term's file for a committee.
const TermMethod = "Over a term, each assignment adds what its evidence has over 0.6, and the closest adds up to 0.2 more. " +
	"So two students can be flagged for the term though no single assignment flags them. Students who study together may be close every week without copying."

const TermCaution = "A score is a reason to look, not a verdict: read the shared passages before you decide anything."

// Remarks returns how an assignment was read, in a line.
func (t *Term) Remarks(a course.Assignment) string {
	if a.Reading == nil {
		return "Not compared."
	}
	line := fmt.Sprintf("%s, in the %s layout.", numeral.Count(len(a.Reading.Submissions), "submission"), a.Reading.Layout)
	if c := a.Reading.Coverage; c.InPart+c.NotCompared > 0 {
		line = Sentences(line, Covered(c, nil))
	}
	if a.Scan == nil {
		return line
	}
	for _, extra := range []struct {
		is   bool
		text string
	}{
		{len(a.Scan.Settings.Templates) > 0, "With a template."},
		{len(a.Scan.Settings.Old) > 0, "With old work."},
		{len(a.Scan.Parts.Tasks) > 0, numeral.Count(len(a.Scan.Parts.Tasks), "part") + "."},
		{len(a.Scan.Given) > 0, numeral.Count(len(a.Scan.Given), "thing") + " set aside as given."},
		{WithoutWork(a.Scan) > 0, numeral.Grouped(WithoutWork(a.Scan)) + " with no work of their own."},
		{ShortInClass(a.Scan) > 0, numeral.Grouped(ShortInClass(a.Scan)) + " too short to judge."},
		{len(a.Scan.Cautions) > 0, strings.Join(a.Scan.Cautions, " ")},
	} {
		if extra.is {
			line = Sentences(line, extra.text)
		}
	}
	return line
}

// people gives the submissions of an assignment their authors' pseudonyms.
func (t *Term) people(k int, r *Report) []person {
	people, uses := shuffledPeople(r), map[string]int{}
	for i := range people {
		p, name := &people[i], "Unmatched"
		if p.submission >= 0 && len(t.Assignments[k].Authors(p.submission)) > 0 {
			var names []string
			for _, author := range t.Assignments[k].Authors(p.submission) {
				names = append(names, t.Names[author])
			}
			name = strings.Join(slices.Sorted(slices.Values(names)), "+")
		}
		if uses[name]++; uses[name] > 1 {
			name = fmt.Sprint(name, ".", uses[name])
		}
		p.pseudonym = name
	}
	return people
}

// Assignment returns the report of one assignment. If its submissions are shuffled,
// the cells are given their new places.
func (t *Term) Assignment(k int, cells []*course.Cell) *Report {
	r := OfScan(t.Assignments[k].Scan)
	if t.Anonymous {
		r, _ = r.anonymizeAs(t.people(k, r))
		for place, i := r.Findings.(*translation).place, 0; i < len(cells); i++ {
			a, b := place[cells[i].A], place[cells[i].B]
			cells[i].A, cells[i].B = min(a, b), max(a, b)
		}
	}
	result := *r.Result
	result.Settings.Paths = []string{t.Assignments[k].Name}
	r.Result = &result
	return r
}
