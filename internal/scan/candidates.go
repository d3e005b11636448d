package scan

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"simil/ncd"
)

const (
	// Partners of one submission are compared with each other if it has at most
	// closeCircle of them.
	closeCircle = 64
	// Two versions give at most mostTwinPairs pairs of submissions. Past that,
	// each submission is listed once, so identical files cannot swamp a scan.
	mostTwinPairs = 1225
)

// scanCandidates measures the pairs that the index proposes.
func (c *class) scanCandidates(ctx context.Context) error {
	r := c.result
	m := newPairMeter(slices.Concat(c.versions, c.short), c.options)
	sample := c.baselinePairs()
	proposed, err := c.propose(ctx, m)
	if err != nil {
		return err
	}
	if err := m.measure(ctx, slices.Concat(sample, proposed)); err != nil {
		return err
	}
	judge := c.calibrate(sample, m.matchOf)
	if judge.fixed && judge.line < c.lineOf(newJudge(r.Baseline, c.skeleton)) {
		// The index is made to find what stands out, and would miss some of these.
		return c.scanAll(ctx)
	}
	if err := m.measure(ctx, c.closeCircles(m, judge)); err != nil {
		return err
	}
	singles, err := m.set.Singles(ctx)
	if err != nil {
		return err
	}
	for i, x := range c.versionOf {
		r.Submissions[i].Bits = singles[m.items[x][usedView]]
	}

	var pairs []Pair
	abridged := false
	for k, p := range m.pairs {
		a, b, found := c.versions[p.X], c.versions[p.Y], m.matches[k]
		flagged := judge.flags(a.work, b.work, found)
		abridged = c.eachPair(a, b, func(i, j int32) { pairs = append(pairs, found.pair(i, j, flagged)) }) || abridged
	}
	if abridged {
		r.Notes = append(r.Notes, fmt.Sprintf("So many submissions are identical that they make over %d pairs. "+
			"Each is listed with one of the others; --all lists every pair.", mostTwinPairs))
	}
	slices.SortFunc(pairs, func(p, q Pair) int { return cmp.Compare(int64(p.A)<<32|int64(p.B), int64(q.A)<<32|int64(q.B)) })
	r.Measured = int64(len(pairs))
	return c.conclude(ctx, pairs)
}

// propose returns the pairs of versions that may be worth a flag.
func (c *class) propose(ctx context.Context, m *pairMeter) ([]ncd.Pair, error) {
	var pairs []ncd.Pair
	n, current := int32(len(c.versions)), int32(countCurrent(c.versions))
	for x := range current {
		if len(c.versions[x].members) > 1 {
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
	partners := make([][]int32, len(c.versions))
	for k, p := range m.pairs {
		if p.X != p.Y && j.flags(c.versions[p.X].work, c.versions[p.Y].work, m.matches[k]) {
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
				if !c.versions[x].old || !c.versions[y].old {
					pairs = append(pairs, ncd.Pair{X: x, Y: y})
				}
			}
		}
	}
	return pairs
}

// eachPair visits the comparable pairs of a member of a and a member of b. If
// there are too many it visits one for each member, and reports that.
func (c *class) eachPair(a, b *version, visit func(i, j int32)) (abridged bool) {
	count := len(a.members) * len(b.members)
	if a == b {
		count = (count - len(a.members)) / 2
	}
	if count <= mostTwinPairs {
		for _, i := range a.members {
			for _, j := range b.members {
				if (a != b || i < j) && c.comparable(i, j) {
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
	if len(a.members) <= len(b.members) {
		for _, i := range a.members {
			if at := slices.IndexFunc(b.members, func(j int32) bool { return c.comparable(i, j) }); at >= 0 {
				once(i, b.members[at])
			}
		}
		return true
	}
	return c.eachPair(b, a, func(j, i int32) { visit(i, j) })
}
