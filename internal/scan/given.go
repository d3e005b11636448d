package scan

import (
	"context"
	"fmt"
	"path"
	"slices"
	"strings"

	"simil/internal/base/memo"
	"simil/internal/base/numeral"
	"simil/internal/read/document"
	"simil/internal/weigh/given"
)

// findGiven marks what was given in the documents of in, which it replaces by copies.
func findGiven(ctx context.Context, in *Input, opts given.Options, store memo.Store, workers int) (*given.Result, error) {
	in.Class, in.Old = slices.Clone(in.Class), slices.Clone(in.Old)
	leftOut, counted := map[string]int{}, map[[2]string]bool{}
	for _, skip := range in.Skipped {
		key := [2]string{skip.Submission, strings.ToLower(path.Base(skip.Path))}
		if skip.Submission != "" && skip.MadeByTools() && !counted[key] {
			counted[key] = true
			leftOut[key[1]]++
		}
	}
	return given.Find(ctx, given.Input{Class: in.Class, Old: in.Old, Templates: in.Templates, LeftOut: leftOut, Memo: store}, opts, workers)
}

// withoutGiven begins a result, with what was given set aside.
func withoutGiven(ctx context.Context, in *Input, opts Options) (*Result, error) {
	found, err := findGiven(ctx, in, opts.Given, opts.Memo, opts.Workers)
	if err != nil {
		return nil, err
	}
	r := newResult(*in, opts)
	r.Given = found.Materials
	if found.Widespread > 0 && len(in.Class) > 2 {
		advice := "If it is starter material, name it with --template."
		if len(in.Templates) > 0 {
			advice = "The template does not hold it. If it was handed out too, add it with another --template."
		}
		r.OneSolution = true
		r.Cautions = append(r.Cautions, fmt.Sprintf("Most of the class has a passage of about %s, names aside, and nothing shows that it was handed out. %s "+
			"If not, it is the natural solution or one that leaked.", numeral.Count(found.Widespread, "line"), advice))
	}
	for _, answer := range found.Unanswered {
		r.Notes = append(r.Notes, fmt.Sprintf("Nothing that was set aside is called %q, so that answer changes nothing.", answer))
	}
	return r, nil
}

// Fewer symbols than scraps make no statement.
const scraps = 4

// isMostlyGiven reports whether most of the text of some documents was given.
func isMostlyGiven(docs []document.Document) bool {
	lead := 0
	for _, d := range docs {
		lead -= len(d.Text)
		for _, g := range d.Given {
			lead += 2 * (g.End - g.Start)
		}
	}
	return lead > 0
}

// Questions returns the materials of which the files cannot tell whether they were handed out.
func (r *Result) Questions() []given.Material {
	return slices.DeleteFunc(slices.Clone(r.Given), func(m given.Material) bool { return !m.Asked })
}
