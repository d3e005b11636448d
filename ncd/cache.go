package ncd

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
// The keys in a list of items are distinct. Calls never overlap.
type Cache interface {
	// Singles returns the size of each item alone, or Unknown.
	Singles(model Key, items []Key) ([]int64, error)
	// Joints calls found with the sizes it holds for pairs of these items.
	// A row is valid only during the call, and an item may come in several.
	Joints(model Key, items []Key, found func(Row)) error
	// Save stores singles, which is nil or has one entry per item, and rows.
	Save(model Key, items []Key, singles []int64, rows []Row) error
}
