package ppm_test

import (
	"bytes"
	"fmt"

	"simil/codecs"
	"simil/codecs/ppm"
)

// What the last five symbols predict is nearly free.
func Example() {
	s := codecs.Bytes(bytes.Repeat([]byte("abracadabra"), 100))
	_, bits := ppm.New().Encode(s)
	fmt.Println(8*len(s.Symbols), "bits become", bits)
	// Output: 8800 bits become 79
}
