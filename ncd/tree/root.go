package tree

import "errors"

// ErrNotClade says that no branch has just the outgroup on one side.
var ErrNotClade = errors.New("no branch of the tree parts the outgroup from the rest")

// A graph is a tree without a top: the branches at each node.
type graph map[*Node][]branch

type branch struct {
	to     *Node
	length float64
}

// newGraph forgets where a tree's top is. A top with two children is no more
// than a point on a branch, so it is left out.
func newGraph(top *Node) graph {
	g := graph{}
	link := func(a, b *Node, length float64) {
		g[a], g[b] = append(g[a], branch{b, length}), append(g[b], branch{a, length})
	}
	for n := range top.All() {
		if n == top && len(n.Children) == 2 {
			link(n.Children[0], n.Children[1], n.Children[0].Length+n.Children[1].Length)
			break
		}
		for _, child := range n.Children {
			link(n, child, child.Length)
		}
	}
	return g
}

// hang returns a copy of all that lies beyond n when coming from its neighbour.
func (g graph) hang(n, from *Node, length float64) *Node {
	node := &Node{Leaf: n.Leaf, Length: length}
	for _, b := range g[n] {
		if b.to != from {
			node.Children = append(node.Children, g.hang(b.to, n, b.length))
		}
	}
	return node
}

// rootOn returns the tree rooted on a branch of n, at an offset from n.
func (g graph) rootOn(n *Node, b branch, offset float64) *Node {
	return ordered(&Node{Children: []*Node{g.hang(n, b.to, offset), g.hang(b.to, n, b.length-offset)}})
}

// farthest returns the path, last branch first, to the leaf that is farthest
// from n without going back to its neighbour, and the length of that path.
func (g graph) farthest(n, from *Node) (path []branch, length float64) {
	for _, b := range g[n] {
		if b.to == from {
			continue
		}
		if rest, far := g.farthest(b.to, n); path == nil || far+b.length > length {
			path, length = append(rest, b), far+b.length
		}
	}
	return path, length
}

// RootAtMidpoint returns a copy of a tree with its root halfway between the
// two leaves that are farthest apart.
func RootAtMidpoint(top *Node) *Node {
	if top.IsLeaf() {
		return &Node{Leaf: top.Leaf}
	}
	g := newGraph(top)
	path, _ := g.farthest(top.Children[0], nil)
	n := path[0].to
	path, length := g.farthest(n, nil)
	left := length / 2
	for i := len(path) - 1; ; i-- {
		if i == 0 || left <= path[i].length {
			return g.rootOn(n, path[i], min(left, path[i].length))
		}
		n, left = path[i].to, left-path[i].length
	}
}

// RootAtOutgroup returns a copy of a tree with its root in the middle of the
// branch that parts the given leaves from the rest, or else ErrNotClade.
func RootAtOutgroup(top *Node, outgroup []int) (*Node, error) {
	sides := splits(top)
	want := newLeafSet(len(top.Leaves()))
	for _, leaf := range outgroup {
		if leaf < 0 || leaf >= want.size {
			return nil, ErrNotClade
		}
		want.add(leaf)
	}
	g, wanted := newGraph(top), want.split()
	for n := range top.All() {
		if n != top && sides[n] == wanted {
			// A node is linked to its children first and to its parent last.
			up := g[n][len(g[n])-1]
			return g.rootOn(n, up, up.length/2), nil
		}
	}
	return nil, ErrNotClade
}
