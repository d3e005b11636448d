package adaptivehuffman

import "simil/codecs/internal/bitio"

// A tree has Gallager's sibling property, which makes it a Huffman tree: its
// nodes are listed by falling weight, the root first, with siblings side by
// side. The first of two siblings is at an odd place and adds a 0 to a codeword.
type tree struct {
	nodes []node
	// leaves gives each symbol's place, or 0 if it has not occurred.
	leaves []int32
	// escape is the symbol after the last of the alphabet.
	escape int32
}

type node struct {
	weight uint32
	parent int32
	// below is the place of the first child, or a leaf's symbol complemented.
	below int32
}

func (t *tree) Reset(alphabet int) {
	for _, n := range t.nodes {
		if n.below < 0 {
			t.leaves[^n.below] = 0
		}
	}
	if len(t.leaves) <= alphabet {
		t.leaves = make([]int32, alphabet+1)
	}
	t.escape = int32(alphabet)
	t.nodes = append(t.nodes[:0], node{weight: 1, below: ^t.escape})
}

func (t *tree) CopyFrom(from *tree) {
	t.Reset(int(from.escape))
	t.nodes = append(t.nodes[:0], from.nodes...)
	for place, n := range t.nodes {
		if n.below < 0 {
			t.leaves[^n.below] = int32(place)
		}
	}
}

// write writes the codeword of a symbol in the tree. Weights below 2^32 keep a
// Huffman tree under 47 levels deep, so the codeword fits one Write.
func (t *tree) write(out *bitio.Writer, symbol int32) {
	var codeword uint64
	length := 0
	for place := t.leaves[symbol]; place != 0; place = t.nodes[place].parent {
		codeword |= uint64(^place&1) << length
		length++
	}
	out.Write(codeword, length)
}

func (t *tree) read(in *bitio.Reader) (symbol int32) {
	below, length := t.nodes[0].below, 0
	for next := in.Peek(); below >= 0; next <<= 1 {
		below = t.nodes[below+int32(next>>63)].below
		length++
	}
	in.Skip(length)
	return ^below
}

// count adds one occurrence of symbol.
func (t *tree) count(symbol int32) {
	if t.leaves[symbol] == 0 {
		t.increment(t.leaves[t.escape])
		// The lightest leaf becomes the parent of itself and the new symbol.
		last := int32(len(t.nodes) - 1)
		lightest := t.nodes[last]
		t.nodes = append(t.nodes, node{weight: lightest.weight}, node{})
		t.hang(last, last+1)
		t.hang(last+1, lightest.below)
		t.hang(last+2, ^symbol)
	}
	t.increment(t.leaves[symbol])
}

// increment adds one to a leaf and its ancestors. Each first changes places
// with the first node of its weight, so that the list stays in order.
func (t *tree) increment(place int32) {
	for place != 0 {
		if weight := t.nodes[place].weight; t.nodes[place-1].weight == weight {
			first := t.firstOfWeight(place)
			a, b := t.nodes[place].below, t.nodes[first].below
			t.hang(place, b)
			t.hang(first, a)
			place = first
		}
		t.nodes[place].weight++
		place = t.nodes[place].parent
	}
	t.nodes[0].weight++
}

// firstOfWeight searches by halves, since thousands of nodes may weigh the same.
func (t *tree) firstOfWeight(place int32) int32 {
	weight := t.nodes[place].weight
	for low := int32(0); low < place; {
		if middle := (low + place) / 2; t.nodes[middle].weight > weight {
			low = middle + 1
		} else {
			place = middle
		}
	}
	return place
}

// hang puts a leaf's symbol or a pair of children under the node at place.
func (t *tree) hang(place, below int32) {
	t.nodes[place].below = below
	if below < 0 {
		t.leaves[^below] = place
	} else {
		t.nodes[below].parent, t.nodes[below+1].parent = place, place
	}
}
