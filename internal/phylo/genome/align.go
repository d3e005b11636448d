package genome

import (
	"math/bits"
	"slices"
)

const (
	// A seed is extended with gaps if its diagonal scores trigger more than the
	// seed's weight, and the alignment is kept if it scores accepted more.
	trigger, accepted = 6, 10

	// Two blocks belong to one stretch if their diagonals are at most maxIndel
	// apart, with at most maxDiverged bases between them. What is longer is
	// taken to be missing from one genome, and not to have changed.
	maxIndel, maxDiverged = 100, 1000
	// Chance carries an alignment a little past its true end, so frayed bases
	// are cut from an end that is not also that of a contig.
	frayed = 32
	// An alignment that stops within frayed bases of a contig's end goes on to it
	// if the other contig ends there too, or at most lastMisses of them differ.
	lastMisses = 3
)

// A link is a block, and whether it goes on with the stretch of the one before.
type link struct {
	block
	resumes bool
}

// An aligner aligns parts of y to x, greedily: it tries y's seeds in order until
// one extends to an alignment, and goes on from the end of that.
type aligner struct {
	extender
	indexX, indexY *index
	path           []block
	links          []link
}

// align returns the blocks of y from one place up to another in the same contig.
// They are valid until the next call.
func (a *aligner) align(from, to int) []link {
	a.links = a.links[:0]
	for at, done := from, from; at < to; at = max(at+wordLength, done) {
		for s := range a.indexY.seeds(a.y, at, to) {
			if j, ok := a.indexX.find(a.x, s); !ok {
				continue
			} else if _, ok := a.indexY.find(a.y, s); ok && a.grow(s.at+a.indexY.span()/2, j+a.indexY.span()/2, done, to) {
				for _, b := range a.path {
					a.links = append(a.links, link{b, len(a.links) > 0 && a.resumes(a.links[len(a.links)-1].block, b)})
				}
				done = a.path[len(a.path)-1].endY()
				at = done - wordLength
				break
			}
		}
	}
	a.trim(from, to)
	return a.links
}

// grow sets path to the alignment through y's place i and x's place j, within
// from and to in y, and reports whether it is more than chance.
func (a *aligner) grow(i, j, from, to int) bool {
	fromX, toX := a.x.contig(j)
	ahead, score := a.gapless(i, j, min(to-i, toX-j))
	behind, more := a.backwards(i, j, min(i-from, j-fromX))
	if score += more; score < a.indexY.weight+trigger {
		return false
	}
	turn := func() {
		slices.Reverse(a.path)
		for k, b := range a.path {
			a.path[k] = block{a.y.opposite(b.endY()), a.x.opposite(b.endX()), b.length}
		}
	}
	a.path = append(a.path[:0], block{i - behind, j - behind, behind + ahead})
	turn()
	a.path, more = a.extend(a.path, a.y.opposite(from), a.x.opposite(fromX))
	score += more
	turn()
	a.path, more = a.extend(a.path, to, toX)
	return score+more >= a.indexY.weight+accepted
}

// resumes reports whether what lies between two blocks counts as a difference.
func (a *aligner) resumes(last, next block) bool {
	between := next.i - last.endY()
	shift := next.j - last.endX() - between
	if between > maxDiverged || max(shift, -shift) > maxIndel {
		return false
	}
	from, to := a.x.contig(last.j)
	return from <= next.j && next.j < to && a.y.knows(last.endY(), next.i) && a.x.knows(last.endX(), next.j)
}

// reach returns how far a stretch that stops at y's place i and x's place j should
// go on, by at most room bases. Only a contig's end makes that other than −frayed.
func (a *aligner) reach(i, j, room int) int {
	_, endY := a.y.contig(i - 1)
	_, endX := a.x.contig(j - 1)
	rest := min(endY-i, endX-j)
	if rest > min(room, frayed) {
		return -frayed
	}
	misses := a.misses(i, j) &^ a.y.unknownAt(i) &^ a.x.unknownAt(j) & lowBits(rest)
	if endY-i != endX-j && bits.OnesCount64(misses) > lastMisses {
		return -frayed
	}
	return rest
}

// trim settles the ends of each stretch, within two places of y.
func (a *aligner) trim(done, end int) {
	kept := a.links[:0]
	for rest := a.links; len(rest) > 0; {
		n := 1
		for n < len(rest) && rest[n].resumes {
			n++
		}
		head, tail, next := &rest[0].block, &rest[n-1].block, end
		if n < len(rest) {
			next = rest[n].i
		}
		from := head.i - a.reach(a.y.opposite(head.i), a.x.opposite(head.j), head.i-done)
		to := tail.endY() + a.reach(tail.endY(), tail.endX(), next-tail.endY())
		*head = head.from(min(from, head.i))
		tail.length = max(tail.length, to-tail.i)
		done = tail.endY()
		first := len(kept)
		for _, l := range rest[:n] {
			if b := l.within(from, to); b.length > 0 {
				kept = append(kept, link{b, len(kept) > first})
			}
		}
		rest = rest[n:]
	}
	a.links = kept
}

// within returns the part of b that lies from one place of y up to another. Its
// length may be below 1.
func (b block) within(from, to int) block {
	b = b.from(max(b.i, from))
	b.length = min(b.length, to-b.i)
	return b
}
