// Package order0 is an adaptive model of how often each symbol occurs, for the
// range coder. A symbol's first occurrence is an escape followed by the symbol
// itself; the escape is weighted as in Howard's method D (1993).
package order0

import (
	"simil/codecs/internal/coding"
	"simil/codecs/internal/rangecoder"
)

const (
	// Method D counts in halves: a repeat adds two to its symbol, and a new
	// symbol adds one to itself and one to the escape.
	repeatWeight = 2
	// Counts are halved when their sum passes baseLimit, plus limitPerSymbol
	// for each symbol seen so that halving takes constant amortised time.
	// Both are from tuning.
	baseLimit      = 1 << 16
	limitPerSymbol = 16
)

// Counts is the part of the model that fixes the size of a stream. Symbols are
// ranked in order of first occurrence, so the cost of every method but the
// first Reset is independent of the alphabet.
type Counts struct {
	alphabet int
	rank     []int32 // by symbol: its rank plus one, or 0
	symbols  []coding.Symbol
	weights  []uint32 // by rank
	sum      uint32
}

// Reset forgets every symbol. It must be called before any other method.
func (c *Counts) Reset(alphabet int) {
	for _, symbol := range c.symbols {
		c.rank[symbol] = 0
	}
	if len(c.rank) < alphabet {
		c.rank = make([]int32, alphabet)
	}
	c.alphabet, c.symbols, c.weights, c.sum = alphabet, c.symbols[:0], c.weights[:0], 0
}

// CopyFrom makes c a copy of from.
func (c *Counts) CopyFrom(from *Counts) {
	c.Reset(from.alphabet)
	c.symbols = append(c.symbols, from.symbols...)
	c.weights = append(c.weights, from.weights...)
	c.sum = from.sum
	for i, symbol := range c.symbols {
		c.rank[symbol] = int32(i + 1)
	}
}

// Measure counts the bits that Model.Encode would write, and learns as it does.
func (c *Counts) Measure(size *rangecoder.Counter, symbols []coding.Symbol) {
	for _, symbol := range symbols {
		if rank := c.rank[symbol] - 1; rank >= 0 {
			size.Encode(0, c.weights[rank], c.sum+c.escape())
			c.repeat(rank)
		} else {
			c.spell(size, symbol)
			c.add(symbol)
		}
		if c.full() {
			c.halve()
		}
	}
}

// escape returns the weight of a new symbol, which lies above all the others.
func (c *Counts) escape() uint32 {
	if len(c.symbols) == c.alphabet {
		return 0
	}
	return uint32(max(1, len(c.symbols)))
}

// spell codes a symbol's first occurrence.
func (c *Counts) spell(out rangecoder.Coder, symbol coding.Symbol) {
	out.Encode(c.sum, c.escape(), c.sum+c.escape())
	out.Encode(uint32(symbol), 1, uint32(c.alphabet))
}

func (c *Counts) add(symbol coding.Symbol) {
	c.symbols = append(c.symbols, symbol)
	c.weights = append(c.weights, 1)
	c.rank[symbol] = int32(len(c.symbols))
	c.sum++
}

func (c *Counts) repeat(rank int32) {
	c.weights[rank] += repeatWeight
	c.sum += repeatWeight
}

func (c *Counts) full() bool { return c.sum > baseLimit+limitPerSymbol*uint32(len(c.symbols)) }

func (c *Counts) halve() {
	c.sum = 0
	for i, weight := range c.weights {
		c.weights[i] = (weight + 1) / 2
		c.sum += c.weights[i]
	}
}
