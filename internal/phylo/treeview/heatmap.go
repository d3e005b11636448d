package treeview

import (
	"bytes"
	"encoding/base64"
	"fmt"
	"image"
	"image/color"
	"image/png"
	"io"
	"math"
	"slices"
	"strings"

	"simil/ncd/tree"
)

const (
	// maxCells is the most rows that are drawn as shapes with tooltips. A
	// larger matrix is drawn as an image, one pixel to a cell.
	maxCells = 100
	// maxLabels is the most rows whose names are large enough to be read.
	maxLabels = 400
	// dendrogramWidth is that of the tree beside the map, in pixels.
	dendrogramWidth = 130.0
	// rampWidth is that of the key to a gradient, and stripWidth that of the items' colours beside the map.
	rampWidth, stripWidth = 200.0, 14.0
)

// A gradient is some colours at equal steps.
type gradient []color.RGBA

// ramp runs from near to far, and gets steadily lighter.
var ramp = gradient{{16, 37, 84, 255}, {30, 96, 160, 255}, {62, 164, 178, 255}, {170, 218, 184, 255}, {252, 249, 222, 255}}

// at returns the colour at a place from 0 to 1.
func (ramp gradient) at(place float64) color.RGBA {
	place = min(max(place, 0), 1) * float64(len(ramp)-1)
	i := min(int(place), len(ramp)-2)
	mix := func(a, b uint8) uint8 {
		return uint8(math.Round(float64(a) + (float64(b)-float64(a))*(place-float64(i))))
	}
	return color.RGBA{mix(ramp[i].R, ramp[i+1].R), mix(ramp[i].G, ramp[i+1].G), mix(ramp[i].B, ramp[i+1].B), 255}
}

func hex(c color.RGBA) string { return fmt.Sprintf("#%02x%02x%02x", c.R, c.G, c.B) }

// WriteHeatMap draws the distances with their rows and columns in the order of
// the tree, which stands beside them. The colours span the distances between
// different items. A map that has tooltips also carries what table writes.
func (f Figure) WriteHeatMap(w io.Writer, distances [][]float64, table func(io.Writer) error) error {
	order := f.Top.Leaves()
	n := len(order)
	nearest, farthest := math.Inf(1), 0.0
	for i, row := range distances[1:] {
		nearest, farthest = min(nearest, slices.Min(row[:i+1])), max(farthest, slices.Max(row[:i+1]))
	}
	if !(nearest < farthest) {
		nearest, farthest = 0, max(farthest, 1)
	}
	place := func(d float64) float64 { return (d - nearest) / (farthest - nearest) }

	cell := min(max(math.Floor(680/float64(n)), 8), 34)
	size := min(cell-1, 12)
	labels := widest(f.Names, size) + 8
	if n > maxLabels {
		cell, labels = max(math.Floor(1600/float64(n)), 1), 0
	}
	legendWidth, legendHeight := f.Colours.legendSize()
	strip := min(legendWidth, stripWidth)
	left, side := margin+dendrogramWidth+6+strip, cell*float64(n)
	right, bottom := left+side+labels, margin+side+strip+labels
	c := newCanvas(w, max(right+legendWidth, left+textWidth(f.Caption, smallSize))+margin, max(bottom+58, margin+legendHeight)+margin, f.Caption)
	c.legend(right, f.Colours)
	for k, i := range order {
		if label, at := f.Colours.label(i), float64(k)*cell; label != "" {
			const swatch = `<rect x="%g" y="%g" width="%g" height="%g" fill="%s">%s</rect>`
			c.add(swatch, left-strip, margin+at, strip-4, cell, f.Colours.colours[i], tooltip(label))
			c.add(swatch, left+at, margin+side+4, cell, strip-4, f.Colours.colours[i], tooltip(label))
		}
	}

	points, deepest := layout(f.Top)
	c.branches(f.Top, f.Colours.of(f.Top), min(1.4, cell/2), func(node *tree.Node) (x, y float64) {
		// Leaves are drawn out to their rows.
		x = dendrogramWidth
		if !node.IsLeaf() {
			x *= points[node].depth / max(deepest, math.SmallestNonzeroFloat64)
		}
		return margin + x, margin + (points[node].row+0.5)*cell
	})

	if n <= maxCells {
		var numbers strings.Builder
		if err := table(&numbers); err != nil {
			return err
		}
		c.add("<metadata>")
		for line := range strings.Lines(numbers.String()) {
			c.add("%s", escape(strings.TrimSuffix(line, "\n")))
		}
		c.add("</metadata>")
		for row, i := range order {
			for column, j := range order {
				c.add(`<rect x="%g" y="%g" width="%g" height="%[3]g" fill="%s"><title>%s, %s: %s</title></rect>`,
					left+float64(column)*cell, margin+float64(row)*cell, cell-0.6, hex(ramp.at(place(distances[i][j]))),
					escape(f.Names[i]), escape(f.Names[j]), decimal(distances[i][j], 4))
			}
		}
	} else {
		picture, err := pixels(n, func(row, column int) float64 { return place(distances[order[row]][order[column]]) })
		if err != nil {
			return err
		}
		c.add(`<image x="%g" y="%g" width="%g" height="%[3]g" style="image-rendering:pixelated" href="data:image/png;base64,%s"/>`,
			left, margin, side, base64.StdEncoding.EncodeToString(picture))
	}
	if labels > 0 {
		c.add(`<g font-size="%g">`, size)
		for k, i := range order {
			middle := (float64(k)+0.5)*cell + 0.35*size
			c.add(`<text x="%g" y="%.1f">%s</text>`, left+side+6, margin+middle, escape(f.Names[i]))
			c.add(`<text transform="translate(%.1f %g) rotate(-90)" text-anchor="end">%s</text>`, left+middle, margin+side+strip+6, escape(f.Names[i]))
		}
		c.add("</g>")
	}
	c.ramp("ramp", ramp, left, bottom+8, rampWidth, decimal(nearest, 3)+" near", "far "+decimal(farthest, 3))
	c.small(left, bottom+58, "start", f.Caption)
	return c.finish()
}

// pixels returns a PNG of n by n cells, each shaded by its place on the ramp.
func pixels(n int, place func(row, column int) float64) ([]byte, error) {
	palette := make(color.Palette, 256)
	for i := range palette {
		palette[i] = ramp.at(float64(i) / 255)
	}
	picture := image.NewPaletted(image.Rect(0, 0, n, n), palette)
	for i := range picture.Pix {
		picture.Pix[i] = uint8(math.Round(255 * max(place(i/n, i%n), 0)))
	}
	var encoded bytes.Buffer
	err := png.Encode(&encoded, picture)
	return encoded.Bytes(), err
}

// ramp draws a gradient, with a label at each end.
func (c canvas) ramp(id string, colours gradient, x, y, width float64, from, to string) {
	c.add(`<linearGradient id="%s">`, id)
	for i, colour := range colours {
		c.add(`<stop offset="%g" stop-color="%s"/>`, float64(i)/float64(len(colours)-1), hex(colour))
	}
	c.add(`</linearGradient>`)
	c.add(`<rect x="%.1f" y="%.1f" width="%.1f" height="10" rx="2" fill="url(#%s)" stroke="#cbd2d9" stroke-width="0.5"/>`, x, y, width, id)
	c.small(x, y+25, "start", from)
	c.small(x+width, y+25, "end", to)
}
