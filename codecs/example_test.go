package codecs_test

import (
	"bytes"
	"fmt"
	"log"

	"simil/codecs"
)

func Example() {
	codec, err := codecs.Lookup("lzw")
	if err != nil {
		log.Fatal(err)
	}
	container, err := codecs.Compress(codec, bytes.Repeat([]byte("to be or not "), 100))
	if err != nil {
		log.Fatal(err)
	}
	data, err := codecs.Decompress(bytes.NewReader(container))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(len(data), "bytes from", len(container))
	// Output: 1300 bytes from 238
}

// A meter does the work on x once, however many partners it has.
func ExampleMeter() {
	codec, err := codecs.Lookup("ppm")
	if err != nil {
		log.Fatal(err)
	}
	meter := codec.NewMeter()
	x := meter.Prepare(codecs.Bytes([]byte("the quick brown fox jumps over the lazy dog")))
	meter.Prime(x)
	for _, text := range []string{"the quick brown fox jumps over the lazy cat", "0123456789 9876543210 0246813579 9753186420"} {
		y := meter.Prepare(codecs.Bytes([]byte(text)))
		fmt.Println(x.Bits()+y.Bits()-meter.Joint(y), "bits saved")
	}
	// Output:
	// 276 bits saved
	// -36 bits saved
}
