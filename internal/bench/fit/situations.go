package fit

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"

	"simil/internal/bench/labelled"
	"simil/internal/read/document"
	"simil/internal/read/intake"
	"simil/internal/read/lex"
	"simil/internal/weigh/parts"
)

// A situation makes classes from one, of kinds that the corpora lack. Starters and
// handouts are not among them: those are set aside before the judge sees the work.
type situation struct {
	name string
	// sets are those that it is made from, with blanks around each.
	sets string
	// weight and allowed are as in a set.
	weight, allowed float64
	make            func(s scene) []class
}

// A scene is a class, with other work to draw on.
type scene struct {
	class
	*rand.Rand
	// other is the class of another task of its set.
	other []document.Submission
	// book is one long text, and sources are many, on other matters than any task.
	book    document.Document
	sources []document.Submission
}

var situations = []situation{
	{"small", " honest_cpp honest_py honest_java honest_c honest_essays honest_spanish ", 0, 0.012, smallClasses},
	// These have templates that a large class shows to be common, and a small one cannot.
	{"small with templates", " honest_java ", 0, 0.012, smallClasses},
	{"small with a copy", " contest_rewrites soco course llm_essays pasted_py ", 0.3, 0.025, smallClasses},
	{"leak", " honest_py honest_cpp ", 1.5, 0.015, leaks},
	{"pasted function", " honest_py honest_cpp ", 4, 0.025, pastedFunctions},
	{"reworked", " honest_java honest_cpp ", 2, 0.03, reworked},
	{"strays", " honest_py honest_cpp ", 0, 0.015, strays},
	{"joined", " sheets ", 2.5, 0.13, joined},
	{"large classmate", " honest_java honest_cpp ", 0, 0.028, largeClassmate},
	{"long", " honest_py honest_cpp ", 1, 0.15, longWorks},
	{"sources", " honest_essays llm_essays ", 1.5, 0.005, knownSources},
	{"last year", " honest_essays honest_spanish llm_essays ", 0.3, 0.005, lastYear},
}

func (s scene) with(submissions []document.Submission, copies map[labelled.Pair]bool) class {
	c, labels := s.class, s.copied
	c.Class, c.copied = submissions, func(p labelled.Pair) (bool, bool) {
		if copied, known := labels(p); copies[p] || known {
			return copies[p] || copied, true
		}
		// What a situation adds is no copy of anything else.
		return false, strings.HasPrefix(p[0], "+") && !strings.HasPrefix(p[0], "+ring")
	}
	return c
}

// some draws up to n of the class by lot.
func (s scene) some(n int) []document.Submission {
	drawn := slices.Clone(s.Class)
	s.Shuffle(len(drawn), func(i, j int) { drawn[i], drawn[j] = drawn[j], drawn[i] })
	return drawn[:min(n, len(drawn))]
}

func submission(name string, d document.Document, text string) document.Submission {
	d.Text = text
	return document.Submission{Identity: intake.Identity{Name: name, Owner: name}, Documents: []document.Document{d}}
}

// smallClasses draws classes of 2 to 30, each with a copied pair if there is one.
func smallClasses(s scene) (classes []class) {
	for _, size := range []int{2, 2, 2, 3, 4, 4, 6, 8, 8, 15, 30} {
		drawn := s.some(len(s.Class))
	pairs:
		for i := range drawn {
			for j := range i {
				if copied, _ := s.copied(labelled.PairOf(drawn[i].Name, drawn[j].Name)); copied {
					drawn[0], drawn[j] = drawn[j], drawn[0]
					drawn[1], drawn[i] = drawn[i], drawn[1]
					break pairs
				}
			}
		}
		classes = append(classes, s.with(drawn[:min(size, len(drawn))], nil))
	}
	return classes
}

// renamed returns code without its comments, and with other names for its variables.
func (s scene) renamed(d document.Document) string {
	var out strings.Builder
	at, salt := 0, s.Uint32()
	for _, l := range lex.Lex(d) {
		out.WriteString(d.Text[at:l.Start])
		at = int(l.End)
		next := strings.TrimLeft(d.Text[at:], " ")
		switch library := strings.HasPrefix(next, "(") || strings.HasPrefix(next, ".") || strings.HasSuffix(d.Text[:l.Start], "."); {
		case l.Class == lex.Comment:
		case l.Class == lex.Name && !library && !slices.Contains([]string{"std", "cin", "cout", "endl", "vector", "string"}, d.Text[l.Start:l.End]):
			fmt.Fprintf(&out, "v%d", (l.Hash^salt)%100000)
		default:
			out.WriteString(d.Text[l.Start:l.End])
		}
	}
	return out.String() + d.Text[at:]
}

// leaks gives a tenth, a third and more than half of a class one solution, each under
// other names. In some rounds each also leaves lines out.
func leaks(s scene) (classes []class) {
	for _, round := range []struct{ others, ring, edits int }{{60, 6, 0}, {60, 25, 0}, {60, 80, 0}, {2, 4, 2}, {1, 4, 3}, {3, 3, 2}, {8, 4, 3}, {40, 12, 4}, {150, 30, 4}} {
		members, copies := s.some(max(60, round.others)), map[labelled.Pair]bool{}
		slices.SortStableFunc(members, func(a, b document.Submission) int { return len(a.Documents[0].Text) - len(b.Documents[0].Text) })
		k := len(members)/2 + s.IntN(len(members)/4)
		source := members[k].Documents[0]
		members = slices.Delete(members, k, k+1)
		s.Shuffle(len(members), func(i, j int) { members[i], members[j] = members[j], members[i] })
		members = members[:min(round.others, len(members))]
		for i := range round.ring {
			lines := slices.Collect(strings.Lines(s.renamed(source)))
			for range round.edits {
				if k := s.IntN(len(lines)); !strings.ContainsAny(lines[k], "{}:") {
					lines[k] = ""
				}
			}
			members = append(members, submission(fmt.Sprint("+ring", i), source, strings.Join(lines, "")))
			for j := range i {
				copies[labelled.PairOf(fmt.Sprint("+ring", i), fmt.Sprint("+ring", j))] = true
			}
		}
		classes = append(classes, s.with(members, copies))
	}
	return classes
}

// functionsOf returns the definitions of 18 to 30 lines that begin at the margin, by name.
func functionsOf(text string) (functions [][2]string) {
	lines := slices.DeleteFunc(slices.Collect(strings.Lines(text)), func(line string) bool { return strings.TrimSpace(line) == "" })
	for i, line := range lines {
		head, _, found := strings.Cut(line, "(")
		words := strings.Fields(head)
		if !found || line[0] <= ' ' || line[0] == '#' || len(words) < 2 || strings.Contains(head, "main") || strings.Contains(line, ";") {
			continue
		}
		end := i + 1
		for end < len(lines) && (lines[end][0] <= ' ' || lines[end][0] == '{' || lines[end][0] == '}') {
			end++
		}
		if end-i >= 18 && end-i <= 30 {
			functions = append(functions, [2]string{words[len(words)-1], strings.Join(lines[i:end], "") + "\n"})
		}
	}
	return functions
}

// pastedFunctions gives pairs of students a function from another task, one of them under other names.
func pastedFunctions(s scene) (classes []class) {
	var functions [][2]string
	for _, donor := range s.other {
		found := functionsOf(donor.Documents[0].Text)
		functions = append(functions, found[:min(1, len(found))]...)
	}
	for round, size := range []int{len(s.Class), 40, 35} {
		members, copies := s.some(size), map[labelled.Pair]bool{}
		// In the last round each has three programs, for a work of some 200 lines.
		for i := 0; round == 2 && i < len(members); i++ {
			d := members[i].Documents[0]
			if 2*i+1 >= len(s.other) {
				members = members[:i]
				break
			}
			members[i] = submission(members[i].Name, d, s.other[2*i].Documents[0].Text+"\n"+d.Text+"\n"+s.other[2*i+1].Documents[0].Text)
		}
		if round == 2 {
			functions = nil
			for _, donor := range s.Class {
				if found := functionsOf(donor.Documents[0].Text); found != nil && !slices.ContainsFunc(members, func(m document.Submission) bool { return m.Name == donor.Name }) {
					functions = append(functions, found[0])
				}
			}
		}
		s.Shuffle(len(functions), func(i, j int) { functions[i], functions[j] = functions[j], functions[i] })
		for k, f := range functions[:min(len(functions), len(members)/10)] {
			for i := 2 * k; i < 2*k+2; i++ {
				d, pasted := members[i].Documents[0], f[1]
				if i%2 == 1 {
					pasted = s.renamed(submission("", d, pasted).Documents[0])
				}
				// Most are called; one in four is only pasted in.
				if end := strings.LastIndexByte(d.Text, '}'); i%8 != 1 && d.Language != "python" && end >= 0 {
					d.Text = d.Text[:end] + f[0] + "();\n" + d.Text[end:]
				} else if i%8 != 1 {
					d.Text += "\n" + f[0] + "()\n"
				}
				members[i] = submission(members[i].Name, d, pasted+d.Text)
			}
			copies[labelled.PairOf(members[2*k].Name, members[2*k+1].Name)] = true
		}
		c := s.with(members, copies)
		c.parts = parts.None
		classes = append(classes, c)
	}
	return classes
}

// longer gives each of some students a second program, from the other task.
func (s scene) longer(members []document.Submission) []document.Submission {
	others := slices.DeleteFunc(slices.Clone(s.other), func(o document.Submission) bool {
		return slices.ContainsFunc(members, func(m document.Submission) bool { return m.Name == o.Name })
	})
	for i, m := range members[:min(len(members), len(others))] {
		members[i] = submission(m.Name, m.Documents[0], m.Documents[0].Text+"\n"+others[i].Documents[0].Text)
	}
	return members
}

// reworked adds copies in which half or more of the statements are others', so that little but the names is left.
func reworked(s scene) (classes []class) {
	// A line is replaced by one of its sort, so that the braces still match.
	sortOf := func(line string) int {
		line = strings.TrimSpace(line)
		switch braces := strings.Count(line, "{") + strings.Count(line, "}"); {
		case strings.ContainsAny(line, "#/") || strings.HasPrefix(line, "import"):
		case braces == 0 && strings.HasSuffix(line, ";"):
			return 1
		case braces == 1 && strings.HasSuffix(line, "{") && slices.Contains([]string{"if", "fo", "wh"}, line[:min(2, len(line))]):
			return 2
		}
		return 0
	}
	for round, members := range [][]document.Submission{s.some(60), s.longer(s.some(30)), s.longer(s.some(60))} {
		var stock [3][]string
		for _, m := range s.Class {
			if !slices.ContainsFunc(members, func(member document.Submission) bool { return member.Name == m.Name }) {
				for line := range strings.Lines(m.Documents[0].Text) {
					stock[sortOf(line)] = append(stock[sortOf(line)], line)
				}
			}
		}
		slices.SortStableFunc(members, func(a, b document.Submission) int { return len(b.Documents[0].Text) - len(a.Documents[0].Text) })
		copies := map[labelled.Pair]bool{}
		for _, source := range slices.Clone(members[2:10]) {
			lines := slices.Collect(strings.Lines(source.Documents[0].Text))
			for k, line := range lines {
				if like := stock[sortOf(line)]; sortOf(line) > 0 && s.IntN(10) < 5+round {
					lines[k] = like[s.IntN(len(like))]
				}
			}
			members = append(members, submission("+"+source.Name, source.Documents[0], strings.Join(lines, "")))
			copies[labelled.PairOf(source.Name, "+"+source.Name)] = true
		}
		c := s.with(members, copies)
		c.parts = parts.None
		classes = append(classes, c)
	}
	return classes
}

// strays adds a few who answered another task, and so are alike beside the rest.
func strays(s scene) (classes []class) {
	for _, size := range []int{20, 30, 50} {
		members := s.some(size)
		for _, k := range s.Perm(len(s.other))[:size/6] {
			if d := s.other[k].Documents[0]; !slices.ContainsFunc(members, func(m document.Submission) bool { return m.Name == s.other[k].Name }) {
				members = append(members, submission("+"+s.other[k].Name, d, d.Text))
			}
		}
		c := s.with(members, nil)
		c.parts = parts.None
		classes = append(classes, c)
	}
	return classes
}

// joined puts each student's exercises into one file, which is not divided.
func joined(s scene) []class {
	var members []document.Submission
	for _, student := range s.Class {
		var text strings.Builder
		for _, d := range student.Documents {
			text.WriteString(d.Text + "\n")
		}
		members = append(members, submission(student.Name, student.Documents[0], text.String()))
	}
	c := s.with(members, nil)
	c.parts = parts.None
	return []class{c}
}

// largeClassmate adds a student who hands in all of another task's work.
func largeClassmate(s scene) []class {
	var text strings.Builder
	for _, donor := range s.other[:min(len(s.other), 120)] {
		text.WriteString(donor.Documents[0].Text + "\n")
	}
	large := submission("+large", s.Class[0].Documents[0], text.String())
	c := s.with(append(s.some(80), large), nil)
	if labels := c.copied; s.Class[0].Documents[0].Language == "java" {
		// Contestants bring their libraries to every task, so these pairs may be one author's.
		c.copied = func(p labelled.Pair) (bool, bool) {
			copied, known := labels(p)
			return copied, known && p[0] != "+large"
		}
	}
	return []class{c}
}

// knownSources checks classes against a book, and against many documents. One in ten took 60 to 150 words.
func knownSources(s scene) (classes []class) {
	for _, old := range [][]document.Submission{{submission("+book", s.book, s.book.Text)}, s.sources} {
		for _, size := range []int{80, 10, 1} {
			members, copies := s.some(size), map[labelled.Pair]bool{}
			for i := range (len(members) + 2) / 10 {
				source := old[s.IntN(len(old))]
				words, d := strings.Fields(source.Documents[0].Text), members[i].Documents[0]
				length := min(len(words), 60+s.IntN(90))
				from := s.IntN(len(words) - length + 1)
				members[i] = submission(members[i].Name, d, d.Text+"\n\n"+strings.Join(words[from:from+length], " "))
				copies[labelled.PairOf(members[i].Name, source.Name)] = true
			}
			c := s.with(members, copies)
			c.Old = old
			classes = append(classes, c)
		}
	}
	return classes
}

// longWorks makes each student of many programs. The second took half of the first's, under
// other names, and the fourth and sixth one each from the student before.
func longWorks(s scene) (classes []class) {
	for _, each := range []int{5, 10, 20} {
		programs := slices.Concat(s.Class, s.other)
		s.Shuffle(len(programs), func(i, j int) { programs[i], programs[j] = programs[j], programs[i] })
		var members []document.Submission
		for k := range min(30, len(programs)/each) {
			var text strings.Builder
			for i, p := range programs[k*each : (k+1)*each] {
				if k == 1 && i < each/2 || (k == 3 || k == 5) && i == 0 {
					text.WriteString(s.renamed(programs[(k-1)*each+i].Documents[0]) + "\n")
				} else {
					text.WriteString(p.Documents[0].Text + "\n")
				}
			}
			members = append(members, submission(fmt.Sprint("+", k), programs[0].Documents[0], text.String()))
		}
		c := s.with(members, map[labelled.Pair]bool{{"+0", "+1"}: true, {"+2", "+3"}: true, {"+4", "+5"}: true})
		c.parts = parts.None
		classes = append(classes, c)
	}
	return classes
}

// lastYear gives two thirds of a class as old work.
func lastYear(s scene) []class {
	members := s.some(len(s.Class))
	c := s.with(members[:len(members)/3], nil)
	c.Old = members[len(members)/3:]
	return []class{c}
}
