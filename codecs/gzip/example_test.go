package gzip_test

import (
	"bytes"
	"fmt"

	"simil/codecs"
	"simil/codecs/gzip"
)

// The size includes gzip's header and trailer.
func Example() {
	s := codecs.Bytes(bytes.Repeat([]byte("to be or not "), 100))
	_, bits := gzip.New().Encode(s)
	fmt.Println(8*len(s.Symbols), "bits become", bits)
	// Output: 10400 bits become 352
}
