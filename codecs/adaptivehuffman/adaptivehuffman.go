// Package adaptivehuffman is one-pass Huffman coding by the algorithm of
// Faller, Gallager and Knuth: see Knuth, "Dynamic Huffman Coding" (1985).
//
// A new symbol is written as an escape and then as it is. The escape gains
// weight with each use, where Knuth's has none, so that it stays short while a
// text is still bringing in its vocabulary.
package adaptivehuffman

import (
	"simil/codecs/internal/bitio"
	"simil/codecs/internal/coding"
)

type codec struct{}

// New returns the codec.
func New() coding.Codec { return codec{} }

func (codec) Info() coding.Info {
	return coding.Info{Name: "adaptive-huffman", Version: 1, Summary: "one-pass Huffman coding of single symbols", Order0: true}
}

func (codec) Encode(s coding.Sequence) ([]byte, int64) {
	out := bitio.NewWriter()
	var t tree
	t.Reset(s.Alphabet)
	t.Measure(&out, s.Symbols)
	return out.Finish()
}

func (codec) Decode(stream []byte, length, alphabet int) ([]coding.Symbol, error) {
	return coding.Collect(length, alphabet, func() coding.Step {
		in := bitio.NewReader(stream)
		var t tree
		t.Reset(alphabet)
		return func(symbols []coding.Symbol) ([]coding.Symbol, error) {
			symbol := t.read(in)
			if symbol == t.escape {
				symbol = int32(in.Below(alphabet))
			}
			t.count(symbol)
			return append(symbols, coding.Symbol(symbol)), in.Err()
		}
	})
}

func (codec) NewMeter() coding.Meter {
	return coding.NewModelMeter(new(tree), new(tree), (*bitio.Writer).Len)
}

// Measure also serves to encode, given a writer that keeps its bits.
func (t *tree) Measure(out *bitio.Writer, symbols []coding.Symbol) {
	for _, symbol := range symbols {
		if t.leaves[symbol] != 0 {
			t.write(out, int32(symbol))
		} else {
			t.write(out, t.escape)
			out.Below(int(symbol), int(t.escape))
		}
		t.count(int32(symbol))
	}
}
