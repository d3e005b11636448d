package scan

import (
	"context"
	"errors"

	"simil/internal/measure"
	"simil/internal/read/intake"
	"simil/internal/weigh/parts"
)

// An Assignment is one class of a term, read but not yet judged.
type Assignment struct {
	*Reading
	reader *reader
	input  Input
}

// ReadAssignment reads a class, with its own template and old work and those of
// the request. It logs nothing.
func ReadAssignment(ctx context.Context, request Request, found *intake.Assignment) (*Assignment, error) {
	request.Log = nil
	r := newReader(ctx, request)
	r.inTerm, r.settled = true, true // A term is judged by its text.
	class, err := r.reading(found.Class)
	if err != nil {
		return nil, err
	}
	r.coverage, r.Layout, r.Parts = class.Coverage, class.Layout, r.partsOf(class)
	in := Input{Class: class.Submissions, Skipped: class.Skipped}
	if err := r.addOld(&in); err != nil {
		return nil, err
	}
	if found.Old != nil {
		old, err := r.reading(found.Old)
		if err != nil {
			return nil, err
		}
		in.Old, in.Skipped = append(in.Old, old.Submissions...), append(in.Skipped, old.Skipped...)
		r.Old = append(r.Old[:len(r.Old):len(r.Old)], "the assignment's own")
	}
	if err := r.addTemplates(&in); err != nil {
		return nil, err
	}
	if len(found.Templates) > 0 {
		own, _, err := r.submissions(found.Templates, r.Read)
		if err != nil {
			return nil, err
		}
		in.Templates = append(in.Templates, own...)
		r.Templates = append(r.Templates[:len(r.Templates):len(r.Templates)], "the assignment's own")
	}
	return &Assignment{class, r, in}, nil
}

// Judge scans the class, and keeps the evidence of every pair.
func (a *Assignment) Judge(run *measure.Run) (*Result, error) {
	if len(a.input.Class) == 0 || len(a.input.Class)+len(a.input.Old) < 2 {
		return nil, errors.New("it has fewer than two submissions that can be read")
	}
	result, err := a.reader.judge(a.input, run, false)
	if err == nil {
		a.Coverage = result.Coverage
	}
	return result, err
}

// partsOf returns the rule for a class's parts. In a table of answers the columns
// are the exercises, unless the user says otherwise.
func (r *reader) partsOf(class *Reading) parts.Rule {
	answered, shared := map[string]int{}, 0
	if class.Layout != intake.TableLayout {
		return r.Parts
	}
	for _, s := range class.Submissions {
		for _, d := range s.Documents {
			if answered[d.Path]++; answered[d.Path] == 2 {
				shared++
			}
		}
	}
	if shared < 2 {
		return r.Parts
	}
	return r.Parts.ByColumn()
}
