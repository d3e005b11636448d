package zstd_test

import (
	"bytes"
	"fmt"

	"simil/codecs"
	"simil/codecs/zstd"
)

// The size includes the frame's header.
func Example() {
	s := codecs.Bytes(bytes.Repeat([]byte("to be or not "), 100))
	_, bits := zstd.New().Encode(s)
	fmt.Println(8*len(s.Symbols), "bits become", bits)
	// Output: 10400 bits become 248
}
