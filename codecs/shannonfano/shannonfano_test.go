package shannonfano

import (
	"strings"
	"testing"

	"simil/codecs/internal/codectest"
)

func TestTextbookValues(t *testing.T) {
	// Counts 15, 7, 6, 6, 5 are the usual case in which Huffman's 87 bits win.
	uneven := strings.Repeat("A", 15) + "BBBBBBBCCCCCCDDDDDDEEEEE"
	for text, want := range map[string]int{"HELLO": 10, uneven: 89} {
		got := 0
		for _, word := range newCodec().Words(codectest.Bytes(text)) {
			got += int(word.Count) * int(word.Length)
		}
		if got != want {
			t.Errorf("%s takes %d bits, want %d", text, got, want)
		}
	}
}
