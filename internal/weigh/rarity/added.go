package rarity

import (
	"encoding/binary"

	"simil/internal/base/memo"
)

// added holds the texts that came after the dictionary was made, of which there may be
// a million. Runs that follow each other in one text were mostly numbered in a row, so
// each mark is kept as its difference from the last, in about a byte.
type added struct {
	// Text i is pages[i/pageTexts] up to ends[i].
	pages [][]byte
	ends  []uint32
	// unlisted is the price of the runs of each text that the dictionary lacks.
	unlisted []sum
	// open is the memory in which a page is written.
	open []byte
}

const pageTexts = 2048

// Add adds a text after those of List. Its new runs count as its own alone, so
// any number of texts take no more room in the dictionary.
func (x *Index) Add(runs Runs, voice int32) {
	a := &x.added
	x.voiceOf = append(x.voiceOf, voice)
	if len(a.ends)%pageTexts == 0 {
		if last := len(a.pages) - 1; last >= 0 {
			a.pages[last] = append([]byte(nil), a.open...)
		}
		a.pages, a.open = append(a.pages, nil), a.open[:0]
	}
	var unlisted sum
	var before mark
	var numbers [fetchAhead]uint32
	for ; len(runs) > 0; runs = runs[min(len(runs), fetchAhead):] {
		some := runs[:min(len(runs), fetchAhead)]
		x.table.fetch(some)
		for k, r := range some {
			numbers[k] = x.table.find(r).number
			x.table.fetched += x.counts[numbers[k]].latest
		}
		for k, r := range some {
			if n := numbers[k]; n == 0 {
				unlisted += x.sumOf(uint16(r.price())*(parts/quarters), mark(r))
			} else if c := &x.counts[n]; !c.worthless() && x.count(c) {
				m := n<<1 | mark(r&1)
				a.open, before = binary.AppendVarint(a.open, int64(m)-int64(before)), m
			}
		}
	}
	a.pages[len(a.pages)-1], a.ends, a.unlisted = a.open, append(a.ends, uint32(len(a.open))), append(a.unlisted, unlisted)
}

// unpack appends the marks of a text, less some that are worth nothing.
func (a *added) unpack(marks []mark, text int) []mark {
	data := a.pages[text/pageTexts][:a.ends[text]]
	if text%pageTexts > 0 {
		data = data[a.ends[text-1]:]
	}
	var m, step mark
	shift := 0
	for _, b := range data {
		step, shift = step|mark(b&0x7f)<<(shift&31), shift+7
		if b < 0x80 {
			m += step>>1 ^ -(step & 1)
			marks, step, shift = append(marks, m), 0, 0
		}
	}
	return marks
}

// CodeAdded lists for a store all that Add has done. Reading it stands for adding the same
// texts to an index that listed the same, after which only Finish may follow.
func (x *Index) CodeAdded(c *memo.Coder) {
	memo.Each(c, &x.added.pages, memo.Flat)
	memo.Flat(c, &x.added.ends)
	memo.Flat(c, &x.added.unlisted)
	memo.Flat(c, &x.counts)
	memo.Flat(c, &x.voiceOf)
}
