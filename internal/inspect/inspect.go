// Package inspect describes one file as simil sees it: how it is read, how
// predictable its symbols are, and what each codec makes of them.
package inspect

import (
	"cmp"
	"context"
	"fmt"
	"math/bits"
	"slices"

	"simil/codecs"
	"simil/codecs/huffman"
	"simil/internal/base/parallel"
	"simil/internal/read/extract"
	"simil/internal/weigh/figures"
	"simil/ncd"
)

// Options say what to measure.
type Options struct {
	Read    extract.Options
	Figures figures.Options
	Codecs  []codecs.Codec
	// Huffman asks for the Huffman code table.
	Huffman bool
}

// A Report is what was found. Its fields are those of the JSON format.
type Report struct {
	Version   int        `json:"version"`
	File      text       `json:"file"`
	Bytes     int        `json:"bytes"`
	Documents []Document `json:"documents"`
	// Unit says what a symbol is: a byte, a token or a coefficient.
	Unit     string   `json:"unit"`
	Symbols  int      `json:"symbols"`
	Distinct int      `json:"distinct"`
	Alphabet int      `json:"alphabet"`
	Entropy  Entropy  `json:"entropy"`
	Codecs   []Result `json:"codecs"`
	Huffman  *Code    `json:"huffman,omitempty"`
}

// A Document says how the file, or one part of it, was read.
type Document struct {
	Kind     string `json:"kind"`
	Language text   `json:"language"`
	Encoding text   `json:"encoding"`
}

// A Result is what one codec makes of the symbols.
type Result struct {
	Codec string `json:"codec"`
	Bits  int64  `json:"bits"`
	// Ratio is the size of the symbols at a fixed width over Bits.
	Ratio float64 `json:"ratio"`
	// SelfDistance is the NCD between the file and itself. An ideal codec gives 0.
	SelfDistance float64 `json:"self_distance"`
	// Outgrown is set if the file twice over is longer than the codec's window.
	Outgrown bool `json:"outgrows_window"`
}

// A Code is the Huffman code of the symbols.
type Code struct {
	AverageLength float64 `json:"average_length"`
	// Words are by falling count.
	Words []Word `json:"words"`
}

// A Word is one row of a Code.
type Word struct {
	Symbol codecs.Symbol `json:"symbol"`
	// Text is what the symbol stood for where it first occurred.
	Text     text   `json:"text"`
	Count    int    `json:"count"`
	Codeword string `json:"codeword"`
}

// File reads a file's data and measures it. An error gives the cause without
// the path.
func File(ctx context.Context, path string, data []byte, options Options) (*Report, error) {
	r, err := read(path, data, options)
	if err != nil {
		return nil, err
	}
	table := huffman.Table(r.sequence)
	report := &Report{
		Version: jsonVersion, File: text(path), Bytes: len(data), Documents: r.documents,
		Unit: r.unit, Symbols: len(r.sequence.Symbols), Distinct: len(table), Alphabet: r.sequence.Alphabet,
		Entropy: entropy(r.sequence), Codecs: make([]Result, len(options.Codecs)),
	}
	if options.Huffman {
		report.Huffman = describeCode(table, r)
	}
	return report, parallel.Each(ctx, options.Read.Workers, len(options.Codecs), func(i int) {
		report.Codecs[i] = measure(options.Codecs[i], r.sequence)
	})
}

func measure(codec codecs.Codec, s codecs.Sequence) Result {
	meter, info := codec.NewMeter(), codec.Info()
	prepared := meter.Prepare(s)
	meter.Prime(prepared)
	once, twice := prepared.Bits(), meter.Joint(prepared)
	reach := info.Reach(s.Alphabet)
	return Result{
		Codec:        info.Name,
		Bits:         once,
		Ratio:        rounded(float64(len(s.Symbols)) * float64(plainWidth(s.Alphabet)) / float64(max(once, 1))),
		SelfDistance: rounded(ncd.Sizes{X: once, Y: once, XY: twice, YX: twice}.NCD()),
		Outgrown:     reach > 0 && 2*len(s.Symbols) > reach,
	}
}

// plainWidth returns the bits that a symbol takes uncompressed.
func plainWidth(alphabet int) int { return bits.Len(uint(alphabet - 1)) }

func describeCode(table []huffman.Codeword, r *reading) *Code {
	slices.SortStableFunc(table, func(a, b huffman.Codeword) int {
		return cmp.Or(cmp.Compare(b.Count, a.Count), cmp.Compare(a.Length, b.Length))
	})
	first := make([]int, r.sequence.Alphabet)
	for i, symbol := range slices.Backward(r.sequence.Symbols) {
		first[symbol] = i
	}
	code := &Code{Words: make([]Word, len(table))}
	var total float64
	for i, w := range table {
		code.Words[i] = Word{w.Symbol, text(r.spell(first[w.Symbol])), w.Count, fmt.Sprintf("%0*b", w.Length, w.Bits)}
		total += float64(w.Count) * float64(w.Length)
	}
	code.AverageLength = rounded(total / float64(max(len(r.sequence.Symbols), 1)))
	return code
}
