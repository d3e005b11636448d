package scan_test

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"simil/internal/read/document"
	"simil/internal/read/lex"
	"simil/internal/scan"
	"simil/internal/show/explain"
	"simil/internal/weigh/judge"
)

// A plainWork is a work as strings in which a line can be searched for.
type plainWork struct {
	// all has every piece, and own a gap for each that was given.
	all, own string
	lines    []plainLine
}

type plainLine struct {
	text           string
	document, at   int
	pieces         int
	comment, given bool
}

// spelt returns the pieces of a document that begin in a stretch: code with one
// spelling for all names, or else the words of its comments or prose.
func spelt(d document.Document, from, to int, words bool) (pieces []string, starts []int) {
	for _, l := range lex.Lex(d) {
		text := d.Text[l.Start:l.End]
		add := func(piece string, at int) {
			if at >= from && at < to {
				pieces, starts = append(pieces, piece), append(starts, at)
			}
		}
		switch isText := l.Class == lex.Comment || l.Class == lex.Word; {
		case isText != words:
		case isText:
			lex.Words(text, func(start, _ int, hash uint32) { add(fmt.Sprint("w", hash), int(l.Start)+start) })
		case l.Class == lex.Name:
			add("NAME", int(l.Start))
		default:
			add(strings.ReplaceAll(strings.Join(strings.Fields(text), ""), "'", `"`), int(l.Start))
		}
	}
	return pieces, starts
}

func searchable(pieces []string) string { return " " + strings.Join(pieces, " ") + " " }

func plainly(docs []document.Document) (w plainWork) {
	for k, d := range docs {
		for _, words := range []bool{false, true} {
			pieces, starts := spelt(d, 0, len(d.Text), words)
			own := slices.Clone(pieces)
			for i, at := range starts {
				if !d.Owns(at) {
					own[i] = "GIVEN"
				}
			}
			w.all, w.own = w.all+searchable(pieces)+"\n", w.own+searchable(own)+"\n"
			for from, next := 0, 0; from < len(pieces) && d.Kind == document.Code; from = next {
				for next++; next < len(pieces) && !strings.Contains(d.Text[starts[from]:starts[next]], "\n"); {
					next++
				}
				to := next
				for from < to && strings.Contains("{}", pieces[from]) {
					from++
				}
				for from < to && strings.Contains("{}", pieces[to-1]) {
					to--
				}
				if to-from >= 3 {
					w.lines = append(w.lines, plainLine{searchable(pieces[from:to]), k, starts[from], to - from, words, slices.Contains(own[from:to], "GIVEN")})
				}
			}
		}
	}
	return w
}

// A checker holds a pair's reason to what a search of the class finds.
type checker struct {
	*testing.T
	r     *scan.Result
	works []plainWork
	p     judge.Pair
	e     explain.Shared
	a, b  []document.Document
}

func (c checker) others(text string) (n int) {
	for i, w := range c.works {
		if i != int(c.p.A) && i != int(c.p.B) && strings.Contains(w.all, text) {
			n++
		}
	}
	return n
}

// line checks that both have a line where it is said to be, and how many others do.
func (c checker) line(l explain.Line) string {
	inA, starts := spelt(c.a[l.A.Document], l.A.Start, l.A.End, l.Kind != explain.CodeLine)
	inB, _ := spelt(c.b[l.B.Document], l.B.Start, l.B.End, l.Kind != explain.CodeLine)
	text := searchable(inA)
	given := slices.ContainsFunc(starts, func(at int) bool { return !c.a[l.A.Document].Owns(at) }) || !strings.Contains(c.works[c.p.B].own, text)
	if !slices.Equal(inA, inB) || len(inA) != l.Symbols || given || c.others(text) != l.Others {
		c.Errorf("%q is said to be in both and %d others, and is in %d; given: %t", c.a[l.A.Document].Text[l.A.Start:l.A.End], l.Others, c.others(text), given)
	}
	return text
}

var (
	claimOfRarity = regexp.MustCompile(`((?:[\d,]+ (?:lines?|comment lines?|words? in phrases)(?:, | and )?)+) that (?:nobody|at most ([\d,]+))`)
	claimOfAmount = regexp.MustCompile(`([\d,]+) (line|comment|word)`)
	claimOfRun    = regexp.MustCompile(`a run of (\d+) lines that (?:nobody|at most (\d+))`)
	claimOfNone   = regexp.MustCompile(`No line that they share is rare: each is also in the work of ([\d,]+)`)
	claimOfSame   = regexp.MustCompile(`^(?:Alike in several parts. )?(?:Given files aside, |The (file|function) (\S+) (?:\((\S+) in the other\) )?is )?(?i:identical|the same but for ([^.;]*))`)
)

func number(text string) int {
	n, _ := strconv.Atoi(strings.ReplaceAll(text, ",", ""))
	return n
}

func (c checker) rarity(reason string) {
	// shared has how many others have each thing in common, by its noun. A word is a thing.
	shared, seen := map[string][]int{}, map[string]bool{}
	for _, l := range c.works[c.p.A].lines {
		if noun := map[bool]string{false: "line", true: "comment"}[l.comment]; !l.given && !seen[l.text] && strings.Contains(c.works[c.p.B].own, l.text) {
			shared[noun], seen[l.text] = append(shared[noun], c.others(l.text)), true
		}
	}
	for _, l := range c.e.Lines {
		if text := c.line(l); l.Kind == explain.ProseLine && !l.Quoted && !seen[text] {
			shared["word"], seen[text] = append(shared["word"], slices.Repeat([]int{l.Others}, l.Symbols)...), true
		}
	}
	all := slices.Concat(shared["line"], shared["comment"], shared["word"])
	for k, l := range c.e.Telling {
		if c.line(l); k == 0 && l.Others != slices.Min(all) {
			c.Errorf("the most telling line has %d others, and the rarest %d", l.Others, slices.Min(all))
		}
	}
	if m := claimOfRun.FindStringSubmatch(reason); m != nil {
		inside := slices.DeleteFunc(slices.Clone(c.works[c.p.A].lines), func(l plainLine) bool {
			return l.comment || l.document != c.e.Row.A.Document || l.at < c.e.Row.A.Start || l.at >= c.e.Row.A.End
		})
		if others := c.others(c.line(c.e.Row)); len(inside) != number(m[1]) || others != number(m[2]) {
			c.Errorf("%q: the run has %d lines and %d others", reason, len(inside), others)
		}
		reason = strings.Replace(reason, m[0], "", 1)
	}
	if m := claimOfNone.FindStringSubmatch(reason); m != nil && number(m[1]) != slices.Min(all) {
		c.Errorf("%q: the rarest has %d others", reason, slices.Min(all))
	}
	claimed := 0
	for _, m := range claimOfRarity.FindAllStringSubmatch(reason, -1) {
		most := number(m[2])
		for _, amount := range claimOfAmount.FindAllStringSubmatch(m[1], -1) {
			n := len(slices.DeleteFunc(slices.Clone(shared[amount[2]]), func(others int) bool { return others > most || others < min(most, 1) }))
			if claimed += n; n != number(amount[1]) {
				c.Errorf("%q: by a plain count %q is %d", reason, amount[0], n)
			}
		}
	}
	if rare := slices.DeleteFunc(all, func(others int) bool { return others > c.e.Few }); len(rare) != claimed {
		c.Errorf("%q tells of %d of %d rare things", reason, claimed, len(rare))
	}
}

// differences names what tells two texts apart, or returns false if it is more than names, spacing and comments.
func differences(a, b document.Document) (names int, comments, same bool) {
	var code, said [2][]string
	for side, d := range []document.Document{a, b} {
		for _, l := range lex.Lex(d) {
			if text := d.Text[l.Start:l.End]; l.Class == lex.Comment {
				said[side] = append(said[side], strings.Fields(text)...)
			} else if l.Class == lex.Keyword {
				code[side] = append(code[side], strings.Join(strings.Fields(text), ""))
			} else {
				code[side] = append(code[side], map[bool]string{true: "NAME "}[l.Class == lex.Name]+text)
			}
		}
	}
	changed := map[string]bool{}
	same = slices.EqualFunc(code[0], code[1], func(x, y string) bool {
		if x != y && strings.HasPrefix(x, "NAME ") && strings.HasPrefix(y, "NAME ") {
			changed[x] = true
			return true
		}
		return x == y || a.Kind == document.Prose && strings.EqualFold(x, y)
	})
	return len(changed), strings.Join(said[0], "") != strings.Join(said[1], ""), same
}

// wholeAt returns a file, or the function with some name: to its closing brace, or as far as it is indented.
func wholeAt(docs []document.Document, name explain.Span, function bool) document.Document {
	d := docs[name.Document]
	if !function {
		return d
	}
	column := func(at int) int { return at - strings.LastIndex(d.Text[:at], "\n") }
	end, depth := name.End, 0
	for _, l := range lex.Lex(d) {
		if text := d.Text[l.Start:l.End]; int(l.Start) < name.End || l.Class == lex.Comment {
			continue
		} else if d.Language == "python" && column(int(l.Start)) <= column(name.Start)-len("def ") {
			break
		} else if end, depth = int(l.End), depth+map[string]int{"{": 1, "}": -1}[text]; d.Language != "python" && text == "}" && depth == 0 {
			break
		}
	}
	return d.Slice(document.Stretch{Start: name.Start, End: end})
}

func (c checker) likeness(reason string) {
	m, a, b := claimOfSame.FindStringSubmatch(reason), c.a[0], c.b[0]
	if m != nil && m[1] != "" {
		for _, w := range slices.Backward(c.e.Wholes) {
			a, b = wholeAt(c.a, w.A, w.Function), wholeAt(c.b, w.B, w.Function)
			if _, _, same := differences(a, b); !same {
				c.Errorf("%q, but these differ:\n%s\n%s", reason, a.Text, b.Text)
			}
		}
		if more := len(c.e.Wholes) - 1; a.Path != m[2] && !strings.HasPrefix(a.Text, m[2]) || more > 0 && !strings.Contains(reason, fmt.Sprintf("; %d more", more)) {
			c.Errorf("%q is of %s and %d more", reason, a.Text, more)
		}
	} else if len(c.a) > 1 || len(c.b) > 1 {
		return
	}
	names, comments, same := differences(a, b)
	switch {
	case same != (m != nil):
		c.Errorf("%q, but a plain comparison says %t", reason, same)
	case !same:
	case (m[4] == "") != (a.Text == b.Text), strings.Contains(m[4], "comments") != comments, strings.Contains(m[4], "name") != (names > 0),
		m[4] != "" && m[4][0] <= '9' && number(strings.Fields(m[4])[0]) != names:
		c.Errorf("%q, but %d names differ, and comments: %t", reason, names, comments)
	}
}

func TestEveryReasonSurvivesAPlainCount(t *testing.T) {
	folders := []string{"../../fixtures/class", "../../fixtures/essays"}
	if corpora := os.Getenv("SIMIL_CORPORA"); corpora != "" && !testing.Short() {
		for _, set := range []string{"course/A2016-Z2-Z3", "course/A2016-Z4-Z1", "honest_essays/prompt5", "shortanswers/taska"} {
			folders = append(folders, filepath.Join(corpora, set, "submissions"))
		}
	}
	for _, folder := range folders {
		r, err := scan.Run(t.Context(), scan.Request{Settings: scan.Settings{Paths: []string{folder}, Top: 20}})
		if err != nil {
			t.Fatal(err)
		}
		c, quoted := checker{T: t, r: r}, 0
		for _, s := range r.Submissions {
			c.works = append(c.works, plainly(s.Documents))
		}
		pairs := slices.SortedFunc(slices.Values(r.Pairs), judge.StrongestFirst)
		pairs = pairs[:min(len(pairs), 80)]
		for _, c.p = range pairs {
			c.e, c.a, c.b = r.Evidence(c.p), r.Submissions[c.p.A].Documents, r.Submissions[c.p.B].Documents
			c.rarity(c.e.Reason(c.a, c.b))
			c.likeness(c.e.Reason(c.a, c.b))
			quoted += len(c.e.Telling)
		}
		if t.Logf("%s: %d reasons, %d telling lines", folder, len(pairs), quoted); quoted == 0 {
			t.Errorf("%s has no telling line", folder)
		}
	}
}

func TestTheKindOfLikenessComesFirst(t *testing.T) {
	source, helper := write(1, 3).String(), write(500, 1)[:1].String()
	file := func(name, text string) document.Document { return submission(t, name, name, text).Documents[0] }
	for want, pair := range map[string][2][]document.Document{
		"Identical.":                               {{file("a.c", source)}, {file("b.c", source)}},
		"The same but for spacing.":                {{file("a.c", source)}, {file("b.c", strings.ReplaceAll(source, "\n", "\n\n"))}},
		"The same but for spacing and comments.":   {{file("a.c", source)}, {file("b.c", "/* mine */\n"+strings.ReplaceAll(source, "\n", " \n"))}},
		"The same but for 1 name.":                 {{file("a.c", source)}, {file("b.c", strings.ReplaceAll(source, "v_list", "row"))}},
		"The file a.c (b.c in the other) is ident": {{file("a.c", source), file("x.c", write(70, 2).String())}, {file("b.c", source), file("y.c", write(71, 2).String())}},
		"The function v_f500_0 is identical":       {{file("a.c", helper+write(70, 2).String())}, {file("b.c", helper+write(71, 2).String())}},
	} {
		class := append(honest(t, 10)[2:], inC(t, "x", "a"), inC(t, "y", "b"))
		class[8].Documents, class[9].Documents = pair[0], pair[1]
		r := run(t, scan.Input{Class: class}, scan.Settings{})
		if got := r.Evidence(r.Measure(8, 9)).Reason(pair[0], pair[1]); !strings.HasPrefix(got, want) {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
