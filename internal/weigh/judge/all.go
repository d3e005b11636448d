package judge

import (
	"context"
	"slices"

	"simil/internal/base/parallel"
	"simil/internal/weigh/work"
)

// scanAll measures every pair.
func (c *class) scanAll(ctx context.Context) error {
	r := c.result
	versions := slices.Concat(c.Versions, c.Short)
	table, err := measureAll(ctx, versions, c.options.Options)
	if err != nil {
		return err
	}
	c.calibrate(c.baselinePairs(), table.matchOf)
	r.MatchOf = func(a, b int32) (Match, bool) {
		// A table does not measure a version against itself.
		if c.Submissions[a].Old && c.Submissions[b].Old || c.VersionOf[a] == c.VersionOf[b] {
			return Match{}, false
		}
		return table.matchOf(c.VersionOf[a], c.VersionOf[b]), true
	}

	for i, x := range c.VersionOf {
		item := table.items[work.UsedView][x]
		r.Standings[i].Bits = table.tables[work.UsedView].Sizes(item, item).X
	}
	c.notable()
	rows := make([][]Pair, len(c.VersionOf))
	err = parallel.Each(ctx, c.options.Workers, len(rows), func(row int) {
		a := int32(row)
		if c.Submissions[a].Old {
			return
		}
		pairs := make([]Pair, 0, len(rows)-row-1)
		for b := a + 1; int(b) < len(rows); b++ {
			if !c.Comparable(a, b) {
				continue
			}
			p := table.matchOf(c.VersionOf[a], c.VersionOf[b]).Pair(a, b)
			if r.Standings[a].TooShort || r.Standings[b].TooShort {
				if p.Similarity = 0; c.options.All {
					pairs = append(pairs, p)
				}
				continue
			}
			pairs = append(pairs, c.judged(p, c.evidenceOf(a, b)))
		}
		rows[row] = pairs
	})
	if err != nil {
		return err
	}
	r.Measured = r.Possible
	return c.conclude(ctx, rows...)
}
