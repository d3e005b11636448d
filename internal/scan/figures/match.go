package figures

import (
	"cmp"
	"context"
	"slices"

	"simil/codecs"
	"simil/ncd"
)

// Line is the lowest similarity at which two figures count as one. It was set
// by measurement, with the aligned codec.
const Line = 0.4

// MatchOptions say how the figures of a class are compared.
type MatchOptions struct {
	// Measure holds the cache and the workers. A nil codec means Codec().
	Measure ncd.Options
	// Threshold, if Fixed, replaces the flag line that each pair would get.
	Threshold float64
	Fixed     bool
	// Works says that the figures are the work itself and not its
	// illustrations. Pairs that are not flagged are then returned too, and a
	// submission's only figure is never taken for a logo.
	Works bool
	// All measures every pair, not only those that may be copies.
	All bool
}

type matcher struct {
	opts    MatchOptions
	holders []Holder
	looks   []*look
	links   []link
	// crowding is, for each look, how near the looks that are not its copies come.
	crowding   []float64
	discounted map[Place]bool
}

// Compare finds the figures that holders share, leaving out those that the
// template or much of the class holds.
func Compare(ctx context.Context, holders []Holder, template []Figure, opts MatchOptions) (*Result, error) {
	if opts.Measure.Codec == nil {
		opts.Measure.Codec = Codec()
	}
	m := &matcher{opts: opts, holders: holders, looks: gather(holders, template)}
	singles, err := m.measure(ctx)
	if err != nil {
		return nil, err
	}
	m.measureCrowding()
	r := &Result{
		Codec: opts.Measure.Codec.Info().Name, Works: opts.Works, Holders: holders,
		Judged: make([]int, len(holders)), Bits: make([]int64, len(holders)),
	}
	r.Discounts = m.discount()
	for i, l := range m.looks {
		bits := singles[i]
		for _, p := range l.places {
			if !m.discounted[p] && slices.Equal(l.symbols.Symbols, r.Figure(p).Symbols.Symbols) {
				r.Judged[p.Holder]++
				r.Bits[p.Holder] += bits
			}
		}
		same := link{Pair: ncd.Pair{X: int32(i), Y: int32(i)}, sizes: ncd.Sizes{X: bits, Y: bits, XY: bits, YX: bits}, similarity: 1}
		r.Matches = m.appendMatches(r.Matches, same)
	}
	for _, l := range m.links {
		before := len(r.Matches)
		if r.Matches = m.appendMatches(r.Matches, l); l.sampled && len(r.Matches) > before {
			r.Usual = append(r.Usual, l.similarity)
		}
	}
	r.Matches = bestViews(r.Matches)
	return r, nil
}

// measure fills in the links and returns the size of each look alone.
func (m *matcher) measure(ctx context.Context) (singles []int64, err error) {
	if m.links, err = m.chooseLinks(ctx); err != nil {
		return nil, err
	}
	items, pairs := make([]codecs.Sequence, len(m.looks)), make([]ncd.Pair, len(m.links))
	for i, l := range m.looks {
		items[i] = l.symbols
	}
	for i, l := range m.links {
		pairs[i] = l.Pair
	}
	set := ncd.NewSet(items, m.opts.Measure)
	sizes, err := set.Measure(ctx, pairs)
	if err != nil {
		return nil, err
	}
	for i, s := range sizes {
		m.links[i].sizes, m.links[i].similarity = s, Similarity(s)
	}
	return set.Singles(ctx)
}

// comparable reports whether two figures may make a pair.
func (m *matcher) comparable(a, b Place) bool {
	return m.holders[a.Holder].Comparable(&m.holders[b.Holder])
}

// Comparable reports whether two holders make a pair: they have different
// owners, and one at least is in the class.
func (h *Holder) Comparable(other *Holder) bool {
	return !(h.Old && other.Old) && h.owner() != other.owner()
}

func (h *Holder) owner() string { return cmp.Or(h.Owner, h.Name) }

// measureCrowding takes the mean of each look's three nearest misses.
func (m *matcher) measureCrowding() {
	nearest := make([][3]float64, len(m.looks))
	for _, l := range m.links {
		if l.candidate && l.similarity < Line && !l.contradicted {
			for _, i := range [...]int32{l.X, l.Y} {
				nearest[i][0] = max(nearest[i][0], l.similarity)
				slices.Sort(nearest[i][:])
			}
		}
	}
	m.crowding = make([]float64, len(m.looks))
	for i, n := range nearest {
		m.crowding[i] = (n[0] + n[1] + n[2]) / 3
	}
}

// standsOut reports whether a link is a copy and not chance. When a class
// charts one experiment, many charts come near each other and a few cross Line
// by luck. So the line rises with the crowding, to 0.85 at most.
func (m *matcher) standsOut(l link) bool {
	const unrelated, slope = 0.1, 1.5
	crowding := (m.crowding[l.X] + m.crowding[l.Y]) / 2
	return l.similarity >= Line+float64(slope*max(0, crowding-unrelated)) && !l.contradicted
}

// appendMatches adds a match for each pair of figures that a link stands for.
func (m *matcher) appendMatches(matches []Match, l link) []Match {
	flagged := m.standsOut(l)
	if m.opts.Fixed {
		flagged = l.similarity >= m.opts.Threshold
	}
	if !flagged && !m.opts.Works {
		return matches
	}
	for _, a := range m.looks[l.X].places {
		if m.discounted[a] {
			continue
		}
		for _, b := range m.looks[l.Y].places {
			switch match := (Match{a, b, l.sizes, l.similarity, flagged}); {
			case m.discounted[b] || !m.comparable(a, b):
			case a.Holder < b.Holder:
				matches = append(matches, match)
			case l.X != l.Y:
				matches = append(matches, match.Reversed())
			}
		}
	}
	return matches
}
