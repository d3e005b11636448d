package judge

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"simil/codecs"
	"simil/internal/weigh/work"
	"simil/ncd"
)

// A pairMeter measures chosen pairs of versions, each once.
type pairMeter struct {
	versions []*work.Version
	set      *ncd.Set
	// items[i] holds the places in set of the two views of versions[i], and
	// versionOf the reverse. The first active items belong to the class.
	items     [][2]int32
	versionOf []int32
	active    int

	// matches[k] is that of pairs[k], whose X is at most its Y.
	pairs   []ncd.Pair
	matches []Match
	known   map[ncd.Pair]int32
}

func newPairMeter(versions []*work.Version, options ncd.Options) *pairMeter {
	m := &pairMeter{versions: versions, items: make([][2]int32, len(versions)), known: map[ncd.Pair]int32{}}
	var sequences []codecs.Sequence
	for i, v := range versions {
		add := func(view work.View) int32 {
			sequences, m.versionOf = append(sequences, v.Sequence(view)), append(m.versionOf, int32(i))
			return int32(len(sequences) - 1)
		}
		used := add(work.UsedView)
		m.items[i] = [2]int32{used, used}
		if v.HasTwoViews() {
			m.items[i][work.WholeView] = add(work.WholeView)
		}
		if !v.Old {
			m.active = len(sequences)
		}
	}
	m.set = ncd.NewSet(sequences, options)
	return m
}

// measure adds those of the pairs that have not been measured yet.
func (m *pairMeter) measure(ctx context.Context, pairs []ncd.Pair) error {
	first := len(m.pairs)
	var wanted []ncd.Pair
	for _, p := range pairs {
		p = ncd.Pair{X: min(p.X, p.Y), Y: max(p.X, p.Y)}
		if _, ok := m.known[p]; ok {
			continue
		}
		m.known[p], m.pairs = int32(len(m.pairs)), append(m.pairs, p)
		x, y := m.items[p.X], m.items[p.Y]
		wanted = append(wanted, ncd.Pair{X: x[work.UsedView], Y: y[work.UsedView]})
		if viewsDiffer(m.versions[p.X].Work, m.versions[p.Y].Work) {
			wanted = append(wanted, ncd.Pair{X: x[work.WholeView], Y: y[work.WholeView]})
		}
	}
	if len(wanted) == 0 {
		return nil
	}
	sizes, err := m.set.Measure(ctx, wanted)
	if err != nil {
		return err
	}
	next := func(work.View) (s ncd.Sizes) {
		s, sizes = sizes[0], sizes[1:]
		return s
	}
	for _, p := range m.pairs[first:] {
		m.matches = append(m.matches, bestMatch(m.versions[p.X].Work, m.versions[p.Y].Work, next))
	}
	return nil
}

// matchOf returns the match of a pair that has been measured.
func (m *pairMeter) matchOf(x, y int32) Match {
	return m.matches[m.known[ncd.Pair{X: min(x, y), Y: max(x, y)}]]
}

// A matchTable holds the matches of all pairs of versions, but old with old.
type matchTable struct {
	versions []*work.Version
	tables   [2]*ncd.Table
	// items[view][i] is the place of versions[i] in tables[view].
	items [2][]int
}

// measureAll measures every pair. With a shard it returns ncd.ErrPartial.
func measureAll(ctx context.Context, versions []*work.Version, options ncd.Options) (*matchTable, error) {
	t := &matchTable{versions: versions}
	anyOld := work.CountCurrent(versions) < len(versions)
	// A table covers the pairs that have an active member.
	isActive := [2]func(*work.Version) bool{
		work.UsedView:  func(v *work.Version) bool { return !v.Old },
		work.WholeView: func(v *work.Version) bool { return !anyOld && v.HasTwoViews() || anyOld && !v.Old },
	}
	var partial error
	for v, active := range isActive {
		if work.View(v) == work.WholeView && !slices.ContainsFunc(versions, (*work.Version).HasTwoViews) {
			break
		}
		t.items[v] = make([]int, len(versions))
		var sequences []codecs.Sequence
		count := 0
		for _, wanted := range []bool{true, false} {
			count = len(sequences)
			for i, version := range versions {
				if active(version) == wanted {
					t.items[v][i], sequences = len(sequences), append(sequences, version.Sequence(work.View(v)))
				}
			}
		}
		var err error
		t.tables[v], err = ncd.NewSet(sequences, options).MeasureAll(ctx, count)
		if err != nil && !errors.Is(err, ncd.ErrPartial) {
			return nil, err
		}
		partial = cmp.Or(partial, err)
	}
	return t, partial
}

func (t *matchTable) matchOf(x, y int32) Match {
	return bestMatch(t.versions[x].Work, t.versions[y].Work, func(v work.View) ncd.Sizes {
		return t.tables[v].Sizes(t.items[v][x], t.items[v][y])
	})
}

// measurePairs measures some pairs of versions, the lower first, and touches no other version.
func measurePairs(ctx context.Context, versions []*work.Version, pairs []ncd.Pair, options ncd.Options) (map[ncd.Pair]Match, error) {
	place := make([]int32, len(versions))
	for _, p := range pairs {
		place[p.X], place[p.Y] = 1, 1
	}
	var needed []*work.Version
	for x, is := range place {
		if place[x] = int32(len(needed)); is > 0 {
			needed = append(needed, versions[x])
		}
	}
	wanted := make([]ncd.Pair, len(pairs))
	for k, p := range pairs {
		wanted[k] = ncd.Pair{X: place[p.X], Y: place[p.Y]}
	}
	m := newPairMeter(needed, options)
	if err := m.measure(ctx, wanted); err != nil {
		return nil, err
	}
	matches := make(map[ncd.Pair]Match, len(pairs))
	for k, p := range pairs {
		matches[p] = m.matchOf(wanted[k].X, wanted[k].Y)
	}
	return matches, nil
}
