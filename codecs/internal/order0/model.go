package order0

import (
	"math/bits"

	"simil/codecs/internal/coding"
	"simil/codecs/internal/rangecoder"
)

// A Model encodes or decodes symbols one by one, learning as it goes. Beside
// the counts it keeps their running sums in a binary indexed tree: Fenwick,
// "A New Data Structure for Cumulative Frequency Tables" (1994).
type Model struct {
	counts Counts
	// tree[i] is the sum of the i&-i weights that end at rank i-1.
	tree []uint32
}

// Reset forgets every symbol. It must be called before any other method.
func (m *Model) Reset(alphabet int) {
	m.counts.Reset(alphabet)
	m.tree = append(m.tree[:0], 0)
}

// CopyFrom makes m a copy of from.
func (m *Model) CopyFrom(from *Model) {
	m.counts.CopyFrom(&from.counts)
	m.tree = append(m.tree[:0], from.tree...)
}

// Encode codes one symbol.
func (m *Model) Encode(out rangecoder.Coder, symbol coding.Symbol) {
	c := &m.counts
	if rank := c.rank[symbol] - 1; rank >= 0 {
		out.Encode(m.before(int(rank)), c.weights[rank], c.sum+c.escape())
	} else {
		c.spell(out, symbol)
	}
	m.learn(symbol)
}

// Decode reads one symbol. It is in the alphabet even if the stream is damaged.
func (m *Model) Decode(in *rangecoder.Decoder) coding.Symbol {
	c := &m.counts
	var symbol coding.Symbol
	if target := in.Target(c.sum + c.escape()); target < c.sum {
		rank, cum := m.find(target)
		in.Consume(cum, c.weights[rank])
		symbol = c.symbols[rank]
	} else {
		in.Consume(c.sum, c.escape())
		symbol = coding.Symbol(in.Target(uint32(c.alphabet)))
		in.Consume(uint32(symbol), 1)
	}
	m.learn(symbol)
	return symbol
}

func (m *Model) learn(symbol coding.Symbol) {
	c := &m.counts
	if rank := c.rank[symbol] - 1; rank >= 0 {
		c.repeat(rank)
		for i := int(rank) + 1; i < len(m.tree); i += i & -i {
			m.tree[i] += repeatWeight
		}
	} else {
		c.add(symbol)
		m.grow()
	}
	if c.full() {
		c.halve()
		m.tree = m.tree[:1]
		for range c.weights {
			m.grow()
		}
	}
}

// grow takes the next rank's weight into the tree.
func (m *Model) grow() {
	i := len(m.tree)
	sum := m.counts.weights[i-1]
	for span := 1; span < i&-i; span *= 2 {
		sum += m.tree[i-span]
	}
	m.tree = append(m.tree, sum)
}

// before returns the sum of the weights below rank.
func (m *Model) before(rank int) (cum uint32) {
	for ; rank > 0; rank &= rank - 1 {
		cum += m.tree[rank]
	}
	return cum
}

// find returns the rank that owns target, and the sum of the weights below it.
func (m *Model) find(target uint32) (rank int, cum uint32) {
	for span := 1 << (bits.Len(uint(len(m.tree))) - 1); span > 0; span /= 2 {
		if next := rank + span; next < len(m.tree) && cum+m.tree[next] <= target {
			rank, cum = next, cum+m.tree[next]
		}
	}
	return rank, cum
}
