// Package tree builds trees from distance matrices, roots them, and says how
// well they fit.
//
// A matrix is given as its rows. It must be square and symmetric, with at
// least one row and finite entries; no function changes it. The leaves of a
// tree are numbered as the rows are.
package tree

import (
	"cmp"
	"iter"
	"slices"
)

// A Node is a leaf, if it has no children, or a fork. A tree is its top node,
// which has two children if the tree is rooted and three if it is not.
type Node struct {
	// Children are in order of size, and then of their lowest leaf.
	Children []*Node
	// Leaf is the row of the matrix that a leaf stands for.
	Leaf int
	// Length is that of the branch above the node. It is never negative.
	Length float64
}

// IsLeaf reports whether n has no children.
func (n *Node) IsLeaf() bool { return len(n.Children) == 0 }

// All yields the nodes of the tree below n, each after its children.
func (n *Node) All() iter.Seq[*Node] {
	return func(yield func(*Node) bool) { n.walk(yield) }
}

func (n *Node) walk(yield func(*Node) bool) bool {
	for _, child := range n.Children {
		if !child.walk(yield) {
			return false
		}
	}
	return yield(n)
}

// Leaves returns the leaves below n, in the order in which they are drawn.
func (n *Node) Leaves() []int {
	var leaves []int
	for node := range n.All() {
		if node.IsLeaf() {
			leaves = append(leaves, node.Leaf)
		}
	}
	return leaves
}

// ordered sorts the children of every node, so that equal trees look alike.
func ordered(top *Node) *Node {
	type rank struct{ size, lowest int }
	ranks := map[*Node]rank{}
	for n := range top.All() {
		r := rank{1, n.Leaf}
		if !n.IsLeaf() {
			slices.SortFunc(n.Children, func(a, b *Node) int {
				return cmp.Or(ranks[a].size-ranks[b].size, ranks[a].lowest-ranks[b].lowest)
			})
			r = rank{0, ranks[n.Children[0]].lowest}
		}
		for _, child := range n.Children {
			r = rank{r.size + ranks[child].size, min(r.lowest, ranks[child].lowest)}
		}
		ranks[n] = r
	}
	return top
}

// fork joins nodes under a new one, with the given branch lengths.
func fork(a *Node, lengthA float64, b *Node, lengthB float64) *Node {
	a.Length, b.Length = lengthA, lengthB
	return &Node{Children: []*Node{a, b}}
}

// clusters is a matrix that shrinks as the nodes that it relates are joined.
type clusters struct {
	nodes []*Node
	d     [][]float64
}

func newClusters(distances [][]float64) *clusters {
	n := len(distances)
	c := &clusters{nodes: make([]*Node, n), d: make([][]float64, n)}
	cells := make([]float64, n*n)
	for i, row := range distances {
		c.nodes[i] = &Node{Leaf: i}
		c.d[i] = cells[i*n : (i+1)*n]
		copy(c.d[i], row)
	}
	return c
}

// remove drops cluster j by moving the last one to its place.
func (c *clusters) remove(j int) {
	last := len(c.nodes) - 1
	c.nodes, c.d = dropAt(c.nodes, j), dropAt(c.d, j)
	for _, row := range c.d {
		row[j] = row[last]
	}
}

// dropAt removes s[j] by moving the last element to its place.
func dropAt[T any](s []T, j int) []T {
	s[j] = s[len(s)-1]
	return s[:len(s)-1]
}
