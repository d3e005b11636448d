package lza

import (
	"math/bits"

	"simil/codecs/internal/coding"
	"simil/internal/base/reuse"
)

// A gram is up to three symbols, the latest lowest, led by a 1.
type gram uint64

// emptyGram is the context of order 0.
const emptyGram gram = 1

func (g gram) then(s coding.Symbol) gram { return g<<16 | gram(s) }
func (g gram) context() gram             { return g >> 16 }

// A gramCount is how often a gram occurred, and how often anything followed it.
type gramCount struct {
	gram            gram
	count, followed int32
}

// A gramTable finds the counts of grams. Their places never change.
type gramTable struct {
	counts []gramCount
	// slots holds places in counts, plus one, by open addressing.
	slots []int32
	shift uint
}

// reset empties the table and makes room for about n grams.
func (t *gramTable) reset(n int) {
	t.counts = t.counts[:0]
	t.resize(n)
}

func (t *gramTable) resize(n int) {
	size := bits.Len(uint(max(n, 16))) + 1
	t.slots, t.shift = reuse.Zeroed(t.slots, 1<<size), uint(64-size)
	for i, c := range t.counts {
		*t.slot(c.gram) = int32(i + 1)
	}
}

func (t *gramTable) slot(g gram) *int32 {
	for i := uint64(g) * multiplier0 >> (t.shift & 63); ; i = (i + 1) & uint64(len(t.slots)-1) {
		if place := t.slots[i]; place == 0 || t.counts[place-1].gram == g {
			return &t.slots[i]
		}
	}
}

// add enters c at an empty slot and returns its place.
func (t *gramTable) add(slot *int32, c gramCount) int32 {
	t.counts = append(t.counts, c)
	*slot = int32(len(t.counts))
	if 2*len(t.counts) > len(t.slots) {
		t.resize(len(t.counts))
	}
	return int32(len(t.counts) - 1)
}

// place returns the place of g, which is entered with no counts if it is new.
func (t *gramTable) place(g gram) int32 {
	slot := t.slot(g)
	if *slot == 0 {
		return t.add(slot, gramCount{gram: g})
	}
	return *slot - 1
}
