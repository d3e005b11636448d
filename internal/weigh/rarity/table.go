package rarity

import (
	"math/bits"

	"simil/internal/base/reuse"
)

// A table numbers the different runs of a class, from 1.
type table struct {
	slots []slot
	shift int
	// prices[n] is that of run number n.
	prices []uint8
	// fetched only keeps the loads of fetch from being optimised away.
	fetched uint32
}

type slot struct {
	// check is the part of the key that the place in the table does not give.
	check, number uint32
}

func newTable(runs int) *table {
	size := max(bits.Len(uint(runs+runs/4)), 4)
	slots := reuse.Table[slot](1 << size)
	clear(slots) // A new page that is read before it is written faults twice.
	return &table{slots: slots, shift: 64 - size, prices: make([]uint8, 1, runs+1)}
}

// find returns the slot that holds a run, or the empty one that would.
func (t *table) find(r run) *slot {
	key := r.key()
	for at := key >> t.shift; ; at = (at + 1) & uint64(len(t.slots)-1) {
		if s := &t.slots[at]; s.number == 0 || s.check == uint32(key) {
			return s
		}
	}
}

// add returns the number of a run, which it is given if it has none.
func (t *table) add(r run) uint32 {
	s := t.find(r)
	if s.number == 0 {
		*s = slot{uint32(r.key()), uint32(len(t.prices))}
		t.prices = append(t.prices, r.price())
	}
	return s.number
}

// fetch loads the slots of some runs. The misses of the cache then overlap.
func (t *table) fetch(runs []run) {
	var sum uint32
	for _, r := range runs {
		sum += t.slots[r>>(t.shift&63)].number
	}
	t.fetched = sum
}
