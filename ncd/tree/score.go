package tree

import "math/rand/v2"

const (
	// MaxExactScore is the most leaves for which Score looks at every quartet.
	MaxExactScore = 100
	// sampledQuartets keeps the sampling error of a score near 0.001 or below.
	sampledQuartets = 200_000
)

// Score returns Cilibrasi and Vitányi's S(T), from 0 to 1. Any four leaves can
// be split into two pairs in three ways, each costing the distances within the
// pairs. S(T) is 1 if the tree takes the cheapest way for every four leaves,
// and 0 if the dearest; a random tree gets about a third. Above MaxExactScore
// leaves it is estimated from a fixed sample of quartets.
func Score(top *Node, distances [][]float64) float64 {
	n := len(distances)
	depth := meetingDepths(top, n)
	var saved, possible float64
	add := func(a, b, c, d int) {
		costs := [3]float64{distances[a][b] + distances[c][d], distances[a][c] + distances[b][d], distances[a][d] + distances[b][c]}
		// The tree's way is the one whose pairs meet farthest from the top.
		depths := [3]int32{depth[a*n+b] + depth[c*n+d], depth[a*n+c] + depth[b*n+d], depth[a*n+d] + depth[b*n+c]}
		way := 0
		for other, deep := range depths {
			if deep > depths[way] {
				way = other
			}
		}
		dearest := max(costs[0], costs[1], costs[2])
		saved += dearest - costs[way]
		possible += dearest - min(costs[0], costs[1], costs[2])
	}
	if n <= MaxExactScore {
		for a := range n {
			for b := range a {
				for c := range b {
					for d := range c {
						add(a, b, c, d)
					}
				}
			}
		}
	} else {
		r := rand.New(rand.NewPCG(0, 0))
		for range sampledQuartets {
			if a, b, c, d := r.IntN(n), r.IntN(n), r.IntN(n), r.IntN(n); a != b && a != c && a != d && b != c && b != d && c != d {
				add(a, b, c, d)
			}
		}
	}
	if possible == 0 {
		return 1
	}
	return saved / possible
}

// meetingDepths returns, for each pair of the n leaves, how many branches lie
// above the fork at which they meet.
func meetingDepths(top *Node, n int) []int32 {
	depths := make([]int32, n*n)
	var leaves []int
	var visit func(node *Node, depth int32)
	visit = func(node *Node, depth int32) {
		first := len(leaves)
		if node.IsLeaf() {
			leaves = append(leaves, node.Leaf)
		}
		for _, child := range node.Children {
			middle := len(leaves)
			visit(child, depth+1)
			for _, a := range leaves[first:middle] {
				for _, b := range leaves[middle:] {
					depths[a*n+b], depths[b*n+a] = depth, depth
				}
			}
		}
	}
	visit(top, 0)
	return depths
}
