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
	return c.CopiesFrom(x)(y)
}

// CopiesFrom returns Copies for a fixed x, which it indexes only once. The
// function serves one goroutine at a time.
func (c *Codec) CopiesFrom(x coding.Sequence) func(y coding.Sequence) []Copy {
	m := meter{prior: c.prior}
	m.index.build(x.Symbols)
	return func(y coding.Sequence) []Copy {
		m.parse(m.prepare(y))
		copies := make([]Copy, len(m.copies))
		for i, c := range m.copies {
			copies[i] = Copy{int(c.from), int(c.at), int(c.length), float64(c.gain) / bit, i > 0 && c.kind != far}
		}
		return copies
	}
}
