package treeview

import (
	"cmp"
	"fmt"
	"image/color"
	"maps"
	"math"
	"path"
	"slices"
	"strconv"
	"strings"
	"time"

	"simil/internal/base/csvfile"
	"simil/internal/base/message"
	"simil/internal/base/numeral"
	"simil/internal/read/table"
	"simil/ncd/tree"
)

// groupColours begin with those of Okabe and Ito, which the colour-blind can tell apart.
var groupColours = [...]string{"#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#6a3d9a", "#8c510a", "#b2182b", "#7f9a00", "#00585e", "#f781bf"}

// dateRamp runs from early to late, and stays dark enough for a thin line.
var dateRamp = gradient{{68, 36, 130, 255}, {33, 113, 181, 255}, {26, 152, 110, 255}, {222, 160, 20, 255}, {204, 50, 40, 255}}

// A Table gives items a group or a date each.
type Table struct {
	path string
	rows []csvfile.Row
}

// ReadTable reads a CSV file or a workbook with names in one column, and groups or dates in another.
func ReadTable(path string) (*Table, error) {
	sheets, err := table.Read(path)
	rows := slices.Concat(sheets[:min(len(sheets), 1)]...)
	if err == nil && !slices.ContainsFunc(rows, func(r csvfile.Row) bool { return len(r.Cells) > 1 }) {
		err = message.WithHint(fmt.Errorf("%s has no second column", path), "give each line a name, a comma or a tab, and a group or a date")
	}
	return &Table{path, rows}, err
}

// Colours say how the leaves are painted. The zero value paints none.
type Colours struct {
	title string
	// labels and colours are those of each leaf, or "".
	labels, colours []string
	// keys are a leaf of each group, or the earliest and the latest if dated is set.
	keys  []int
	dated bool
}

// Colours matches the table to some names. The column that has most of those
// is theirs, and the first other one has the groups or dates.
func (t *Table) Colours(names []string, log message.Log) (Colours, error) {
	if t == nil {
		return Colours{}, nil
	}
	find := finderOf(names)
	matches := make([]int, len(slices.MaxFunc(t.rows, func(a, b csvfile.Row) int { return len(a.Cells) - len(b.Cells) }).Cells))
	for _, row := range t.rows {
		for column, cell := range row.Cells {
			matches[column] += min(find(cell)+1, 1)
		}
	}
	named := slices.Index(matches, slices.Max(matches))
	valued := 1 - min(named, 1)
	c := Colours{labels: make([]string, len(names)), colours: make([]string, len(names))}
	for i, row := range t.rows {
		leaf, label := find(row.Cell(named)), row.Cell(valued)
		switch {
		case leaf < 0 && i == 0 && isHeading(label, t.rows[1:], valued):
			c.title = label
		case leaf < 0 || slices.Contains([]string{"", "?", "NA", "N/A"}, label):
		case c.labels[leaf] != "" && c.labels[leaf] != label:
			log.Warn("%s: line %d: %s is already in %s, and stays there", t.path, row.Line, names[leaf], c.labels[leaf])
		default:
			c.labels[leaf] = label
		}
	}
	if first := slices.Index(c.labels, ""); slices.Max(c.labels) == "" {
		return c, message.WithHint(fmt.Errorf("%s gives no item a group or a date", t.path), "name the items as the tree does, such as "+names[0])
	} else if first >= 0 {
		lacking := slices.DeleteFunc(slices.Clone(c.labels), func(label string) bool { return label != "" })
		log.Warn("%s gives no colour to %s, such as %s", t.path, numeral.Count(len(lacking), "item"), names[first])
	}
	c.paint()
	return c, nil
}

// isHeading reports whether the first row, which names no item, is unlike those below it.
func isHeading(label string, below []csvfile.Row, column int) bool {
	_, dated := yearOf(label)
	return !dated && !slices.ContainsFunc(below, func(r csvfile.Row) bool { return r.Cell(column) == label })
}

// finderOf returns a function that gives the item which a cell names, or −1. It
// overlooks case, blanks for underscores, and a file's folder and extensions.
func finderOf(names []string) func(cell string) int {
	loose := func(name string) string { return strings.ToLower(strings.ReplaceAll(name, " ", "_")) }
	stem := func(name string) string { return loose(strings.TrimSuffix(path.Base(name), path.Ext(name))) }
	leaves := map[string]int{}
	for _, form := range []func(string) string{stem, loose, strings.Clone} {
		holders := map[string]int{}
		for leaf, name := range names {
			if _, again := holders[form(name)]; again {
				leaf = -1
			}
			holders[form(name)] = leaf
		}
		maps.Copy(leaves, holders)
	}
	return func(cell string) int {
		for _, form := range []string{cell, loose(cell), stem(cell), stem(stem(cell))} {
			if leaf, known := leaves[form]; known {
				return leaf
			}
		}
		return -1
	}
}

// yearOf reads a date such as 2016-02-17, 2016-02-XX, 2016-02, 2016 or 2016.13.
func yearOf(label string) (float64, bool) {
	label = strings.TrimRight(strings.NewReplacer("/", "-", "XX", "").Replace(label), "-")
	for _, layout := range [...]string{"2006-1-2", "2006-1"} {
		if date, err := time.Parse(layout, label); err == nil {
			return float64(date.Year()) + float64(date.YearDay()-1)/366, true
		}
	}
	year, err := strconv.ParseFloat(label, 64)
	return year, err == nil && year >= 1000 && year < 2200
}

// paint colours dates along a ramp, and groups in the order of their names.
func (c *Colours) paint() {
	years, leafOf := map[string]float64{}, map[string]int{}
	for leaf, label := range c.labels {
		if year, ok := yearOf(label); ok {
			years[label] = year
		}
		leafOf[label] = leaf
	}
	delete(leafOf, "")
	groups := slices.Sorted(maps.Keys(leafOf))
	if c.dated = len(years) == len(groups) && len(groups) > 1; c.dated {
		slices.SortStableFunc(groups, func(a, b string) int { return cmp.Compare(years[a], years[b]) })
		groups = []string{groups[0], groups[len(groups)-1]}
	}
	for _, label := range groups {
		c.keys = append(c.keys, leafOf[label])
	}
	for leaf, label := range c.labels {
		switch group, _ := slices.BinarySearch(groups, label); {
		case label == "":
		case c.dated:
			c.colours[leaf] = hex(dateRamp.at((years[label] - years[groups[0]]) / max(years[groups[1]]-years[groups[0]], 1e-9)))
		case group < len(groupColours):
			c.colours[leaf] = groupColours[group]
		default:
			// Further groups go round the hues by the golden angle.
			sin, cos := math.Sincos(float64(group) * math.Pi * (3 - math.Sqrt(5)))
			r, g, b := color.YCbCrToRGB(uint8(95+30*(group%3)), uint8(128+60*cos), uint8(128+60*sin))
			c.colours[leaf] = hex(color.RGBA{R: r, G: g, B: b})
		}
	}
}

// of gives each node the colour that all its leaves have, or that of the trunk.
func (c Colours) of(top *tree.Node) map[*tree.Node]string {
	painted := map[*tree.Node]string{}
	for n := range top.All() {
		painted[n] = trunk
		if n.IsLeaf() && c.colours != nil {
			painted[n] = cmp.Or(c.colours[n.Leaf], trunk)
		} else if !n.IsLeaf() && !slices.ContainsFunc(n.Children, func(child *tree.Node) bool { return painted[child] != painted[n.Children[0]] }) {
			painted[n] = painted[n.Children[0]]
		}
	}
	return painted
}

// label returns a leaf's group or date, or "".
func (c Colours) label(leaf int) string {
	if c.labels == nil {
		return ""
	}
	return c.labels[leaf]
}

// legendSize returns the room that legend takes, with the space before it.
func (c Colours) legendSize() (width, height float64) {
	if c.keys == nil {
		return 0, 0
	}
	width = max(textWidth(c.title, fontSize), widest(c.labels, smallSize)+20)
	if c.dated {
		width = max(width, 2*widest(c.labels, smallSize)+20, rampWidth)
	}
	return margin + width, float64(len(c.keys)+1) * rowHeight
}

// legend says what the colours stand for, to the right of x.
func (c canvas) legend(x float64, colours Colours) {
	if colours.keys == nil {
		return
	}
	x += margin
	c.add(`<g class="legend"><text x="%.1f" y="%g" font-weight="bold">%s</text>`, x, margin+fontSize, escape(colours.title))
	if width, _ := colours.legendSize(); colours.dated {
		c.ramp("dates", dateRamp, x, margin+rowHeight+4, width-margin, colours.labels[colours.keys[0]], colours.labels[colours.keys[1]])
	}
	for row := 0; row < len(colours.keys) && !colours.dated; row++ {
		leaf, y := colours.keys[row], margin+(float64(row)+1.5)*rowHeight
		c.add(`<rect x="%.1f" y="%.1f" width="12" height="12" rx="2" fill="%s"/>`, x, y-6, colours.colours[leaf])
		c.small(x+20, y+0.35*smallSize, "start", colours.labels[leaf])
	}
	c.add("</g>")
}
