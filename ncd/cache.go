package ncd

import (
	"crypto/sha256"
	"encoding/binary"
	"fmt"

	"simil/codecs"
)

// A Key is a digest that stands for a sequence, or for a model: a codec, its
// version and everything else that changes a size.
type Key [16]byte

// A Row holds the sizes of one item followed by each of some partners. Items
// are numbered by their place in the list of keys that goes with the row.
type Row struct {
	Item     int
	Partners []int32
	// Bits[i] is the size of Item followed by Partners[i].
	Bits []int64
}

// Unknown stands in a list of sizes for one that has not been measured.
const Unknown = -1

// A Cache remembers sizes between runs. It sees only digests and numbers.
// The keys in a list of items are distinct and ascending. One Set never makes
// two calls at once.
type Cache interface {
	// Singles returns the size of each item alone, or Unknown.
	Singles(model Key, items []Key) ([]int64, error)
	// Joints calls found with the sizes it holds for pairs of these items.
	// A row is valid only during the call, and an item may come in several.
	// It may stop once it has gone through budget sizes, because measuring
	// anew is then quicker than searching on.
	Joints(model Key, items []Key, budget int64, found func(Row)) error
	// Save stores singles, which is nil or has one entry per item, and rows.
	// It keeps no reference to either.
	Save(model Key, items []Key, singles []int64, rows []Row) error
}

// modelKey and contentKey are part of the stored format: a change to either
// leaves every existing cache cold.
func modelKey(info codecs.Info) Key {
	sum := sha256.Sum256(fmt.Appendf(nil, "%q %d %q", info.Name, info.Version, info.Variant))
	return Key(sum[:])
}

func contentKey(s codecs.Sequence) Key {
	var buffer [4096]byte
	hash := sha256.New()
	hash.Write(binary.LittleEndian.AppendUint32(buffer[:0], uint32(s.Alphabet)))
	for rest := s.Symbols; len(rest) > 0; {
		n := min(len(rest), len(buffer)/2)
		for i, symbol := range rest[:n] {
			binary.LittleEndian.PutUint16(buffer[2*i:], symbol)
		}
		hash.Write(buffer[:2*n])
		rest = rest[n:]
	}
	return Key(hash.Sum(buffer[:0]))
}
