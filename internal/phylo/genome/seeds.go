package genome

import (
	"iter"
	"math/bits"
)

// A seeding says which short words start an alignment. A seed leaves out every
// third base, where genes change most, and reads the same from either end.
type seeding struct {
	// longest is the length of the longest genome that it serves.
	longest int
	// weight is how many bases must match.
	weight int
	// One place in 1<<sparsity has a seed, chosen by the bases there.
	sparsity int
}

// seedings keep the seeds that match by chance to a few in a hundred.
var seedings = [...]seeding{{1 << 13, 10, 0}, {1 << 17, 12, 1}, {1 << 20, 14, 3}, {1 << 25, 16, 5}, {MaxLength, 20, 6}}

func (g *Genome) seeding() int {
	class := 0
	for g.length > seedings[class].longest {
		class++
	}
	return class
}

// span returns how many bases a seed reaches over.
func (s seeding) span() int { return 3*s.weight/2 - 1 }

// A seed is the hash of a word, or of its reverse complement if reversed is set.
type seed struct {
	at       int
	hash     uint32
	reversed bool
}

// seeds yields those that start in the 64 places from at on, and end by end.
func (s seeding) seeds(g *Genome, at, end int) iter.Seq[seed] {
	return s.seedsOf(g, at, end, s.chosen(g, at))
}

func (s seeding) seedsOf(g *Genome, at, end int, chosen uint64) iter.Seq[seed] {
	return func(yield func(seed) bool) {
		span := s.span()
		mask := 0o3333333333333 & lowBits(span)
		for chosen := chosen & lowBits(max(0, end-span+1-at)); chosen != 0; chosen &= chosen - 1 {
			from := at + bits.TrailingZeros64(chosen)
			w, v := g.bases.at(from), g.bases.at(g.opposite(from+span))
			forward, reverse := w.high&mask<<32|w.low&mask, v.high&mask<<32|v.low&mask
			if forward != reverse && !yield(seed{from, scramble(min(forward, reverse)), reverse < forward}) {
				return
			}
		}
	}
}

// chosen returns a bit for each of 64 places that has a seed. Each test is the
// parity of bases that mirror each other in the seed, so the other strand passes
// the same tests.
func (s seeding) chosen(g *Genome, at int) uint64 {
	chosen, last := ^uint64(0), s.span()-1
	for test := range s.sparsity {
		a, b := 3*test/2, 3*((test+3)%(s.weight/2))/2
		chosen &= g.bases.at(at+a).high ^ g.bases.at(at+last-a).high ^ g.bases.at(at+b).low ^ g.bases.at(at+last-b).low
	}
	return chosen
}

// scramble mixes 64 bits into 32. The multipliers are arbitrary odd numbers.
func scramble(n uint64) uint32 {
	n *= 0x9e3779b97f4a7c15
	return uint32((n ^ n>>32) * 0xd6e8feb86659fd93 >> 32)
}

// An index finds where a genome first has a seed.
type index struct {
	seeding
	// slots are filled by open addressing.
	slots []slot
	// redundant is set if most seeds come more than once, as when a genome is
	// there twice. Its repeats then have to serve as anchors.
	redundant bool
	windows   []window
}

// A slot holds a hash, and a place plus 1 on the strand where the seed is not
// reversed.
type slot struct{ hash, place uint32 }

// repeated marks the place of a seed that comes again.
const repeated = 1 << 31

func (g *Genome) index(class int) *index {
	lazy := &g.indexes[class]
	lazy.once.Do(func() { lazy.index = newIndex(g, seedings[class]) })
	return lazy.index
}

func newIndex(g *Genome, s seeding) *index {
	chosen, count := make([]uint64, wordsOf(g.length)), 0
	for k := range chosen {
		chosen[k] = s.chosen(g, k*wordLength)
		count += bits.OnesCount64(chosen[k])
	}
	x := &index{seeding: s, slots: make([]slot, count+count/2+1)}
	clear(x.slots) // A new page that is read before it is written faults twice.
	var landmarks, batch []seed
	unique, again := 0, 0
	for k := 0; k < len(chosen); {
		// Finding some seeds before any is entered lets the misses of the cache overlap.
		for batch = batch[:0]; k < len(chosen) && len(batch) < 256; k++ {
			for found := range s.seedsOf(g, k*wordLength, g.length, chosen[k]) {
				batch = append(batch, found)
			}
		}
		for _, found := range batch {
			switch slot := x.slot(found.hash); {
			case slot.place == 0:
				slot.hash, slot.place = found.hash, uint32(x.turn(g, found.at, found.reversed)+1)
				if unique++; s.isLandmark(found.hash) {
					landmarks = append(landmarks, found)
				}
			case slot.place&repeated == 0:
				slot.place |= repeated
				unique--
				fallthrough
			default:
				again++
			}
		}
	}
	x.redundant = unique < again
	x.windows = s.cutWindows(g.length, landmarks)
	return x
}

func (x *index) slot(hash uint32) *slot {
	// The low bits choose the slot, since the high ones choose the landmarks.
	for i := int(uint64(bits.RotateLeft32(hash, 12)) * uint64(len(x.slots)) >> 32); ; {
		if s := &x.slots[i]; s.place == 0 || s.hash == hash {
			return s
		}
		if i++; i == len(x.slots) {
			i = 0
		}
	}
}

// turn returns where a seed starts on the other strand, if asked to.
func (x *index) turn(g *Genome, at int, asked bool) int {
	if asked {
		return g.opposite(at + x.span())
	}
	return at
}

// find returns the first place of g, on either strand, that reads as a seed
// does, and whether it may anchor an alignment. A repeat may not, because it
// would as likely lead to the wrong copy.
func (x *index) find(g *Genome, s seed) (at int, anchors bool) {
	place := x.slot(s.hash).place
	return x.turn(g, int(place&^repeated)-1, s.reversed), place != 0 && (place&repeated == 0 || x.redundant)
}
