package tree

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"simil/internal/base/numeric"
)

const (
	// MaxQuartet is the most leaves that Quartet is meant for: its time grows
	// with their fourth power.
	MaxQuartet = 100
	// The search cools this many times, each time from the best tree so far,
	// and tries stepsPerPair changes for each pair of leaves as it does.
	coolings     = 8
	stepsPerPair = 20
)

// Quartet searches for the unrooted tree with the highest Score, after
// Cilibrasi and Vitányi, "A fast quartet tree heuristic for hierarchical
// clustering" (2011). It starts from the neighbour-joining tree, so it never
// scores lower, and moves and swaps subtrees at random under Metropolis' rule.
// The same seed gives the same tree. The only error is that of the context.
func Quartet(ctx context.Context, distances [][]float64, seed uint64) (*Node, error) {
	start := NeighborJoining(distances)
	n := len(distances)
	if n < 4 {
		return start, nil
	}
	r := rand.New(rand.NewPCG(seed, 0))
	scales := newScales(distances)
	best := newShape(start, n)
	bestCost := scales.cost(best)
	// At its hottest the search often takes a change that misplaces a typical
	// leaf by one branch, which touches about n² quartets.
	hottest := typicalBranch(start) * float64(n*n) / 4
	steps := max(stepsPerPair*n*(n-1)/2, 1000)
	current, trial := slices.Clone(best), slices.Clone(best)
	for range coolings {
		copy(current, best)
		cost := bestCost
		for step := range steps {
			if step%1024 == 0 && ctx.Err() != nil {
				return nil, ctx.Err()
			}
			copy(trial, current)
			for trial.mutate(r); r.IntN(4) == 0; {
				trial.mutate(r)
			}
			temperature := hottest * math.Pow(1-float64(step)/float64(steps), 3)
			next := scales.cost(trial)
			if next > cost+temperature*r.ExpFloat64() {
				continue
			}
			current, trial, cost = trial, current, next
			// Rounding alone must not make another tree the best.
			if cost < bestCost*(1-1e-12) {
				bestCost = cost
				copy(best, current)
			}
		}
	}
	return best.fitted(distances), nil
}

// typicalBranch returns the median length of the branches between forks.
func typicalBranch(top *Node) float64 {
	var lengths []float64
	for n := range top.All() {
		if n != top && !n.IsLeaf() {
			lengths = append(lengths, n.Length)
		}
	}
	return numeric.Median(lengths)
}

// A shape is a binary tree that hangs from leaf 0, whose only child is its
// first. Its n leaves come first and its n−2 forks after them.
type shape []link

type link struct {
	parent   int
	children [2]int
}

func (s shape) leaves() int { return len(s)/2 + 1 }

func newShape(top *Node, n int) shape {
	s, g := make(shape, 2*n-2), newGraph(top)
	forks := n
	var add func(node *Node, parent int) int
	add = func(node *Node, parent int) int {
		id := node.Leaf
		if !node.IsLeaf() {
			id = forks
			forks++
		}
		s[id].parent = parent
		for side, child := range node.Children {
			s[id].children[side] = add(child, id)
		}
		return id
	}
	for leaf := range top.All() {
		if leaf.IsLeaf() && leaf.Leaf == 0 {
			s[0].children[0] = add(g.hang(g[leaf][0].to, leaf, 0), 0)
		}
	}
	return s
}

// holds reports whether b is a or lies below it.
func (s shape) holds(a, b int) bool {
	for b != a && b != 0 {
		b = s[b].parent
	}
	return b == a
}

// slot returns the place in its parent that points to a node.
func (s shape) slot(node int) *int {
	children := &s[s[node].parent].children
	if children[0] == node {
		return &children[0]
	}
	return &children[1]
}

func (s shape) sibling(node int) int {
	children := s[s[node].parent].children
	return children[0] + children[1] - node
}

// mutate swaps two subtrees, or moves one to the branch above another. Half of
// the swaps are with an uncle, the smallest change that a tree can undergo.
func (s shape) mutate(r *rand.Rand) {
	for {
		a, b, kind := 1+r.IntN(len(s)-1), 1+r.IntN(len(s)-1), r.IntN(4)
		parent := s[a].parent
		if parent == 0 {
			continue
		}
		if kind == 0 && s[parent].parent != 0 {
			b = s.sibling(parent)
		}
		switch {
		case s.holds(a, b) || b == parent || b == s.sibling(a):
			continue
		case kind >= 2:
			sibling := s.sibling(a)
			*s.slot(parent), s[sibling].parent = sibling, s[parent].parent
			*s.slot(b), s[parent] = parent, link{s[b].parent, [2]int{a, b}}
			s[b].parent = parent
		case s.holds(b, a):
			continue
		default:
			slotA, slotB := s.slot(a), s.slot(b)
			*slotA, *slotB = b, a
			s[a].parent, s[b].parent = s[b].parent, parent
		}
		return
	}
}

// scales finds the summed cost of a shape's quartets in n² time. A pair of
// leaves is one side of a quartet once for every two leaves of each subtree
// that hangs off the path between them.
type scales struct {
	distances [][]float64
	// order lists the leaves visited, and aside counts for each the pairs that
	// hang off its path up to the fork being visited.
	order []int
	aside []float64
}

func newScales(distances [][]float64) *scales {
	return &scales{distances: distances, aside: make([]float64, len(distances))}
}

func pairsOf(n int) float64 { return float64(n * (n - 1) / 2) }

func (c *scales) cost(s shape) float64 {
	c.order = c.order[:0]
	cost := c.visit(s, s[0].children[0])
	for i, leaf := range c.order {
		cost += c.distances[0][leaf] * c.aside[i]
	}
	return cost
}

func (c *scales) visit(s shape, node int) float64 {
	first := len(c.order)
	if node < s.leaves() {
		c.order, c.aside[first] = append(c.order, node), 0
		return 0
	}
	cost := c.visit(s, s[node].children[0])
	middle := len(c.order)
	cost += c.visit(s, s[node].children[1])
	end := len(c.order)
	above := pairsOf(s.leaves() - (end - first))
	right, asideRight := c.order[middle:end], c.aside[middle:end]
	for i := first; i < middle; i++ {
		row, pairs := c.distances[c.order[i]], c.aside[i]+above
		for j, leaf := range right {
			cost += row[leaf] * (pairs + asideRight[j])
		}
		c.aside[i] += pairsOf(end - middle)
	}
	for j := range asideRight {
		asideRight[j] += pairsOf(middle - first)
	}
	return cost
}

// fitted returns the shape as a tree. Each branch gets its length from the mean
// distances between the subtrees at its ends, which is exact for distances
// along a tree.
func (s shape) fitted(distances [][]float64) *Node {
	side := func(holder int, inside bool) (leaves []int) {
		for leaf := range s.leaves() {
			if s.holds(holder, leaf) == inside {
				leaves = append(leaves, leaf)
			}
		}
		return leaves
	}
	mean := func(as, bs []int) (sum float64) {
		for _, a := range as {
			for _, b := range bs {
				sum += distances[a][b]
			}
		}
		return sum / float64(len(as)*len(bs))
	}
	// A leaf counts as two subtrees with no distance between them.
	length := func(a, b, c, d []int) float64 {
		return max((mean(a, c)+mean(a, d)+mean(b, c)+mean(b, d))/4-(mean(a, b)+mean(c, d))/2, 0)
	}
	var build func(id int) *Node
	build = func(id int) *Node {
		node, a, b := &Node{Leaf: id}, []int{id}, []int{id}
		if id >= s.leaves() {
			left, right := s[id].children[0], s[id].children[1]
			node = &Node{Children: []*Node{build(left), build(right)}}
			a, b = side(left, true), side(right, true)
		}
		c, d := []int{0}, []int{0}
		if parent := s[id].parent; parent != 0 {
			c, d = side(s.sibling(id), true), side(parent, false)
		}
		node.Length = length(a, b, c, d)
		return node
	}
	top := build(s[0].children[0])
	return ordered(&Node{Children: append(top.Children, &Node{Length: top.Length})})
}
