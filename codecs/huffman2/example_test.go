package huffman2_test

import (
	"bytes"
	"fmt"

	"simil/codecs"
	"simil/codecs/huffman2"
)

// Two symbols can share one bit.
func Example() {
	s := codecs.Bytes(bytes.Repeat([]byte("ab"), 500))
	_, bits := huffman2.New().Encode(s)
	fmt.Println(8*len(s.Symbols), "bits become", bits)
	// Output: 8000 bits become 520
}
