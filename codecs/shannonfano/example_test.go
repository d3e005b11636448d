package shannonfano_test

import (
	"bytes"
	"fmt"

	"simil/codecs"
	"simil/codecs/shannonfano"
)

// Each HELLO costs ten bits, after a header.
func Example() {
	s := codecs.Bytes(bytes.Repeat([]byte("HELLO"), 100))
	_, bits := shannonfano.New().Encode(s)
	fmt.Println(8*len(s.Symbols), "bits become", bits)
	// Output: 4000 bits become 1041
}
