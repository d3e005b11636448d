package lzw

import (
	"simil/codecs/internal/bitio"
	"simil/codecs/internal/coding"
)

// A phrase is a stretch of the output. One of length 1 is a symbol that need
// not have occurred yet, and holds the symbol in place of a start.
type phrase struct{ start, length int }

type decoder struct {
	codec
	alphabet int
	in       *bitio.Reader
	phrases  []phrase
}

func (d *decoder) restart() {
	d.phrases = d.phrases[:0]
	symbols, _ := start(d.alphabet)
	for symbol := range symbols {
		d.phrases = append(d.phrases, phrase{symbol, 1})
	}
}

// step decodes one code.
func (d *decoder) step(symbols []coding.Symbol) ([]coding.Symbol, error) {
	_, escapes := start(d.alphabet)
	code := d.in.Below(len(d.phrases) + escapes)
	if code == len(d.phrases) {
		d.phrases = append(d.phrases, phrase{d.in.Below(d.alphabet), 1})
	}

	p, at := d.phrases[code], len(symbols)
	if p.length == 1 {
		symbols = append(symbols, coding.Symbol(p.start))
	} else {
		// The newest phrase ends with the first symbol of this one, and may be
		// this one, so its last symbol can be copied only after the others.
		last := p.start + p.length - 1
		symbols = append(symbols, symbols[p.start:last]...)
		symbols = append(symbols, symbols[last])
	}

	if d.phrases = append(d.phrases, phrase{at, p.length + 1}); len(d.phrases) >= d.capacity {
		d.restart()
	}
	return symbols, d.in.Err()
}
