package adaptivehuffman_test

import (
	"bytes"
	"fmt"

	"simil/codecs"
	"simil/codecs/adaptivehuffman"
)

// The code is learnt on the way, so there is no header.
func Example() {
	s := codecs.Bytes(bytes.Repeat([]byte("aardvark"), 10))
	_, bits := adaptivehuffman.New().Encode(s)
	fmt.Println(8*len(s.Symbols), "bits become", bits)
	// Output: 640 bits become 228
}
