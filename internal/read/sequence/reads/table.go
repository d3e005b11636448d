package reads

import (
	"math/bits"

	"simil/internal/base/reuse"
)

// codes gives one more than the code of each base. The complement of x is 3 − x.
var codes = [256]byte{'A': 1, 'C': 2, 'G': 3, 'T': 4, 'U': 4, 'a': 1, 'c': 2, 'g': 3, 't': 4, 'u': 4}

// A word is k bases, two bits each, as they read on either strand.
type word struct{ forward, reverse uint64 }

func (w word) then(base byte) word {
	return word{(w.forward<<2 | uint64(base)) & (1<<(2*k) - 1), w.reverse>>2 | uint64(3-base)<<(2*k-2)}
}

// key is the lesser reading.
func (w word) key() uint64 { return min(w.forward, w.reverse) }

func (w word) reversed() word { return word{w.reverse, w.forward} }

// A slot holds, from the top, the lesser reading of a word, whether a contig has
// used it, and its count. An empty one is 0.
type slot uint64

const (
	countBits = 63 - 2*k
	usedBit   = 1 << countBits
	mostCount = usedBit - 1
)

func (s slot) count() int  { return int(s & mostCount) }
func (s slot) used() bool  { return s&usedBit != 0 }
func (s slot) key() uint64 { return uint64(s >> (countBits + 1)) }

func (s slot) word() (w word) {
	for i := k - 1; i >= 0; i-- {
		w = w.then(byte(s.key() >> (2 * i) & 3))
	}
	return w
}

// A table counts words, by open addressing.
type table struct {
	slots  []slot
	filled int
	// fetched keeps the reads that only warm the cache from being compiled away.
	fetched slot
}

// From manySlots on, a table that is deep enough drops its errors before it
// grows, so memory follows the genome and not the depth. mostSlots is 2 GB.
const manySlots, mostSlots = 1 << 24, 1 << 28

func newTable() *table { return &table{slots: make([]slot, 1<<12)} }

// find returns the slot that holds a word, or the empty one that would.
func (t *table) find(w word) *slot { return t.findKey(w.key()) }

func (t *table) home(key uint64) uint64 {
	at, _ := bits.Mul64((key^key>>23)*0x9e3779b97f4a7c15, uint64(len(t.slots)))
	return at
}

func (t *table) findKey(key uint64) *slot {
	for at := t.home(key); ; at = (at + 1) & uint64(len(t.slots)-1) {
		if s := &t.slots[at]; *s == 0 || s.key() == key {
			return s
		}
	}
}

func (t *table) add(keys []uint64) {
	// Fetching all the slots first lets the misses of the cache overlap.
	for _, key := range keys {
		t.fetched |= t.slots[t.home(key)]
	}
	for _, key := range keys {
		if s := t.findKey(key); *s == 0 {
			*s = slot(key)<<(countBits+1) | 1
			if t.filled++; 4*t.filled > 3*len(t.slots) {
				t.makeRoom()
			}
		} else if s.count() < mostCount {
			*s++
		}
	}
}

func (t *table) makeRoom() {
	old, least, size := t.slots, 1, 2*len(t.slots)
	if len(old) >= manySlots && t.depth() >= deep {
		least, t.filled = 2, 0
		for _, s := range old {
			t.filled += min(s.count()/least, 1)
		}
		if 2*t.filled < len(old) {
			size = len(old)
		}
	}
	t.slots = reuse.Table[slot](size)
	for _, s := range old {
		if s.count() >= least {
			*t.findKey(s.key()) = s
		}
	}
}

// depth returns how often the usual word is seen. Words that are seen once may be
// errors, so they have no say, unless there is hardly any other.
func (t *table) depth() int {
	var seen [mostCount + 1]int
	again := 0
	for _, s := range t.slots {
		if seen[s.count()] += s.count(); s.count() > 1 {
			again += s.count()
		}
	}
	if 10*again < seen[1] {
		return 1
	}
	depth := 2
	for below := seen[2]; 2*below < again; below += seen[depth] {
		depth++
	}
	return depth
}
