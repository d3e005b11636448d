package scan

import (
	"sync"

	"simil/codecs"
	"simil/internal/read/coverage"
	"simil/internal/read/decision"
	"simil/internal/read/document"
	"simil/internal/read/intake"
	"simil/internal/show/explain"
	"simil/internal/weigh/figures"
	"simil/internal/weigh/given"
	"simil/internal/weigh/judge"
	"simil/internal/weigh/parts"
	"simil/internal/weigh/work"
)

// Settings are the choices that shaped a result.
type Settings struct {
	// Paths, Templates and Old are the inputs as the user named them, sorted.
	Paths, Templates, Old []string
	// Layout is the arrangement that the input was found to have.
	Layout             string
	Codec              string
	Language, Encoding string
	Raw, All           bool
	Top                int
	// Threshold is a similarity. If Fixed it is the user's, and decides the flags.
	// Otherwise it is where the usual scores of the class end, and decides nothing.
	Threshold judge.Score
	Fixed     bool
}

// A Submission is one unit of work and what the scan learnt about it.
type Submission struct {
	document.Submission
	// Old marks earlier work, which is compared only with the class.
	Old bool
	judge.Standing
	// NoWork is set if it is too short because it holds little but what was given.
	NoWork bool
	// Team numbers the row of --partners that it is in, from 1, or is 0.
	Team int
}

// A Result is a finished scan, or a comparison, which has exactly one pair.
type Result struct {
	Settings Settings
	// Submissions are the class in order of name, then the old work.
	Submissions []Submission
	Skipped     []intake.Skip
	// Coverage says how much of the class was compared, and what is doubtful
	// about the reading. It is zero unless the result came from Run or Compare.
	Coverage coverage.Coverage
	// Pairs are the listed pairs, the most similar first.
	Pairs []judge.Pair
	// Unflagged is as in judge.Ranking.
	Unflagged []judge.Pair
	// Clusters[i] is group number i+1, the strongest first.
	Clusters []judge.Cluster
	// Baseline holds, ascending, the similarities of a fixed sample of the
	// pairs that can be judged (all of them in a small class). It shows what
	// is usual in this class, and is the same with and without Settings.All.
	// A comparison has none.
	Baseline []judge.Score
	// Measured of the Possible pairs were compressed or found in the cache.
	Measured, Possible int64
	// Notes are remarks for the reader, such as a likely missing template.
	// They name no submission.
	Notes []string
	// Cautions are notes that limit what the result means, and so stand first.
	Cautions []string
	Crowds   []Crowd
	// Given is what was not counted as the students' own, the questions first.
	Given []given.Material
	// OneSolution is set if most of the class has one passage that was not shown to be given.
	OneSolution bool
	Parts       Parts
	// EvidenceOf and EachReaching are as in judge.Ranking.
	EvidenceOf   func(a, b int32) judge.Evidence
	EachReaching func(least judge.Evidence, visit func(a, b int32))
	// Decisions are the teacher's, from --decisions.
	Decisions []decision.Row
	// FlaggedParts holds, for a pair with the lower place first, the parts whose
	// evidence flags it. The first parts are Parts.Tasks.
	FlaggedParts map[[2]int32][]int
	// Kinds holds the kind of work in each part. A comparison has none.
	Kinds []judge.Kind

	// What Evidence needs.
	works     []work.Work
	templates []document.Submission
	codec     codecs.Codec
	matchOf   func(a, b int32) (judge.Match, bool)
	desk      *desk
	plan      []parts.Part
	weighed   []judge.Weighed
	// Figures is nil unless pictures or signals were compared.
	Figures *figures.Result
}

// ClusterOf returns the number of the group that holds both of p, or 0.
func (r *Result) ClusterOf(p judge.Pair) int {
	if c := r.Submissions[p.A].Cluster; c == r.Submissions[p.B].Cluster {
		return c
	}
	return 0
}

// alphabet returns the size of the alphabet of the symbols that were compared.
func (r *Result) alphabet() int {
	if len(r.works) == 0 {
		return codecs.MaxAlphabet
	}
	return r.works[0].Alphabet
}

func newResult(in Input, opts Options) *Result {
	r := &Result{Settings: opts.Settings, desk: new(desk), Skipped: in.Skipped, templates: in.Templates}
	r.desk.counted = sync.OnceValue(func() *explain.Class { return explain.NewClass(r.authors(), opts.Memo) })
	r.Submissions = make([]Submission, 0, len(in.Class)+len(in.Old))
	taken := map[string]bool{}
	for s, old := range in.all {
		r.Submissions = append(r.Submissions, Submission{Submission: *s, Old: old, Standing: judge.Standing{Closest: judge.NoPair}})
		name := &r.Submissions[len(r.Submissions)-1].Name
		for old && taken[*name] {
			*name = "old/" + *name
		}
		taken[*name] = true
	}
	return r
}

func (r *Result) take(ranking *judge.Ranking) {
	for i, standing := range ranking.Standings {
		r.Submissions[i].Standing = standing
		r.Submissions[i].NoWork = standing.Symbols < scraps && isMostlyGiven(r.Submissions[i].Documents)
	}
	r.Pairs, r.Clusters, r.Baseline = ranking.Pairs, ranking.Clusters, ranking.Baseline
	r.Unflagged, r.matchOf, r.EachReaching = ranking.Unflagged, ranking.MatchOf, ranking.EachReaching
	r.weighed, r.FlaggedParts, r.EvidenceOf = ranking.Parts, ranking.FlaggedParts, ranking.EvidenceOf
	r.Measured, r.Possible, r.Settings.Threshold = ranking.Measured, ranking.Possible, ranking.Line
}
