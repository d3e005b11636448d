package tree

import "iter"

// Support returns, for each fork of a tree but its top, the share of the
// replicates that have a branch which parts the leaves as the branch above the
// fork does. Where the trees are rooted makes no difference. Branches that
// part one leaf from the rest are in every tree, and are left out.
func Support(top *Node, replicates iter.Seq[*Node]) map[*Node]float64 {
	sides := splits(top)
	found := map[split]int{}
	for _, side := range sides {
		found[side] = 0
	}
	total := 0
	for replicate := range replicates {
		total++
		// The two branches at a root are one split.
		counted := map[split]bool{}
		for _, side := range splits(replicate) {
			if _, wanted := found[side]; wanted && !counted[side] {
				found[side]++
				counted[side] = true
			}
		}
	}
	support := map[*Node]float64{}
	for n, side := range sides {
		if !n.IsLeaf() && total > 0 {
			support[n] = float64(found[side]) / float64(total)
		}
	}
	if len(top.Children) == 2 && (top.Children[0].IsLeaf() || top.Children[1].IsLeaf()) {
		delete(support, top.Children[0])
		delete(support, top.Children[1])
	}
	return support
}

// A split is a parting of the leaves in two: the bits of those on the side
// that does not hold leaf 0.
type split string

// A leafSet holds some of size leaves.
type leafSet struct {
	bits []byte
	size int
}

func newLeafSet(size int) leafSet { return leafSet{make([]byte, (size+7)/8), size} }

func (s leafSet) add(leaf int) { s.bits[leaf/8] |= 1 << (leaf % 8) }

func (s leafSet) split() split {
	if s.bits[0]&1 == 0 {
		return split(s.bits)
	}
	others := make([]byte, len(s.bits))
	for i, b := range s.bits {
		others[i] = ^b
	}
	others[len(others)-1] &= 0xff >> (8*len(others) - s.size)
	return split(others)
}

// splits returns the split made by the branch above each node but the top.
func splits(top *Node) map[*Node]split {
	size := len(top.Leaves())
	below, sides := map[*Node]leafSet{}, map[*Node]split{}
	for n := range top.All() {
		set := newLeafSet(size)
		if n.IsLeaf() {
			set.add(n.Leaf)
		}
		for _, child := range n.Children {
			for i, b := range below[child].bits {
				set.bits[i] |= b
			}
			delete(below, child)
		}
		below[n], sides[n] = set, set.split()
	}
	delete(sides, top)
	return sides
}
