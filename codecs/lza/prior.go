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

// A Sample is one of the sequences that a prior learns from.
type Sample struct {
	// Symbols must not change while the prior is in use.
	Symbols []coding.Symbol
	// Words makes the prior learn single symbols only. There are so many words
	// that a few texts hold the same run of them only if they have one source,
	// and learning those runs would hide the very copies that are sought.
	Words bool
}

// NewPrior returns the prior of some samples. Their order does not matter, and
// equal ones count once. Two or fewer teach nothing, and give nil: no prior.
func NewPrior(samples []Sample) *Prior {
	if len(samples) <= suspects {
		return nil
	}
	type entry struct {
		digest [sha256.Size]byte
		Sample
	}
	entries := make([]entry, len(samples))
	var buffer []byte
	for i, s := range samples {
		buffer, _ = binary.Append(buffer[:0], binary.LittleEndian, s.Words)
		buffer, _ = binary.Append(buffer, binary.LittleEndian, s.Symbols)
		entries[i] = entry{sha256.Sum256(buffer), s}
	}
	slices.SortFunc(entries, func(a, b entry) int { return bytes.Compare(a.digest[:], b.digest[:]) })
	entries = slices.CompactFunc(entries, func(a, b entry) bool { return a.digest == b.digest })

	if len(entries) <= suspects {
		return nil
	}
	all, distinct := sha256.New(), make([]Sample, len(entries))
	for i, e := range entries {
		all.Write(e.digest[:])
		distinct[i] = e.Sample
	}
	// A run whose sizes are all cached never needs the counts.
	return &Prior{string(all.Sum(nil)), sync.OnceValue(func() *gramTable { return countGrams(distinct) })}
}

func countGrams(samples []Sample) *gramTable {
	// While counting, followed holds the last sequence that a gram was seen in.
	var seen gramTable
	seen.reset(1 << 12)
	for i, sample := range samples {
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
		for _, s := range sample.Symbols {
			// If a gram is not new to this sequence, neither are its endings.
			if sample.Words || first(order2.then(s)) && first(order1.then(s)) {
				first(emptyGram.then(s))
			}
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
