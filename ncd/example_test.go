package ncd_test

import (
	"context"
	"fmt"
	"log"

	"simil/codecs"
	"simil/ncd"
)

const (
	original  = "The keeper of the lighthouse wrote down the wind and the weather every morning for forty years."
	reworded  = "The keeper of the lighthouse wrote down the wind and the weather every evening for forty years."
	unrelated = "Seven geese crossed Mill Road at dusk, so our bus had to idle until its last passenger lost hope."
)

func ExampleDistance() {
	fmt.Println(ncd.Distance([]byte(original), []byte(reworded)) < 0.5)
	fmt.Println(ncd.Distance([]byte(original), []byte(unrelated)) < 0.5)
	// Output:
	// true
	// false
}

func ExampleSet() {
	names := []string{"original", "reworded", "unrelated"}
	var items []codecs.Sequence
	for _, text := range []string{original, reworded, unrelated} {
		items = append(items, codecs.Bytes([]byte(text)))
	}
	table, err := ncd.NewSet(items, ncd.Options{}).MeasureAll(context.Background(), len(items))
	if err != nil {
		log.Fatal(err)
	}
	for i, row := range table.Matrix(names).Distances {
		for j, distance := range row[:i] {
			if distance < 0.5 {
				fmt.Println(names[j], "is close to", names[i])
			}
		}
	}
	// Output:
	// original is close to reworded
}
