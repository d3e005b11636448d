package scan

import (
	"context"
	"slices"

	"simil/ncd/cluster"
)

// scanAll measures every pair.
func (c *class) scanAll(ctx context.Context) error {
	r, judged := c.result, int32(len(c.versions))
	versions := slices.Concat(c.versions, c.short)
	table, err := measureAll(ctx, versions, c.options)
	if err != nil {
		return err
	}
	judge := c.calibrate(c.baselinePairs(), table.matchOf)

	versionOf := make([]int32, len(r.Submissions))
	for x, v := range versions {
		bits := table.tables[usedView].Sizes(table.items[usedView][x], table.items[usedView][x]).X
		for _, i := range v.members {
			versionOf[i], r.Submissions[i].Bits = int32(x), bits
		}
	}
	// Unless all are listed, a pair that is nothing out of the ordinary can go.
	var pairs []Pair
	var ordinary Score
	if n := len(r.Baseline); r.Settings.All {
		pairs = make([]Pair, 0, r.Possible)
	} else if r.Possible > max(fewPairs, 100*int64(r.Settings.Top)) && n > 0 {
		ordinary = r.Baseline[n*9/10]
	}
	links := map[[2]int32]Score{}
	for a := range int32(len(versionOf)) {
		if r.Submissions[a].Old || ctx.Err() != nil {
			break
		}
		for b := a + 1; int(b) < len(versionOf); b++ {
			if !c.comparable(a, b) {
				continue
			}
			x, y := versionOf[a], versionOf[b]
			m, flagged := table.matchOf(x, y), false
			short := x >= judged || y >= judged
			if short {
				m.similarity = 0
			} else if flagged = judge.flags(versions[x].work, versions[y].work, m); flagged {
				links[[2]int32{min(x, y), max(x, y)}] = m.similarity
			}
			if r.Settings.All || flagged || !short && m.similarity >= ordinary {
				pairs = append(pairs, m.pair(a, b, flagged))
			}
		}
	}
	if ctx.Err() != nil {
		return ctx.Err()
	}
	r.Measured, r.Pairs = r.Possible, c.rank(pairs)
	var flagged []cluster.Link
	for ends, similarity := range links {
		flagged = append(flagged, cluster.Link{A: int(ends[0]), B: int(ends[1]), Strength: similarity.Float()})
	}
	c.findClosest()
	c.findClusters(flagged)
	return nil
}
