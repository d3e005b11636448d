package lzw

import (
	"simil/codecs/internal/bitio"
	"simil/codecs/internal/coding"
	"simil/codecs/internal/intern"
)

// empty stands for the phrase of no symbols, which has no code.
const empty = -1

// An encoder is also the codec's coding.Tally.
type encoder struct {
	codec
	phrases intern.Table
	progress
}

// progress is the part of an encoder that assignment copies.
type progress struct {
	alphabet int
	out      bitio.Writer
	// phrase is the longest match so far, and codes is how many there were to
	// choose from when it began. novel is set if it is a new symbol.
	phrase, codes int
	novel         bool
}

func key(phrase int, symbol coding.Symbol) uint64 { return uint64(phrase+1)<<16 | uint64(symbol) }

func (e *encoder) Reset(alphabet int) {
	e.progress = progress{alphabet: alphabet, phrase: empty}
	e.restart()
}

func (e *encoder) restart() {
	e.phrases.Reset()
	symbols, _ := start(e.alphabet)
	for symbol := range symbols {
		e.phrases.Number(key(empty, coding.Symbol(symbol)))
	}
}

func (e *encoder) CopyFrom(from *encoder) {
	e.phrases.CopyFrom(&from.phrases)
	e.progress = from.progress
}

func (e *encoder) Add(symbols []coding.Symbol) {
	_, escapes := start(e.alphabet)
	for _, symbol := range symbols {
		if e.phrase != empty {
			if longer, known := e.phrases.Number(key(e.phrase, symbol)); known {
				e.phrase = longer
				continue
			}
			e.flush()
			if e.phrases.Len() >= e.capacity {
				e.restart()
			}
		}
		e.codes = e.phrases.Len() + escapes
		phrase, known := e.phrases.Number(key(empty, symbol))
		e.phrase, e.novel = phrase, !known
	}
}

// flush writes the current phrase. A new symbol's number is the one after the
// last phrase, so it is its own escape.
func (e *encoder) flush() {
	if e.phrase == empty {
		return
	}
	e.out.Below(e.phrase, e.codes)
	if e.novel {
		e.out.Below(int(e.phrases.Key(e.phrase)), e.alphabet)
	}
}

func (e *encoder) Bits() int64 {
	e.flush()
	return e.out.Len()
}
