// Package parts finds the exercises of a sheet and the variants of an exam, so
// that each can be judged against the students who did it.
package parts

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"simil/internal/base/parallel"
	"simil/internal/read/document"
)

// A Submission is what is divided.
type Submission struct {
	Documents []document.Document
	// Old work is given to the parts of the class, and makes none of its own.
	Old bool
}

// A Slice is the bytes from Start up to End of one document of a submission.
type Slice struct{ Document, Start, End int }

// A Piece is what one submission has of one part.
type Piece struct {
	Submission int
	Slices     []Slice
}

// Documents returns the text of a piece, a document for each slice.
func (p Piece) Documents(of []document.Document) []document.Document {
	docs := make([]document.Document, len(p.Slices))
	for k, s := range p.Slices {
		docs[k] = of[s.Document].Slice(document.Stretch{Start: s.Start, End: s.End})
	}
	return docs
}

func (p Piece) size() (bytes int) {
	for _, s := range p.Slices {
		bytes += s.End - s.Start
	}
	return bytes
}

// A Part is an exercise, a variant, or a file that many projects have.
type Part struct {
	Name string
	// Pieces are in order of submission. Only an aside has several for one.
	Pieces []Piece
	// An Aside is no task of its own, so only a close copy in it counts.
	Aside bool
}

// A Shape is how a class divides.
type Shape string

// The shapes, by the names that output gives them.
const (
	// Single is one piece of work each. Any parts are asides: its files.
	Single Shape = "single"
	// Sheet is several exercises for each student.
	Sheet Shape = "sheet"
	// Variants is one of several tasks for each student.
	Variants Shape = "variants"
)

// A Plan is the parts of a class.
type Plan struct {
	Shape Shape
	// By is what told them apart: "file names", "content", "columns" or "--parts".
	By    string
	Parts []Part
}

// Tasks returns the parts that are no asides. They stand first.
func (p *Plan) Tasks() []Part {
	n := 0
	for n < len(p.Parts) && !p.Parts[n].Aside {
		n++
	}
	return p.Parts[:n]
}

// A finder is the state of one search.
type finder struct {
	ctx     context.Context
	workers int
	class   []Submission
	// current is how many of the class are not old. They stand first.
	current int
	// kind is what most of the class's text is. Only that makes tasks.
	kind document.Kind
}

// fewestDoers is how many must have done a task for it to be told apart unasked.
const fewestDoers = 3

// Find divides a class, of which the old work comes last.
func Find(ctx context.Context, class []Submission, rule Rule, workers int) (*Plan, error) {
	f := &finder{ctx: ctx, workers: workers, class: class}
	var bytes [document.Samples + 1]int
	for _, s := range class {
		if !s.Old {
			f.current++
			for _, d := range s.Documents {
				if !d.IsGiven() {
					bytes[d.Kind] += len(d.Text)
				}
			}
		}
	}
	if f.kind = document.Code; bytes[document.Prose] > 4*bytes[document.Code] {
		f.kind = document.Prose
	}
	var plan *Plan
	switch {
	case rule.none:
		plan = &Plan{Shape: Single}
	case rule.names || len(rule.patterns) > 0:
		var err error
		if plan, err = f.byRule(rule); err != nil {
			return nil, err
		}
	default:
		plan = f.unasked()
	}
	return plan, ctx.Err()
}

func (f *finder) unasked() *Plan {
	pieces := f.separateEach(0, f.current)
	several := 0
	for _, own := range pieces {
		if len(own) > 1 {
			several++
		}
	}
	if several >= max(2, f.current/4) {
		if plan := f.sheet(slices.Concat(append(pieces, f.separateEach(f.current, len(f.class))...)...)); plan != nil {
			return plan
		}
	} else if plan := f.variants(); plan != nil {
		return plan
	}
	return &Plan{Shape: Single, Parts: f.fileAsides()}
}

func (f *finder) separateEach(from, to int) [][]Piece {
	pieces := make([][]Piece, to-from)
	// Find reports a context that has ended.
	_ = parallel.Each(f.ctx, f.workers, len(pieces), func(i int) { pieces[i] = f.separate(from + i) })
	return pieces
}

// sheet returns the exercises that some pieces make, or nil.
func (f *finder) sheet(pieces []Piece) *Plan {
	named, unnamed := f.byName(pieces, max(2, f.current/5))
	space := f.newSpace(pieces)
	groups := space.groups(true)
	plan := &Plan{Shape: Sheet, By: "file names", Parts: named}
	// Names that content contradicts were handed out at random.
	if len(named) < 2 || len(unnamed) > len(pieces)/2 || len(groups) > 1 && space.oneEach(groups) && !space.agrees(groups, f.nameOf) {
		if len(groups) < 2 {
			return nil
		}
		plan.By, plan.Parts, unnamed = "content", make([]Part, len(groups)), pieces
	} else {
		groups = space.groupsBy(named, f.nameOf)
	}
	rest := f.deal(plan.Parts, space.centres(groups), unnamed)
	if plan.By == "content" {
		f.nameByContent(plan.Parts, "exercise")
	}
	f.unjoin(plan.Parts, space.centres(space.groupsOf(plan.Parts)))
	for k := range plan.Parts {
		plan.Parts[k].Pieces = merged(plan.Parts[k].Pieces)
	}
	plan.Parts = f.withRest(plan.Parts, rest)
	return plan
}

// variants returns the different tasks that whole submissions answer, or nil.
func (f *finder) variants() *Plan {
	if f.current < 2*fewestInVariant {
		return nil
	}
	pieces := make([]Piece, len(f.class))
	for i := range pieces {
		pieces[i] = f.whole(i)
	}
	space := f.newSpace(pieces)
	groups := space.groups(false)
	if len(groups) < 2 {
		return nil
	}
	plan := &Plan{Shape: Variants, By: "content", Parts: make([]Part, len(groups))}
	rest := f.deal(plan.Parts, space.centres(groups), pieces)
	f.nameByContent(plan.Parts, "variant")
	if len(rest) > 1 {
		plan.Parts = append(plan.Parts, Part{Name: "other work", Pieces: rest})
	}
	// A variant could be a ring, which would look usual among itself.
	if len(pieces) <= mostForWhole {
		plan.Parts = append(plan.Parts, Part{Name: "whole class", Pieces: pieces, Aside: true})
	}
	return plan
}

// A class with variants is also judged whole, if it has at most mostForWhole.
const mostForWhole = 1000

func (f *finder) whole(i int) Piece {
	p := Piece{Submission: i}
	for k, d := range f.class[i].Documents {
		p.Slices = append(p.Slices, Slice{k, 0, len(d.Text)})
	}
	return p
}

// withRest adds the asides for what no task holds: some pieces, and the
// documents that are in none.
func (f *finder) withRest(parts []Part, rest []Piece) []Part {
	taken := map[[2]int]bool{}
	for _, part := range append(slices.Clip(parts), Part{Pieces: rest}) {
		for _, p := range part.Pieces {
			for _, s := range p.Slices {
				taken[[2]int{p.Submission, s.Document}] = true
			}
		}
	}
	for _, p := range f.files() {
		if !taken[[2]int{p.Submission, p.Slices[0].Document}] {
			rest = append(rest, p)
		}
	}
	return append(parts, f.asides(rest)...)
}

// merged makes one piece of those of each submission.
func merged(pieces []Piece) (joined []Piece) {
	slices.SortStableFunc(pieces, bySubmission)
	for _, p := range pieces {
		if n := len(joined) - 1; n >= 0 && joined[n].Submission == p.Submission {
			joined[n].Slices = slices.Concat(joined[n].Slices, p.Slices)
		} else {
			joined = append(joined, p)
		}
	}
	return joined
}

func bySubmission(a, b Piece) int { return a.Submission - b.Submission }

// nameByContent gives each part the name that most of its files have, or a
// number, and puts them in order.
func (f *finder) nameByContent(parts []Part, noun string) {
	offsets, uses := map[*Piece]float64{}, map[string]int{}
	for k := range parts {
		part, votes := &parts[k], map[string]int{}
		for _, p := range part.Pieces {
			name := f.nameOf(p)
			if votes[name]++; name != "" && len(f.class[p.Submission].Documents) > 1 && 2*votes[name] > len(part.Pieces) && votes[name] >= fewestDoers {
				part.Name = name
			}
			offsets[&part.Pieces[0]] += float64(p.Slices[0].Start) / float64(len(part.Pieces))
		}
		uses[part.Name]++
	}
	// Exercises in one file are numbered as they stand in it, and others by their doers.
	offset := func(p Part) float64 {
		if len(p.Pieces) == 0 || noun == "variant" {
			return 0
		}
		return offsets[&p.Pieces[0]]
	}
	slices.SortStableFunc(parts, func(a, b Part) int {
		return cmp.Or(compareNames(a.Name, b.Name), cmp.Compare(offset(a), offset(b)), len(b.Pieces)-len(a.Pieces))
	})
	for k := range parts {
		if parts[k].Name == "" || uses[parts[k].Name] > 1 {
			parts[k].Name = fmt.Sprint(noun, " ", k+1)
		}
	}
}

// compareNames puts task2 before task10.
func compareNames(a, b string) int { return cmp.Or(len(a)-len(b), cmp.Compare(a, b)) }
