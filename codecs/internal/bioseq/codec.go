// Package bioseq is the compressor behind the dna and protein codecs.
//
// A sequence is coded as a script of literals and copies. Literals are priced
// by a mixture of context models. A copy is a gapless block of an alignment:
// each of its letters is coded given the letter of the source, so it survives
// substitutions, and the next block resumes cheaply after an insertion or a
// deletion. The idea of compressing by approximate repeats is that of Chen,
// Kwong and Li's GenCompress (1999); the search for them follows gapped BLAST
// (Altschul and others, 1997).
//
// A pair is the stream of x followed by that of y, which may also copy from x.
// Nothing else passes from x to y, so the price of y's literals is computed
// once, and the bits that a pair saves are due to its alignments alone.
//
// Every choice that shapes a stream is made in integers, so streams are the
// same on every machine.
package bioseq

import (
	"simil/codecs/internal/coding"
	"simil/codecs/internal/rangecoder"
)

// Bit is one bit on the scale of alignment scores.
const Bit = 8

// A Model describes one kind of molecule. A letter's code is its place in
// Letters; every other symbol has the code len(Letters), and is spelled out.
type Model struct {
	// Letters holds at most 31 symbols.
	Letters string
	// TwoStrands is set if copies may come from the reverse complement. The
	// complement of a letter is the one as far from the other end of Letters.
	TwoStrands bool

	// Orders are the context lengths mixed to price literals, and Background
	// is the count of each letter that a context starts with, in sixteenths.
	Orders     []int
	Background []uint32

	// Mood sorts the recent past of a copy into one of Moods classes, given a
	// bit for each of the last 16 letters that is set if it was substituted;
	// the latest is the lowest. Kind sorts source letters likewise.
	Mood  func(misses uint16) int
	Moods int
	Kind  []int
	// Kept gives the starting counts, in sixteenths, of a source letter being
	// kept and being substituted. Substitute gives that of its becoming to.
	Kept       func(kind, mood int) (kept, substituted uint32)
	Substitute func(from, to int) uint32

	Search
}

// Search tunes the hunt for alignments. It plays no part in decoding. Scores
// are estimates of the bits saved, in units of 1/Bit.
type Search struct {
	Score func(from, to int) int32
	// SeedLength is how many letters, at most 16, must match exactly to start
	// an alignment against a source of the given size.
	SeedLength func(size int) int
	// Trigger is the least gapless score at which gaps are worth trying.
	Trigger int32
	// A gap of n letters costs GapOpen + n×GapExtend.
	GapOpen, GapExtend int32
	// An extension ends once it has fallen this far below its best score.
	GaplessDrop, GappedDrop int32
	// Recovered is the gain after which a gapped extension hands back to the
	// faster gapless one.
	Recovered int32
}

// A Codec compresses with one Model. It is safe for concurrent use.
type Codec struct {
	info   coding.Info
	tables func() *tables
}

// New returns a codec. It calls model when the codec is first used.
func New(info coding.Info, model func() Model) *Codec {
	return &Codec{info: info, tables: lazyTables(model)}
}

// Info describes the codec.
func (c *Codec) Info() coding.Info { return c.info }

// Encode returns the stream of s and its length in bits.
func (c *Codec) Encode(s coding.Sequence) ([]byte, int64) {
	m := newMeter(c.tables())
	var enc rangecoder.Encoder
	y := m.prepare(s)
	encode(&enc, m.tables, s, y.codes, nil, y.repeats)
	return enc.Finish()
}

// EncodePair returns the stream of x followed by y, whose length in bits is
// what a Meter's Joint counts.
func (c *Codec) EncodePair(x, y coding.Sequence) ([]byte, int64) {
	m := newMeter(c.tables())
	var enc rangecoder.Encoder
	first, second := m.prepare(x), m.prepare(y)
	encode(&enc, m.tables, x, first.codes, nil, first.repeats)
	m.Prime(first)
	encode(&enc, m.tables, y, second.codes, first.codes, m.parse(second))
	return enc.Finish()
}

// Decode reads length symbols back from a stream that Encode wrote.
func (c *Codec) Decode(stream []byte, length, alphabet int) ([]coding.Symbol, error) {
	symbols, _, err := decode(rangecoder.NewDecoder(stream), c.tables(), length, alphabet, nil)
	return symbols, err
}

// DecodePair reads back the two sequences of a stream that EncodePair wrote.
func (c *Codec) DecodePair(stream []byte, lengthX, lengthY, alphabet int) (x, y []coding.Symbol, err error) {
	dec := rangecoder.NewDecoder(stream)
	x, partner, err := decode(dec, c.tables(), lengthX, alphabet, nil)
	if err != nil {
		return nil, nil, err
	}
	if y, _, err = decode(dec, c.tables(), lengthY, alphabet, partner); err != nil {
		return nil, nil, err
	}
	return x, y, nil
}

// NewMeter returns working memory for counting bits without writing them.
func (c *Codec) NewMeter() coding.Meter { return newMeter(c.tables()) }
