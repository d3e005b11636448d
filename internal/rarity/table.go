package rarity

import "math/bits"

// A table numbers the different runs of a class, from 1.
type table struct {
	slots []slot
	shift int
	// prices[n] is that of run number n.
	prices []uint8
}

type slot struct {
	// check is the part of the key that the place in the table does not give.
	check, number uint32
}

func newTable(runs int) *table {
	size := max(bits.Len(uint(runs+runs/4)), 4)
	return &table{slots: make([]slot, 1<<size), shift: 64 - size, prices: []uint8{0}}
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
