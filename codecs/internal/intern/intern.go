// Package intern numbers keys in the order in which they first occur. Unlike a
// map, its table is emptied and copied quickly and without allocation, which a
// meter does for every pair.
package intern

import (
	"math/bits"

	"simil/internal/base/reuse"
)

const (
	minSlots = 256
	// multiplier is 2^64 over the golden ratio, for Fibonacci hashing.
	multiplier = 0x9e3779b97f4a7c15
)

// A Table is a hash table with linear probing, at most half full. Reset or
// CopyFrom must be called before any other method.
type Table struct {
	keys  []uint64
	slots []int32 // a key's number plus one, or 0
	shift uint
}

// Reset forgets every key.
func (t *Table) Reset() {
	t.keys = t.keys[:0]
	t.rehash(minSlots)
}

// CopyFrom makes t a copy of from.
func (t *Table) CopyFrom(from *Table) {
	t.keys = append(t.keys[:0], from.keys...)
	t.slots = append(t.slots[:0], from.slots...)
	t.shift = from.shift
}

// Len returns the number of keys.
func (t *Table) Len() int { return len(t.keys) }

// Key returns the key with the given number.
func (t *Table) Key(number int) uint64 { return t.keys[number] }

// Number returns the key's number, giving it the next if it is new.
func (t *Table) Number(key uint64) (number int, known bool) {
	slot := t.home(key)
	for ; t.slots[slot] != 0; slot = (slot + 1) & (len(t.slots) - 1) {
		if number := int(t.slots[slot] - 1); t.keys[number] == key {
			return number, true
		}
	}
	t.keys = append(t.keys, key)
	t.slots[slot] = int32(len(t.keys))
	if 2*len(t.keys) > len(t.slots) {
		t.rehash(4 * len(t.slots))
	}
	return len(t.keys) - 1, false
}

func (t *Table) home(key uint64) int {
	key *= multiplier
	return int((key ^ key>>32) * multiplier >> (t.shift & 63))
}

func (t *Table) rehash(size int) {
	t.slots = reuse.Zeroed(t.slots, size)
	t.shift = uint(64 - bits.TrailingZeros(uint(size)))
	for number, key := range t.keys {
		slot := t.home(key)
		for t.slots[slot] != 0 {
			slot = (slot + 1) & (size - 1)
		}
		t.slots[slot] = int32(number + 1)
	}
}
