package lzw_test

import (
	"bytes"
	"fmt"

	"simil/codecs"
	"simil/codecs/lzw"
)

// Phrases grow longer with each repeat.
func Example() {
	s := codecs.Bytes(bytes.Repeat([]byte("TOBEORNOT"), 100))
	_, bits := lzw.New().Encode(s)
	fmt.Println(8*len(s.Symbols), "bits become", bits)
	// Output: 7200 bits become 1098
}
