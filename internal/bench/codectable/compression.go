package codectable

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"time"

	"simil/codecs"
)

// rounds is how often each codec is timed.
const rounds = 3

// compression is how a codec fares on the files of a corpus, each taken alone.
type compression struct {
	// Ratio is the size of all the files over that of all their streams.
	Ratio float64
	// Encode and Decode are in megabytes of files a second, on one core.
	Encode, Decode float64
}

// readFiles returns the files of a folder as sequences of bytes.
func readFiles(folder string) ([]codecs.Sequence, error) {
	entries, err := os.ReadDir(folder)
	if err != nil {
		return nil, err
	}
	var files []codecs.Sequence
	for _, entry := range entries {
		data, err := os.ReadFile(filepath.Join(folder, entry.Name()))
		if err != nil {
			return nil, err
		}
		files = append(files, codecs.Bytes(data))
	}
	if len(files) == 0 {
		return nil, fmt.Errorf("%s holds no files", folder)
	}
	return files, nil
}

// compress measures a codec on files, keeping the fastest of the rounds. It
// fails if a file does not come back as it was.
func compress(ctx context.Context, codec codecs.Codec, files []codecs.Sequence) (compression, error) {
	var best compression
	for range rounds {
		var plain, packed float64
		var encoding, decoding time.Duration
		for _, file := range files {
			if err := ctx.Err(); err != nil {
				return best, err
			}
			start := time.Now()
			stream, _ := codec.Encode(file)
			middle := time.Now()
			symbols, err := codec.Decode(stream, len(file.Symbols), file.Alphabet)
			encoding, decoding = encoding+middle.Sub(start), decoding+time.Since(middle)
			if err != nil || !slices.Equal(symbols, file.Symbols) {
				return best, fmt.Errorf("%s did not restore a file (error: %v)", codec.Info().Name, err)
			}
			plain, packed = plain+float64(len(symbols)), packed+float64(len(stream))
		}
		best = compression{
			Ratio:  plain / packed,
			Encode: max(best.Encode, plain/1e6/encoding.Seconds()),
			Decode: max(best.Decode, plain/1e6/decoding.Seconds()),
		}
	}
	return best, nil
}
