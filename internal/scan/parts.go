package scan

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"simil/internal/base/memo"
	"simil/internal/base/numeral"
	"simil/internal/read/document"
	"simil/internal/weigh/judge"
	"simil/internal/weigh/parts"
	"simil/internal/weigh/work"
)

// Parts says how a class was divided.
type Parts struct {
	Shape parts.Shape
	// By is what told the tasks apart.
	By string
	// Tasks are the exercises or variants. A class with one task has none.
	Tasks []Task
}

// A Task is an exercise or a variant.
type Task struct {
	Name string
	// Doers is how many submissions of the class have it.
	Doers int
}

// String says in a sentence which tasks were found, or is "" if there is only one.
func (p Parts) String() string {
	if len(p.Tasks) == 0 {
		return ""
	}
	const mostNamed = 12
	var names []string
	for _, task := range p.Tasks[:min(len(p.Tasks), mostNamed)] {
		names = append(names, fmt.Sprintf("%s (%s)", task.Name, numeral.Grouped(task.Doers)))
	}
	if len(p.Tasks) > mostNamed {
		names = append(names, "and more")
	}
	noun := map[parts.Shape]string{parts.Sheet: "exercise", parts.Variants: "variant"}[p.Shape]
	return fmt.Sprintf("%s, told apart by %s and each judged among those who did it: %s.", numeral.Count(len(p.Tasks), noun), p.By, strings.Join(names, ", "))
}

// findParts divides the class and the old work.
func findParts(ctx context.Context, in Input, rule parts.Rule, workers int) (*parts.Plan, Parts, error) {
	class, current := make([]parts.Submission, 0, len(in.Class)+len(in.Old)), len(in.Class)
	for s, old := range in.all {
		class = append(class, parts.Submission{Documents: s.Documents, Old: old})
	}
	plan, err := parts.Find(ctx, class, rule, workers)
	if err != nil {
		return nil, Parts{}, err
	}
	found := Parts{Shape: plan.Shape, By: plan.By}
	for _, part := range plan.Tasks() {
		doers, _ := slices.BinarySearchFunc(part.Pieces, current, func(p parts.Piece, i int) int { return p.Submission - i })
		found.Tasks = append(found.Tasks, Task{part.Name, doers})
	}
	return plan, found, nil
}

// divide returns each part of a plan as a class of its own. A class with one
// task is a part itself, the last.
func (r *Result) divide(ctx context.Context, whole *work.Class, plan *parts.Plan, store memo.Store, workers int) (divided []judge.Part, err error) {
	r.plan = plan.Parts
	for _, part := range plan.Parts {
		submissions, of := make([]work.Submission, len(part.Pieces)), make([]int32, len(part.Pieces))
		for k, p := range part.Pieces {
			s := whole.Submissions[p.Submission]
			docs := p.Documents(s.Documents)
			if slices.EqualFunc(docs, s.Documents, func(a, b document.Document) bool { return a.Path == b.Path && a.Text == b.Text }) {
				s.Stream = whole.Works[p.Submission].Stream
			}
			if s.Documents = docs; s.Owner == "" {
				s.Owner = whole.StudentOf(int32(p.Submission))
			}
			submissions[k], of[k] = s, int32(p.Submission)
		}
		class, err := work.Read(ctx, submissions, store, workers)
		if err != nil {
			return nil, err
		}
		divided = append(divided, judge.Part{Class: class, Of: of, Aside: part.Aside, Adds: plan.Shape == parts.Sheet && !part.Aside})
	}
	if plan.Shape == parts.Single {
		divided = append(divided, judge.Whole(whole))
	}
	return divided, nil
}

// PartsOf returns the names of the tasks in which a pair is flagged.
func (r *Result) PartsOf(p judge.Pair) (names []string) {
	for _, k := range r.FlaggedParts[[2]int32{min(p.A, p.B), max(p.A, p.B)}] {
		if k < len(r.Parts.Tasks) && p.Flagged {
			names = append(names, r.Parts.Tasks[k].Name)
		}
	}
	return names
}
