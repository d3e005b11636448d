package lza

import (
	"math/bits"

	"simil/codecs/internal/coding"
	"simil/codecs/internal/rangecoder"
)

// A literalCoder writes and reads symbols. It learns every symbol of its
// sequence, copied or not, so that its prices do not depend on the parse.
type literalCoder interface {
	encode(*rangecoder.Encoder, coding.Symbol)
	decode(*rangecoder.Decoder) coding.Symbol
	learn(coding.Symbol)
}

func (c *Codec) newLiteralCoder(alphabet int) literalCoder {
	if styleOf(alphabet) == tokenStyle {
		return newTokenCoder(c.prior, alphabet)
	}
	m := new(byteModel)
	m.reset()
	return m
}

// Encode returns the stream and its length in bits.
func (c *Codec) Encode(s coding.Sequence) (stream []byte, bits int64) {
	var out rangecoder.Encoder
	c.encodeAfter(&out, nil, s)
	return out.Finish()
}

// Decode reads length symbols back.
func (c *Codec) Decode(stream []byte, length, alphabet int) ([]coding.Symbol, error) {
	return c.decodeAfter(rangecoder.NewDecoder(stream), nil, length, alphabet)
}

// encodeAfter writes y for a decoder that already has x. The stream of a pair is
// x after nothing, then y after x.
func (c *Codec) encodeAfter(out *rangecoder.Encoder, x []coding.Symbol, y coding.Sequence) {
	m := meter{prior: c.prior}
	p := m.prepare(y, padded(y.Symbols))
	if len(x) > 0 {
		m.index.build(padded(x), &m.latest)
		m.parse(p)
	}
	literals, odds := c.newLiteralCoder(y.Alphabet), styleOf(y.Alphabet).copyOdds
	i, endX, endY := 0, 0, 0
	literalsTo := func(end int) {
		for ; i < end; i++ {
			out.EncodeBit(0, odds)
			literals.encode(out, y.Symbols[i])
		}
	}
	write := func(s step) {
		literalsTo(int(s.at))
		out.EncodeBit(1, odds)
		encodeChoice(out, kindOdds[stanceAt(i-endY)][:], int(s.kind))
		switch s.kind {
		case near:
			encodeNumber(out, skipOdds[:], int(s.from)-endX)
		case far:
			out.Encode(uint32(s.from), 1, uint32(len(x)))
		case repeat:
			out.Encode(uint32(s.from), 1, uint32(s.at))
		}
		encodeNumber(out, lengthOdds[:], int(s.length))
		for ; i < s.end(); i++ {
			literals.learn(y.Symbols[i])
		}
	}
	aloneTo := func(end int) {
		if start := i; start < end {
			for _, r := range p.repeatsWithin(start, end) {
				write(step{span: r.cut(start, end), kind: repeat})
			}
		}
		literalsTo(end)
	}
	for _, s := range m.copies {
		aloneTo(int(s.at))
		write(s)
		endX, endY = int(s.from+s.length), s.end()
	}
	aloneTo(len(y.Symbols))
}

func (c *Codec) decodeAfter(in *rangecoder.Decoder, x []coding.Symbol, length, alphabet int) ([]coding.Symbol, error) {
	return coding.Collect(length, alphabet, func() coding.Step {
		literals, odds := c.newLiteralCoder(alphabet), styleOf(alphabet).copyOdds
		endX, endY := 0, 0
		return func(y []coding.Symbol) ([]coding.Symbol, error) {
			if in.DecodeBit(odds) == 0 {
				s := literals.decode(in)
				if int(s) >= alphabet {
					return nil, coding.ErrInvalid
				}
				return append(y, s), in.Err()
			}
			kind, from := kind(decodeChoice(in, kindOdds[stanceAt(len(y)-endY)][:])), endX
			if kind == repeat && len(y) == 0 || kind != repeat && len(x) == 0 {
				return nil, coding.ErrInvalid
			}
			switch kind {
			case aligned:
				from += len(y) - endY
			case near:
				from += decodeNumber(in, skipOdds[:])
			case far:
				from = decodeBelow(in, len(x))
			case repeat:
				from = decodeBelow(in, len(y))
			}
			n := decodeNumber(in, lengthOdds[:])
			if err := in.Err(); err != nil {
				return nil, err
			}
			if n > length-len(y) || kind != repeat && from+n > len(x) {
				return nil, coding.ErrInvalid
			}
			start := len(y)
			if kind == repeat {
				for k := range n {
					y = append(y, y[from+k])
				}
			} else {
				y = append(y, x[from:from+n]...)
				endX, endY = from+n, len(y)
			}
			for _, s := range y[start:] {
				literals.learn(s)
			}
			return y, nil
		}
	})
}

func encodeChoice(out *rangecoder.Encoder, odds []uint32, choice int) {
	out.Encode(sum(odds[:choice]), odds[choice], sum(odds))
}

func decodeChoice(in *rangecoder.Decoder, odds []uint32) int {
	target, choice, below := in.Target(sum(odds)), 0, uint32(0)
	for ; below+odds[choice] <= target; choice++ {
		below += odds[choice]
	}
	in.Consume(below, odds[choice])
	return choice
}

// encodeNumber writes how many binary digits n has, then all but the first.
func encodeNumber(out *rangecoder.Encoder, odds []uint32, n int) {
	digits := bits.Len(uint(n)) - 1
	encodeChoice(out, odds, digits)
	out.EncodeBits(uint32(n)&^(1<<digits), uint(digits))
}

func decodeNumber(in *rangecoder.Decoder, odds []uint32) int {
	digits := decodeChoice(in, odds)
	return 1<<digits | int(in.DecodeBits(uint(digits)))
}

// decodeBelow reads one of n equally likely numbers.
func decodeBelow(in *rangecoder.Decoder, n int) int {
	v := in.Target(uint32(n))
	in.Consume(v, 1)
	return int(v)
}
