// Package treeview writes trees as Newick, DOT, text and SVG, and a matrix as
// a heat map beside its tree.
package treeview

import (
	"math"
	"strconv"

	"simil/ncd/tree"
)

// A Figure is a tree and what is written on it.
type Figure struct {
	Top *tree.Node
	// Names are those of the leaves.
	Names []string
	// Support, which may be nil, is a share from 0 to 1 for some of the forks.
	Support map[*tree.Node]float64
	// Caption says how the tree was made.
	Caption string
	Colours Colours
}

// labelled returns a leaf's name, with its group or date if it has one.
func (f Figure) labelled(leaf int) string {
	if label := f.Colours.label(leaf); label != "" {
		return f.Names[leaf] + " [" + label + "]"
	}
	return f.Names[leaf]
}

// support returns a fork's support in per cent, or "" if it has none.
func (f Figure) support(n *tree.Node) string {
	share, ok := f.Support[n]
	if !ok {
		return ""
	}
	// Only a split that every replicate has may claim 100.
	return strconv.Itoa(int(share*100 + 1e-9))
}

// A point is where a node is drawn: its distance from the top, and its row,
// counted in leaves.
type point struct{ depth, row float64 }

// layout places the nodes of a tree, and returns the greatest depth.
func layout(top *tree.Node) (points map[*tree.Node]point, deepest float64) {
	points = map[*tree.Node]point{}
	leaves := 0
	var place func(n *tree.Node, depth float64)
	place = func(n *tree.Node, depth float64) {
		deepest = max(deepest, depth)
		for _, child := range n.Children {
			place(child, depth+child.Length)
		}
		if n.IsLeaf() {
			points[n] = point{depth, float64(leaves)}
			leaves++
			return
		}
		points[n] = point{depth, (points[n.Children[0]].row + points[n.Children[len(n.Children)-1]].row) / 2}
	}
	place(top, 0)
	return points, deepest
}

// roundBelow returns the largest of 1, 2 or 5 times a power of ten that is at
// most x, which must be positive.
func roundBelow(x float64) float64 {
	power := math.Pow10(int(math.Floor(math.Log10(x))))
	for _, digit := range []float64{5, 2} {
		if digit*power <= x {
			return digit * power
		}
	}
	return power
}

// decimal writes x to some significant digits, without an exponent.
func decimal(x float64, digits int) string {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'g', digits, 64), 64)
	return strconv.FormatFloat(rounded, 'f', -1, 64)
}

// length writes the length of a branch. Less than 1e-12 is rounding error.
func length(n *tree.Node) string { return decimal(math.Round(n.Length*1e12)/1e12, 7) }
