package ppm

import (
	"math/bits"

	"simil/codecs/internal/coding"
	"simil/codecs/internal/order0"
	"simil/codecs/internal/rangecoder"
)

// A model encodes or decodes symbols one by one, learning as it goes.
type model struct {
	blockSize int
	trie      trie
	order0    order0.Model
	state

	// escaped lists the contexts that did not hold the current symbol. Their
	// followers are excluded, by having the current stamp.
	escaped []int32
	stamps  []uint64
	stamp   uint64
}

// state is the part of a model that assignment copies.
type state struct {
	alphabet, position int
	longest            int32
	// surprised is 1 if the last symbol needed an escape.
	surprised int
	// escapes is indexed by a context's order, whether a longer one has offered
	// symbols, surprised, the number of candidates and their mean count.
	escapes [maxOrder][2][2][6][6]rangecoder.Bit
}

func (m *model) Reset(alphabet int) {
	m.trie.reset()
	m.order0.Reset(alphabet)
	m.setState(&state{alphabet: alphabet})
}

func (m *model) CopyFrom(from *model) {
	m.trie.copyFrom(&from.trie)
	m.order0.CopyFrom(&from.order0)
	m.setState(&from.state)
}

func (m *model) setState(s *state) {
	m.state = *s
	if len(m.stamps) < m.alphabet {
		m.stamps = make([]uint64, m.alphabet)
	}
}

func (m *model) encode(out rangecoder.Coder, symbol coding.Symbol) {
	masked := 0
	for c := m.begin(); c != root; c = m.escape(c) {
		var candidates, total, cum uint32
		found, followers := -1, m.trie.followersOf(c)
		for i, f := range followers {
			if m.stamps[f.symbol] != m.stamp {
				if f.symbol == symbol {
					found, cum = i, total
				}
				candidates++
				total += uint32(f.count)
			}
		}
		if candidates == 0 {
			continue
		}
		odds := m.escapeOdds(c, masked, candidates, total)
		if found >= 0 {
			odds.Encode(out, 0)
			if candidates > 1 {
				out.Encode(cum, uint32(followers[found].count), total)
			}
			m.learn(symbol, m.trie.repeat(c, found), masked)
			return
		}
		odds.Encode(out, 1)
		masked = 1
	}
	m.order0.Encode(out, symbol)
	m.learn(symbol, m.trie.single(symbol), 1)
}

func (m *model) decode(in *rangecoder.Decoder) coding.Symbol {
	masked := 0
	for c := m.begin(); c != root; c = m.escape(c) {
		var candidates, total uint32
		followers := m.trie.followersOf(c)
		for _, f := range followers {
			if m.stamps[f.symbol] != m.stamp {
				candidates++
				total += uint32(f.count)
			}
		}
		if candidates == 0 {
			continue
		}
		if m.escapeOdds(c, masked, candidates, total).Decode(in) == 0 {
			found := m.choose(in, followers, candidates, total)
			symbol := followers[found].symbol
			m.learn(symbol, m.trie.repeat(c, found), masked)
			return symbol
		}
		masked = 1
	}
	symbol := m.order0.Decode(in)
	m.learn(symbol, m.trie.single(symbol), 1)
	return symbol
}

// choose reads which of the followers that are not excluded comes next.
func (m *model) choose(in *rangecoder.Decoder, followers []follower, candidates, total uint32) int {
	var target, cum uint32
	if candidates > 1 {
		target = in.Target(total)
	}
	for i := 0; ; i++ {
		if m.stamps[followers[i].symbol] == m.stamp {
			continue
		}
		count := uint32(followers[i].count)
		if target < cum+count {
			if candidates > 1 {
				in.Consume(cum, count)
			}
			return i
		}
		cum += count
	}
}

// begin starts on a symbol, and returns the longest context.
func (m *model) begin() int32 {
	if m.position == m.blockSize {
		m.trie.reset()
		m.position, m.longest = 0, root
	}
	m.position++
	m.stamp++
	m.escaped = m.escaped[:0]
	return m.longest
}

// escape leaves a context that does not hold the symbol for the next shorter.
func (m *model) escape(c int32) int32 {
	for _, f := range m.trie.followersOf(c) {
		m.stamps[f.symbol] = m.stamp
	}
	m.escaped = append(m.escaped, c)
	return m.trie.contexts[c].shorter
}

// escapeOdds returns the odds of an escape from contexts like c. They start
// from the estimate of Howard's method D.
func (m *model) escapeOdds(c int32, masked int, candidates, total uint32) *rangecoder.Bit {
	kinds := &m.escapes[m.trie.contexts[c].order-1][masked][m.surprised]
	row := &kinds[min(bits.Len32(candidates-1), len(kinds)-1)]
	odds := &row[min(bits.Len32(total/candidates)-1, len(row)-1)]
	odds.Guess(candidates, total+candidates)
	return odds
}

// learn adds symbol to the contexts that were escaped from, shortest first.
// next is where it leads from the context that held it.
func (m *model) learn(symbol coding.Symbol, next int32, surprised int) {
	for i := len(m.escaped) - 1; i >= 0; i-- {
		next = m.trie.add(m.escaped[i], symbol, next)
	}
	m.longest, m.surprised = next, surprised
}
