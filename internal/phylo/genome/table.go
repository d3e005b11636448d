package genome

import (
	"bytes"
	"context"
	"crypto/sha256"
	"fmt"
	"math/bits"
	"slices"

	"simil/internal/base/parallel"
	"simil/internal/base/reuse"
	"simil/ncd"
)

// A Table holds the cost of every pair of some genomes.
type Table struct {
	// The distinct genomes are in order of key, so that neither the cache nor a
	// shard sees the order of the items. ids maps items to them.
	ids     []int
	genomes []*Genome
	keys    []ncd.Key
	// singles are their lengths, once they have been indexed.
	singles []int64
	// A pair takes two sizes in the cache, and so here, each of two numbers of 31
	// bits: cells[x][y] is its differences and what it shares if x < y, and
	// otherwise what was looked at and what aligned.
	cells [][]int64
}

// allShared stands for a share of 1 in a cell.
const allShared = 1 << 30

// Cost returns that of the shorter of two items after the other.
func (t *Table) Cost(i, j int) Cost {
	const low = 1<<31 - 1
	x, y := min(t.ids[i], t.ids[j]), max(t.ids[i], t.ids[j])
	if length := int64(t.genomes[x].length); x == y {
		return Cost{Looked: length, Aligned: length, Shared: 1}
	}
	return Cost{t.cells[y][x] >> 31, t.cells[y][x] & low, t.cells[x][y] >> 31, float64(t.cells[x][y]&low) / allShared}
}

// MeasureAll does for genomes what [ncd.Set.MeasureAll] does for sequences, with
// the same cache, progress and shards. It ignores the codec of the options.
func MeasureAll(ctx context.Context, genomes []*Genome, options ncd.Options) (*Table, error) {
	m := &measuring{Table: newTable(genomes), Options: options}
	sum := sha256.Sum256(fmt.Append(nil, "aligned genomes ", Version))
	m.model = ncd.Key(sum[:])
	m.recall()
	if err := m.measureSingles(ctx); err != nil {
		return nil, err
	}
	if err := m.measurePairs(ctx); err != nil {
		return nil, err
	}
	if options.Shard == (ncd.Shard{}) {
		return m.Table, nil
	} else if m.failure != nil {
		return nil, m.failure
	}
	return nil, ncd.ErrPartial
}

func newTable(genomes []*Genome) *Table {
	byKey := func(a, b *Genome) int { return bytes.Compare(a.key[:], b.key[:]) }
	t := &Table{genomes: slices.CompactFunc(slices.SortedFunc(slices.Values(genomes), byKey), func(a, b *Genome) bool { return a.key == b.key })}
	for _, g := range genomes {
		id, _ := slices.BinarySearchFunc(t.genomes, g, byKey)
		t.ids = append(t.ids, id)
	}
	unknown := slices.Repeat([]int64{ncd.Unknown}, len(t.genomes))
	for _, g := range t.genomes {
		t.keys, t.cells = append(t.keys, g.key), append(t.cells, slices.Clone(unknown))
	}
	t.singles = unknown
	return t
}

// measuring is a table that is being filled.
type measuring struct {
	*Table
	ncd.Options
	model ncd.Key
	// failure is the cache's first error, which only a shard minds.
	failure error
}

func (m *measuring) recall() {
	if m.Cache == nil {
		return
	}
	singles, err := m.Cache.Singles(m.model, m.keys)
	if err != nil || slices.Max(singles) == ncd.Unknown {
		return
	}
	m.singles = singles
	// What is not recalled is measured.
	_ = m.Cache.Joints(m.model, m.keys, 1<<40, func(row ncd.Row) {
		for k, partner := range row.Partners {
			m.cells[row.Item][partner] = row.Bits[k]
		}
	})
}

func (m *measuring) save(singles []int64, rows []ncd.Row) {
	if m.Cache != nil && m.failure == nil {
		m.failure = m.Cache.Save(m.model, m.keys, singles, rows)
	}
}

// inBatches does some tasks, and after each batch of them reports and calls done.
func (m *measuring) inBatches(ctx context.Context, tasks, reused, batch int, do func(task int), done func(from, to int)) error {
	for from := 0; ; {
		if m.Progress != nil {
			m.Progress(ncd.Progress{Done: int64(from), Total: int64(tasks), Reused: int64(reused)})
		}
		to := min(from+batch, tasks)
		if from == to {
			return nil
		}
		if err := parallel.Each(ctx, m.Workers, to-from, func(k int) { do(from + k) }); err != nil {
			return err
		}
		done(from, to)
		from = to
	}
}

// batchOf returns how many genomes or pairs have about so many bases, for each worker.
func (m *measuring) batchOf(bases int) int {
	total := 1
	for _, g := range m.genomes {
		total += min(g.length, 1<<23)
	}
	return max(m.Workers, 8) * max(1, bases*len(m.genomes)/total)
}

func (m *measuring) measureSingles(ctx context.Context) error {
	var missing []int
	for id, size := range m.singles {
		if size == ncd.Unknown {
			missing = append(missing, id)
		}
	}
	return m.inBatches(ctx, len(missing), len(m.singles)-len(missing), m.batchOf(1<<23),
		func(k int) {
			g := m.genomes[missing[k]]
			g.index(g.seeding())
			m.singles[missing[k]] = int64(g.length)
		},
		func(_, _ int) { m.save(m.singles, nil) })
}

func (m *measuring) measurePairs(ctx context.Context) error {
	n := len(m.genomes)
	first, end := 0, n*(n-1)/2
	if s := m.Shard; s != (ncd.Shard{}) {
		cut := func(index int) int {
			high, low := bits.Mul64(uint64(end), uint64(index))
			quotient, _ := bits.Div64(high, low, uint64(s.Count))
			return int(quotient)
		}
		first, end = cut(s.Index-1), cut(s.Index)
	}
	var missing [][2]int32
	for x, place := 0, 0; x < n; x++ {
		for y := x + 1; y < n; y, place = y+1, place+1 {
			if first <= place && place < end && min(m.cells[x][y], m.cells[y][x]) == ncd.Unknown {
				missing = append(missing, [2]int32{int32(x), int32(y)})
			}
		}
	}
	var meters reuse.Pool[Meter]
	return m.inBatches(ctx, len(missing), end-first-len(missing), m.batchOf(1<<28), func(k int) {
		x, y := missing[k][0], missing[k][1]
		longer, shorter := m.genomes[x], m.genomes[y]
		if longer.Follows(shorter) {
			longer, shorter = shorter, longer
		}
		meter := meters.Get()
		cost, _ := meter.Measure(longer, shorter)
		meters.Put(meter)
		m.cells[x][y], m.cells[y][x] = cost.Differences<<31|int64(cost.Shared*allShared), cost.Looked<<31|cost.Aligned
	}, func(from, to int) {
		rows := make([]ncd.Row, n)
		for _, pair := range missing[from:to] {
			for side, item := range pair {
				row := &rows[item]
				row.Item, row.Partners, row.Bits = int(item), append(row.Partners, pair[1-side]), append(row.Bits, m.cells[item][pair[1-side]])
			}
		}
		m.save(nil, slices.DeleteFunc(rows, func(row ncd.Row) bool { return row.Partners == nil }))
	})
}
