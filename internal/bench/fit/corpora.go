// Package fit fits the judge's models to labelled corpora, and to the situations
// that teachers have classes in. The same corpora give the same models.
package fit

import (
	"context"
	"slices"
	"strings"

	"simil/internal/bench/labelled"
	"simil/internal/read/document"
	"simil/internal/read/extract"
	"simil/internal/read/intake"
	"simil/internal/scan"
	"simil/internal/weigh/judge"
	"simil/internal/weigh/parts"
)

// A set says how far the labels of one corpus are trusted.
type set struct {
	// source is equal for sets that one group published, or that hold the same work.
	source string
	// weight is that of its copies.
	weight float64
	// allowed is the share of its other students that the fit aims to flag at most. It is
	// higher where many of the closest unlabelled pairs read as real copies. At 1, those
	// pairs teach nothing.
	allowed float64
	// honest is set if its work is taken to be independent, so that it shows what chance is.
	honest bool
}

// sets are those that are fitted to. Any other is only scored.
var sets = map[string]set{
	"conplag":             {"conplag", 1, 0.01, false},
	"contest_rewrites":    {"paek", 1, 0.028, false},
	"course":              {"ljubovic", 2, 0.06, false},
	"sheets":              {"ljubovic", 0, 0.13, false},
	"variants":            {"ljubovic", 0, 0.06, false},
	"insertion":           {"saglam", 1, 0.005, false},
	"refactoring":         {"saglam", 1.5, 0.005, false},
	"rewrites":            {"saglam", 1, 0.005, false},
	"irplag":              {"irplag", 1, 0.02, false},
	"soco":                {"soco", 1, 0.12, false},
	"pasted_py":           {"codebench", 1, 1, false},
	"exam_py":             {"codebench", 0, 0.045, true},
	"honest_c":            {"cpack", 0, 0.045, true},
	"honest_cpp":          {"quiring", 0, 0.008, true},
	"honest_java":         {"paek", 0, 0.034, true},
	"honest_py":           {"alsulami", 0, 0.003, true},
	"honest_essays":       {"asap", 0, 0.004, true},
	"honest_spanish":      {"cows", 0, 0.0026, true},
	"llm_essays":          {"outfox", 1, 0.015, false},
	"paraphrase":          {"ibrahim", 1, 0.03, false},
	"shortanswers":        {"clough", 4, 0.01, false},
	"passages":            {"pan", 1, 0.02, false},
	"passages_random":     {"pan", 1, 0.02, false},
	"passages_translated": {"pan", 1, 0.02, false},
}

// Folds is how many parts the tasks are dealt into for cross-validation.
const Folds = 5

// Source returns where a task's set comes from.
func Source(t labelled.Task) string {
	if s, known := sets[t.Set]; known {
		return s.source
	}
	return t.Set
}

// foldsOf deals the tasks of each source in turn. Those with the same students, or
// the same problem, stay together.
func foldsOf(tasks []labelled.Task) map[labelled.Task]int {
	family := func(t labelled.Task) string {
		switch Source(t) {
		case "ljubovic":
			return strings.Join(strings.Split(t.Name, "-")[:2], "-")
		case "saglam":
			name, _, _ := strings.Cut(t.Name, "-")
			return name
		}
		return t.Name
	}
	var families []string
	for _, t := range tasks {
		families = append(families, Source(t)+"/"+family(t))
	}
	sorted, folds := slices.Compact(slices.Sorted(slices.Values(families))), map[labelled.Task]int{}
	for k, t := range tasks {
		folds[t] = slices.Index(sorted, families[k]) % Folds
	}
	return folds
}

// A class is some submissions, and what is known of their pairs.
type class struct {
	scan.Input
	parts parts.Rule
	// copied says whether a pair is a copy, if that is known.
	copied func(labelled.Pair) (copied, known bool)
}

func read(ctx context.Context, path string, raw bool) ([]document.Submission, error) {
	found, err := intake.Class(ctx, []string{path}, intake.Options{Raw: raw})
	if err != nil {
		return nil, err
	}
	options := extract.Options{Raw: raw}
	submissions, _, err := extract.Submissions(ctx, found.Submissions, options)
	extract.Settle(options, submissions)
	return submissions, err
}

func classOf(ctx context.Context, t labelled.Task, raw bool) (class, error) {
	labels, err := t.Labels()
	if err != nil {
		return class{}, err
	}
	submissions, err := read(ctx, t.Submissions(), raw)
	return class{Input: scan.Input{Class: submissions}, copied: func(p labelled.Pair) (bool, bool) {
		copied, known := labels[p]
		return copied, known
	}}, err
}

func (c class) scan(ctx context.Context, study judge.Study) (*scan.Result, error) {
	return scan.OfClass(ctx, c.Input, scan.Options{Parts: c.parts, Study: study, KeepEvidence: study.Observe == nil, OnlyListed: true})
}
