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
	versions := slices.Concat(c.Versions, c.Short)
	var wanted, sample []ncd.Pair
	brief := c.options.OnlyListed && !c.options.Fixed
	if brief {
		keepListed(found, c.options.Top)
	} else {
		m := newPairMeter(versions, c.options.Options)
		if c.options.Fixed {
			if err := c.addSimilar(ctx, m, found); err != nil {
				return err
			}
		}
		singles, err := m.set.Singles(ctx)
		if err != nil {
			return err
		}
		for i, x := range c.VersionOf {
			r.Standings[i].Bits = singles[m.items[x][work.UsedView]]
		}
		sample = c.baselinePairs()
		wanted = slices.Clone(sample)
	}
	pairs := make([]Pair, 0, len(found))
	for key, t := range found {
		pairs = append(pairs, c.judged(Pair{A: key[0], B: key[1]}, t.total()))
	}
	slices.SortFunc(pairs, func(p, q Pair) int { return cmp.Or(cmp.Compare(p.A, q.A), cmp.Compare(p.B, q.B)) })
	matches, shown := c.knownMatches(), pairs
	if brief && c.options.OnlyCases {
		shown = c.shownOfCases(pairs)
	}
	for _, p := range shown {
		x, y := c.VersionOf[p.A], c.VersionOf[p.B]
		wanted = append(wanted, ncd.Pair{X: min(x, y), Y: max(x, y)})
	}
	more, err := measurePairs(ctx, versions, slices.DeleteFunc(wanted, func(p ncd.Pair) bool { _, known := matches[p]; return known }), c.options.Options)
	if err != nil {
		return err
	}
	maps.Copy(matches, more)
	matchOf := func(x, y int32) Match { return matches[ncd.Pair{X: min(x, y), Y: max(x, y)}] }
	r.MatchOf = func(a, b int32) (Match, bool) {
		x, y := c.VersionOf[a], c.VersionOf[b]
		m, known := matches[ncd.Pair{X: min(x, y), Y: max(x, y)}]
		if x > y {
			m = m.reversed()
		}
		return m, known
	}
	if !brief {
		c.calibrate(sample, matchOf)
	}
	for k, p := range pairs {
		x, y := c.VersionOf[p.A], c.VersionOf[p.B]
		if x > y {
			p.A, p.B = p.B, p.A
		}
		pairs[k] = c.judged(matchOf(x, y).Pair(p.A, p.B), p.Evidence)
	}
	r.Measured = int64(len(pairs))
	return c.conclude(ctx, pairs)
}

// shownOfCases returns the pairs without a flag, and of the flagged those that may be the
// strongest between two groups or students. If the flagged are few it returns all.
func (c *class) shownOfCases(pairs []Pair) []Pair {
	r := c.result
	if r.Pairs = slices.DeleteFunc(slices.Clone(pairs), func(p Pair) bool { return !p.Flagged }); len(r.Pairs) <= c.options.Top {
		return pairs
	}
	c.findClusters()
	parties := func(p Pair) [2]int {
		a, b := cmp.Or(r.Standings[p.A].Cluster, -int(p.A)), cmp.Or(r.Standings[p.B].Cluster, -int(p.B))
		return [2]int{min(a, b), max(a, b)}
	}
	strongest := map[[2]int]Evidence{}
	for _, p := range r.Pairs {
		strongest[parties(p)] = max(strongest[parties(p)], p.Evidence)
	}
	return slices.DeleteFunc(slices.Clone(pairs), func(p Pair) bool { return p.Flagged && p.Evidence < strongest[parties(p)] })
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

// knownMatches returns the pairs of versions that were measured for their evidence,
// if that was in the whole works and with this scan's codec.
func (c *class) knownMatches() map[ncd.Pair]Match {
	known := map[ncd.Pair]Match{}
	for _, v := range c.surveys {
		if v.Class == c.Class && c.measuresAsWeighed(c.options.Codec) {
			maps.Copy(known, v.matches)
		}
	}
	return known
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
