package ncd

import (
	"context"
	"fmt"
	"math"
)

const (
	// maxCells bounds a table at 16 GB: all the pairs of 65,536 sequences.
	maxCells = min(1<<32, math.MaxInt/4)
	// Rows are measured against one tile of partners after another. A tile
	// holds about tileSymbols, so that it stays in the processor's cache, but
	// at least tilePartners, so that priming each row again costs little.
	tileSymbols  = 1 << 16
	tilePartners = 128
)

// MeasureAll measures every pair that has a member among the first active
// items: pass the number of items for all pairs. If ctx ends, the finished
// sizes go to the cache and its error is returned. With a Shard in the options
// it fills the cache with that share and returns [ErrPartial].
func (s *Set) MeasureAll(ctx context.Context, active int) (*Table, error) {
	shard := s.options.Shard
	if err := shard.check(s.options.Cache); err != nil {
		return nil, err
	}
	if err := s.measureSingles(ctx, true); err != nil {
		return nil, err
	}
	t := newTable(s.ids, s.singles, active)
	n := len(t.order)
	if cells := int64(t.active) * int64(2*n-t.active); cells > maxCells {
		return nil, fmt.Errorf("%d different items make %d ordered pairs, and a table holds at most %d", n, cells, int64(maxCells))
	}
	t.cells = make([]uint32, t.start(n))

	// costs[y] is the work of measuring a row against the slots before y.
	costs := make([]int64, n+1)
	for y, id := range t.order {
		costs[y+1] = costs[y] + int64(s.length(id)) + pairCost
	}
	share := shard.spans(t, costs)
	lacks := func(x, y, cell int) bool { return t.cells[cell] == 0 && (x != y || t.twin[x]) }
	fill := func(row Row) (filled int64) {
		x := int(t.slots[row.Item])
		start, span := t.start(x), share[x]
		for k, partner := range row.Partners {
			if y := int(t.slots[partner]); span.from <= y && y < span.to && lacks(x, y, start+y) && row.Bits[k] >= 0 {
				t.set(start+y, row.Bits[k])
				filled++
			}
		}
		return filled
	}
	for _, earlier := range s.measured {
		earlier.eachRow(func(row Row) { fill(row) })
	}
	var stage Progress
	var symbols int64
	for _, span := range share {
		symbols += costs[span.to] - costs[span.from]
	}
	s.cachedJoints(symbols, func(row Row) { stage.Reused += fill(row) })

	needed := make([]bool, n)
	var rows []int32
	for x, span := range share {
		before, start := stage.Total, t.start(x)
		for y := span.from; y < span.to; y++ {
			if lacks(x, y, start+y) {
				needed[t.order[y]] = true
				stage.Total++
			}
		}
		if stage.Total > before {
			needed[t.order[x]] = true
			rows = append(rows, t.order[x])
		}
	}
	if err := s.prepare(ctx, needed); err != nil {
		return nil, err
	}
	s.longestFirst(rows)
	tiles := cutTiles(costs, s.taskWidth(stage.Total))
	err := s.run(ctx, stage, len(tiles)*len(rows), func(w *worker, task int) {
		tile, id := tiles[task/len(rows)], rows[task%len(rows)]
		x := int(t.slots[id])
		start := t.start(x)
		w.partners = w.partners[:0]
		for y := max(tile.from, share[x].from); y < min(tile.to, share[x].to); y++ {
			if lacks(x, y, start+y) {
				w.partners = append(w.partners, t.order[y])
			}
		}
		for k, bits := range w.measureRow(ctx, id) {
			t.set(start+int(t.slots[w.partners[k]]), bits)
		}
	})
	switch {
	case err != nil:
		return nil, err
	case shard == Shard{}:
		return t, nil
	case !s.canSave:
		return nil, fmt.Errorf("shard %v was not saved: %w", shard, s.cacheErr)
	}
	return nil, ErrPartial
}

// A span is the slots from one up to, but not including, another.
type span struct {
	from, to int
}

// cutTiles divides the slots into tiles of at most width.
func cutTiles(costs []int64, width int) []span {
	var tiles []span
	last := len(costs) - 1
	for from, to := 0, 1; to <= last; to++ {
		full := to-from >= tilePartners && last-to >= tilePartners && costs[to]-costs[from] >= tileSymbols
		if full || to-from >= width || to == last {
			tiles = append(tiles, span{from, to})
			from = to
		}
	}
	return tiles
}
