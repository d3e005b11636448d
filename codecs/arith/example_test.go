package arith_test

import (
	"bytes"
	"fmt"

	"simil/codecs"
	"simil/codecs/arith"
)

// A likely symbol costs less than a bit.
func Example() {
	s := codecs.Bytes(bytes.Repeat([]byte("aaaaaaaaab"), 100))
	_, bits := arith.New().Encode(s)
	fmt.Println(8*len(s.Symbols), "bits become", bits)
	// Output: 8000 bits become 498
}
