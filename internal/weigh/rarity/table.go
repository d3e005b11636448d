package rarity

import (
	"math/bits"

	"simil/internal/base/reuse"
)

// A table numbers the different runs of a class, from 1.
type table struct {
	slots []slot
	shift int
	// runs[n] has number n.
	runs []run
	// fetched only keeps the loads of fetch from being optimised away.
	fetched uint32
}

type slot struct {
	// check is a part of the hash that the place in the table does not give.
	check, number uint32
}

// newTable returns a table with room for so many runs. It grows if need be.
func newTable(runs int) *table {
	t := &table{runs: make([]run, 1, runs+1)}
	t.resize(max(bits.Len(uint(2*runs)), 4))
	return t
}

func (t *table) resize(size int) {
	t.slots, t.shift = reuse.Table[slot](1<<size), 64-size
	clear(t.slots) // A new page that is read before it is written faults twice.
	for n, r := range t.runs[1:] {
		*t.find(r) = slot{r.check(), uint32(n + 1)}
	}
}

// find returns the slot that holds a run, or the empty one that would.
func (t *table) find(r run) *slot {
	for at := uint64(r) >> (t.shift & 63); ; at = (at + 1) & uint64(len(t.slots)-1) {
		if s := &t.slots[at]; s.check == r.check() || s.number == 0 {
			return s
		}
	}
}

// add returns the number of a run, which it is given if it has none.
func (t *table) add(r run) uint32 {
	s := t.find(r)
	if s.number != 0 {
		return s.number
	}
	n := uint32(len(t.runs))
	if *s, t.runs = (slot{r.check(), n}), append(t.runs, r); 2*len(t.runs) > len(t.slots) {
		t.resize(65 - t.shift)
	}
	return n
}

// fetch loads the slots of some runs. The misses of the cache then overlap.
func (t *table) fetch(runs []run) {
	var sum uint32
	for _, r := range runs {
		sum += t.slots[r>>(t.shift&63)].number
	}
	t.fetched += sum
}
