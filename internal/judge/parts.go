package judge

import (
	"context"
	"slices"

	"simil/internal/parallel"
	"simil/internal/work"
)

// A Part is one exercise or variant, as a class of those who did it.
type Part struct {
	*work.Class
	// Of holds the place of each of its submissions in the whole class, ascending.
	Of []int32
}

// Whole returns a class as its only part.
func Whole(class *work.Class) []Part { return []Part{{class, newUnion(len(class.Submissions))}} }

// A Weighed is a part with the scale that weighed it.
type Weighed struct {
	*Scale
	// Of is the Part's, and In the reverse: each submission's place in the part, or -1.
	Of, In []int32
	// Crowds are those who hand in one solution and share too little else for a
	// flag, as places in the whole class.
	Crowds [][]int32
}

// weighParts surveys each part on its own.
func (c *class) weighParts(ctx context.Context, parts []Part, all bool) error {
	r, inner := c.result, c.options.Workers
	if len(parts) >= 8 {
		inner = 1 // Whole parts keep the workers busier.
	}
	r.Parts, c.surveys = make([]Weighed, len(parts)), make([]*survey, len(parts))
	do := func(k int) {
		scale, err := NewScale(ctx, parts[k].Class, inner)
		if err == nil {
			c.surveys[k], err = scale.survey(ctx, c.options.least(), c.options.Top, all)
		}
		if err != nil {
			return // Only the context fails.
		}
		part := Weighed{scale, parts[k].Of, slices.Repeat([]int32{-1}, len(c.Submissions)), c.surveys[k].crowds()}
		for i, place := range part.Of {
			part.In[place] = int32(i)
		}
		for _, crowd := range part.Crowds {
			for j, i := range crowd {
				crowd[j] = part.Of[i]
			}
		}
		r.Parts[k] = part
	}
	outer := 1
	if inner != c.options.Workers {
		outer = c.options.Workers
	}
	if err := parallel.Each(ctx, outer, len(parts), do); err != nil {
		return err
	}
	for i := range r.Standings {
		judged := slices.ContainsFunc(r.Parts, func(p Weighed) bool { return p.In[i] >= 0 && p.Place(p.In[i]) >= 0 })
		r.Standings[i].TooShort = r.Standings[i].TooShort || !judged
	}
	return nil
}

// A tally gathers the evidence of one pair over the parts.
type tally struct {
	best, rest Evidence
}

// add counts one part. The best part stands, and each other that is flagged adds
// to it, so a pair is flagged exactly if one of its parts is.
func (t *tally) add(e Evidence) {
	if lesser := min(e, t.best); lesser >= PossibleFrom {
		t.rest += (lesser - PossibleFrom/2) / 2
	}
	t.best = max(t.best, e)
}

func (t tally) total() Evidence {
	if t.rest == 0 {
		return t.best
	}
	return toEvidence(float32(t.best + t.rest))
}

// evidenceOf returns the evidence of two submissions, after a survey of all pairs.
func (c *class) evidenceOf(a, b int32) Evidence {
	var t tally
	for k := range c.result.Parts {
		if in := c.result.Parts[k].In; in[a] >= 0 && in[b] >= 0 {
			t.add(c.surveys[k].between(in[a], in[b]))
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
		of := r.Parts[k].Of
		for _, f := range v.notable {
			abridged := eachPair(v.Class, v.texts[f.x].Members, v.texts[f.y].Members, func(i, j int32) {
				key := [2]int32{of[min(i, j)], of[max(i, j)]}
				if r.Standings[key[0]].TooShort || r.Standings[key[1]].TooShort {
					return
				}
				t := found[key]
				t.add(f.evidence)
				if found[key] = t; f.evidence >= PossibleFrom && len(c.surveys) > 1 {
					r.FlaggedParts[key] = append(r.FlaggedParts[key], k)
				}
			})
			r.Abridged = r.Abridged || abridged && f.evidence >= PossibleFrom && !c.options.All
		}
	}
	return found
}
