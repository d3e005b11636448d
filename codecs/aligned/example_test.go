package aligned_test

import (
	"fmt"
	"math/rand/v2"

	"simil/codecs"
	"simil/codecs/aligned"
)

// A copy that is one step off in every fourth place costs little after its
// original.
func Example() {
	random := rand.New(rand.NewPCG(1, 2))
	var original, copied []codecs.Symbol
	for i := range 400 {
		symbol := codecs.Symbol(10 + random.IntN(40))
		original = append(original, symbol)
		if i%4 == 0 {
			symbol -= 2 // the next number towards 0
		}
		copied = append(copied, symbol)
	}
	meter := aligned.New().NewMeter()
	x := meter.Prepare(codecs.Sequence{Symbols: original, Alphabet: codecs.ByteAlphabet})
	y := meter.Prepare(codecs.Sequence{Symbols: copied, Alphabet: codecs.ByteAlphabet})
	meter.Prime(x)
	fmt.Println(y.Bits(), "bits alone,", meter.Joint(y)-x.Bits(), "after the original")
	// Output: 2479 bits alone, 192 after the original
}
