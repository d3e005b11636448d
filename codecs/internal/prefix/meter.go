package prefix

import (
	"cmp"
	"slices"

	"simil/codecs/internal/bitio"
	"simil/codecs/internal/coding"
	"simil/codecs/internal/intern"
)

// A meter measures a pair from the counts of its halves, so its cost goes with
// the number of different words and not with the length.
type meter struct {
	*Codec
	method Method
	x      *counted

	seen            intern.Table
	bridged, merged []Word
}

// counted is a sequence and the counts of its words, in order of value.
type counted struct {
	coding.Measured
	words []Word
	// shifted counts the pairs from the second symbol on, which are the words
	// that the sequence gives when it follows one of odd length.
	shifted []Word
}

func (m *meter) Prepare(s coding.Sequence) coding.Prepared {
	c := &counted{Measured: coding.Measured{Sequence: s}, words: m.count(s)}
	if m.Span == 2 && len(s.Symbols) > 0 {
		c.shifted = m.count(coding.Sequence{Symbols: s.Symbols[1:], Alphabet: s.Alphabet})
	}
	c.Size = m.size(c.words, len(s.Symbols), s)
	return c
}

func (m *meter) Prime(x coding.Prepared) { m.x = x.(*counted) }

func (m *meter) Joint(partner coding.Prepared) int64 {
	x, y := m.x, partner.(*counted)
	if len(y.Symbols) == 0 {
		return x.Size
	}
	rest := y.words
	if len(x.Symbols)%m.Span != 0 {
		bridge := Word{Value: pair(x.Symbols[len(x.Symbols)-1], y.Symbols[0], y.Alphabet), Count: 1}
		m.bridged = merge(m.bridged[:0], y.shifted, []Word{bridge})
		rest = m.bridged
	}
	m.merged = merge(m.merged[:0], x.words, rest)
	return m.size(m.merged, len(x.Symbols)+len(y.Symbols), y.Sequence)
}

// size returns the bits of a sequence of this length that ends as tail does.
func (m *meter) size(words []Word, length int, tail coding.Sequence) int64 {
	var out bitio.Writer
	if len(words) > 0 {
		m.assign(words)
		writeTable(&out, words, m.limit(tail.Alphabet))
	}
	if length%m.Span != 0 {
		out.Below(int(tail.Symbols[len(tail.Symbols)-1]), tail.Alphabet)
	}
	size := out.Len()
	for _, word := range words {
		size += int64(word.Count) * int64(word.Length)
	}
	return size
}

func (m *meter) assign(words []Word) {
	switch {
	case len(words) == 1:
		// An empty codeword would let an empty stream stand for any length.
		words[0].Length = 1
	case len(words) > 1:
		m.method.Assign(words)
	}
}

func (m *meter) count(s coding.Sequence) []Word {
	var words []Word
	m.seen.Reset()
	for i := 0; i+m.Span <= len(s.Symbols); i += m.Span {
		value := m.value(s, i)
		number, known := m.seen.Number(uint64(value))
		if !known {
			words = append(words, Word{Value: value})
		}
		words[number].Count++
	}
	slices.SortFunc(words, func(a, b Word) int { return cmp.Compare(a.Value, b.Value) })
	return words
}

// merge appends the sum of two lists of counts to sum.
func merge(sum, a, b []Word) []Word {
	for len(a) > 0 && len(b) > 0 {
		switch {
		case a[0].Value < b[0].Value:
			sum, a = append(sum, a[0]), a[1:]
		case a[0].Value > b[0].Value:
			sum, b = append(sum, b[0]), b[1:]
		default:
			sum, a, b = append(sum, Word{Value: a[0].Value, Count: a[0].Count + b[0].Count}), a[1:], b[1:]
		}
	}
	return append(append(sum, a...), b...)
}
