// Package report writes a scan or a comparison as a table, CSV, JSON or HTML,
// with or without the students' names. The same result gives the same bytes.
package report

import (
	"strconv"
	"strings"
	"sync"

	"simil/internal/evidence"
	"simil/internal/judge"
	"simil/internal/scan"
)

// A Report is a result that is ready to be written in any format.
type Report struct {
	*scan.Result
	comparison bool
	anonymous  bool
	findings   findings
}

// findings is what a report asks of a scan beyond its figures. Anonymising
// moves submissions and changes their text, so it has to translate these.
type findings interface {
	evidence(judge.Pair) evidence.Shared
	discounted(submission int) (template, unused []evidence.Span)
	traces(judge.Pair) []evidence.Trace
}

// OfScan returns the report of a class.
func OfScan(r *scan.Result) *Report {
	if ofWorks(r) {
		return &Report{Result: r, findings: newWorkFindings(r.Figures)}
	}
	return &Report{Result: r, findings: scanFindings{r, sync.OnceValue(r.Traces)}}
}

// OfComparison returns the report of a result that has exactly one pair.
func OfComparison(r *scan.Result) *Report {
	report := OfScan(r)
	report.comparison = true
	found := report.findings
	report.findings = comparisonFindings{found, sync.OnceValue(func() evidence.Shared { return found.evidence(r.Pairs[0]) })}
	return report
}

// comparisonFindings parse their one pair once, however many formats show it.
type comparisonFindings struct {
	findings
	only func() evidence.Shared
}

func (f comparisonFindings) evidence(judge.Pair) evidence.Shared { return f.only() }

type scanFindings struct {
	r     *scan.Result
	index func() *evidence.Traces
}

func (f scanFindings) evidence(p judge.Pair) evidence.Shared { return f.r.Evidence(p) }
func (f scanFindings) traces(p judge.Pair) []evidence.Trace  { return f.index().Of(p) }

func (f scanFindings) discounted(submission int) (template, unused []evidence.Span) {
	return f.r.Discounted(submission)
}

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
