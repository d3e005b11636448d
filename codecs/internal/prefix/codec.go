// Package prefix is two-pass coding with a canonical prefix code: count the
// words, choose a length for each, then write the code's table and the words.
// The codecs built on it differ in how they choose the lengths, and in whether
// a word is one symbol or two.
package prefix

import (
	"simil/codecs/internal/bitio"
	"simil/codecs/internal/coding"
)

// A Codec implements coding.Codec.
type Codec struct {
	About coding.Info
	// Span is the number of symbols in a word, 1 or 2. A symbol that is left
	// over at the end is written as it is.
	Span      int
	NewMethod func() Method
}

// Info implements coding.Codec.
func (c *Codec) Info() coding.Info { return c.About }

// Words returns the code for s, in order of value.
func (c *Codec) Words(s coding.Sequence) []Word {
	m := c.newMeter()
	words := m.count(s)
	m.assign(words)
	return words
}

// Encode implements coding.Codec.
func (c *Codec) Encode(s coding.Sequence) ([]byte, int64) {
	out := bitio.NewWriter()
	m := c.newMeter()
	if words := m.count(s); len(words) > 0 {
		m.assign(words)
		writeTable(&out, words, c.limit(s.Alphabet))
		m.seen.Reset()
		for _, word := range words {
			m.seen.Number(uint64(word.Value))
		}
		codewords := Codewords(words)
		for i := 0; i+c.Span <= len(s.Symbols); i += c.Span {
			number, _ := m.seen.Number(uint64(c.value(s, i)))
			out.Write(codewords[number], int(words[number].Length))
		}
	}
	if len(s.Symbols)%c.Span != 0 {
		out.Below(int(s.Symbols[len(s.Symbols)-1]), s.Alphabet)
	}
	return out.Finish()
}

// Decode implements coding.Codec.
func (c *Codec) Decode(stream []byte, length, alphabet int) ([]coding.Symbol, error) {
	return coding.Collect(length, alphabet, func() coding.Step {
		in := bitio.NewReader(stream)
		var code *decoder
		if length >= c.Span {
			code = newDecoder(readTable(in, c.limit(alphabet)))
		}
		return func(symbols []coding.Symbol) ([]coding.Symbol, error) {
			switch {
			case length-len(symbols) < c.Span:
				symbols = append(symbols, coding.Symbol(in.Below(alphabet)))
			case c.Span == 1:
				symbols = append(symbols, coding.Symbol(code.read(in)))
			default:
				pair := code.read(in)
				symbols = append(symbols, coding.Symbol(pair/uint32(alphabet)), coding.Symbol(pair%uint32(alphabet)))
			}
			return symbols, in.Err()
		}
	})
}

// NewMeter implements coding.Codec.
func (c *Codec) NewMeter() coding.Meter { return c.newMeter() }

func (c *Codec) newMeter() *meter { return &meter{Codec: c, method: c.NewMethod()} }

// value returns the word that starts at symbol i.
func (c *Codec) value(s coding.Sequence, i int) uint32 {
	if c.Span == 1 {
		return uint32(s.Symbols[i])
	}
	return pair(s.Symbols[i], s.Symbols[i+1], s.Alphabet)
}

func pair(first, second coding.Symbol, alphabet int) uint32 {
	return uint32(first)*uint32(alphabet) + uint32(second)
}

// limit returns the number of possible words.
func (c *Codec) limit(alphabet int) uint64 {
	if c.Span == 1 {
		return uint64(alphabet)
	}
	return uint64(alphabet) * uint64(alphabet)
}
