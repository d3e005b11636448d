package labelled

import (
	"cmp"
	"fmt"
	"strconv"
)

// An Outcome is what a detector made of one task.
type Outcome struct {
	task    Task
	ranking ranking
	// flagged counts the students that any flag touches, and strong those that
	// a flag of that level does. hasLevels is set if the detector gave levels.
	flagged, strong touched
	hasLevels       bool
}

// touched counts the copiers who are flagged with a true partner, and the
// other students who are flagged with anyone whom they did not copy.
type touched struct{ copiers, others fraction }

type fraction struct{ part, whole int }

func (f fraction) plus(g fraction) fraction { return fraction{f.part + g.part, f.whole + g.whole} }
func (f fraction) share() float64           { return float64(f.part) / float64(f.whole) }

func (t touched) plus(u touched) touched {
	return touched{t.copiers.plus(u.copiers), t.others.plus(u.others)}
}

func score(t Task, detect Detector) (Outcome, error) {
	labels, err := t.Labels()
	if err != nil {
		return Outcome{}, err
	}
	output, err := detect(t)
	if err != nil {
		return Outcome{}, err
	}
	o := Outcome{task: t}
	scores := make(map[Pair]float64, len(labels))
	var flagged, strong []Pair
	err = eachPair(output, func(p Pair, r row) (err error) {
		if _, known := labels[p]; !known {
			return nil
		}
		if r.cell("flagged") == "true" {
			flagged = append(flagged, p)
		}
		if r.cell("level") == "strong" {
			strong = append(strong, p)
		}
		o.hasLevels = r.has("level")
		if scores[p], err = strconv.ParseFloat(cmp.Or(r.cell("evidence"), r.cell("similarity")), 64); err != nil {
			return fmt.Errorf("%s and %s have neither evidence nor similarity: %w", p[0], p[1], err)
		}
		return nil
	})
	if err != nil {
		return Outcome{}, err
	}
	copiers := students(labels)
	o.ranking, o.flagged, o.strong = rank(labels, scores), touch(flagged, labels, copiers), touch(strong, labels, copiers)
	return o, nil
}

// students says of everyone in a labelled pair whether any of theirs is a copy.
func students(labels map[Pair]bool) map[string]bool {
	copiers := map[string]bool{}
	for p, copied := range labels {
		for _, name := range p {
			copiers[name] = copiers[name] || copied
		}
	}
	return copiers
}

func touch(flags []Pair, labels map[Pair]bool, copiers map[string]bool) (t touched) {
	hit := map[string]bool{}
	for _, p := range flags {
		for _, name := range p {
			hit[name] = hit[name] || labels[p] == copiers[name]
		}
	}
	for name, copier := range copiers {
		count := &t.others
		if copier {
			count = &t.copiers
		}
		count.whole++
		if hit[name] {
			count.part++
		}
	}
	return t
}
