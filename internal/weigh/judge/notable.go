package judge

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"simil/internal/weigh/work"
	"simil/ncd"
)

// Two texts give at most MostTwinPairs pairs of submissions. Past that, each
// submission is listed once, so identical files cannot swamp a scan.
const MostTwinPairs = 1225

// scanNotable measures the pairs whose evidence is notable. The evidence of all
// pairs is known by then, so it misses no flag.
func (c *class) scanNotable(ctx context.Context) error {
	r, found := c.result, c.notable()
	versions, place := slices.Concat(c.Versions, c.Short), c.VersionOf
	brief := c.options.OnlyListed && !c.options.Fixed
	if brief {
		keepListed(found, c.options.Top)
		versions, place = c.versionsIn(found)
	}
	m := newPairMeter(versions, c.options.Options)
	if c.options.Fixed {
		if err := c.addSimilar(ctx, m, found); err != nil {
			return err
		}
	}
	pairs := make([]Pair, 0, len(found))
	for key, t := range found {
		pairs = append(pairs, Pair{A: key[0], B: key[1], Evidence: t.total()})
	}
	slices.SortFunc(pairs, func(p, q Pair) int { return cmp.Or(cmp.Compare(p.A, q.A), cmp.Compare(p.B, q.B)) })
	var sample []ncd.Pair
	if !brief {
		sample = c.baselinePairs()
	}
	wanted := slices.Clone(sample)
	for _, p := range pairs {
		wanted = append(wanted, ncd.Pair{X: place[p.A], Y: place[p.B]})
	}
	if err := m.measure(ctx, wanted); err != nil {
		return err
	}
	if !brief {
		c.calibrate(sample, m.matchOf)
		singles, err := m.set.Singles(ctx)
		if err != nil {
			return err
		}
		for i, x := range c.VersionOf {
			r.Standings[i].Bits = singles[m.items[x][work.UsedView]]
		}
	}
	for k, p := range pairs {
		x, y := place[p.A], place[p.B]
		if x > y {
			p.A, p.B = p.B, p.A
		}
		pairs[k] = c.judged(m.matchOf(x, y).Pair(p.A, p.B), p.Evidence)
	}
	r.Measured = int64(len(pairs))
	return c.conclude(ctx, pairs)
}

// keepListed drops the pairs that are neither flagged nor among the top of the rest, however ties fall.
func keepListed(found map[[2]int32]tally, top int) {
	evidence := []Evidence{PossibleFrom}
	for _, t := range found {
		evidence = append(evidence, t.total())
	}
	slices.Sort(evidence)
	unflagged, _ := slices.BinarySearch(evidence, PossibleFrom)
	least := evidence[max(0, unflagged-top)]
	maps.DeleteFunc(found, func(_ [2]int32, t tally) bool { return t.total() < least })
}

// versionsIn returns the versions of some pairs in their order, and the place
// among them of each submission of those pairs.
func (c *class) versionsIn(pairs map[[2]int32]tally) (versions []*work.Version, place []int32) {
	needed := make([]bool, len(c.Versions)+len(c.Short))
	for key := range pairs {
		needed[c.VersionOf[key[0]]], needed[c.VersionOf[key[1]]] = true, true
	}
	place = make([]int32, len(c.VersionOf))
	for x, v := range slices.Concat(c.Versions, c.Short) {
		if needed[x] {
			for _, i := range v.Members {
				place[i] = int32(len(versions))
			}
			versions = append(versions, v)
		}
	}
	return versions, place
}

// addSimilar adds the pairs that may reach a threshold of similarity whatever
// their evidence: equal ones, and those that an index of their symbols proposes.
func (c *class) addSimilar(ctx context.Context, m *pairMeter, found map[[2]int32]tally) error {
	proposed, err := m.set.Candidates(ctx, m.active)
	n := int32(len(c.Versions))
	for x := range int32(work.CountCurrent(c.Versions)) {
		proposed = append(proposed, ncd.Pair{X: m.items[x][work.UsedView], Y: m.items[x][work.UsedView]})
	}
	for _, p := range proposed {
		if x, y := m.versionOf[p.X], m.versionOf[p.Y]; x < n && y < n {
			abridged := eachPair(c.Class, c.Versions[x].Members, c.Versions[y].Members, func(i, j int32) {
				if !c.result.Standings[i].TooShort && !c.result.Standings[j].TooShort {
					found[[2]int32{min(i, j), max(i, j)}] = tally{best: c.evidenceOf(i, j)}
				}
			})
			c.result.Abridged = c.result.Abridged || abridged
		}
	}
	return err
}

// eachPair visits the comparable pairs of one of a and one of b. If
// there are too many it visits one for each member, and reports that.
func eachPair(c *work.Class, a, b []int32, visit func(i, j int32)) (abridged bool) {
	count := len(a) * len(b)
	same := a[0] == b[0]
	if same {
		count = (count - len(a)) / 2
	}
	if count <= MostTwinPairs {
		for _, i := range a {
			for _, j := range b {
				if (!same || i < j) && c.Comparable(i, j) {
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
	// Those who are identical are tied to each other by their own pairs, so
	// only the smaller of two sets needs a pair for each member.
	if len(a) <= len(b) {
		for _, i := range a {
			if at := slices.IndexFunc(b, func(j int32) bool { return c.Comparable(i, j) }); at >= 0 {
				once(i, b[at])
			}
		}
		return true
	}
	return eachPair(c, b, a, func(j, i int32) { visit(i, j) })
}
