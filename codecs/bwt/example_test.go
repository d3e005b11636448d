package bwt_test

import (
	"bytes"
	"fmt"

	"simil/codecs"
	"simil/codecs/bwt"
)

// Sorting turns repeats into runs.
func Example() {
	s := codecs.Bytes(bytes.Repeat([]byte("banana"), 100))
	_, bits := bwt.New().Encode(s)
	fmt.Println(8*len(s.Symbols), "bits become", bits)
	// Output: 4800 bits become 86
}
