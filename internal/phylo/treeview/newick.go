package treeview

import (
	"bufio"
	"fmt"
	"io"
	"strings"

	"simil/internal/base/safetext"
	"simil/internal/phylo"
	"simil/ncd/tree"
)

// WriteNewick writes the tree on one line, with support as the forks' labels.
func (f Figure) WriteNewick(w io.Writer) error {
	out := bufio.NewWriter(w)
	var write func(n *tree.Node)
	write = func(n *tree.Node) {
		if n.IsLeaf() {
			out.WriteString(phylo.Quote(f.Names[n.Leaf]))
			return
		}
		opening := "("
		for _, child := range n.Children {
			out.WriteString(opening)
			write(child)
			out.WriteString(":" + length(child))
			opening = ","
		}
		out.WriteString(")" + f.support(n))
	}
	write(f.Top)
	out.WriteString(";\n")
	return out.Flush()
}

// WriteDOT writes the tree as a graph for Graphviz.
func (f Figure) WriteDOT(w io.Writer) error {
	out := bufio.NewWriter(w)
	// Graphviz reads backslash escapes and HTML entities in a label.
	escaper := strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;")
	quote := func(s string) string { return `"` + escaper.Replace(safetext.Line(s)) + `"` }
	fmt.Fprintf(out, "graph tree {\n  rankdir=LR;\n  label=%s;\n  node [shape=point];\n  edge [fontsize=9];\n", quote(f.Caption))
	ids := map[*tree.Node]int{}
	for n := range f.Top.All() {
		id := len(ids)
		ids[n] = id
		if n.IsLeaf() && f.Colours.label(n.Leaf) != "" {
			fmt.Fprintf(out, "  n%d [shape=plaintext, label=%s, fontcolor=%q];\n", id, quote(f.labelled(n.Leaf)), f.Colours.colours[n.Leaf])
		} else if n.IsLeaf() {
			fmt.Fprintf(out, "  n%d [shape=plaintext, label=%s];\n", id, quote(f.Names[n.Leaf]))
		} else if support := f.support(n); support != "" {
			fmt.Fprintf(out, "  n%d [xlabel=%q];\n", id, support)
		}
		for _, child := range n.Children {
			fmt.Fprintf(out, "  n%d -- n%d [label=%q];\n", id, ids[child], length(child))
		}
	}
	out.WriteString("}\n")
	return out.Flush()
}
