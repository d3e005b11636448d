package treeview

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"math"
	"strings"

	"simil/internal/base/safetext"
	"simil/ncd/tree"
)

// WriteText draws the tree to scale in about width columns, or 80 if that is 0.
// Every branch takes at least one column, so that no fork is hidden.
func (f Figure) WriteText(w io.Writer, width int) error {
	names, longest := make([]string, len(f.Names)), 0
	for i := range f.Names {
		names[i] = safetext.Line(f.labelled(i))
		longest = max(longest, safetext.Width(names[i]))
	}
	room := max(min(cmp.Or(width, 80), 120)-longest-3, 20)
	_, deepest := layout(f.Top)
	scale := 0.0
	if deepest > 0 {
		// The least branches take more than their share, so the rest get less.
		for scale = float64(room) / deepest; reach(f.Top, scale) > room && scale*deepest > float64(room)/4; {
			scale *= 0.97
		}
	}

	out := bufio.NewWriter(w)
	// Each node has a line, between those of its first child and the rest. The
	// margins are what goes before the lines above it, its own, and those below.
	var draw func(n *tree.Node, above, own, below string)
	draw = func(n *tree.Node, above, own, below string) {
		columns := branchColumns(n, scale)
		indent, branch := strings.Repeat(" ", columns), strings.Repeat("─", columns)
		if n.IsLeaf() {
			fmt.Fprintf(out, "%s%s─ %s\n", own, branch, names[n.Leaf])
			return
		}
		above, below = above+indent, below+indent
		for i, child := range n.Children {
			switch i {
			case 0:
				draw(child, above+" ", above+"┌", above+"│")
				fmt.Fprintln(out, strings.TrimRight(own+branch+"┤ "+f.support(n), " "))
			case len(n.Children) - 1:
				draw(child, below+"│", below+"└", below+" ")
			default:
				draw(child, below+"│", below+"├", below+"│")
			}
		}
	}
	draw(f.Top, "", "", "")

	out.WriteByte('\n')
	if scale > 0 {
		bar := roundBelow(deepest / 3)
		fmt.Fprintf(out, "├%s┤ %s\n", strings.Repeat("─", max(int(math.Round(bar*scale))-1, 0)), decimal(bar, 1))
	}
	fmt.Fprintln(out, f.Caption)
	return out.Flush()
}

// branchColumns returns how many columns a branch takes besides its corner.
func branchColumns(n *tree.Node, scale float64) int {
	return max(int(math.Round(n.Length*scale))-1, 0)
}

// reach returns how many columns the tree below n takes.
func reach(n *tree.Node, scale float64) int {
	below := 0
	for _, child := range n.Children {
		below = max(below, reach(child, scale))
	}
	return 1 + branchColumns(n, scale) + below
}
