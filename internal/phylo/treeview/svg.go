package treeview

import (
	"bufio"
	"fmt"
	"html"
	"io"
	"slices"
	"strings"

	"simil/internal/base/safetext"
	"simil/ncd/tree"
)

// Measures of a picture, in pixels.
const (
	margin    = 28.0
	rowHeight = 21.0
	treeWidth = 560.0
	fontSize  = 13.0
	smallSize = 11.0
)

const (
	ink   = "#1f2933"
	trunk = "#52606d"
	faint = "#687585"
)

// A canvas writes an SVG picture.
type canvas struct{ *bufio.Writer }

func newCanvas(w io.Writer, width, height float64, title string) canvas {
	c := canvas{bufio.NewWriter(w)}
	c.add(`<svg xmlns="http://www.w3.org/2000/svg" width="%.0f" height="%.0f" viewBox="0 0 %.0[1]f %.0[2]f" role="img" `+
		`font-family="Helvetica, Arial, sans-serif" font-size="%g" fill="%s">`, width, height, fontSize, ink)
	c.add(`<title>%s</title>`, escape(title))
	c.add(`<rect width="100%%" height="100%%" fill="#fff"/>`)
	return c
}

func (c canvas) add(format string, args ...any) { fmt.Fprintf(c, format+"\n", args...) }

// small writes a line of small, faint text.
func (c canvas) small(x, y float64, anchor, text string) {
	c.add(`<text x="%.1f" y="%.1f" font-size="%g" fill="%s" text-anchor="%s">%s</text>`, x, y, smallSize, faint, anchor, escape(text))
}

func (c canvas) finish() error {
	c.add("</svg>")
	return c.Flush()
}

// escape makes text safe in XML, which also forbids U+FFFE and U+FFFF.
func escape(text string) string {
	return html.EscapeString(strings.NewReplacer("\ufffe", "\ufffd", "\uffff", "\ufffd").Replace(safetext.Line(text)))
}

// tooltip returns the element that shows a text over a shape, unless that is "".
func tooltip(text string) string {
	if text == "" {
		return ""
	}
	return "<title>" + escape(text) + "</title>"
}

// textWidth is a generous guess at the width of a text in a sans-serif font.
func textWidth(text string, size float64) float64 {
	var ems float64
	for _, r := range safetext.Line(text) {
		switch {
		case r > 0x2ff || strings.ContainsRune("mwMW@%", r):
			ems += 1
		case 'A' <= r && r <= 'Z':
			ems += 0.75
		default:
			ems += 0.58
		}
	}
	return ems * size
}

func widest(names []string, size float64) float64 {
	width := 0.0
	for _, name := range names {
		width = max(width, textWidth(name, size))
	}
	return width
}

// branches draws a tree whose nodes lie where place puts them.
func (c canvas) branches(top *tree.Node, painted map[*tree.Node]string, stroke float64, place func(*tree.Node) (x, y float64)) {
	c.add(`<g fill="none" stroke-width="%g" stroke-linecap="round" stroke-linejoin="round">`, stroke)
	for n := range top.All() {
		x, y := place(n)
		for _, child := range n.Children {
			toX, toY := place(child)
			c.add(`<path d="M%.1f %.1fV%.1fH%.1f" stroke="%s"/>`, x, y, toY, toX, painted[child])
		}
	}
	c.add("</g>")
}

// WriteSVG draws the tree to scale, with a scale bar and the caption.
func (f Figure) WriteSVG(w io.Writer) error {
	const gap = 9.0
	points, deepest := layout(f.Top)
	scale := 0.0
	if deepest > 0 {
		scale = treeWidth / deepest
	}
	place := func(n *tree.Node) (x, y float64) {
		return margin + points[n].depth*scale, margin + (points[n].row+0.5)*rowHeight
	}
	nodes, right := slices.Collect(f.Top.All()), margin+textWidth(f.Caption, smallSize)
	for _, n := range nodes {
		if x, _ := place(n); n.IsLeaf() {
			right = max(right, x+gap+textWidth(f.Names[n.Leaf], fontSize))
		}
	}
	bottom := margin + float64(len(f.Names))*rowHeight
	legendWidth, legendHeight := f.Colours.legendSize()
	c := newCanvas(w, right+legendWidth+margin, max(bottom+46, margin+legendHeight)+margin, f.Caption)
	c.legend(right, f.Colours)
	painted := f.Colours.of(f.Top)
	c.branches(f.Top, painted, 1.7, place)
	for _, n := range nodes {
		x, y := place(n)
		if n.IsLeaf() {
			c.add(`<circle cx="%.1f" cy="%.1f" r="4" fill="%s">%s</circle>`, x, y, painted[n], tooltip(f.Colours.label(n.Leaf)))
			c.add(`<text x="%.1f" y="%.1f">%s</text>`, x+gap, y+0.35*fontSize, escape(f.Names[n.Leaf]))
		} else if support := f.support(n); support != "" {
			c.support(support, x, y, n.Length*scale)
		}
	}
	if scale > 0 {
		bar := roundBelow(deepest / 4)
		c.add(`<path d="M%g %.1fv8m0 -4h%.1fm0 -4v8" fill="none" stroke="%s" stroke-width="1.2"/>`, margin, bottom+14, bar*scale, trunk)
		c.small(margin+bar*scale+8, bottom+22, "start", decimal(bar, 1))
	}
	c.small(margin, bottom+46, "start", f.Caption)
	return c.finish()
}

// support labels a fork: above its branch if that is long enough, and otherwise
// between its children.
func (c canvas) support(label string, x, y, branch float64) {
	const size = 9.5
	anchor := "end"
	if branch > textWidth(label, size)+6 {
		x, y = x-3.5, y-4
	} else {
		anchor, x, y = "start", x+3.5, y+0.35*size
	}
	c.add(`<text x="%.1f" y="%.1f" font-size="%g" fill="%s" text-anchor="%s" stroke="#fff" stroke-width="2.5" paint-order="stroke">%s</text>`,
		x, y, size, faint, anchor, label)
}
