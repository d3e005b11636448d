package adaptivehuffman

import (
	"testing"

	"simil/codecs/internal/codectest"
)

// A tree is a Huffman tree exactly when it has the sibling property.
func TestSiblingProperty(t *testing.T) {
	for seed := range uint64(10) {
		var tree tree
		tree.Reset(1000)
		counts := map[int32]uint32{tree.escape: 1}
		for _, symbol := range codectest.Text(seed, 600, 1000).Symbols {
			tree.count(int32(symbol))
			if counts[int32(symbol)]++; counts[int32(symbol)] == 1 {
				counts[tree.escape]++
			}
			for place, n := range tree.nodes {
				want := counts[^n.below]
				if n.below >= 0 {
					want = tree.nodes[n.below].weight + tree.nodes[n.below+1].weight
				}
				if n.weight != want || place > 0 && n.weight > tree.nodes[place-1].weight {
					t.Fatalf("seed %d: node %d of %v is out of order, or should weigh %d", seed, place, tree.nodes, want)
				}
			}
		}
	}
}
