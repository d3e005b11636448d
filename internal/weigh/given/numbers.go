package given

import (
	"math/bits"

	"simil/internal/base/reuse"
	"simil/internal/read/document"
)

// A numbering gives each different hash a number, by open addressing.
type numbering struct {
	hashes  []uint64
	numbers []int32
}

// newNumbering makes room for so many.
func newNumbering(n int) numbering {
	size := 1 << bits.Len(uint(n+n/4))
	return numbering{reuse.Table[uint64](size), reuse.Table[int32](size)}
}

// of returns where the number of a hash is, or belongs. It is 0 until it is given one.
func (t numbering) of(hash uint64) (at uint64) {
	mask := uint64(len(t.hashes) - 1)
	for at = (hash ^ hash>>32) * 0x9e3779b97f4a7c15 >> 32 & mask; t.hashes[at] != hash && t.numbers[at] != 0; {
		at = (at + 1) & mask
	}
	return at
}

// find returns the number of a hash, or 0.
func (t numbering) find(hash uint64) int32 {
	if t.hashes == nil {
		return 0
	}
	return t.numbers[t.of(hash)]
}

// number numbers some runs, and returns the latest number given.
func (t numbering) number(runs []run, latest int32) int32 {
	for i := range runs {
		if r := &runs[i]; r.length > 0 {
			at := t.of(r.hash)
			if t.numbers[at] == 0 {
				latest++
				t.hashes[at], t.numbers[at] = r.hash, latest
			}
			r.gram = t.numbers[at]
		}
	}
	return latest
}

// numberRuns numbers the runs of the class by spelling, and those of code by shape too.
func (c *class) numberRuns() {
	steps := 0
	for _, t := range c.texts {
		steps += len(t.steps)
	}
	// The two are numbered at once, so the shapes are moved up afterwards.
	var counts [2]int32
	c.each(2, func(k int) {
		numbers := newNumbering(steps)
		for _, t := range c.texts {
			if k == 0 {
				counts[k] = numbers.number(t.exact, counts[k])
			} else if t.kind == document.Code {
				counts[k] = numbers.number(t.blind, counts[k])
			}
		}
		if k == 0 {
			c.exact = numbers
		}
	})
	c.grams = reuse.Table[gram](int(1 + counts[0] + counts[1]))
	for _, t := range c.texts {
		for i := 0; i < len(t.blind) && t.kind == document.Code; i++ {
			if r := &t.blind[i]; r.gram != 0 {
				r.gram += counts[0]
			}
		}
	}
}
