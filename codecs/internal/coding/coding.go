// Package coding declares what every codec has in common. It lies below the
// algorithms so that package codecs can list them all; other programs meet
// these types through the aliases there.
package coding

import "errors"

// A Symbol is one unit of input: a byte, or a token of a text.
type Symbol = uint16

// The alphabets of bytes and of tokens. Any size from 2 to MaxAlphabet works.
const (
	ByteAlphabet = 1 << 8
	MaxAlphabet  = 1 << 16
)

// A Sequence is a codec's input. Every symbol is less than Alphabet. Codecs
// never change the symbols, and may keep a reference to them.
type Sequence struct {
	Symbols  []Symbol
	Alphabet int
}

// ErrCorrupt is wrapped by every error about a stream that cannot be decoded.
var ErrCorrupt = errors.New("compressed data is damaged")

// Info describes a codec.
type Info struct {
	// Name is what users call the codec, and what a container records.
	Name string
	// Version rises whenever a stream or a size changes.
	Version int
	// Variant identifies anything else that changes a size, such as a prior.
	Variant string
	// Summary is one line for help texts.
	Summary string
	// Order0 is set if the codec sees only how often each symbol, or each
	// pair of symbols, occurs.
	Order0 bool
	// Window is how many symbols back the codec can see; 0 means no limit.
	Window int
	// Packed is set if the codec reads a symbol as two bytes when the alphabet
	// is larger than ByteAlphabet. Such symbols fill its window twice as fast.
	Packed bool
}

// Reach returns how many symbols of an alphabet fit in the codec's window;
// 0 means no limit. In a longer pair, the codec may miss what the two share.
func (i Info) Reach(alphabet int) int {
	if i.Packed && alphabet > ByteAlphabet {
		return i.Window / 2
	}
	return i.Window
}

// A Codec compresses sequences without loss. It is safe for concurrent use.
type Codec interface {
	Info() Info
	// Encode returns the stream and its length in bits. The stream records
	// neither the number of symbols nor the alphabet.
	Encode(s Sequence) (stream []byte, bits int64)
	// Decode reads length symbols back. It does not trust length: memory
	// grows only with the symbols that the stream really yields.
	Decode(stream []byte, length, alphabet int) ([]Symbol, error)
	// NewMeter returns working memory for counting bits without writing them.
	NewMeter() Meter
}

// A Meter counts the bits that a codec would write. It holds working memory
// to be reused from one sequence to the next, by one goroutine at a time.
// Sequences that are measured together share one alphabet.
type Meter interface {
	// Prepare does the work on s that does not depend on a partner.
	Prepare(s Sequence) Prepared
	// Prime makes x the first half of the pairs that Joint measures.
	Prime(x Prepared)
	// Joint returns the size in bits of the primed sequence followed by y.
	Joint(y Prepared) int64
}

// Prepared is a measured sequence. It never changes, so all the meters of the
// codec that made it may share it.
type Prepared interface {
	// Bits returns the size of the sequence compressed alone.
	Bits() int64
}
