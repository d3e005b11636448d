package huffman2

import (
	"testing"

	"simil/codecs/internal/codectest"
	"simil/codecs/internal/prefix"
)

// With probabilities 0.9 and 0.1, single symbols cost one bit each, while pairs
// occur 81, 9, 9 and 1 times in 100 and cost 1.29 bits each.
func TestTextbookValue(t *testing.T) {
	s := codectest.Join(codectest.Repeat(81, 2, 0, 0), codectest.Repeat(9, 2, 0, 1, 1, 0))
	s.Symbols = append(s.Symbols, 1, 1)
	got := 0
	for _, word := range New().(*prefix.Codec).Words(s) {
		got += int(word.Count) * int(word.Length)
	}
	if got != 129 {
		t.Errorf("100 pairs take %d bits, want 129", got)
	}
}
