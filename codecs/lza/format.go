package lza

import (
	"math"
	"math/bits"
	"slices"
	"sync"

	"simil/codecs/internal/coding"
)

// A stream is a list of steps. Each starts with a flag: literal or copy. A
// literal goes on with its symbol; a copy with its kind, source and length.
// All but the symbols have fixed odds, so that no price depends on a partner.

// A price is a length in 1/65536ths of a bit.
type price = int64

const bit = 1 << 16

// A kind says where a copy comes from.
type kind uint8

const (
	// aligned skips as many symbols of x as y has had since the last copy
	// from x: those symbols were changed.
	aligned kind = iota
	// adjacent goes on where that copy ended: the symbols were inserted.
	adjacent
	// near skips from 1 to reach symbols of x.
	near
	// far starts anywhere in x.
	far
	// repeat starts anywhere earlier in the sequence itself.
	repeat
)

const (
	// reach is how many symbols, about two statements, a passage may skip on
	// either side and still resume. From 12 to 64 measures alike.
	reach = 1<<len(skipOdds) - 1
	// longestCopy bounds what one step of a damaged stream can yield.
	longestCopy = 1<<len(lengthOdds) - 1
)

// A stance says how many symbols of y have passed since the last copy from x.
type stance uint8

const (
	straightAfter stance = iota
	withinReach
	outOfReach
)

func stanceAt(gap int) stance {
	switch {
	case gap == 0:
		return straightAfter
	case gap <= reach:
		return withinReach
	}
	return outOfReach
}

// The odds are round guesses. kindOdds are by stance, in the order of the kinds;
// a repeat has the same odds in every stance. skipOdds[n] and lengthOdds[n] are
// for the numbers of n+1 binary digits, whose lower n digits follow.
var (
	kindOdds = [...][repeat + 1]uint32{
		straightAfter: {2, 0, 8, 5, 1},
		withinReach:   {6, 3, 4, 2, 1},
		outOfReach:    {0, 0, 0, 15, 1},
	}
	skipOdds   = [...]uint32{2, 3, 4, 4, 3}
	lengthOdds = [...]uint32{9, 160, 288, 256, 144, 72, 40, 20, 12, 6, 4, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1}
)

// A style is what differs between bytes and tokens, besides the literal model.
type style struct {
	// copyOdds is the chance of a copy at each step, in 1/65536ths.
	copyOdds uint32
	// shortestRepeat is the least length of a copy within a sequence.
	shortestRepeat int
}

var (
	byteStyle = style{copyOdds: 1 << 11, shortestRepeat: 8}
	// These odds add half a bit to every token. A passage therefore still counts
	// for its length when a large ring of copiers has taught it to the prior.
	// Short repeats are left to the literal model: they are a language's idiom.
	tokenStyle = style{copyOdds: 5 << 12, shortestRepeat: 32}
)

func styleOf(alphabet int) style {
	if alphabet <= coding.ByteAlphabet {
		return byteStyle
	}
	return tokenStyle
}

// A tariff holds the prices of everything but the symbols.
type tariff struct {
	literal price
	// kinds includes the flag. skips and lengths are by number of digits.
	kinds   [len(kindOdds)][repeat + 1]price
	skips   [len(skipOdds) + 1]price
	lengths [len(lengthOdds) + 1]price
	// cheapestFar is the least that the kind and length of a far copy cost.
	cheapestFar price
}

var tariffs = sync.OnceValue(func() map[style]*tariff {
	return map[style]*tariff{byteStyle: newTariff(byteStyle), tokenStyle: newTariff(tokenStyle)}
})

func newTariff(s style) *tariff {
	copyChance := float64(s.copyOdds) / (1 << 16)
	t := &tariff{literal: priceOf(1 - copyChance)}
	for stance, odds := range kindOdds {
		for k := range odds {
			t.kinds[stance][k] = priceOf(copyChance) + priceAmong(odds[:], k)
		}
	}
	for n := range skipOdds {
		t.skips[n+1] = priceAmong(skipOdds[:], n) + price(n)*bit
	}
	for n := range lengthOdds {
		t.lengths[n+1] = priceAmong(lengthOdds[:], n) + price(n)*bit
	}
	t.cheapestFar = t.kinds[outOfReach][far] + slices.Min(t.lengths[1:])
	return t
}

func (t *tariff) length(n int) price { return t.lengths[bits.Len(uint(n))] }

// repeat returns the price of copying n symbols to position at from before it.
func (t *tariff) repeat(at, n int) price {
	return t.kinds[outOfReach][repeat] + priceOfChoice(at) + t.length(n)
}

func sum(odds []uint32) (total uint32) {
	for _, n := range odds {
		total += n
	}
	return total
}

func priceAmong(odds []uint32, choice int) price {
	return priceOf(float64(odds[choice]) / float64(sum(odds)))
}

// priceOfChoice returns the price of one of n equally likely things.
func priceOfChoice(n int) price { return priceOf(1 / float64(max(n, 1))) }

func priceOf(chance float64) price { return logarithms().price(chance) }

// A logTable holds log2(1 + (i+½)/4096) as prices.
type logTable [1 << 12]int32

var logarithms = sync.OnceValue(func() *logTable {
	t := new(logTable)
	for i := range t {
		t[i] = int32(math.Round(bit * math.Log2(1+(float64(i)+0.5)/float64(len(t)))))
	}
	return t
})

// price returns −log2(chance), to 0.0002 bits, from the float's own digits.
func (t *logTable) price(chance float64) price {
	digits := math.Float64bits(chance)
	return (1023-price(digits>>52))*bit - price(t[digits>>40%uint64(len(t))])
}
