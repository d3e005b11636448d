package judge

import (
	"cmp"
	"context"
	"slices"

	"simil/internal/work"
	"simil/ncd"
)

const (
	// Partners of one submission are compared with each other if it has at most
	// closeCircle of them.
	closeCircle = 64
	// Two versions give at most MostTwinPairs pairs of submissions. Past that,
	// each submission is listed once, so identical files cannot swamp a scan.
	MostTwinPairs = 1225
)

// scanCandidates measures the pairs that the index proposes.
func (c *class) scanCandidates(ctx context.Context) error {
	r := c.result
	m := newPairMeter(slices.Concat(c.Versions, c.Short), c.options.Options)
	sample := c.baselinePairs()
	proposed, err := c.propose(ctx, m)
	if err != nil {
		return err
	}
	if err := m.measure(ctx, slices.Concat(sample, proposed)); err != nil {
		return err
	}
	j := c.calibrate(sample, m.matchOf)
	if j.fixed && j.line < c.lineOf(newJudge(r.Baseline, c.Skeleton > 0)) {
		// The index is made to find what stands out, and would miss some of these.
		return c.scanAll(ctx)
	}
	if err := m.measure(ctx, c.closeCircles(m, j)); err != nil {
		return err
	}
	singles, err := m.set.Singles(ctx)
	if err != nil {
		return err
	}
	for i, x := range c.VersionOf {
		r.Standings[i].Bits = singles[m.items[x][work.UsedView]]
	}

	var pairs []Pair
	for k, p := range m.pairs {
		a, b, found := c.Versions[p.X], c.Versions[p.Y], m.matches[k]
		flagged := j.flags(a.Work, b.Work, found)
		r.Abridged = c.eachPair(a, b, func(i, j int32) { pairs = append(pairs, found.pair(i, j, flagged)) }) || r.Abridged
	}
	slices.SortFunc(pairs, func(p, q Pair) int { return cmp.Compare(int64(p.A)<<32|int64(p.B), int64(q.A)<<32|int64(q.B)) })
	r.Measured = int64(len(pairs))
	return c.conclude(ctx, pairs)
}

// propose returns the pairs of versions that may be worth a flag.
func (c *class) propose(ctx context.Context, m *pairMeter) ([]ncd.Pair, error) {
	var pairs []ncd.Pair
	n, current := int32(len(c.Versions)), int32(work.CountCurrent(c.Versions))
	for x := range current {
		if len(c.Versions[x].Members) > 1 {
			pairs = append(pairs, ncd.Pair{X: x, Y: x})
		}
	}
	found, err := m.set.Candidates(ctx, m.active)
	for _, p := range found {
		if x, y := m.versionOf[p.X], m.versionOf[p.Y]; x != y && x < n && y < n {
			pairs = append(pairs, ncd.Pair{X: x, Y: y})
		}
	}
	return pairs, err
}

// closeCircles returns the pairs among the flagged partners of each version.
// Two copies of one source may share little that is rare, yet be much alike.
func (c *class) closeCircles(m *pairMeter, j judge) []ncd.Pair {
	partners := make([][]int32, len(c.Versions))
	for k, p := range m.pairs {
		if p.X != p.Y && j.flags(c.Versions[p.X].Work, c.Versions[p.Y].Work, m.matches[k]) {
			partners[p.X], partners[p.Y] = append(partners[p.X], p.Y), append(partners[p.Y], p.X)
		}
	}
	var pairs []ncd.Pair
	for _, circle := range partners {
		if len(circle) > closeCircle {
			continue
		}
		for k, x := range circle {
			for _, y := range circle[:k] {
				if !c.Versions[x].Old || !c.Versions[y].Old {
					pairs = append(pairs, ncd.Pair{X: x, Y: y})
				}
			}
		}
	}
	return pairs
}

// eachPair visits the comparable pairs of a member of a and a member of b. If
// there are too many it visits one for each member, and reports that.
func (c *class) eachPair(a, b *work.Version, visit func(i, j int32)) (abridged bool) {
	count := len(a.Members) * len(b.Members)
	if a == b {
		count = (count - len(a.Members)) / 2
	}
	if count <= MostTwinPairs {
		for _, i := range a.Members {
			for _, j := range b.Members {
				if (a != b || i < j) && c.Comparable(i, j) {
					visit(i, j)
				}
			}
		}
		return false
	}
	seen := map[[2]int32]bool{}
	once := func(i, j int32) {
		if key := [2]int32{min(i, j), max(i, j)}; !seen[key] {
			seen[key] = true
			visit(i, j)
		}
	}
	// Those who are identical are tied to each other by their own version's
	// pairs, so only the smaller of two versions needs a pair for each member.
	if len(a.Members) <= len(b.Members) {
		for _, i := range a.Members {
			if at := slices.IndexFunc(b.Members, func(j int32) bool { return c.Comparable(i, j) }); at >= 0 {
				once(i, b.Members[at])
			}
		}
		return true
	}
	return c.eachPair(b, a, func(j, i int32) { visit(i, j) })
}
