package tree

import "math"

// NeighborJoining returns the unrooted tree of Saitou and Nei's method (1987).
// If the distances are those along some tree, it is that tree. A branch whose
// length would be negative gets 0, and its sibling is shortened to match.
func NeighborJoining(distances [][]float64) *Node {
	c := newClusters(distances)
	n := len(c.nodes)
	switch n {
	case 1:
		return c.nodes[0]
	case 2:
		half := max(c.d[0][1], 0) / 2
		return fork(c.nodes[0], half, c.nodes[1], half)
	}
	// The pair to join has the least d[i][j] − mean[i] − mean[j]. A row need
	// not be searched while floor[i] − mean[i] cannot beat the best so far:
	// floor[i] is the least d[i][j] − mean[j] when it was last searched, less
	// the most that any mean has risen since. A new cluster's own row covers
	// its pairs, so the result is that of a full search.
	sum, mean, floor := make([]float64, n), make([]float64, n), make([]float64, n)
	for i, row := range c.d {
		for _, d := range row {
			sum[i] += d
		}
		mean[i], floor[i] = sum[i]/float64(n-2), math.Inf(-1)
	}
	for ; n > 3; n-- {
		i, j := closest(c.d, mean, floor)
		between := c.d[i][j]
		toI := min(max((between+mean[i]-mean[j])/2, 0), max(between, 0))
		c.nodes[i] = fork(c.nodes[i], toI, c.nodes[j], max(between-toI, 0))
		sum[i] = 0
		rise := math.Inf(-1)
		for k := range n {
			if k == i || k == j {
				continue
			}
			d := (c.d[i][k] + c.d[j][k] - between) / 2
			sum[k] += d - c.d[i][k] - c.d[j][k]
			sum[i] += d
			c.d[i][k], c.d[k][i] = d, d
			next := sum[k] / float64(n-3)
			rise, mean[k] = max(rise, next-mean[k]), next
		}
		for k := range floor {
			floor[k] -= rise
		}
		mean[i], floor[i] = sum[i]/float64(n-3), math.Inf(-1)
		c.remove(j)
		sum, mean, floor = dropAt(sum, j), dropAt(mean, j), dropAt(floor, j)
	}
	for i, node := range c.nodes {
		j, k := (i+1)%3, (i+2)%3
		node.Length = max((c.d[i][j]+c.d[i][k]-c.d[j][k])/2, 0)
	}
	return ordered(&Node{Children: c.nodes})
}

// closest returns the pair to join, the lower first, and tightens the floors of
// the rows that it searches.
func closest(d [][]float64, mean, floor []float64) (int, int) {
	best, bestI, bestJ := math.Inf(1), 0, 1
	search := func(i int) {
		least, at := math.Inf(1), 0
		for j, distance := range d[i][:len(mean)] {
			if q := distance - mean[j]; q < least && j != i {
				least, at = q, j
			}
		}
		if floor[i] = least; least-mean[i] < best {
			best, bestI, bestJ = least-mean[i], i, at
		}
	}
	// The most promising row goes first, to rule out as many others as it can.
	first := -1
	for i := range mean {
		if !math.IsInf(floor[i], -1) && (first < 0 || floor[i]-mean[i] < floor[first]-mean[first]) {
			first = i
		}
	}
	search(max(first, 0))
	for i := range mean {
		if floor[i]-mean[i] < best {
			search(i)
		}
	}
	return min(bestI, bestJ), max(bestI, bestJ)
}
