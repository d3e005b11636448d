package ncd

import (
	"math"
	"sync"
)

// A Table holds the sizes that [Set.MeasureAll] found, in four bytes for each
// ordered pair of distinct sequences. It is safe for concurrent use.
type Table struct {
	ids     []int32
	singles []int64
	// The sequences are laid out in slots: first those of active items, then
	// the rest, each kind in order of key. order is the inverse of slots.
	slots, order []int32
	active       int
	// twin marks the slots that more than one item has, one of them active.
	twin []bool
	// A cell is 0 if unknown, huge if its size is in overflow, else the size
	// plus 1. An active row spans all slots, and any other the active ones.
	cells    []uint32
	overflow sync.Map
}

const huge = math.MaxUint32

// newTable lays out a table for the first active items, without its cells.
func newTable(ids []int32, singles []int64, active int) *Table {
	t := &Table{ids: ids, singles: singles, slots: make([]int32, len(singles)), twin: make([]bool, len(singles))}
	isActive, items := make([]bool, len(singles)), make([]int32, len(singles))
	for i, id := range ids {
		isActive[id] = isActive[id] || i < active
		items[id]++
	}
	for _, kind := range []bool{true, false} {
		t.active = len(t.order)
		for id := range singles {
			if isActive[id] == kind {
				t.slots[id] = int32(len(t.order))
				t.twin[len(t.order)] = kind && items[id] > 1
				t.order = append(t.order, int32(id))
			}
		}
	}
	return t
}

// width returns how many slots the row in slot x spans.
func (t *Table) width(x int) int {
	if x < t.active {
		return len(t.order)
	}
	return t.active
}

// start returns where the row in slot x begins among the cells.
func (t *Table) start(x int) int {
	full := min(x, t.active)
	return full*len(t.order) + (x-full)*t.active
}

func (t *Table) set(cell int, bits int64) {
	if bits+1 >= huge {
		t.overflow.Store(cell, bits)
	}
	t.cells[cell] = uint32(min(bits+1, huge))
}

func (t *Table) joint(x, y int32) int64 {
	row, column := int(t.slots[x]), int(t.slots[y])
	if column >= t.width(row) {
		return Unknown
	}
	cell := t.start(row) + column
	if t.cells[cell] == huge {
		bits, _ := t.overflow.Load(cell)
		return bits.(int64)
	}
	return int64(t.cells[cell]) - 1
}

// Sizes returns the sizes of items i and j. An item paired with itself adds
// nothing to its size. XY and YX may be Unknown if neither item was active.
func (t *Table) Sizes(i, j int) Sizes {
	x, y := t.ids[i], t.ids[j]
	sizes := Sizes{X: t.singles[x], Y: t.singles[y], XY: t.singles[x], YX: t.singles[x]}
	if i != j {
		sizes.XY, sizes.YX = t.joint(x, y), t.joint(y, x)
	}
	return sizes
}

// A Matrix holds the distances among named things.
type Matrix struct {
	Names []string
	// Distances[i][j] is the distance from Names[i] to Names[j]. It is square
	// and symmetric, with zeros on the diagonal.
	Distances [][]float64
}

// NewMatrix returns a matrix of zeros for these names.
func NewMatrix(names []string) *Matrix {
	n := len(names)
	m := &Matrix{Names: names, Distances: make([][]float64, n)}
	cells := make([]float64, n*n)
	for i := range m.Distances {
		m.Distances[i] = cells[i*n : (i+1)*n : (i+1)*n]
	}
	return m
}

// Matrix returns the NCD of every pair among the first len(names) items, which
// must all have been active.
func (t *Table) Matrix(names []string) *Matrix {
	m := NewMatrix(names)
	for i := range names {
		for j := range i {
			distance := t.Sizes(i, j).NCD()
			m.Distances[i][j], m.Distances[j][i] = distance, distance
		}
	}
	return m
}
