// Package bitio writes and reads streams of bits, most significant first, and
// the codes for whole numbers that several codecs share.
package bitio

import "math/bits"

// MaxWidth is the most bits that one call can write or read.
const MaxWidth = 56

// A Writer gathers bits. The zero value only counts them, so that a codec's
// meter and its encoder can be the same code; a copy of such a Writer carries
// on from where it was made.
type Writer struct {
	length int64
	keep   bool
	// pending holds the last length%8 bits, at its low end.
	pending uint64
	out     []byte
}

// NewWriter returns a Writer that keeps what is written.
func NewWriter() Writer { return Writer{keep: true} }

// Write adds the width-bit number v.
func (w *Writer) Write(v uint64, width int) {
	if w.keep {
		w.store(v, width)
	}
	w.length += int64(width)
}

func (w *Writer) store(v uint64, width int) {
	w.pending = w.pending<<width | v
	for n := int(w.length%8) + width; n >= 8; n -= 8 {
		w.out = append(w.out, byte(w.pending>>(n-8)))
	}
}

// Gamma adds v ≥ 1 in Elias's gamma code: a zero for each digit after the
// first, then the digits.
func (w *Writer) Gamma(v uint64) {
	digits := bits.Len64(v)
	w.Write(0, digits-1)
	w.Write(v, digits)
}

// Below adds v < n in truncated binary: the lowest values take one bit fewer,
// so that no code is wasted when n is not a power of two.
func (w *Writer) Below(v, n int) {
	width, short := truncated(n)
	if v < short {
		w.Write(uint64(v), width)
	} else {
		w.Write(uint64(v+short), width+1)
	}
}

// truncated returns the shorter width for values below n, and how many have it.
func truncated(n int) (width, short int) {
	width = bits.Len(uint(n)) - 1
	return width, 2<<width - n
}

// Len returns the number of bits written.
func (w *Writer) Len() int64 { return w.length }

// Finish returns the stream, padded with zeros, and its length in bits.
func (w *Writer) Finish() (stream []byte, bits int64) {
	if used := w.length % 8; used > 0 {
		return append(w.out, byte(w.pending<<(8-used))), w.length
	}
	return w.out, w.length
}
