package ncd

import (
	"errors"
	"fmt"
	"math/bits"
	"slices"
)

// A Shard is share number Index, from 1, of Count shares of about equal work.
// The shares depend on what the items hold and not on their order, so separate
// machines can each fill a cache with one. The zero Shard is all of the work.
type Shard struct {
	Index, Count int
}

// String returns the shard as "Index/Count".
func (s Shard) String() string { return fmt.Sprintf("%d/%d", s.Index, s.Count) }

// ErrPartial is what [Set.MeasureAll] returns, in place of a table, when it has
// measured one shard and saved it in the cache. Like io.EOF it is no failure.
var ErrPartial = errors.New("only one shard of the pairs was measured")

// pairCost is the work that a pair takes whatever its length, in symbols.
const pairCost = 16

func (s Shard) check(cache Cache) error {
	switch {
	case s == Shard{}:
		return nil
	case s.Index < 1 || s.Index > s.Count:
		return fmt.Errorf("there is no shard %v: shards count from 1", s)
	case cache == nil:
		return errors.New("a shard needs a cache to keep its sizes in")
	}
	return nil
}

// spans returns the part of each row of t that belongs to the shard. The cells
// are laid end to end, row after row, and cut into runs of equal cost, so that
// a shard has few rows to prime. It counts in integers, so all machines agree.
func (s Shard) spans(t *Table, costs []int64) []span {
	if s == (Shard{}) {
		s = Shard{1, 1}
	}
	var total int64
	for x := range t.order {
		total += costs[t.width(x)]
	}
	cut := func(index int) int64 {
		high, low := bits.Mul64(uint64(total), uint64(index))
		quotient, _ := bits.Div64(high, low, uint64(s.Count))
		return int64(quotient)
	}
	from, to := cut(s.Index-1), cut(s.Index)
	spans := make([]span, len(t.order))
	for x := range spans {
		row := costs[:t.width(x)]
		spans[x].from, _ = slices.BinarySearch(row, from)
		spans[x].to, _ = slices.BinarySearch(row, to)
		from, to = from-costs[len(row)], to-costs[len(row)]
	}
	return spans
}
