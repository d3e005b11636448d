package lza

import (
	"slices"
	"sort"

	"simil/codecs/internal/coding"
	"simil/codecs/internal/rangecoder"
)

// A token is predicted by counts, the prior's plus the sequence's own so far, in
// the contexts of zero, one and two symbols. Each order is smoothed by the order
// below it, and order 0 by equal chances for all.

const (
	// smoothing is how many occurrences the order below is worth.
	smoothing = 8
	// evenShare of the probability is spread evenly, which caps a token's price.
	evenShare = 1.0 / 8
)

// blend returns the chance of some symbols, given their share of the alphabet,
// their counts in each order and the totals. The conversions forbid fused
// multiply-adds, so that every platform rounds alike.
func blend(share float64, counts, totals [3]int32) float64 {
	t0, t1, t2 := float64(totals[0]+smoothing), float64(totals[1]+smoothing), float64(totals[2]+smoothing)
	n0 := float64(counts[0]) + float64(smoothing*share)
	n1 := float64(float64(counts[1])*t0) + float64(smoothing*n0)
	n2 := float64(float64(counts[2])*t0*t1) + float64(smoothing*n1)
	return float64(n2/(t0*t1*t2)*(1-evenShare)) + float64(share*evenShare)
}

// A tokenModel gives the chances of tokens. It is the fast twin of tokenCoder,
// which must also know the chances of the symbols that did not come.
type tokenModel struct {
	prior *gramTable
	own   gramTable
	share float64
	// contexts are the places in own of the latest zero, one and two symbols.
	contexts [3]int32
}

func (m *tokenModel) reset(prior *Prior, s coding.Sequence) {
	m.prior, m.share = nil, 1/float64(s.Alphabet)
	if prior != nil {
		m.prior = prior.table()
	}
	m.own.reset(min(2*len(s.Symbols), 1<<16))
	order1, order2 := startContexts()
	m.contexts = [3]int32{m.place(emptyGram), m.place(order1), m.place(order2)}
}

// place returns the place of g, which starts from the prior's counts.
func (m *tokenModel) place(g gram) int32 {
	slot := m.own.slot(g)
	if *slot != 0 {
		return *slot - 1
	}
	c := gramCount{gram: g}
	if m.prior != nil {
		if known := *m.prior.slot(g); known != 0 {
			c = m.prior.counts[known-1]
		}
	}
	return m.own.add(slot, c)
}

// chance returns the probability of s, and learns it.
func (m *tokenModel) chance(s coding.Symbol) float64 {
	var places, counts, totals [3]int32
	for order, context := range m.contexts {
		places[order] = m.place(m.own.counts[context].gram.then(s))
		own, before := &m.own.counts[places[order]], &m.own.counts[context]
		counts[order], totals[order] = own.count, before.followed
		own.count++
		before.followed++
	}
	m.contexts[1], m.contexts[2] = places[0], places[1]
	return blend(m.share, counts, totals)
}

// A tokenCoder writes and reads tokens.
type tokenCoder struct {
	alphabet  int
	followers map[gram]*followers
	contexts  [3]gram
}

// followers are the symbols seen in one context, ascending. upTo[i] is the sum
// of the counts of symbols[:i].
type followers struct {
	symbols []coding.Symbol
	upTo    []int32
}

func (f *followers) add(s coding.Symbol, n int32) {
	i, found := slices.BinarySearch(f.symbols, s)
	if !found {
		f.symbols, f.upTo = slices.Insert(f.symbols, i, s), slices.Insert(f.upTo, i+1, f.upTo[i])
	}
	for j := range f.upTo[i+1:] {
		f.upTo[i+1+j] += n
	}
}

func newTokenCoder(prior *Prior, alphabet int) *tokenCoder {
	c := &tokenCoder{alphabet: alphabet, followers: map[gram]*followers{}}
	c.contexts[0] = emptyGram
	c.contexts[1], c.contexts[2] = startContexts()
	if prior != nil {
		for _, known := range prior.table().counts {
			if known.count > 0 {
				c.after(known.gram.context()).add(coding.Symbol(known.gram), known.count)
			}
		}
	}
	return c
}

func (c *tokenCoder) after(context gram) *followers {
	f := c.followers[context]
	if f == nil {
		f = &followers{upTo: []int32{0}}
		c.followers[context] = f
	}
	return f
}

// scale is the total in which the coder's ranges are given. With evenShare it
// leaves every symbol at least 4,096.
const scale = 1 << 31

// ranges returns a function that gives the start of a symbol's range.
func (c *tokenCoder) ranges() func(s int) uint32 {
	seen := [3]*followers{c.after(c.contexts[0]), c.after(c.contexts[1]), c.after(c.contexts[2])}
	return func(s int) uint32 {
		if s == c.alphabet {
			return scale
		}
		var counts, totals [3]int32
		for order, f := range seen {
			i, _ := slices.BinarySearch(f.symbols, coding.Symbol(s))
			counts[order], totals[order] = f.upTo[i], f.upTo[len(f.symbols)]
		}
		return uint32(scale * blend(float64(s)/float64(c.alphabet), counts, totals))
	}
}

func (c *tokenCoder) encode(out *rangecoder.Encoder, s coding.Symbol) {
	start := c.ranges()
	low := start(int(s))
	out.Encode(low, start(int(s)+1)-low, scale)
	c.learn(s)
}

func (c *tokenCoder) decode(in *rangecoder.Decoder) coding.Symbol {
	start, target := c.ranges(), in.Target(scale)
	s := sort.Search(c.alphabet, func(s int) bool { return start(s+1) > target })
	low := start(s)
	in.Consume(low, start(s+1)-low)
	c.learn(coding.Symbol(s))
	return coding.Symbol(s)
}

func (c *tokenCoder) learn(s coding.Symbol) {
	for _, context := range c.contexts {
		c.after(context).add(s, 1)
	}
	c.contexts[1], c.contexts[2] = emptyGram.then(s), c.contexts[1].then(s)
}
