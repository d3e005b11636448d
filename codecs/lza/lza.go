// Package lza is LZ77 with no window limit, driving an arithmetic coder.
//
// It follows Ziv and Lempel, "A Universal Algorithm for Sequential Data
// Compression" (1977), with three changes that make it a measure of copying.
//
// A literal's price comes from an order-2 model of its own sequence and of an
// optional [Prior], and never from the other sequence of a pair. All that y
// saves by following x is therefore saved by copies, which [Codec.Copies] lists.
//
// A copy that resumes shortly after the last one is cheap, so a passage with
// insertions and changes still counts as one.
//
// Each symbol of x is copied at most once, so what y repeats does not count as
// shared twice.
package lza

import (
	"slices"

	"simil/codecs/internal/coding"
)

// A Codec is the lza codec with or without a prior. It is safe for concurrent use.
type Codec struct {
	prior *Prior
}

// New returns the codec without a prior.
func New() *Codec { return &Codec{} }

// WithPrior returns a codec that finds cheap what prior has often seen. Only a
// codec with an equal prior can decode its streams.
func WithPrior(prior *Prior) *Codec { return &Codec{prior} }

// Info describes the codec.
func (c *Codec) Info() coding.Info {
	info := coding.Info{Name: "lza", Version: 1, Summary: "LZ77 with no window limit, driving the arithmetic coder"}
	if c.prior != nil {
		info.Variant = c.prior.digest
	}
	return info
}

// NewMeter returns working memory for counting bits without writing them.
func (c *Codec) NewMeter() coding.Meter { return &meter{prior: c.prior} }

// A Copy is a stretch of y that is coded by pointing into x.
type Copy struct {
	// Length symbols of y, starting at Y, equal those of x starting at X.
	X, Y, Length int
	// Bits is how much less the copy cost than its symbols would have.
	Bits float64
	// Resumes is set if the copy goes on from the one before it, a few symbols
	// later on either side.
	Resumes bool
}

// Copies returns the copies with which y is coded after x, in y's order.
func (c *Codec) Copies(x, y coding.Sequence) []Copy {
	m := meter{prior: c.prior}
	p := m.prepare(y, padded(y.Symbols))
	m.index.build(padded(x.Symbols), &m.latest)
	m.parse(p)
	return copiesOf(m.copies)
}

// CopiesFrom returns Copies for a fixed x, which it indexes only once. The
// function serves one goroutine at a time.
func (c *Codec) CopiesFrom(x coding.Sequence) func(y coding.Sequence) []Copy {
	m := meter{prior: c.prior}
	m.index.build(padded(x.Symbols), &m.lists)
	return func(y coding.Sequence) []Copy {
		m.parse(m.prepare(y, padded(y.Symbols)))
		return copiesOf(m.copies)
	}
}

func copiesOf(steps []step) []Copy {
	copies := make([]Copy, len(steps))
	for i, c := range steps {
		copies[i] = Copy{int(c.from), int(c.at), int(c.length), float64(c.gain) / bit, i > 0 && c.kind != far}
	}
	return copies
}

// NewTracer returns a meter that calls traced after each Joint, with the pair
// and a function that gives its Copies at any later time without parsing again.
//
// Unlike other meters it may keep the symbols that it is given, and their spare
// capacity, so neither may change while it is in use. That spares it a copy of
// any sequence that is followed by 16 zeros.
func (c *Codec) NewTracer(traced func(x, y []coding.Symbol, copies func() []Copy)) coding.Meter {
	return &tracer{meter{prior: c.prior}, traced}
}

type tracer struct {
	meter
	traced func(x, y []coding.Symbol, copies func() []Copy)
}

func (t *tracer) Prepare(s coding.Sequence) coding.Prepared {
	if n := len(s.Symbols); cap(s.Symbols)-n >= longestSeed && slices.Max(s.Symbols[n:n+longestSeed]) == 0 {
		return t.prepare(s, s.Symbols[:n+longestSeed])
	}
	return t.meter.Prepare(s)
}

func (t *tracer) Joint(y coding.Prepared) int64 {
	bits, p := t.meter.Joint(y), y.(*prepared)
	steps := t.copies
	t.copies = nil
	t.traced(t.index.x[:t.index.length], p.symbols[:p.length], func() []Copy { return copiesOf(steps) })
	return bits
}
