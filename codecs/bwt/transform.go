package bwt

import (
	"slices"

	"simil/codecs/internal/coding"
)

// A transformer holds the working memory of the forward transform.
type transformer struct {
	sorter      sorter
	ranks       []int32 // by symbol: its place among those in the block, plus one
	used        []coding.Symbol
	text, order []int32
	column      []coding.Symbol
}

// forward returns the symbol before each suffix of a block that is not empty,
// with the suffixes in order from the empty one. The whole block has no symbol
// before it: it is left out, and primary+1 is the row where it belongs.
func (t *transformer) forward(block []coding.Symbol, alphabet int) (column []coding.Symbol, primary int) {
	t.renumber(block, alphabet)
	t.order = resize(t.order, len(block))
	t.sorter.sort(t.text, len(t.used), t.order)

	t.column = append(resize(t.column, len(block))[:0], block[len(block)-1])
	for rank, start := range t.order {
		if start == 0 {
			primary = rank
		} else {
			t.column = append(t.column, block[start-1])
		}
	}
	return t.column, primary
}

// renumber writes the block as text without gaps in its alphabet, so that the
// sorter does not sweep 65,536 buckets for a few hundred tokens.
func (t *transformer) renumber(block []coding.Symbol, alphabet int) {
	for _, symbol := range t.used {
		t.ranks[symbol] = 0
	}
	if len(t.ranks) < alphabet {
		t.ranks = make([]int32, alphabet)
	}
	t.used = t.used[:0]
	for _, symbol := range block {
		if t.ranks[symbol] == 0 {
			t.ranks[symbol] = 1
			t.used = append(t.used, symbol)
		}
	}
	slices.Sort(t.used)
	for i, symbol := range t.used {
		t.ranks[symbol] = int32(i + 1)
	}
	t.text = resize(t.text, len(block))
	for i, symbol := range block {
		t.text[i] = t.ranks[symbol] - 1
	}
}

// inverse turns what forward returned back into the block, in place.
func inverse(column []coding.Symbol, primary, alphabet int) {
	starts := make([]uint64, alphabet)
	for _, symbol := range column {
		starts[symbol]++
	}
	var sum uint64
	for symbol, count := range starts {
		starts[symbol] = sum
		sum += count
	}

	// The k-th suffix that starts with a symbol is followed by the suffix that
	// has the k-th such symbol before it. A link is that suffix's rank above the
	// symbol. The empty suffix ends the walk, so any rank will do for it.
	links := make([]uint64, len(column))
	for i, symbol := range column {
		rank := i
		if 0 < i && i <= primary {
			rank--
		}
		links[starts[symbol]] = uint64(rank)<<16 | uint64(symbol)
		starts[symbol]++
	}
	rank := uint64(primary)
	for i := range column {
		column[i], rank = coding.Symbol(links[rank]), links[rank]>>16
	}
}
