package genome

import "math/bits"

const wordLength = 64

// A word is 64 bases as two planes of bits, the first base lowest. A, C, T and G
// are 0 to 3, as in bits 1 and 2 of their ASCII codes. A transition therefore
// changes both bits, and the complement the high one.
type word struct{ high, low uint64 }

// differs returns a bit for each base at which two words differ.
func (w word) differs(v word) uint64 { return w.high ^ v.high | (w.low ^ v.low) }

// base returns the code of a word's base.
func (w word) base(at int) int { return int(w.high>>(at&63)&1<<1 | w.low>>(at&63)&1) }

// shifted returns a word and the next one, from one base farther on.
func (w word) shifted(next word) (word, word) {
	return word{w.high>>1 | next.high<<63, w.low>>1 | next.low<<63}, word{next.high >> 1, next.low >> 1}
}

// A strand is a run of bases, with room to read a few words past its end.
type strand []word

func newStrand(length int) strand { return make(strand, length/wordLength+8) }

// at returns the 64 bases from a place on.
func (s strand) at(at int) word {
	next, shift := s[at>>6+1], uint(at)&63
	first := s[at>>6]
	return word{first.high>>shift | next.high<<1<<(^shift&63), first.low>>shift | next.low<<1<<(^shift&63)}
}

// put sets the bits of w from a place on.
func (s strand) put(at int, w word) {
	pair, shift := s[at>>6:at>>6+2], uint(at)&63
	pair[0].high |= w.high << shift
	pair[0].low |= w.low << shift
	pair[1].high |= w.high >> 1 >> (63 - shift)
	pair[1].low |= w.low >> 1 >> (63 - shift)
}

// lowBits returns n ones, or 64 if n is more.
func lowBits(n int) uint64 { return 1<<uint(n) - 1 }

func isBase(c byte) bool { return c == 'A' || c == 'C' || c == 'G' || c == 'T' }

// write puts the letters up to the first that is not a base at a place, and
// returns how many there were.
func (s strand) write(at int, letters string) int {
	const ones, gather = 0x0101010101010101, 0x0102040810204080
	done := 0
	for ; len(letters)-done >= wordLength; done += wordLength {
		var w word
		var wrong uint64
		for rest := letters[done : done+wordLength]; len(rest) >= 8; rest = rest[8:] {
			eight := uint64(rest[0]) | uint64(rest[1])<<8 | uint64(rest[2])<<16 | uint64(rest[3])<<24 |
				uint64(rest[4])<<32 | uint64(rest[5])<<40 | uint64(rest[6])<<48 | uint64(rest[7])<<56
			high, low := eight>>2&ones, eight>>1&ones
			// A letter is a base if it can be spelled again from its two bits.
			wrong |= eight ^ ('A'*ones + 2*low + 4*high + ('T'-'E')*(high&^low))
			w = word{w.high>>8 | high*gather>>56<<56, w.low>>8 | low*gather>>56<<56}
		}
		if wrong != 0 {
			break
		}
		s.put(at+done, w)
	}
	for ; done < len(letters) && isBase(letters[done]); done++ {
		s.put(at+done, word{uint64(letters[done] >> 2 & 1), uint64(letters[done] >> 1 & 1)})
	}
	return done
}

// mirror follows the first length bases with the same in reverse, their high
// bits changed by flip.
func (s strand) mirror(length int, flip uint64) {
	for done := 0; done < length; done += wordLength {
		n := min(wordLength, length-done)
		w := s.at(length - done - n)
		s.put(length+done, word{bits.Reverse64(w.high^flip) >> (wordLength - n), bits.Reverse64(w.low) >> (wordLength - n)})
	}
}
