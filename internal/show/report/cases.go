package report

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"simil/internal/read/decision"
	"simil/internal/show/explain"
	"simil/internal/weigh/judge"
	"simil/internal/weigh/parts"
)

// A Case is one thing for a teacher to decide: a group, or the flagged pairs
// that lead from one student or group to another.
type Case struct {
	// Members are places among the submissions, ascending.
	Members []int32
	// Pairs are its flagged pairs, the strongest first.
	Pairs []judge.Pair
	// Tasks names the exercises or variants in which any is flagged.
	Tasks []string
}

func (c *Case) Strongest() judge.Pair { return c.Pairs[0] }

// findCases gathers the flagged pairs, each into one case, the strongest first.
func (r *Report) findCases() (cases []Case) {
	flagged := slices.DeleteFunc(slices.Clone(r.Pairs), func(p judge.Pair) bool { return !p.Flagged })
	slices.SortFunc(flagged, judge.StrongestFirst)
	party := func(i int32) int {
		if s := &r.Submissions[i]; s.Cluster > 0 {
			return s.Cluster
		} else if s.Team > 0 {
			return -len(r.Submissions) - s.Team
		}
		return -int(i)
	}
	at := map[[2]int]int{}
	for _, p := range flagged {
		key := [2]int{min(party(p.A), party(p.B)), max(party(p.A), party(p.B))}
		if _, seen := at[key]; !seen {
			at[key], cases = len(cases), append(cases, Case{})
		}
		c := &cases[at[key]]
		c.Pairs, c.Members = append(c.Pairs, p), append(c.Members, p.A, p.B)
		for _, name := range r.PartsOf(p) {
			if !slices.Contains(c.Tasks, name) {
				c.Tasks = append(c.Tasks, name)
			}
		}
	}
	order := map[string]int{}
	for k, task := range r.Parts.Tasks {
		order[task.Name] = k
	}
	for k := range cases {
		slices.Sort(cases[k].Members)
		cases[k].Members = slices.Compact(cases[k].Members)
		slices.SortFunc(cases[k].Tasks, func(a, b string) int { return order[a] - order[b] })
	}
	return cases
}

// CaseOf returns the number of each flagged pair's case, from 1.
func (r *Report) CaseOf() map[[2]int32]int {
	numbers := map[[2]int32]int{}
	for k, c := range r.Cases() {
		for _, p := range c.Pairs {
			numbers[KeyOf(p)] = k + 1
		}
	}
	return numbers
}

// Centre returns the member with the most evidence towards the others.
func (c *Case) Centre() int32 {
	sums := map[int32]float64{}
	for _, p := range c.Pairs {
		sums[p.A] += float64(p.Evidence) + p.Similarity.Float()
		sums[p.B] += float64(p.Evidence) + p.Similarity.Float()
	}
	return slices.MaxFunc(c.Members, func(a, b int32) int { return cmp.Compare(sums[a], sums[b]) })
}

// InTasks says which tasks are meant, as in "task2 and task4 of four".
func (r *Report) InTasks(names []string) string {
	if len(names) == 0 {
		return ""
	}
	if r.Parts.Shape != parts.Sheet {
		return Listed(names)
	}
	const mostNamed = 8
	total := fmt.Sprint(len(r.Parts.Tasks))
	if len(names) > mostNamed {
		return fmt.Sprintf("%d of the %s exercises", len(names), total)
	}
	if words := strings.Fields("one two three four five six seven eight nine ten eleven twelve"); len(r.Parts.Tasks) <= len(words) {
		total = words[len(r.Parts.Tasks)-1]
	}
	return Listed(names) + " of " + total
}

// Listed joins names as a sentence does.
func Listed(names []string) string { return explain.Listed(names) }

// Reason says why a pair is worth a look, or what it shares.
func (r *Report) Reason(p judge.Pair) string {
	if OfWorks(r.Result) {
		return workReading(r, p)
	}
	if r.Submissions[p.A].TooShort || r.Submissions[p.B].TooShort || !FindsPassages(r) && !Worded(r, p) {
		return ""
	}
	return r.Findings.Gist(p).Reason(r.Submissions[p.A].Documents, r.Submissions[p.B].Documents)
}

// Wording returns the text of a span of a submission.
func (r *Report) Wording(submission int32, at explain.Span) string {
	return r.Submissions[submission].Documents[at.Document].Text[at.Start:at.End]
}

// Decided returns the decision on all of a case's pairs, "partly decided", or "".
func (c *Case) Decided(decisions map[[2]int32]decision.Row) string {
	return decisionOn(c.Pairs, KeyOf, decisions)
}

func decisionOn[Pair any](pairs []Pair, key func(Pair) [2]int32, decisions map[[2]int32]decision.Row) string {
	first := decisions[key(pairs[0])].String()
	if slices.ContainsFunc(pairs, func(p Pair) bool { return decisions[key(p)].String() != first }) {
		return "partly decided"
	}
	return first
}
