package ncd

import (
	"context"
	"slices"
)

// A Pair is two items, by their place in the list given to [NewSet].
type Pair struct {
	X, Y int32
}

// Measure returns the sizes of each pair. Pairs may come in any order and more
// than once, and none that an earlier call measured is measured again. If ctx
// ends, the finished sizes go to the cache and its error is returned.
func (s *Set) Measure(ctx context.Context, pairs []Pair) ([]Sizes, error) {
	if err := s.measureSingles(ctx, true); err != nil {
		return nil, err
	}
	wanted := newSparse(s.ids, len(s.keys), pairs)
	for _, earlier := range s.measured {
		earlier.eachRow(func(row Row) { wanted.fill(row) })
	}
	var stage Progress
	var symbols int64
	wanted.eachMissing(func(_, y int32) { symbols += int64(s.length(y)) + 1 })
	s.cachedJoints(symbols, func(row Row) { stage.Reused += wanted.fill(row) })

	needed := make([]bool, len(s.keys))
	var rows []int32
	wanted.eachMissing(func(x, y int32) {
		needed[x], needed[y] = true, true
		stage.Total++
		if len(rows) == 0 || rows[len(rows)-1] != x {
			rows = append(rows, x)
		}
	})
	if err := s.prepare(ctx, needed); err != nil {
		return nil, err
	}
	s.longestFirst(rows)
	type task struct {
		x          int32
		start, end int
	}
	tasks := make([]task, 0, len(rows))
	width := s.taskWidth(stage.Total)
	for _, x := range rows {
		for start, end := wanted.starts[x], wanted.starts[x+1]; start < end; start += width {
			tasks = append(tasks, task{x, start, min(start+width, end)})
		}
	}
	err := s.run(ctx, stage, len(tasks), func(w *worker, k int) {
		t := tasks[k]
		w.partners = w.partners[:0]
		for i := t.start; i < t.end; i++ {
			if wanted.bits[i] == Unknown {
				w.partners = append(w.partners, wanted.partners[i])
			}
		}
		i := t.start
		for _, bits := range w.measureRow(ctx, t.x) {
			for wanted.bits[i] != Unknown {
				i++
			}
			wanted.bits[i] = bits
		}
	})
	s.measured = append(s.measured, wanted)
	if err != nil {
		return nil, err
	}

	sizes := make([]Sizes, len(pairs))
	for i, pair := range pairs {
		x, y := s.ids[pair.X], s.ids[pair.Y]
		sizes[i] = Sizes{X: s.singles[x], Y: s.singles[y], XY: wanted.at(x, y), YX: wanted.at(y, x)}
	}
	return sizes, nil
}

// A sparse holds the sizes of some ordered pairs of distinct sequences. Those
// that begin with x lie from starts[x] to starts[x+1], by ascending partner.
type sparse struct {
	starts   []int
	partners []int32
	bits     []int64
}

// newSparse makes room for both orders of each pair, all Unknown.
func newSparse(ids []int32, count int, pairs []Pair) *sparse {
	starts := make([]int, count+1)
	for _, pair := range pairs {
		starts[ids[pair.X]+1]++
		starts[ids[pair.Y]+1]++
	}
	for x := range count {
		starts[x+1] += starts[x]
	}
	partners := make([]int32, starts[count])
	next := slices.Clone(starts)
	for _, pair := range pairs {
		x, y := ids[pair.X], ids[pair.Y]
		partners[next[x]] = y
		next[x]++
		partners[next[y]] = x
		next[y]++
	}
	kept := 0
	for x := range count {
		row := partners[starts[x]:starts[x+1]]
		slices.Sort(row)
		starts[x] = kept
		kept += copy(partners[kept:], slices.Compact(row))
	}
	starts[count] = kept
	return &sparse{starts, partners[:kept], slices.Repeat([]int64{Unknown}, kept)}
}

func (p *sparse) row(x int) Row {
	start, end := p.starts[x], p.starts[x+1]
	return Row{Item: x, Partners: p.partners[start:end], Bits: p.bits[start:end]}
}

func (p *sparse) at(x, y int32) int64 {
	row := p.row(int(x))
	i, _ := slices.BinarySearch(row.Partners, y)
	return row.Bits[i]
}

func (p *sparse) eachRow(visit func(Row)) {
	for x := range len(p.starts) - 1 {
		visit(p.row(x))
	}
}

func (p *sparse) eachMissing(visit func(x, y int32)) {
	p.eachRow(func(row Row) {
		for i, bits := range row.Bits {
			if bits == Unknown {
				visit(int32(row.Item), row.Partners[i])
			}
		}
	})
}

// fill takes the sizes that p lacks from row, and returns how many it took.
// It walks both lists in step, which is quickest when row ascends too.
func (p *sparse) fill(row Row) (filled int64) {
	own := p.row(row.Item)
	i, previous := 0, int32(0)
	for k, y := range row.Partners {
		if y < previous {
			i = 0
		}
		previous = y
		for i < len(own.Partners) && own.Partners[i] < y {
			i++
		}
		if i < len(own.Partners) && own.Partners[i] == y && own.Bits[i] == Unknown && row.Bits[k] >= 0 {
			own.Bits[i] = row.Bits[k]
			filled++
		}
	}
	return filled
}
