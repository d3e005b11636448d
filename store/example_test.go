//go:build cgo

package store_test

import (
	"context"
	"fmt"
	"log"
	"os"
	"path/filepath"

	"simil/codecs"
	"simil/ncd"
	"simil/store"
)

func Example() {
	folder, err := os.MkdirTemp("", "example")
	if err != nil {
		log.Fatal(err)
	}
	defer os.RemoveAll(folder)
	cache, err := store.Open(filepath.Join(folder, "sizes.db"), store.DefaultLimit)
	if err != nil {
		log.Fatal(err)
	}
	defer cache.Close()

	items := []codecs.Sequence{codecs.Bytes([]byte("one text")), codecs.Bytes([]byte("another text"))}
	for range 2 {
		set := ncd.NewSet(items, ncd.Options{Cache: cache})
		if _, err := set.MeasureAll(context.Background(), len(items)); err != nil {
			log.Fatal(err)
		}
		fmt.Printf("%+v\n", set.Stats())
	}
	// Output:
	// {Computed:4 Reused:0}
	// {Computed:0 Reused:4}
}
