package report

import (
	"cmp"
	"slices"

	"simil/internal/scan"
	"simil/internal/show/explain"
	"simil/internal/show/redact"
	"simil/internal/weigh/judge"
)

// A translation leads between a result and its anonymous twin, in which the
// submissions have other places and their text other offsets.
type translation struct {
	original Findings
	// place is each original submission's place in the twin, and origin the
	// reverse.
	place, origin []int32
	// edits are by the twin's submission, then by document.
	edits [][]redact.Edits
}

// renumbered returns p with its members at other places, the lower one as A.
func renumbered(p judge.Pair, places []int32) (moved judge.Pair, swapped bool) {
	p.A, p.B = places[p.A], places[p.B]
	if swapped = p.A > p.B; swapped {
		p.A, p.B, p.AInB, p.BInA = p.B, p.A, p.BInA, p.AInB
	}
	return p, swapped
}

func (t *translation) movePairs(from, to *scan.Result) {
	for i := range to.Submissions {
		if s := &to.Submissions[i]; s.Closest.A >= 0 {
			s.Closest, _ = renumbered(s.Closest, t.place)
		}
	}
	to.Pairs = make([]judge.Pair, len(from.Pairs))
	for i, p := range from.Pairs {
		to.Pairs[i], _ = renumbered(p, t.place)
	}
	for _, p := range from.Unflagged {
		p, _ = renumbered(p, t.place)
		to.Unflagged = append(to.Unflagged, p)
	}
	// Ties were in order of name.
	short := func(p judge.Pair) bool { return to.Submissions[p.A].TooShort || to.Submissions[p.B].TooShort }
	for rest := to.Pairs; len(rest) > 0; {
		n := 1
		for n < len(rest) && rest[n].Similarity == rest[0].Similarity && short(rest[n]) == short(rest[0]) {
			n++
		}
		slices.SortFunc(rest[:n], func(x, y judge.Pair) int { return cmp.Or(cmp.Compare(x.A, y.A), cmp.Compare(x.B, y.B)) })
		rest = rest[n:]
	}
}

func (t *translation) moveClusters(from, to *scan.Result) {
	for _, c := range from.Clusters {
		members := make([]int, len(c.Members))
		for i, m := range c.Members {
			members[i] = int(t.place[m])
		}
		slices.Sort(members)
		to.Clusters = append(to.Clusters, judge.Cluster{Members: members, Similarity: c.Similarity, Evidence: c.Evidence})
	}
	slices.SortFunc(to.Clusters, judge.StrongerCluster)
	for i, c := range to.Clusters {
		for _, m := range c.Members {
			to.Submissions[m].Cluster = i + 1
		}
	}
}

// moveRemarks moves the crowds, the parts of pairs and the decisions. A decision
// on nobody in the scan has a name that cannot be hidden, so it is left out.
func (t *translation) moveRemarks(from, to *scan.Result, hide func(note string) string) {
	moved := func(pair [2]int32) [2]int32 {
		return [2]int32{min(t.place[pair[0]], t.place[pair[1]]), max(t.place[pair[0]], t.place[pair[1]])}
	}
	for _, crowd := range from.Crowds {
		members := make([]int32, len(crowd.Members))
		for i, m := range crowd.Members {
			members[i] = t.place[m]
		}
		slices.Sort(members)
		to.Crowds = append(to.Crowds, scan.Crowd{Task: crowd.Task, Members: members})
	}
	to.FlaggedParts = map[[2]int32][]int{}
	for pair, parts := range from.FlaggedParts {
		to.FlaggedParts[moved(pair)] = parts
	}
	for _, row := range from.Decisions {
		if row.Places[0] < 0 {
			continue
		}
		if t.place[row.Places[0]] > t.place[row.Places[1]] {
			row.Works[0], row.Works[1] = row.Works[1], row.Works[0]
		}
		row.Places, row.Note = moved(row.Places), hide(row.Note)
		row.Names = [2]string{to.Submissions[row.Places[0]].Name, to.Submissions[row.Places[1]].Name}
		to.Decisions = append(to.Decisions, row)
	}
}

// span moves a span of the original text. No edit adds or removes a line.
func (t *translation) span(submission int32, s explain.Span) explain.Span {
	s.Start, s.End = t.edits[submission][s.Document].Move(s.Start, s.End)
	return s
}

// spans moves the two sides of something that the original found for p.
func (t *translation) spans(p judge.Pair, swapped bool, a, b explain.Span) (explain.Span, explain.Span) {
	if swapped {
		a, b = b, a
	}
	return t.span(p.A, a), t.span(p.B, b)
}

func (t *translation) Evidence(p judge.Pair) explain.Shared { return t.shared(p, t.original.Evidence) }
func (t *translation) Gist(p judge.Pair) explain.Shared     { return t.shared(p, t.original.Gist) }

func (t *translation) shared(p judge.Pair, find func(judge.Pair) explain.Shared) explain.Shared {
	original, swapped := renumbered(p, t.origin)
	e := find(original)
	if swapped {
		e.Sizes.X, e.Sizes.Y, e.Sizes.XY, e.Sizes.YX = e.Sizes.Y, e.Sizes.X, e.Sizes.YX, e.Sizes.XY
	}
	return e.Moved(func(a, b explain.Span) (explain.Span, explain.Span) { return t.spans(p, swapped, a, b) })
}

func (t *translation) Traces(p judge.Pair) []explain.Trace {
	original, swapped := renumbered(p, t.origin)
	traces := t.original.Traces(original)
	for i := range traces {
		traces[i].A, traces[i].B = t.spans(p, swapped, traces[i].A, traces[i].B)
	}
	return traces
}

func (t *translation) Discounted(submission int) explain.Discounted {
	move := func(spans []explain.Span) (moved []explain.Span) {
		for _, s := range spans {
			moved = append(moved, t.span(int32(submission), s))
		}
		return moved
	}
	d := t.original.Discounted(int(t.origin[submission]))
	return explain.Discounted{Template: move(d.Template), Unused: move(d.Unused), Quoted: move(d.Quoted)}
}

func (t *translation) Measure(a, b int32) judge.Pair {
	p, _ := renumbered(t.original.Measure(t.origin[a], t.origin[b]), t.place)
	return p
}

func (t *translation) Weigh(a, b int32) judge.Evidence {
	return t.original.Weigh(t.origin[a], t.origin[b])
}

func (t *translation) TasksOf(submission int) []int {
	return t.original.TasksOf(int(t.origin[submission]))
}
