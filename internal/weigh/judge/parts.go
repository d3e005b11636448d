package judge

import (
	"context"
	"slices"

	"simil/internal/base/parallel"
	"simil/internal/base/union"
	"simil/internal/weigh/work"
)

// A Part is one exercise or variant, as a class of those who did it.
type Part struct {
	*work.Class
	// Of holds the place of each of its submissions in the whole class, ascending.
	// A place may stand several times.
	Of []int32
	// An Aside is no task of its own, such as one file of a project. A pair has a
	// chance in each, and what is alike there may be a framework's, so it counts for less.
	Aside bool
	// Adds is set if it is other work than the other parts that add.
	Adds bool
}

// asideDiscount divides the evidence of an aside.
const asideDiscount = 1.32

// Whole returns a class as a part.
func Whole(class *work.Class) Part {
	return Part{Class: class, Of: union.New[int32](len(class.Submissions))}
}

// A Weighed is a part with the scale that weighed it.
type Weighed struct {
	*Scale
	Of          []int32
	Aside, Adds bool
	// Crowds are those who hand in one solution and are not all flagged for it,
	// as places in the whole class.
	Crowds [][]int32
	// starts[i] is the first place in the part that is not before submission i.
	starts []int32
}

func newWeighed(scale *Scale, part Part, submissions int) Weighed {
	w := Weighed{Scale: scale, Of: part.Of, Aside: part.Aside, Adds: part.Adds, starts: make([]int32, submissions+1)}
	for _, i := range part.Of {
		w.starts[i+1]++
	}
	for i := range submissions {
		w.starts[i+1] += w.starts[i]
	}
	return w
}

// Holds returns the range of places in the part that belong to a submission.
func (w *Weighed) Holds(submission int32) (from, to int32) {
	return w.starts[submission], w.starts[submission+1]
}

// Judges reports whether the part has work of a submission that can be judged.
func (w *Weighed) Judges(submission int32) bool {
	from, to := w.Holds(submission)
	return slices.ContainsFunc(w.place[from:to], func(x int32) bool { return x >= 0 })
}

func (w *Weighed) counted(e Evidence) Evidence {
	if w.Aside {
		return EvidenceOf(float32(e) / asideDiscount)
	}
	return e
}

// weighParts surveys each part on its own.
func (c *class) weighParts(ctx context.Context, parts []Part, all bool) error {
	r, inner := c.result, c.options.Workers
	if len(parts) >= 8 {
		inner = 1 // Whole parts keep the workers busier.
	}
	r.Parts, c.surveys = make([]Weighed, len(parts)), make([]*survey, len(parts))
	do := func(k int) {
		// Only the context fails.
		if scale, err := newScale(ctx, parts[k].Class, c.options.Study, c.options.Memo, inner); err == nil {
			c.surveys[k], _ = scale.survey(ctx, c.options.Top, all)
		}
	}
	outer := 1
	if inner != c.options.Workers {
		outer = c.options.Workers
	}
	if err := parallel.Each(ctx, outer, len(parts), do); err != nil || ctx.Err() != nil {
		return ctx.Err()
	}
	for k, v := range c.surveys {
		part := newWeighed(v.Scale, parts[k], len(c.Submissions))
		if err := v.measure(ctx, c.options.Options, c.observer(&part)); err != nil {
			return err
		}
		if !part.Aside {
			part.Crowds = v.crowds()
		}
		for _, crowd := range part.Crowds {
			for j, i := range crowd {
				crowd[j] = part.Of[i]
			}
		}
		r.Parts[k] = part
	}
	for i := range r.Standings {
		judged := slices.ContainsFunc(r.Parts, func(p Weighed) bool { return p.Judges(int32(i)) })
		r.Standings[i].TooShort = r.Standings[i].TooShort || !judged
	}
	return nil
}

// observer returns what tells a study of a pair of texts, or nil.
func (c *class) observer(part *Weighed) func(x, y int, in *Inputs) {
	if c.options.Study.Observe == nil || part.Aside {
		return nil
	}
	return func(x, y int, in *Inputs) {
		eachPair(part.Class, part.texts[x].Members, part.texts[y].Members, func(i, j int32) {
			c.options.Study.Observe(part.Of[i], part.Of[j], part.kindOfPair(x, y), in)
		})
	}
}

// A tally gathers the evidence of one pair over the parts. The best part stands,
// and each other exercise that is flagged adds to it, so a pair is flagged exactly
// if one of its parts is.
type tally struct {
	best, bestExercise, rest Evidence
}

func (t *tally) add(part *Weighed, e Evidence) {
	e = part.counted(e)
	if t.best = max(t.best, e); part.Adds {
		if lesser := min(e, t.bestExercise); lesser >= PossibleFrom {
			t.rest += (lesser - PossibleFrom/2) / 2
		}
		t.bestExercise = max(t.bestExercise, e)
	}
}

func (t tally) total() Evidence {
	if t.rest == 0 {
		return t.best
	}
	return EvidenceOf(float32(t.best + t.rest))
}

// evidenceOf returns the evidence of two submissions, after a survey of all pairs.
func (c *class) evidenceOf(a, b int32) Evidence {
	if c.result.Standings[a].TooShort || c.result.Standings[b].TooShort || !c.Comparable(a, b) {
		return 0
	}
	return gather(c.result.Parts, a, b, func(k int, i, j int32) Evidence { return c.surveys[k].between(i, j) })
}

// eachReaching visits the pairs that have some evidence in any part, or if that is 0 all pairs.
func (c *class) eachReaching(least Evidence, visit func(a, b int32)) {
	if least == 0 {
		for a := int32(0); int(a) < len(c.Submissions) && !c.Submissions[a].Old; a++ {
			for b := a + 1; int(b) < len(c.Submissions); b++ {
				visit(a, b)
			}
		}
		return
	}
	// Parts add up only from a flag on.
	least = min(least, PossibleFrom)
	for k, v := range c.surveys {
		of := c.result.Parts[k].Of
		for x, row := range v.rows {
			for step, e := range row {
				if e < least {
					continue
				}
				for _, i := range v.texts[x].Members {
					for _, j := range v.texts[x+step].Members {
						if a, b := min(of[i], of[j]), max(of[i], of[j]); c.Comparable(a, b) {
							visit(a, b)
						}
					}
				}
			}
		}
	}
}

// WeighParts returns the evidence of two submissions, weighing them anew.
func WeighParts(parts []Weighed, a, b int32) Evidence {
	return gather(parts, a, b, func(k int, i, j int32) Evidence { return parts[k].Weigh(i, j) })
}

func gather(parts []Weighed, a, b int32, weigh func(part int, i, j int32) Evidence) Evidence {
	var t tally
	for k := range parts {
		part := &parts[k]
		for i := part.starts[a]; i < part.starts[a+1]; i++ {
			for j := part.starts[b]; j < part.starts[b+1]; j++ {
				t.add(part, weigh(k, i, j))
			}
		}
	}
	return t.total()
}

// notable returns the pairs of submissions that any part found notable, and
// records the parts in which each is flagged.
func (c *class) notable() map[[2]int32]tally {
	r, found := c.result, map[[2]int32]tally{}
	r.FlaggedParts = map[[2]int32][]int{}
	for k, v := range c.surveys {
		part := &r.Parts[k]
		for _, f := range v.notable {
			abridged := eachPair(v.Class, v.texts[f.x].Members, v.texts[f.y].Members, func(i, j int32) {
				key := [2]int32{part.Of[min(i, j)], part.Of[max(i, j)]}
				if !c.Comparable(key[0], key[1]) || r.Standings[key[0]].TooShort || r.Standings[key[1]].TooShort {
					return
				}
				t := found[key]
				t.add(part, f.evidence)
				if found[key] = t; part.counted(f.evidence) >= PossibleFrom && !slices.Contains(r.FlaggedParts[key], k) {
					r.FlaggedParts[key] = append(r.FlaggedParts[key], k)
				}
			})
			r.Abridged = r.Abridged || abridged && f.evidence >= PossibleFrom && !c.options.All
		}
	}
	return found
}
