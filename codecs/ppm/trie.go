package ppm

import (
	"math/bits"

	"simil/codecs/internal/coding"
	"simil/codecs/internal/intern"
)

const (
	// maxOrder is the longest context. From tuning.
	maxOrder = 5
	// maxFollowers bounds the time per symbol. It holds every byte; a token
	// beyond it displaces a rare one.
	maxFollowers = 256
	// A context's counts are halved when one passes maxCount. From tuning.
	maxCount = 250
	// root is the context of no symbols, which the trie leaves to order 0.
	root = 0
)

// A trie holds the contexts seen so far, and the symbols that followed each.
// It has no pointers, so that a meter can copy it.
type trie struct {
	contexts  []context
	followers []follower
	// singles numbers the symbols, and firsts gives the context of each alone.
	singles intern.Table
	firsts  []int32
}

type context struct {
	// shorter is the context without its oldest symbol.
	shorter int32
	// The context's followers lie from start on, roughly by falling count, in
	// room for the next power of two.
	start int32
	size  uint16
	order uint8
}

type follower struct {
	symbol coding.Symbol
	count  uint16
	// next is the longest context once the symbol is added.
	next int32
}

func (t *trie) reset() {
	t.contexts = append(t.contexts[:0], context{})
	t.followers, t.firsts = t.followers[:0], t.firsts[:0]
	t.singles.Reset()
}

func (t *trie) copyFrom(from *trie) {
	t.contexts = append(t.contexts[:0], from.contexts...)
	t.followers = append(t.followers[:0], from.followers...)
	t.firsts = append(t.firsts[:0], from.firsts...)
	t.singles.CopyFrom(&from.singles)
}

func (t *trie) followersOf(c int32) []follower {
	return t.followers[t.contexts[c].start:][:t.contexts[c].size]
}

// single returns the context of one symbol.
func (t *trie) single(symbol coding.Symbol) int32 {
	number, known := t.singles.Number(uint64(symbol))
	if !known {
		t.firsts = append(t.firsts, t.extend(root))
	}
	return t.firsts[number]
}

// extend returns a new context, one symbol longer than shorter.
func (t *trie) extend(shorter int32) int32 {
	t.contexts = append(t.contexts, context{shorter: shorter, order: t.contexts[shorter].order + 1})
	return int32(len(t.contexts) - 1)
}

// repeat counts another occurrence of the i-th follower of c, and returns the
// context that it leads to.
func (t *trie) repeat(c int32, i int) int32 {
	followers := t.followersOf(c)
	next := followers[i].next
	if followers[i].count += 2; followers[i].count > maxCount {
		for j := range followers {
			followers[j].count = (followers[j].count + 1) / 2
		}
	}
	if i > 0 && followers[i].count > followers[i-1].count {
		followers[i], followers[i-1] = followers[i-1], followers[i]
	}
	return next
}

// add makes symbol a follower of c, and returns the context that it leads to.
// shorter is where it leads from the context one shorter than c.
func (t *trie) add(c int32, symbol coding.Symbol, shorter int32) int32 {
	next := shorter
	if t.contexts[c].order < maxOrder {
		next = t.extend(shorter)
	}
	parent := &t.contexts[c]
	if parent.size < maxFollowers {
		if bits.OnesCount16(parent.size) <= 1 {
			old := t.followersOf(c)
			parent.start = int32(len(t.followers))
			t.followers = append(t.followers, old...)
			for range max(1, len(old)) {
				t.followers = append(t.followers, follower{})
			}
		}
		parent.size++
	}
	t.followersOf(c)[parent.size-1] = follower{symbol: symbol, count: 1, next: next}
	return next
}
