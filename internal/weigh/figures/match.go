package figures

import (
	"cmp"
	"context"
	"math/bits"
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
	// It goes with Works.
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
	// lines holds the flag line of each look.
	lines      []float64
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
	m.drawLines()
	r := &Result{
		Codec: opts.Measure.Codec.Info().Name, Works: opts.Works, Holders: holders,
		Judged: make([]int, len(holders)), Bits: make([]int64, len(holders)),
	}
	r.Discounts = m.discount()
	for i, l := range m.looks {
		size := singles[i]
		for _, p := range l.places {
			if !m.discounted[p] && slices.Equal(l.symbols.Symbols, r.Figure(p).Symbols.Symbols) {
				r.Judged[p.Holder]++
				r.Bits[p.Holder] += size
			}
		}
		same := link{Pair: ncd.Pair{X: int32(i), Y: int32(i)}, sizes: ncd.Sizes{X: size, Y: size, XY: size, YX: size}, similarity: 1}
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
	items := make([]codecs.Sequence, len(m.looks))
	for i, l := range m.looks {
		items[i] = l.symbols
	}
	var measured []*link
	var pairs []ncd.Pair
	for i := range m.links {
		// A contradicted link is never flagged, so it needs a size only to be listed.
		if l := &m.links[i]; !l.contradicted || m.opts.Works {
			measured, pairs = append(measured, l), append(pairs, l.Pair)
		}
	}
	set := ncd.NewSet(items, m.opts.Measure)
	sizes, err := set.Measure(ctx, pairs)
	if err != nil {
		return nil, err
	}
	for i, s := range sizes {
		measured[i].sizes, measured[i].similarity = s, Similarity(s)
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

// drawLines sets the similarity that a copy of each look must reach. When a
// class charts one experiment, many charts come near each other and a few cross
// Line by luck. So the line rises with the nearness of a look's three nearest
// misses, or with the number of its misses, to 0.85 at most. The constants were
// set by measurement.
func (m *matcher) drawLines() {
	const (
		unrelated, perNearness = 0.1, 1.5
		fewMisses, perDoubling = 8, 0.1
		highest                = 0.85
	)
	nearest, misses := make([][3]float64, len(m.looks)), make([]uint, len(m.looks))
	for _, l := range m.links {
		if !l.candidate || l.alike() {
			continue
		}
		for _, i := range [...]int32{l.X, l.Y} {
			if misses[i]++; !l.contradicted {
				nearest[i][0] = max(nearest[i][0], l.similarity)
				slices.Sort(nearest[i][:])
			}
		}
	}
	m.lines = make([]float64, len(m.looks))
	for i, n := range nearest {
		nearness, doublings := (n[0]+n[1]+n[2])/3, bits.Len(misses[i]/(2*fewMisses))
		m.lines[i] = min(highest, Line+max(0, float64(perNearness*(nearness-unrelated)), float64(perDoubling*float64(doublings))))
	}
}

// standsOut reports whether a link is a copy and not chance.
func (m *matcher) standsOut(l link) bool {
	return l.alike() && l.similarity >= (m.lines[l.X]+m.lines[l.Y])/2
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
