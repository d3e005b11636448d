package scan

import (
	"context"
	"slices"

	"simil/internal/parallel"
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

	for i, x := range c.versionOf {
		item := table.items[usedView][x]
		r.Submissions[i].Bits = table.tables[usedView].Sizes(item, item).X
	}
	// Unless all are listed, a pair that is nothing out of the ordinary can go.
	var ordinary Score
	if n := len(r.Baseline); !r.Settings.All && r.Possible > max(fewPairs, 100*int64(r.Settings.Top)) && n > 0 {
		ordinary = r.Baseline[n*9/10]
	}
	rows := make([][]Pair, len(c.versionOf))
	err = parallel.Each(ctx, c.options.Workers, len(rows), func(row int) {
		a := int32(row)
		if r.Submissions[a].Old {
			return
		}
		var pairs []Pair
		if r.Settings.All {
			pairs = make([]Pair, 0, len(rows)-row-1)
		}
		for b := a + 1; int(b) < len(rows); b++ {
			if !c.comparable(a, b) {
				continue
			}
			x, y := c.versionOf[a], c.versionOf[b]
			m, short := table.matchOf(x, y), x >= judged || y >= judged
			flagged := !short && judge.flags(versions[x].work, versions[y].work, m)
			if short {
				m.similarity = 0
			}
			if r.Settings.All || flagged || !short && m.similarity >= ordinary {
				pairs = append(pairs, m.pair(a, b, flagged))
			}
		}
		rows[row] = pairs
	})
	if err != nil {
		return err
	}
	r.Measured = r.Possible
	return c.conclude(ctx, rows...)
}
