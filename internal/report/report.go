// Package report writes a scan or a comparison as a table, CSV, JSON or HTML,
// with or without the students' names. The same result gives the same bytes.
package report

import (
	"slices"
	"strconv"
	"strings"
	"sync"

	"simil/internal/evidence"
	"simil/internal/read/decision"
	"simil/internal/scan"
	"simil/internal/weigh/judge"
)

// A Report is a result that is ready to be written in any format.
type Report struct {
	*scan.Result
	comparison bool
	anonymous  bool
	findings   findings
	// cases are found when they are first needed.
	cases func() []caseFile
	// works holds fingerprints that the submissions' text no longer gives.
	works []string
}

// findings is what a report asks of a scan beyond its figures. Anonymising
// moves submissions and changes their text, so it has to translate these.
type findings interface {
	evidence(judge.Pair) evidence.Shared
	discounted(submission int) evidence.Discounted
	traces(judge.Pair) []evidence.Trace
	measure(a, b int32) judge.Pair
	weigh(a, b int32) judge.Evidence
	tasksOf(submission int) []int
}

// OfScan returns the report of a class.
func OfScan(r *scan.Result) *Report {
	if ofWorks(r) {
		return newReport(r, newWorkFindings(r.Figures))
	}
	return newReport(r, &scanFindings{r: r, index: sync.OnceValue(r.Traces)})
}

func newReport(result *scan.Result, found findings) *Report {
	r := &Report{Result: result, findings: found}
	r.cases = sync.OnceValue(r.findCases)
	return r
}

// OfComparison returns the report of a result that has exactly one pair.
func OfComparison(r *scan.Result) *Report {
	report := OfScan(r)
	report.comparison = true
	return report
}

type scanFindings struct {
	r     *scan.Result
	index func() *evidence.Traces
	// known holds each pair's evidence, so that it is parsed once however many formats show it.
	known sync.Map
}

func (f *scanFindings) evidence(p judge.Pair) evidence.Shared {
	shared, known := f.known.Load([2]int32{p.A, p.B})
	if !known {
		shared = f.r.Evidence(p)
		f.known.Store([2]int32{p.A, p.B}, shared)
	}
	return shared.(evidence.Shared)
}

func (f *scanFindings) traces(p judge.Pair) []evidence.Trace { return f.index().Of(p) }
func (f *scanFindings) discounted(i int) evidence.Discounted { return f.r.Discounted(i) }
func (f *scanFindings) measure(a, b int32) judge.Pair        { return f.r.Measure(a, b) }
func (f *scanFindings) weigh(a, b int32) judge.Evidence      { return f.r.Weigh(a, b) }
func (f *scanFindings) tasksOf(i int) []int                  { return f.r.TasksOf(i) }

// fingerprint identifies the work of a submission in a file of decisions.
func (r *Report) fingerprint(i int) string {
	if r.works != nil {
		return r.works[i]
	}
	return decision.Fingerprint(r.Submissions[i].Documents)
}

// byEvidence returns the listed pairs, the strongest first.
func (r *Report) byEvidence() []judge.Pair {
	return slices.SortedFunc(slices.Values(r.Pairs), judge.StrongestFirst)
}

// decisions returns the teacher's decisions by pair.
func (r *Report) decisions() map[[2]int32]decision.Row {
	rows := map[[2]int32]decision.Row{}
	for _, row := range r.Decisions {
		rows[row.Places] = row
	}
	return rows
}

func keyOf(p judge.Pair) [2]int32 { return [2]int32{p.A, p.B} }

// appendScore appends s with four decimals.
func appendScore(dst []byte, s judge.Score) []byte {
	return append(dst, '0'+byte(s/10000), '.',
		'0'+byte(s/1000%10), '0'+byte(s/100%10), '0'+byte(s/10%10), '0'+byte(s%10))
}

// appendEvidence appends e with three decimals.
func appendEvidence(dst []byte, e judge.Evidence) []byte {
	n := int64(float64(e)*1000 + 0.5)
	return append(strconv.AppendInt(dst, n/1000, 10), '.', '0'+byte(n/100%10), '0'+byte(n/10%10), '0'+byte(n%10))
}

// brief returns evidence with two decimals. It rounds down, so that no pair seems to reach a level that it misses.
func brief(e judge.Evidence) string {
	digits := appendEvidence(nil, e)
	return string(digits[:len(digits)-1])
}

func score(s judge.Score) string { return string(appendScore(nil, s)) }

// percent rounds down, so that only the whole reads as 100%.
func percent(s judge.Score) string { return strconv.Itoa(int(s)/100) + "%" }

func flaggedPairs(r *Report) int {
	n := 0
	for _, p := range r.Pairs {
		if p.Flagged {
			n++
		}
	}
	return n
}

// perSubmission returns f of every submission's name, so that a name is
// escaped once however many rows it stands in.
func perSubmission(r *Report, f func(name string) string) []string {
	out := make([]string, len(r.Submissions))
	for i := range r.Submissions {
		out[i] = f(r.Submissions[i].Name)
	}
	return out
}

// sentences joins those of its arguments that are not empty.
func sentences(parts ...string) string {
	var kept []string
	for _, s := range parts {
		if s != "" {
			kept = append(kept, s)
		}
	}
	return strings.Join(kept, " ")
}
