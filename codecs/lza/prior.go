package lza

import (
	"bytes"
	"crypto/sha256"
	"encoding/binary"
	"slices"
	"sync"

	"simil/codecs/internal/coding"
)

// A Prior holds what many sequences of tokens have in common: how many of them
// hold each run of one, two and three symbols. It has no effect on sequences of
// bytes. It is safe for concurrent use.
type Prior struct {
	digest string
	table  func() *gramTable
}

// suspects is how many sequences hold a run before it counts. The two of a pair
// must not make what only they share look common.
const suspects = 2

// NewPrior returns the prior of some sequences, whose symbols must not change.
// Their order does not matter, and equal ones count once.
func NewPrior(sequences []coding.Sequence) *Prior {
	type entry struct {
		digest  [sha256.Size]byte
		symbols []coding.Symbol
	}
	entries := make([]entry, len(sequences))
	var buffer []byte
	for i, s := range sequences {
		buffer, _ = binary.Append(buffer[:0], binary.LittleEndian, s.Symbols)
		entries[i] = entry{sha256.Sum256(buffer), s.Symbols}
	}
	slices.SortFunc(entries, func(a, b entry) int { return bytes.Compare(a.digest[:], b.digest[:]) })
	entries = slices.CompactFunc(entries, func(a, b entry) bool { return a.digest == b.digest })

	all, distinct := sha256.New(), make([][]coding.Symbol, len(entries))
	for i, e := range entries {
		all.Write(e.digest[:])
		distinct[i] = e.symbols
	}
	// A run whose sizes are all cached never needs the counts.
	return &Prior{string(all.Sum(nil)), sync.OnceValue(func() *gramTable { return countGrams(distinct) })}
}

func countGrams(sequences [][]coding.Symbol) *gramTable {
	// While counting, followed holds the last sequence that a gram was seen in.
	var seen gramTable
	seen.reset(1 << 12)
	for i, symbols := range sequences {
		first := func(g gram) bool {
			place := seen.place(g)
			c := &seen.counts[place]
			if c.followed == int32(i+1) {
				return false
			}
			c.count, c.followed = c.count+1, int32(i+1)
			return true
		}
		order1, order2 := startContexts()
		for _, s := range symbols {
			// If a gram is not new to this sequence, neither are its endings.
			_ = first(order2.then(s)) && first(order1.then(s)) && first(emptyGram.then(s))
			order1, order2 = emptyGram.then(s), order1.then(s)
		}
	}
	kept := new(gramTable)
	kept.reset(len(seen.counts) / 2)
	for _, c := range seen.counts {
		if n := c.count - suspects; n > 0 {
			own, context := kept.place(c.gram), kept.place(c.gram.context())
			kept.counts[own].count = n
			kept.counts[context].followed += n
		}
	}
	return kept
}

// startContexts returns the contexts of a first symbol, as if zeros came before.
func startContexts() (order1, order2 gram) {
	return emptyGram.then(0), emptyGram.then(0).then(0)
}
