// Package gzip is DEFLATE (RFC 1951) at level 9 in a gzip member (RFC 1952), a
// reference that published NCD results use. Sizes are whole bytes and include
// gzip's 18 bytes of header and trailer, as those results do.
//
// The library is github.com/klauspost/compress and not Go's own, so that sizes
// change only with go.mod, never with the toolchain.
package gzip

import (
	"bytes"
	"io"
	"sync"

	"github.com/klauspost/compress/gzip"

	"simil/codecs/internal/coding"
	"simil/codecs/internal/library"
)

// window is fixed by RFC 1951.
const window = 32 << 10

// New returns the codec.
func New() coding.Codec {
	return &library.Codec{
		About:    coding.Info{Name: "gzip", Version: 1, Summary: "DEFLATE at level 9, as a reference", Window: window},
		Compress: compress,
		Open:     func(stream io.Reader) (io.ReadCloser, error) { return gzip.NewReader(stream) },
	}
}

// A writer holds a megabyte of tables, which is worth keeping between calls.
type writer struct {
	gzip *gzip.Writer
	out  bytes.Buffer
}

var writers = sync.Pool{New: func() any {
	w, _ := gzip.NewWriterLevel(nil, gzip.BestCompression) // fails only for an unknown level
	return &writer{gzip: w}
}}

func compress(stream, data []byte) []byte {
	w := writers.Get().(*writer)
	defer writers.Put(w)
	w.out.Reset()
	w.gzip.Reset(&w.out)
	// Writing to memory cannot fail.
	_, _ = w.gzip.Write(data)
	_ = w.gzip.Close()
	return append(stream, w.out.Bytes()...)
}
