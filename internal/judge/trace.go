package judge

import (
	"slices"
	"sync"

	"simil/codecs"
	"simil/codecs/lza"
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

// Copies returns the copies with which y is coded after x.
func (m Match) Copies(codec *lza.Codec, x, y codecs.Sequence) []lza.Copy {
	for _, p := range m.parses {
		if slices.Equal(p.x, x.Symbols) && slices.Equal(p.y, y.Symbols) {
			return p.copies()
		}
	}
	return codec.Copies(x, y)
}
