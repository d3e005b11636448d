package huffman_test

import (
	"fmt"

	"simil/codecs"
	"simil/codecs/huffman"
)

func Example() {
	for _, word := range huffman.Table(codecs.Bytes([]byte("banana"))) {
		fmt.Printf("%c %d %0*b\n", word.Symbol, word.Count, word.Length, word.Bits)
	}
	// Output:
	// a 3 0
	// b 1 10
	// n 2 11
}
