// Package report writes a scan or a comparison as a table, CSV, JSON or HTML,
// with or without the students' names. The same result gives the same bytes.
package report

import (
	"strconv"
	"strings"

	"simil/internal/scan"
)

// caution goes with every result that a person reads.
const caution = "A score is a reason to look, not a verdict: read the shared passages before you decide anything."

// evidence returns what lies behind p, if the result can tell.
func evidence(r *scan.Result, p scan.Pair) scan.Evidence {
	if source, ok := any(r).(interface{ Evidence(scan.Pair) scan.Evidence }); ok {
		return source.Evidence(p)
	}
	return scan.Evidence{}
}

// appendScore appends s with four decimals.
func appendScore(dst []byte, s scan.Score) []byte {
	return append(dst, '0'+byte(s/10000), '.',
		'0'+byte(s/1000%10), '0'+byte(s/100%10), '0'+byte(s/10%10), '0'+byte(s%10))
}

func score(s scan.Score) string { return string(appendScore(nil, s)) }

// percent rounds down, so that only the whole reads as 100%.
func percent(s scan.Score) string { return strconv.Itoa(int(s)/100) + "%" }

// number returns n, which is not negative, with commas between thousands.
func number[N int | int64](n N) string {
	s := strconv.FormatInt(int64(n), 10)
	for i := len(s) - 3; i > 0; i -= 3 {
		s = s[:i] + "," + s[i:]
	}
	return s
}

// count returns n and the noun, in the plural unless n is 1.
func count[N int | int64](n N, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return number(n) + " " + noun
}

func flaggedPairs(r *scan.Result) int {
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
func perSubmission(r *scan.Result, f func(name string) string) []string {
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
