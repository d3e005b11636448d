// Package zstd is Zstandard (RFC 8878) at the best level of
// github.com/klauspost/compress, a reference that published NCD results use.
// Sizes are whole bytes and include the frame's header, but no checksum.
package zstd

import (
	"io"
	"sync"

	"github.com/klauspost/compress/zstd"

	"simil/codecs/internal/coding"
	"simil/codecs/internal/library"
)

// window is the most that RFC 8878 asks every decoder to support. A stream
// that claims more is refused before anything is allocated for it.
const window = 8 << 20

// New returns the codec.
func New() coding.Codec {
	return &library.Codec{
		About:    coding.Info{Name: "zstd", Version: 1, Summary: "Zstandard at its best level, as a reference", Window: window},
		Compress: compress,
		Open:     open,
	}
}

// An encoder holds 50 MB of tables, which is worth keeping between calls.
var encoders = sync.Pool{New: func() any {
	e, _ := zstd.NewWriter(nil, // fails only for an unknown option
		zstd.WithEncoderLevel(zstd.SpeedBestCompression), zstd.WithWindowSize(window),
		zstd.WithEncoderCRC(false), zstd.WithZeroFrames(true), zstd.WithEncoderConcurrency(1))
	return e
}}

func compress(stream, data []byte) []byte {
	e := encoders.Get().(*zstd.Encoder)
	defer encoders.Put(e)
	return e.EncodeAll(data, stream)
}

func open(stream io.Reader) (io.ReadCloser, error) {
	d, err := zstd.NewReader(stream, zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxWindow(window), zstd.WithDecoderMaxMemory(window))
	if err != nil {
		return nil, err
	}
	return d.IOReadCloser(), nil
}
