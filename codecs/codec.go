// Package codecs holds simil's lossless compressors behind one interface, a
// registry that finds them by name, and the container for compressed files.
package codecs

import "simil/codecs/internal/coding"

type (
	// A Symbol is one unit of input: a byte, or a token of a text. It is a uint16.
	Symbol = coding.Symbol

	// A Sequence is a codec's input. Codecs never change the symbols, and may
	// keep a reference to them.
	//
	//	Symbols  []Symbol // each less than Alphabet
	//	Alphabet int
	Sequence = coding.Sequence

	// Info describes a codec.
	//
	//	Name    string // what Lookup takes and a container records
	//	Version int    // rises whenever a stream or a size changes
	//	Variant string // anything else that changes a size, such as a prior
	//	Summary string // one line for help texts
	//	Order0  bool   // it sees only how often symbols, or pairs of them, occur
	//	Window  int    // how many symbols back it sees; 0 means no limit
	//	Packed  bool   // it reads a symbol of a large alphabet as two bytes
	//
	// Its method Reach(alphabet int) int returns how many symbols of an alphabet
	// fit in the window.
	Info = coding.Info

	// A Codec compresses sequences without loss. It is safe for concurrent use.
	// A stream records neither the number of symbols nor the alphabet.
	//
	//	Info() Info
	//	Encode(s Sequence) (stream []byte, bits int64)
	//	Decode(stream []byte, length, alphabet int) ([]Symbol, error)
	//	NewMeter() Meter
	Codec = coding.Codec

	// A Meter counts the bits of sequences and pairs without writing them.
	// It serves one goroutine at a time. Sequences that are measured together
	// share one alphabet.
	//
	//	Prepare(s Sequence) Prepared // does the work that needs no partner
	//	Prime(x Prepared)            // makes x the first half of the next pairs
	//	Joint(y Prepared) int64      // the bits of x followed by y
	Meter = coding.Meter

	// Prepared is a sequence that a Meter has measured. It never changes, so all
	// the meters of one codec may share it.
	//
	//	Bits() int64 // its size alone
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
