// Package report is a result as every format tells it: its cases, its headline and its
// wording, with or without the students' names. The same result gives the same bytes.
package report

import (
	"bufio"
	"context"
	"io"
	"slices"
	"strconv"
	"strings"
	"sync"

	"simil/internal/base/parallel"
	"simil/internal/read/decision"
	"simil/internal/scan"
	"simil/internal/show/explain"
	"simil/internal/weigh/judge"
)

// A Report is a result that is ready to be written in any format.
type Report struct {
	*scan.Result
	Comparison bool
	Anonymous  bool
	Findings   Findings
	// Version names the build of simil.
	Version string
	// Cases are found when they are first needed.
	Cases func() []Case
	// works holds fingerprints that the submissions' text no longer gives.
	works []string
}

// Findings is what a report asks of a scan beyond its figures. Anonymising
// moves submissions and changes their text, so it has to translate these.
type Findings interface {
	Evidence(judge.Pair) explain.Shared
	// Gist is as much of the evidence as gives the reason and the telling lines.
	Gist(judge.Pair) explain.Shared
	Discounted(submission int) explain.Discounted
	Traces(judge.Pair) []explain.Trace
	Measure(a, b int32) judge.Pair
	Weigh(a, b int32) judge.Evidence
	TasksOf(submission int) []int
}

// OfScan returns the report of a class.
func OfScan(r *scan.Result) *Report {
	if OfWorks(r) {
		return New(r, newWorkFindings(r.Figures))
	}
	return New(r, &scanFindings{r: r, index: sync.OnceValue(r.Traces)})
}

func New(result *scan.Result, found Findings) *Report {
	r := &Report{Result: result, Findings: found}
	r.Cases = sync.OnceValue(r.findCases)
	return r
}

// OfComparison returns the report of a result that has exactly one pair.
func OfComparison(r *scan.Result) *Report {
	report := OfScan(r)
	report.Comparison = true
	return report
}

type scanFindings struct {
	r     *scan.Result
	index func() *explain.Traces
	// known holds each pair's evidence, so that it is parsed once however many formats show it.
	known, gists sync.Map
}

func (f *scanFindings) Evidence(p judge.Pair) explain.Shared { return once(&f.known, p, f.r.Evidence) }

func (f *scanFindings) Gist(p judge.Pair) explain.Shared {
	if shared, known := f.known.Load(KeyOf(p)); known {
		return shared.(explain.Shared)
	}
	return once(&f.gists, p, f.r.Gist)
}

func once(known *sync.Map, p judge.Pair, find func(judge.Pair) explain.Shared) explain.Shared {
	shared, is := known.Load(KeyOf(p))
	if !is {
		shared = find(p)
		known.Store(KeyOf(p), shared)
	}
	return shared.(explain.Shared)
}

// Foresee finds the evidence of some pairs on all cores, so that it is at hand when it is asked for.
func (r *Report) Foresee(pairs []judge.Pair) {
	parallel.Each(context.Background(), 0, len(pairs), func(k int) { r.Findings.Evidence(pairs[k]) })
}

func (f *scanFindings) Traces(p judge.Pair) []explain.Trace { return f.index().Of(p) }
func (f *scanFindings) Discounted(i int) explain.Discounted { return f.r.Discounted(i) }
func (f *scanFindings) Measure(a, b int32) judge.Pair       { return f.r.Measure(a, b) }
func (f *scanFindings) Weigh(a, b int32) judge.Evidence     { return f.r.Weigh(a, b) }
func (f *scanFindings) TasksOf(i int) []int                 { return f.r.TasksOf(i) }

// Fingerprint identifies the work of a submission in a file of decisions.
func (r *Report) Fingerprint(i int) string {
	if r.works != nil {
		return r.works[i]
	}
	return decision.Fingerprint(r.Submissions[i].Documents)
}

// ByEvidence returns the listed pairs, the strongest first.
func (r *Report) ByEvidence() []judge.Pair {
	return slices.SortedFunc(slices.Values(r.Pairs), judge.StrongestFirst)
}

// Decided returns the teacher's decisions by pair.
func (r *Report) Decided() map[[2]int32]decision.Row { return byPair(r.Decisions) }

func byPair(decisions []decision.Row) map[[2]int32]decision.Row {
	rows := map[[2]int32]decision.Row{}
	for _, row := range decisions {
		rows[row.Places] = row
	}
	return rows
}

func KeyOf(p judge.Pair) [2]int32 { return [2]int32{p.A, p.B} }

// AppendScore appends s with four decimals.
func AppendScore(dst []byte, s judge.Score) []byte {
	return append(dst, '0'+byte(s/10000), '.',
		'0'+byte(s/1000%10), '0'+byte(s/100%10), '0'+byte(s/10%10), '0'+byte(s%10))
}

// AppendEvidence appends e with three decimals.
func AppendEvidence(dst []byte, e judge.Evidence) []byte {
	n := int64(float64(e)*1000 + 0.5)
	return append(strconv.AppendInt(dst, n/1000, 10), '.', '0'+byte(n/100%10), '0'+byte(n/10%10), '0'+byte(n%10))
}

// Brief returns evidence with two decimals. It rounds down, so that no pair seems to reach a level that it misses.
func Brief(e judge.Evidence) string {
	digits := AppendEvidence(nil, e)
	return string(digits[:len(digits)-1])
}

func Score(s judge.Score) string { return string(AppendScore(nil, s)) }

// Percent rounds down, so that only the whole reads as 100%.
func Percent(s judge.Score) string { return strconv.Itoa(int(s)/100) + "%" }

func FlaggedPairs(r *Report) int {
	n := 0
	for _, p := range r.Pairs {
		if p.Flagged {
			n++
		}
	}
	return n
}

// PerSubmission returns f of every submission's name, so that a name is
// escaped once however many rows it stands in.
func PerSubmission(r *Report, f func(name string) string) []string {
	out := make([]string, len(r.Submissions))
	for i := range r.Submissions {
		out[i] = f(r.Submissions[i].Name)
	}
	return out
}

// Sentences joins those of its arguments that are not empty.
func Sentences(parts ...string) string {
	var kept []string
	for _, s := range parts {
		if s != "" {
			kept = append(kept, s)
		}
	}
	return strings.Join(kept, " ")
}

// Partner returns the member of p that is not submission i.
func Partner(p judge.Pair, i int) int { return int(p.A+p.B) - i }

// NewWriter buffers enough that a million rows take few system calls. A
// bufio.Writer keeps its first error, so only Flush needs checking.
func NewWriter(w io.Writer) *bufio.Writer { return bufio.NewWriterSize(w, 64<<10) }
