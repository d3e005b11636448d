package codecs

import (
	"errors"
	"fmt"
	"strings"

	"simil/codecs/adaptivehuffman"
	"simil/codecs/aligned"
	"simil/codecs/arith"
	"simil/codecs/bwt"
	"simil/codecs/dna"
	"simil/codecs/gzip"
	"simil/codecs/huffman"
	"simil/codecs/huffman2"
	"simil/codecs/lz78"
	"simil/codecs/lza"
	"simil/codecs/lzw"
	"simil/codecs/ppm"
	"simil/codecs/protein"
	"simil/codecs/rle"
	"simil/codecs/shannonfano"
	"simil/codecs/zstd"
)

// ErrUnknown is wrapped by the error for a name that no codec has.
var ErrUnknown = errors.New("unknown codec")

// All returns every codec, in the order in which help texts list them.
func All() []Codec {
	return []Codec{
		lza.New(),
		ppm.New(),
		bwt.New(),
		lzw.New(),
		lz78.New(),
		arith.New(),
		huffman.New(),
		huffman2.New(),
		adaptivehuffman.New(),
		shannonfano.New(),
		rle.New(),
		aligned.New(),
		gzip.New(),
		zstd.New(),
		dna.New(),
		protein.New(),
	}
}

// Lookup returns the codec with the given name, in any letter case. If there
// is none, the error lists the names that exist.
func Lookup(name string) (Codec, error) {
	var names []string
	for _, codec := range All() {
		known := codec.Info().Name
		if strings.EqualFold(known, name) {
			return codec, nil
		}
		names = append(names, known)
	}
	return nil, fmt.Errorf("%w %q: choose one of %s", ErrUnknown, name, strings.Join(names, ", "))
}
