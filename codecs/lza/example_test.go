package lza_test

import (
	"fmt"

	"simil/codecs"
	"simil/codecs/lza"
)

func Example() {
	x := "It is a truth universally acknowledged, that a single man..."
	y := "They say: a truth universally acknowledged seldom lasts."
	for _, c := range lza.New().Copies(codecs.Bytes([]byte(x)), codecs.Bytes([]byte(y))) {
		fmt.Printf("%q\n", y[c.Y:c.Y+c.Length])
	}
	// Output: " a truth universally acknowledged"
}
