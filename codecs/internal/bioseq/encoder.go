package bioseq

import (
	"simil/codecs/internal/coding"
	"simil/codecs/internal/rangecoder"
)

// An encoder is the sink that writes a stream.
type encoder struct {
	*tables
	*state
	enc     *rangecoder.Encoder
	mixture *mixture
	symbols []coding.Symbol
	codes   [origins][]uint8
	// misses is each origin's history of substitutions.
	misses    [origins]uint16
	lastOther int
}

// encode writes s, whose codes are given, as a script with the given copies.
func encode(enc *rangecoder.Encoder, t *tables, s coding.Sequence, codes, partner []uint8, blocks []block) {
	e := &encoder{
		tables: t, state: newState(t), enc: enc, mixture: newMixture(t),
		symbols: s.Symbols, codes: [origins][]uint8{partner, codes},
	}
	e.play(e, blocks, len(codes), len(partner))
}

func (e *encoder) symbol(t *tally, row, symbol int) { t.encode(e.enc, row, symbol) }

func (e *encoder) uniform(value, choices int) { e.enc.Encode(uint32(value), 1, uint32(choices)) }

// letter says whether the symbol at i is a letter, and spells it out if not.
func (e *encoder) letter(i int, sourceIsOther bool) (code uint8, ok bool) {
	codes := e.codes[fromItself]
	row := otherRow(i > 0 && codes[i-1] == e.other, sourceIsOther)
	e.symbol(&e.isOther, row, oneIf(codes[i] == e.other))
	if codes[i] == e.other {
		e.spell(e, int(e.symbols[i]), e.lastOther)
		e.lastOther = int(e.symbols[i])
	}
	return codes[i], codes[i] != e.other
}

func (e *encoder) literals(start, end int) {
	for i := start; i < end; i++ {
		if code, ok := e.letter(i, false); ok {
			e.mixture.predict()
			e.mixture.encode(e.enc, code)
			e.mixture.update(code)
		}
	}
}

func (e *encoder) copy(b block) {
	origin := b.from.origin
	for i := range b.length {
		from := e.read(e.codes[origin], b.from.at+i*b.from.step, b.from.step)
		code, ok := e.letter(b.start+i, from == e.other)
		if !ok {
			continue
		}
		if from != e.other {
			miss := oneIf(code != from)
			e.symbol(&e.kept[origin], e.keptRow[from]+int(e.mood[e.misses[origin]]), miss)
			e.misses[origin] = e.misses[origin]<<1 | uint16(miss)
		}
		if code != from {
			e.symbol(&e.substitute[origin], int(from), int(code))
		}
		e.mixture.predict()
		e.mixture.update(code)
	}
}
