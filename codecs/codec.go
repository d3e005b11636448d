// Package codecs holds simil's lossless compressors behind one interface, a
// registry that finds them by name, and the container for compressed files.
package codecs

import "simil/codecs/internal/coding"

type (
	// A Symbol is one unit of input: a byte, or a token of a text.
	Symbol = coding.Symbol
	// A Sequence is a codec's input: Symbols, each less than Alphabet.
	Sequence = coding.Sequence
	// Info describes a codec: its Name, Version and limits.
	Info = coding.Info
	// A Codec encodes and decodes sequences. It is safe for concurrent use.
	Codec = coding.Codec
	// A Meter counts the bits of sequences and pairs without writing them.
	// It serves one goroutine at a time.
	Meter = coding.Meter
	// Prepared is a sequence that a Meter has measured. It never changes.
	Prepared = coding.Prepared
)

// The alphabets of bytes and of tokens. Any size from 2 to MaxAlphabet works.
const (
	ByteAlphabet = coding.ByteAlphabet
	MaxAlphabet  = coding.MaxAlphabet
)

// ErrCorrupt is wrapped by every error about data that cannot be decoded.
var ErrCorrupt = coding.ErrCorrupt

// Bytes returns data as a sequence of one symbol per byte.
func Bytes(data []byte) Sequence {
	symbols := make([]Symbol, len(data))
	for i, b := range data {
		symbols[i] = Symbol(b)
	}
	return Sequence{Symbols: symbols, Alphabet: ByteAlphabet}
}
