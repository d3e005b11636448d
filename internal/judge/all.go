package judge

import (
	"context"
	"slices"

	"simil/internal/parallel"
	"simil/internal/work"
)

// scanAll measures every pair.
func (c *class) scanAll(ctx context.Context) error {
	r, judged := c.result, int32(len(c.Versions))
	versions := slices.Concat(c.Versions, c.Short)
	table, err := measureAll(ctx, versions, c.options.Options)
	if err != nil {
		return err
	}
	j := c.calibrate(c.baselinePairs(), table.matchOf)

	for i, x := range c.VersionOf {
		item := table.items[work.UsedView][x]
		r.Standings[i].Bits = table.tables[work.UsedView].Sizes(item, item).X
	}
	// Unless all are listed, a pair that is nothing out of the ordinary can go.
	var ordinary Score
	if n := len(r.Baseline); !c.options.All && r.Possible > max(fewPairs, 100*int64(c.options.Top)) && n > 0 {
		ordinary = r.Baseline[n*9/10]
	}
	rows := make([][]Pair, len(c.VersionOf))
	err = parallel.Each(ctx, c.options.Workers, len(rows), func(row int) {
		a := int32(row)
		if c.Submissions[a].Old {
			return
		}
		var pairs []Pair
		if c.options.All {
			pairs = make([]Pair, 0, len(rows)-row-1)
		}
		for b := a + 1; int(b) < len(rows); b++ {
			if !c.Comparable(a, b) {
				continue
			}
			x, y := c.VersionOf[a], c.VersionOf[b]
			m, short := table.matchOf(x, y), x >= judged || y >= judged
			flagged := !short && j.flags(versions[x].Work, versions[y].Work, m)
			if short {
				m.similarity = 0
			}
			if c.options.All || flagged || !short && m.similarity >= ordinary {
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
