package tree

import (
	"cmp"
	"context"
	"math"
	"slices"
)

// MinimumEvolution returns an unrooted tree by Desper and Gascuel's balanced
// minimum evolution (2002). Neighbour joining shortens a tree by the same
// measure, but never goes back on a join. This starts from its tree, and swaps
// subtrees across a branch for as long as that makes the tree shorter. If nothing does,
// it is that tree. Of trees that are all but equally short, it takes the one that
// joins nearer items. A branch whose length would be negative gets 0. The only error is the context's.
func MinimumEvolution(ctx context.Context, distances [][]float64) (*Node, error) {
	start := NeighborJoining(distances)
	if len(distances) < 4 {
		return start, ctx.Err()
	}
	t := newBalanced(start, tilted(distances))
	swapped := false
	// Swaps that lie apart are made together. They may undo each other's gain, as a single one cannot.
	for most, last := len(distances), math.Inf(1); ctx.Err() == nil; swapped = true {
		length := t.measure()
		if length >= last {
			most = max(most/2, 1)
		}
		if last = length; t.swap(most, 1e-12*math.Abs(length)) {
			continue
		} else if !swapped {
			return start, nil
		}
		t.distances = distances
		t.measure()
		below := t.nodes[t.top].children
		return ordered(&Node{Children: []*Node{t.node(0), t.node(below[0]), t.node(below[1])}}), nil
	}
	return nil, ctx.Err()
}

// tilted returns distances that favour joining near items, by a fraction of the
// least distance. That settles a fork which no change marks as a clock would.
func tilted(distances [][]float64) [][]float64 {
	const tilt = 0.2
	least := math.Inf(1)
	for _, row := range distances {
		for _, d := range row {
			if d > 0 {
				least = min(least, d)
			}
		}
	}
	rows := newClusters(distances).d
	for _, row := range rows {
		for j, d := range row {
			if d > 0 {
				row[j] += tilt * least * (math.Log(least+d) - math.Log(least))
			}
		}
	}
	return rows
}

// A balanced is a binary tree that hangs from leaf 0 by its top fork. The leaves come first among its nodes.
type balanced struct {
	distances [][]float64
	nodes     []balancedNode
	top       int
	// forks has each after its children, and spare the rows that are not in use.
	forks []int
	spare [][]float64
}

type balancedNode struct {
	parent   int
	children [2]int
	// The balanced mean distances from its subtree: to its sibling's, to all that
	// is above their parent, and to the two halves of that.
	toSibling, toRest, toUncle, toBeyond float64
}

func newBalanced(start *Node, distances [][]float64) *balanced {
	n := len(distances)
	t := &balanced{distances: distances, nodes: make([]balancedNode, 2*n-2)}
	ids, neighbours := map[*Node]int{}, make([][]int, len(t.nodes))
	for node := range start.All() {
		if ids[node] = node.Leaf; !node.IsLeaf() {
			ids[node] = n
			n++
		}
		for _, child := range node.Children {
			a, b := ids[node], ids[child]
			neighbours[a], neighbours[b] = append(neighbours[a], b), append(neighbours[b], a)
		}
	}
	var hang func(v, parent int)
	hang = func(v, parent int) {
		t.nodes[v].parent = parent
		for k, child := range slices.DeleteFunc(neighbours[v], func(u int) bool { return u == parent }) {
			t.nodes[v].children[k] = child
			hang(child, v)
		}
	}
	t.top = neighbours[0][0]
	hang(t.top, 0)
	return t
}

func (t *balanced) isLeaf(v int) bool { return v < len(t.distances) }

func (t *balanced) sibling(v int) int {
	both := t.nodes[t.nodes[v].parent].children
	return both[0] + both[1] - v
}

// measure sets every mean distance, and returns the length of the tree.
func (t *balanced) measure() (length float64) {
	t.forks = t.forks[:0]
	t.list(t.top)
	t.spare = append(t.spare, t.row(t.top))
	for v := range t.nodes {
		if v != t.top {
			length += t.length(v)
		}
	}
	return length
}

// list appends the forks below v, and returns the number of leaves. The larger
// child is put first, so that few rows are in use at once.
func (t *balanced) list(v int) int {
	if t.isLeaf(v) {
		return 1
	}
	children := &t.nodes[v].children
	a, b := t.list(children[0]), t.list(children[1])
	if a < b {
		slices.Reverse(children[:])
	}
	t.forks = append(t.forks, v)
	return a + b
}

// row returns the mean distance from v's subtree to every other, and sets those that its nodes keep.
func (t *balanced) row(v int) (row []float64) {
	node := &t.nodes[v]
	if t.isLeaf(v) {
		if last := len(t.spare) - 1; last >= 0 {
			row, t.spare = t.spare[last], t.spare[:last]
		} else {
			row = make([]float64, len(t.nodes))
		}
		copy(row, t.distances[v])
		for _, u := range t.forks {
			row[u] = (row[t.nodes[u].children[0]] + row[t.nodes[u].children[1]]) / 2
		}
	} else {
		row = t.row(node.children[0])
		other := t.row(node.children[1])
		for u, d := range other {
			row[u] = (row[u] + d) / 2
		}
		t.spare = append(t.spare, other)
	}
	if v != t.top {
		node.toSibling, node.toRest = row[t.sibling(v)], t.above(row, node.parent)
	}
	if v != t.top && node.parent != t.top {
		node.toUncle, node.toBeyond = row[t.sibling(node.parent)], t.above(row, t.nodes[node.parent].parent)
	}
	return row
}

// above returns the mean of a row over all that is not in v's subtree.
func (t *balanced) above(row []float64, v int) float64 {
	if v == t.top {
		return row[0]
	}
	return (row[t.sibling(v)] + t.above(row, t.nodes[v].parent)) / 2
}

// length returns that of the branch from v towards the top.
func (t *balanced) length(v int) float64 {
	if v == 0 {
		a, b := t.nodes[t.nodes[t.top].children[0]], t.nodes[t.nodes[t.top].children[1]]
		return (a.toRest + b.toRest - a.toSibling) / 2
	}
	own, apart := t.nodes[v], t.nodes[t.sibling(v)].toRest
	if !t.isLeaf(v) {
		apart += t.nodes[own.children[0]].toSibling
	}
	return (own.toSibling + own.toRest - apart) / 2
}

// swap makes up to most of the best swaps that gain more than least, and reports whether there was any.
func (t *balanced) swap(most int, least float64) bool {
	type move struct {
		// The child of a fork changes places with the fork's sibling.
		fork, child int
		gain        float64
	}
	var moves []move
	for _, v := range t.forks[:len(t.forks)-1] {
		for _, child := range t.nodes[v].children {
			stays := t.nodes[t.sibling(child)]
			if gain := stays.toSibling + t.nodes[t.sibling(v)].toRest - stays.toUncle - t.nodes[child].toBeyond; gain > least {
				moves = append(moves, move{v, child, gain})
			}
		}
	}
	slices.SortStableFunc(moves, func(a, b move) int { return cmp.Compare(b.gain, a.gain) })
	touched := make([]bool, len(t.nodes))
	for _, m := range moves {
		parent, uncle := t.nodes[m.fork].parent, t.sibling(m.fork)
		if most == 0 || touched[m.fork] || touched[parent] || touched[uncle] {
			continue
		}
		most, touched[m.fork], touched[parent], touched[uncle], touched[m.child] = most-1, true, true, true, true
		t.nodes[m.fork].children, t.nodes[parent].children = [2]int{t.sibling(m.child), uncle}, [2]int{m.fork, m.child}
		t.nodes[uncle].parent, t.nodes[m.child].parent = m.fork, parent
	}
	return moves != nil
}

func (t *balanced) node(v int) *Node {
	if t.isLeaf(v) {
		return &Node{Leaf: v, Length: max(t.length(v), 0)}
	}
	return &Node{Children: []*Node{t.node(t.nodes[v].children[0]), t.node(t.nodes[v].children[1])}, Length: max(t.length(v), 0)}
}
