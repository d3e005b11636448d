package bioseq

import (
	"math/bits"
	"slices"
)

const (
	// maxCandidates is how many places with a seed's hash are looked at.
	maxCandidates = 24
	// trialLength is how far each way a candidate is followed to rank it.
	trialLength = 200
	// retreat is how much of a gapless run is aligned again with gaps, since
	// chance matches carry a run a little past an insertion or a deletion.
	retreat = 12
	// shiftCost is about the price of a literal run, a shift and a copy.
	shiftCost = 22 * Bit
	// maxScore keeps the score of a whole genome within 32 bits.
	maxScore = 1 << 29
)

// jumpCost is about the price of a copy from anywhere in a source.
func jumpCost(size int) int32 { return int32(bits.Len(uint(size))+20) * Bit }

// A diagonal pairs length symbols from i in the target with those from j in
// the strands of the source.
type diagonal struct{ i, j, length int }

// An aligner finds copies greedily from left to right: it looks up seeds until
// one extends to an alignment that pays for itself, and goes on from its end.
type aligner struct {
	*tables
	index
	target []uint8
	// path is the alignment being built, and blocks the copies so far.
	path   []diagonal
	blocks []block
	grid   grid
}

func (a *aligner) setPartner(codes []uint8) {
	a.reset(a.tables, codes)
	// The seeds added last are found first: those early on the forward strand.
	for i := range codes {
		a.addReverse(i)
	}
	for i := range slices.Backward(codes) {
		a.addForward(i)
	}
}

// findAlignments returns y's copies from the partner, valid until the next call.
func (a *aligner) findAlignments(y *prepared) []block {
	a.target, a.blocks = y.codes, a.blocks[:0]
	// done is where the last copy ended, and cursor where its source did.
	done, cursor := 0, 0
	// The larger the source, the better the hits that chance alone gives.
	trigger := max(a.Trigger, int32(bits.Len(uint(a.size))+2)*Bit)
	for i := 0; i+a.seedLength <= len(y.codes); i++ {
		hit, score := a.bestHit(i, done, cursor+i-done, false)
		if score < trigger {
			continue
		}
		score = a.alignFrom(hit, done)
		first, last := a.path[0], a.path[len(a.path)-1]
		cost := jumpCost(a.size)
		if shift := first.j - cursor - (first.i - done); max(shift, -shift) <= maxShift/8 {
			cost = shiftCost
		}
		if score <= cost {
			i = max(i, hit.i+hit.length-1)
			continue
		}
		for _, d := range a.path {
			a.blocks = append(a.blocks, block{d.i, d.length, a.source(fromPartner, d.j)})
		}
		done, cursor = last.i+last.length, last.j+last.length
		i = max(i, done-1)
	}
	return a.blocks
}

// findRepeats returns y's copies from itself and their scores. They have no
// gaps, and must beat the real price of the literals they replace: the mixture
// already codes simple repeats well.
func (a *aligner) findRepeats(y *prepared) (repeats []block, gains []int32) {
	a.reset(a.tables, y.codes)
	a.target = y.codes
	done, cursor, indexed := 0, -len(y.codes), 0
	for i := 0; i+a.seedLength <= len(y.codes); i++ {
		for ; indexed < i; indexed++ {
			a.addForward(indexed)
			a.addReverse(indexed)
		}
		hit, score := a.bestHit(i, done, cursor+i-done, true)
		if score < shiftCost {
			continue
		}
		behind, ahead := a.room(i, hit.j+i-hit.i, done, true)
		hit, score = a.gaplessAround(i, hit.j+i-hit.i, behind, ahead)
		cost := jumpCost(i)
		if shift := hit.j - cursor - (hit.i - done); max(shift, -shift) <= maxShift/8 {
			cost = shiftCost
		}
		var price int64
		for _, p := range y.prices[hit.i : hit.i+hit.length] {
			price += int64(p)
		}
		if score > cost && price*Bit/priceScale > int64(cost)*2 {
			repeats = append(repeats, block{hit.i, hit.length, a.source(fromItself, hit.j)})
			gains = append(gains, score)
			done, cursor = hit.i+hit.length, hit.j+hit.length
		}
		i = max(i, hit.i+hit.length-1)
	}
	return repeats, gains
}

// bestHit returns the best gapless match through the seed at i. The place
// expected from the last copy is tried first, and wins ties.
func (a *aligner) bestHit(i, done, expected int, itself bool) (best diagonal, bestScore int32) {
	if a.target[i] == a.other {
		return best, 0
	}
	seed := a.seed(a.target, i)
	try := func(j int) {
		behind, ahead := a.room(i, j, done, itself)
		if hit, score := a.gaplessAround(i, j, min(behind, trialLength), min(ahead, trialLength)); score > bestScore {
			best, bestScore = hit, score
		}
	}
	if expected >= 0 && expected < len(a.strands) && a.seed(a.strands, expected) == seed {
		try(expected)
	}
	link := a.head[a.hash(seed)]
	for n := 0; link != 0 && n < maxCandidates; n++ {
		if j := int(link-1) << a.sparsity; j != expected && a.seed(a.strands, j) == seed {
			try(j)
		}
		link = a.next[link-1]
	}
	return best, bestScore
}

// room returns how far a match of i with j may reach each way. A copy from the
// sequence itself must start from symbols that the decoder already has.
func (a *aligner) room(i, j, done int, itself bool) (behind, ahead int) {
	lo, hi := a.bounds(j)
	behind, ahead = min(i-done, j-lo), min(len(a.target)-i, hi-j)
	if itself {
		if from := a.source(fromItself, j); from.at >= i {
			return 0, 0
		} else if from.step < 0 {
			behind = min(behind, (i-from.at-1)/2)
		}
	}
	return behind, ahead
}

func (a *aligner) gaplessAround(i, j, behind, ahead int) (diagonal, int32) {
	back, before := a.gapless(i-1, j-1, -1, behind)
	forth, after := a.gapless(i, j, 1, ahead)
	return diagonal{i - back, j - back, back + forth}, before + after
}

// gapless follows a diagonal for at most limit steps, and returns the length
// at which the score was best.
func (a *aligner) gapless(i, j, step, limit int) (length int, best int32) {
	target, strands, scores, drop := a.target, a.strands, &a.score, int64(a.GaplessDrop)
	var score, top int64
	for n := 1; n <= limit && score > top-drop; n++ {
		score += int64(scores[strands[j]%maxCodes].with[target[i]%maxCodes])
		if score > top {
			top, length = score, n
		}
		i, j = i+step, j+step
	}
	return length, int32(min(top, maxScore))
}

// alignFrom sets path to the gapped alignment through the middle of a hit,
// and returns its score.
func (a *aligner) alignFrom(hit diagonal, done int) int32 {
	i, j := hit.i+hit.length/2, hit.j+hit.length/2
	lo, hi := a.bounds(j)
	a.path = a.path[:0]
	score := a.extend(i-1, j-1, -1, done-1, lo-1)
	slices.Reverse(a.path)
	score += a.extend(i, j, 1, len(a.target), hi)
	// The pieces were found one by one: join those that lie end to end.
	joined := a.path[:1]
	for _, d := range a.path[1:] {
		if last := &joined[len(joined)-1]; d.i == last.i+last.length && d.j == last.j+last.length {
			last.length += d.length
		} else {
			joined = append(joined, d)
		}
	}
	a.path = joined
	return score
}

// extend adds to path the pieces of an alignment that starts with the pair
// (i, j) and runs in the direction of step, short of stopI and stopJ. It goes
// without gaps while it can, and returns the score.
func (a *aligner) extend(i, j, step, stopI, stopJ int) int32 {
	var total int32
	advance := func(length int) {
		if length == 0 {
			return
		}
		back := oneIf(step < 0) * (length - 1)
		a.path = append(a.path, diagonal{i - back, j - back, length})
		i, j = i+length*step, j+length*step
	}
	for {
		length, score := a.gapless(i, j, step, min((stopI-i)*step, (stopJ-j)*step))
		doubtful := min(length, retreat)
		advance(length - doubtful)
		for n := range doubtful {
			score -= a.score[a.strands[j+n*step]].with[a.target[i+n*step]]
		}
		moves, gain, recovered := a.gapped(i, j, step, (stopI-i)*step, (stopJ-j)*step)
		total = min(total+score+gain, maxScore)
		for _, m := range slices.Backward(moves) {
			advance(m.pairs)
			i, j = i+m.inserted*step, j+m.deleted*step
		}
		if !recovered {
			return total
		}
	}
}

// scoreOf returns the score of a copy from the partner.
func (a *aligner) scoreOf(target []uint8, b block) int32 {
	var score int64
	for n := range b.length {
		score += int64(a.score[a.read(a.strands, b.from.at+n*b.from.step, b.from.step)].with[target[b.start+n]])
	}
	return int32(min(score, maxScore/4))
}
