package lz78_test

import (
	"bytes"
	"fmt"

	"simil/codecs"
	"simil/codecs/lz78"
)

// Phrases grow longer with each repeat.
func Example() {
	s := codecs.Bytes(bytes.Repeat([]byte("abracadabra"), 100))
	_, bits := lz78.New().Encode(s)
	fmt.Println(8*len(s.Symbols), "bits become", bits)
	// Output: 8800 bits become 1206
}
