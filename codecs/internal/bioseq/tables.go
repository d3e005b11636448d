package bioseq

import (
	"slices"
	"sync"

	"simil/codecs/internal/coding"
)

// maxCodes bounds the codes of a model, so that masking an index with
// maxCodes−1 spares the inner loops a bounds check.
const maxCodes = 32

// otherScore is the score of any column that holds a symbol other than a
// letter. It is small, so that alignments pass through short runs of N, and
// negative, so that they give up on long ones.
const otherScore = -2

// A scoreRow holds a letter's score with each other. The costs of the first and
// of each later letter of a gap lie beside them, to spare a loop two registers.
type scoreRow struct {
	with         [maxCodes]int32
	open, extend int32
}

// tables is a Model laid out for speed.
type tables struct {
	Model
	// other is the code of every symbol that is not a letter.
	other      uint8
	code       [coding.ByteAlphabet]uint8
	complement [maxCodes]uint8
	score      [maxCodes]scoreRow
	mood       [1 << 16]uint8
	// keptRow is the first row, in a tally of kept letters, of each letter.
	keptRow                    [maxCodes]int
	keptPrior, substitutePrior []uint32
}

func lazyTables(model func() Model) func() *tables {
	return sync.OnceValue(func() *tables { return newTables(model()) })
}

func newTables(m Model) *tables {
	letters := len(m.Letters)
	t := &tables{Model: m, other: uint8(letters)}
	for symbol := range t.code {
		t.code[symbol] = t.other
	}
	for from := range t.score {
		t.complement[from] = t.other
		t.score[from].open, t.score[from].extend = m.GapOpen+m.GapExtend, m.GapExtend
		for to := range t.score[from].with {
			t.score[from].with[to] = otherScore
		}
	}
	for from := range letters {
		t.code[m.Letters[from]] = uint8(from)
		t.complement[from] = uint8(letters - 1 - from)
		t.keptRow[from] = m.Kind[from] * m.Moods
		for to := range letters {
			t.score[from].with[to] = m.Score(from, to)
			count := uint32(0)
			if to != from {
				count = m.Substitute(from, to)
			}
			t.substitutePrior = append(t.substitutePrior, count)
		}
	}
	// A source that is not a letter says nothing of what replaces it.
	t.substitutePrior = append(t.substitutePrior, m.Background...)
	for kind := range slices.Max(m.Kind) + 1 {
		for mood := range m.Moods {
			kept, substituted := m.Kept(kind, mood)
			t.keptPrior = append(t.keptPrior, kept, substituted)
		}
	}
	for misses := range t.mood {
		t.mood[misses] = uint8(m.Mood(uint16(misses)))
	}
	return t
}

// codeOf returns the code of a symbol.
func (t *tables) codeOf(s coding.Symbol) uint8 {
	if s >= coding.ByteAlphabet {
		return t.other
	}
	return t.code[s]
}

// appendReverse appends the reverse complement of codes.
func (t *tables) appendReverse(strand, codes []uint8) []uint8 {
	for _, code := range slices.Backward(codes) {
		strand = append(strand, t.complement[code%maxCodes])
	}
	return strand
}
