package rle_test

import (
	"bytes"
	"fmt"

	"simil/codecs"
	"simil/codecs/rle"
)

// A run costs two symbols and its length.
func Example() {
	s := codecs.Bytes(bytes.Repeat([]byte("-"), 80))
	_, bits := rle.New().Encode(s)
	fmt.Println(8*len(s.Symbols), "bits become", bits)
	// Output: 640 bits become 29
}
