package judge

import (
	"context"
	"slices"
	"sync"

	"simil/codecs"
	"simil/codecs/lza"
	"simil/internal/weigh/work"
	"simil/ncd"
)

// A tracing is lza for one pair. It keeps the parses that give the sizes, so
// that the passages cost no second one.
type tracing struct {
	*lza.Codec
	lock   sync.Mutex
	parses []parse
}

type parse struct {
	x, y   []codecs.Symbol
	copies func() []lza.Copy
}

func (t *tracing) NewMeter() codecs.Meter {
	return t.NewTracer(func(x, y []codecs.Symbol, copies func() []lza.Copy) {
		t.lock.Lock()
		defer t.lock.Unlock()
		t.parses = append(t.parses, parse{x, y, copies})
	})
}

// matchTwo measures the first two works, and with lza keeps their parses.
func matchTwo(ctx context.Context, works *work.Class, options ncd.Options) (Match, error) {
	var traced tracing
	if traced.Codec, _ = options.Codec.(*lza.Codec); traced.Codec != nil {
		options.Codec = &traced
	}
	m := newPairMeter([]*work.Version{{Work: &works.Works[0]}, {Work: &works.Works[1]}}, options)
	if err := m.measure(ctx, []ncd.Pair{{X: 0, Y: 1}}); err != nil {
		return Match{}, err
	}
	found := m.matches[0]
	found.parses = traced.parses
	return found, nil
}

// Copies returns the copies with which y is coded after x.
func (m Match) Copies(codec *lza.Codec, x, y codecs.Sequence) []lza.Copy {
	for _, p := range m.parses {
		if slices.Equal(p.x, x.Symbols) && slices.Equal(p.y, y.Symbols) {
			return p.copies()
		}
	}
	return codec.Copies(x, y)
}
