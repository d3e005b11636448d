package explain

import (
	"slices"
	"strings"

	"simil/internal/read/document"
	"simil/internal/read/lex"
	"simil/internal/read/token"
)

// A file or function is named from leastNamed symbols on: about five statements.
const leastNamed = 40

// A Difference is all that tells two texts apart. Its zero value says that nothing does.
type Difference struct {
	// Typography is the spacing, punctuation and capitals of prose.
	Spacing, Comments, Typography bool
	// Names is how many names differ, or Uncounted if they do not go one to one.
	Names int
}

// A Whole is a file or a function that both have.
type Whole struct {
	// A and B are the function's name, or else have only a Document.
	A, B     Span
	Function bool
	Difference
	symbols int
}

// A comparer gathers the differences of one text after another.
type comparer struct {
	Difference
	renamed map[[2]string]bool
}

// add reports whether two texts differ in no more than a Difference can say.
func (c *comparer) add(a, b document.Document) bool {
	if a.Text == b.Text && a.Kind != document.Code {
		return true
	} else if a.Kind != b.Kind || a.Kind != document.Code && a.Kind != document.Prose {
		return false
	}
	// split returns the lexemes that are no comments, the comments, and all but the names.
	split := func(d document.Document) (code []lex.Lexeme, comments, rest string) {
		var said, left strings.Builder
		end := int32(0)
		for _, l := range lex.Lex(d) {
			if l.Class == lex.Comment {
				said.WriteString(unspaced(d.Text[l.Start:l.End]))
			} else {
				code = append(code, l)
			}
			if l.Start >= end && (l.Class == lex.Comment || l.Class == lex.Name) {
				left.WriteString(d.Text[end:l.Start])
				end = l.End
			}
		}
		return code, said.String(), left.String() + d.Text[end:]
	}
	x, saidA, restA := split(a)
	y, saidB, restB := split(b)
	if len(x) != len(y) {
		return false
	}
	if c.renamed == nil {
		c.renamed = map[[2]string]bool{}
	}
	renamed := false
	for i := range x {
		p, q := a.Text[x[i].Start:x[i].End], b.Text[y[i].Start:y[i].End]
		if x[i].Class == lex.Name && y[i].Class == lex.Name {
			c.renamed[[2]string{p, q}], renamed = true, renamed || p != q
		} else if spaced := x[i].Class == lex.Keyword && unspaced(p) == unspaced(q); p != q && !spaced && (a.Kind == document.Code || !strings.EqualFold(p, q)) {
			return false
		}
	}
	c.Typography = c.Typography || a.Kind == document.Prose
	c.Comments = c.Comments || saidA != saidB
	c.Spacing = c.Spacing || restA != restB || a.Text != b.Text && !renamed && saidA == saidB
	return true
}

func (c *comparer) result() Difference {
	inA, inB := map[string]bool{}, map[string]bool{}
	for names := range c.renamed {
		if names[0] != names[1] {
			c.Names++
		}
		inA[names[0]], inB[names[1]] = true, true
	}
	if len(inA) != len(c.renamed) || len(inB) != len(c.renamed) {
		c.Names = Uncounted
	}
	return c.Difference
}

// sameWork returns how two works differ, if each file of one is a file of the other.
func (r *reading) sameWork() *Difference {
	isGiven := document.Document.IsGiven
	a, b := slices.DeleteFunc(slices.Clone(r.a.Documents), isGiven), slices.DeleteFunc(slices.Clone(r.b.Documents), isGiven)
	if len(a) != len(b) || len(a) == 0 {
		return nil
	}
	keys := map[string]uint64{}
	for _, f := range slices.Concat(r.files[0], r.files[1]) {
		keys[f.Text] = hashOf(f.body())
	}
	var all comparer
	for _, d := range a {
		k := slices.IndexFunc(b, func(e document.Document) bool { return e.Text == d.Text })
		if k < 0 {
			k = slices.IndexFunc(b, func(e document.Document) bool { return keys[e.Text] == keys[d.Text] })
		}
		if k < 0 || !all.add(d, b[k]) {
			return nil
		}
		b = slices.Delete(b, k, k+1)
	}
	difference := all.result()
	return &difference
}

// body returns the symbols of a file, less its comments.
func (f *file) body() []uint32 {
	n, pieces := len(f.pieces), f.pieces
	for f.Kind == document.Code && n > 0 && pieces[n-1].Class == lex.Word {
		n--
	}
	return f.run(0, n)
}

// wholes returns the files that both have and few others do, or else such functions, the largest first.
func (r *reading) wholes() (found []Whole) {
	add := func(w Whole, run []uint32, a, b document.Document) bool {
		var c comparer
		if w.symbols = len(run); len(run) < leastNamed || r.others(run) > r.few || !c.add(a, b) {
			return false
		}
		w.Difference = c.result()
		found = append(found, w)
		return true
	}
	for _, f := range r.files[0] {
		run := f.body()
		for _, g := range r.files[1] {
			if g.has(run, 0) && len(run) == len(g.body()) && add(Whole{A: Span{Document: int(f.index)}, B: Span{Document: int(g.index)}}, run, f.Document, g.Document) {
				break
			}
		}
	}
	if found == nil {
		for _, f := range r.files[0] {
			if f.Kind != document.Code {
				continue
			}
			code, done := f.pieces[:len(f.body())], 0
			piece := func(offset int32) int {
				k, _ := slices.BinarySearchFunc(code, offset, func(l lex.Lexeme, at int32) int { return int(l.Start - at) })
				return k
			}
			for _, function := range f.functions.get(func() []token.Function { return token.Functions(f.Document) }) {
				from, to, name := piece(function.Whole.Start), piece(function.Whole.End), piece(function.Name.Start)
				if from < done || to-from < leastNamed || name < from || name >= to || !f.owns(from, to) {
					continue
				}
				if t, ok := r.find(f, from, to, twin{}); ok {
					cut := func(f *file, at token.Place) document.Document {
						return f.Slice(document.Stretch{Start: int(at.Start), End: int(at.End)})
					}
					w := Whole{A: r.inA.span(f.place(name, name+1)), B: r.inB.span(t.b.place(t.at+name-from, t.at+name-from+1)), Function: true}
					if add(w, f.run(from, to), cut(f, f.place(from, to)), cut(t.b, t.b.place(t.at, t.at+to-from))) {
						done = to
					}
				}
			}
		}
	}
	slices.SortStableFunc(found, func(p, q Whole) int { return q.symbols - p.symbols })
	return found
}
