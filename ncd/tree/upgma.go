package tree

import "slices"

// UPGMA returns the rooted tree of average-linkage clustering (Sokal and
// Michener, 1958), whose leaves are all equally far from the root. It suits
// items that change at one rate.
func UPGMA(distances [][]float64) *Node {
	c := newClusters(distances)
	size, height := slices.Repeat([]float64{1}, len(c.nodes)), make([]float64, len(c.nodes))
	// Each cluster in the chain is the nearest to the one before. Two that are
	// nearest to each other may be joined at once, which takes n² time in all.
	var chain []int
	for len(c.nodes) > 1 {
		if len(chain) == 0 {
			chain = append(chain, 0)
		}
		tip, previous := chain[len(chain)-1], -1
		if len(chain) > 1 {
			previous = chain[len(chain)-2]
		}
		nearest := previous
		for k, d := range c.d[tip][:len(c.nodes)] {
			if k != tip && (nearest < 0 || d < c.d[tip][nearest]) {
				nearest = k
			}
		}
		// Rounding can bring a joined cluster a hair nearer than its parts were,
		// and so lead the chain back into itself.
		if !slices.Contains(chain, nearest) {
			chain = append(chain, nearest)
			continue
		}
		chain = chain[:len(chain)-2]
		i, j := min(tip, previous), max(tip, previous)
		top := max(c.d[i][j]/2, height[i], height[j])
		c.nodes[i] = fork(c.nodes[i], top-height[i], c.nodes[j], top-height[j])
		for k := range c.nodes {
			d := c.d[i][k] + (c.d[j][k]-c.d[i][k])*size[j]/(size[i]+size[j])
			c.d[i][k], c.d[k][i] = d, d
		}
		size[i], height[i] = size[i]+size[j], top
		if moved := slices.Index(chain, len(c.nodes)-1); moved >= 0 {
			chain[moved] = j
		}
		c.remove(j)
		size, height = dropAt(size, j), dropAt(height, j)
	}
	return ordered(c.nodes[0])
}
