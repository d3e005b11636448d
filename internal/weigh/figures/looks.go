package figures

import (
	"cmp"
	"context"
	"slices"

	"simil/codecs"
	"simil/internal/base/parallel"
	"simil/ncd"
)

// A look is what figures with the same symbols have in common. Each is measured
// once, however many submissions hold it. A picture with a border has two.
type look struct {
	kind Kind
	view
	// places are the figures with this look, but for the template's.
	places   []Place
	template bool
	// whole is set if it is some figure's look before any trimming.
	whole bool
	// strongest are the places in symbols of the largest coefficients.
	strongest []uint16
}

// gather groups the figures that can be judged by their looks.
func gather(holders []Holder, template []Figure) []*look {
	var looks []*look
	known := map[string]*look{}
	lookOf := func(kind Kind, v view) *look {
		key := []byte(kind)
		for _, s := range v.symbols.Symbols {
			key = append(key, byte(s))
		}
		l := known[string(key)]
		if l == nil {
			l = &look{kind: kind, view: v, strongest: strongest(v.symbols.Symbols)}
			known[string(key)], looks = l, append(looks, l)
		}
		return l
	}
	for i := range holders {
		for j, f := range holders[i].Figures {
			for k, v := range f.views() {
				l := lookOf(f.Kind, v)
				l.whole = l.whole || k == 0
				l.places = append(l.places, Place{int32(i), int32(j)})
			}
		}
	}
	for _, f := range template {
		for _, v := range f.views() {
			lookOf(f.Kind, v).template = true
		}
	}
	return looks
}

// probes is how many coefficients of a look are sought in another.
const probes = 64

func strongest(symbols []codecs.Symbol) []uint16 {
	var places []uint16
	for i, s := range symbols {
		if s != 0 {
			places = append(places, uint16(i))
		}
	}
	slices.SortStableFunc(places, func(i, j uint16) int { return cmp.Compare((symbols[j]+1)/2, (symbols[i]+1)/2) })
	return slices.Clone(places[:min(len(places), probes)])
}

// echoes reports whether seven in eight of l's strongest coefficients are in
// m too, with the same sign. It is a thousand times cheaper than compressing.
func (l *look) echoes(m *look) bool {
	spare := len(l.strongest) / 8
	for _, i := range l.strongest {
		if s := m.symbols.Symbols[i]; s == 0 || s%2 != l.symbols.Symbols[i]%2 {
			if spare--; spare < 0 {
				return false
			}
		}
	}
	return true
}

// A link is two looks that were measured.
type link struct {
	ncd.Pair
	// candidate is set if one echoes the other, and sampled if the link is one
	// of those that show what is usual.
	candidate, sampled bool
	// contradicted is set if each has marks that the other lacks.
	contradicted bool
	sizes        ncd.Sizes
	similarity   float64
}

// alike reports whether a link reaches Line with nothing against it.
func (l link) alike() bool { return l.similarity >= Line && !l.contradicted }

// sampleSize is about how many links show what is usual.
const sampleSize = 5000

// chooseLinks returns the pairs of looks that are worth compressing.
func (m *matcher) chooseLinks(ctx context.Context) ([]link, error) {
	n := len(m.looks)
	stride := max(1, n*(n-1)/2/sampleSize)
	rows := make([][]link, n)
	err := parallel.Each(ctx, m.opts.Measure.Workers, n, func(i int) {
		x := m.looks[i]
		for j, y := range m.looks[:i] {
			l := link{
				Pair:      ncd.Pair{X: int32(j), Y: int32(i)},
				candidate: x.echoes(y) || y.echoes(x),
				sampled:   m.opts.Works && x.whole && y.whole && (i-j-1)%stride == 0,
			}
			if (l.candidate || l.sampled || m.opts.All && x.whole && y.whole) && x.kind == y.kind && m.wanted(x, y) {
				l.contradicted = x.interior.Contradicts(y.interior)
				rows[i] = append(rows[i], l)
			}
		}
	})
	return slices.Concat(rows...), err
}

// wanted reports whether a link could flag a pair or discount a figure.
func (m *matcher) wanted(x, y *look) bool {
	if x.template || y.template {
		return true
	}
	for _, a := range x.places {
		if slices.ContainsFunc(y.places, func(b Place) bool { return m.comparable(a, b) }) {
			return true
		}
	}
	return false
}
