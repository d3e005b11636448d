package judge

import (
	"math"

	"simil/internal/weigh/work"
)

// Evidence is the rare bits that a pair shares, as a multiple of the most that
// chance explains in its class. It has three decimals.
type Evidence float32

// The evidence from which a pair has each level.
const (
	PossibleFrom Evidence = 1
	StrongFrom   Evidence = 1.4
)

// EvidenceOf returns x with three decimals.
func EvidenceOf(x float32) Evidence { return Evidence(float32(int64(x*1000)) / 1000) }

// A Level says how far a pair's evidence goes.
type Level uint8

// The levels. A pair is flagged at either of the last two.
const (
	Unflagged Level = iota
	Possible
	Strong
)

// String returns the level as output shows it, which for Unflagged is "".
func (l Level) String() string { return [...]string{"", "possible", "strong"}[l] }

// Level returns the level that the evidence reaches.
func (e Evidence) Level() Level {
	switch {
	case e >= StrongFrom:
		return Strong
	case e >= PossibleFrom:
		return Possible
	}
	return Unflagged
}

const (
	// The line rises by crowding times the share of a pair's solution that its
	// neighbours have too, and by half that if the pair's wording is the same.
	crowding = 0.38
	// Neighbours who have more than ringNear of it are a crowd or a large ring. Past
	// naturalBits of rare structure that raises the line less, and from ringBits
	// not at all: so much is no natural solution. Alone that is never strong.
	ringNear              = 0.45
	naturalBits, ringBits = 50, 200
	// Equal symbols reach the line at tellingLength, some 35 statements, however
	// many hand them in. With equal wording a quarter of that does. Alone that
	// is never strong.
	tellingLength = 250
	mostForEqual  = 1.3
	// A pair with this share of its structure has the same solution.
	sameSolution = 0.85
)

// fill readies rows for weighing a text against itself and each later one.
func (s *Scale) fill(rows *rows, x int) {
	for r, index := range s.indexes {
		index.ShareAfter(&rows.of[r], x)
	}
	s.indexes[s.usual.passages].FindPassages(&rows.of[s.usual.passages], x)
}

// weigh returns the evidence of texts x and y, from the rows of x, and whether
// they have the same solution.
func (s *Scale) weigh(rows *rows, x, y int) (e Evidence, alike bool) {
	a, b := &s.standings[x], &s.standings[y]
	p, line := s.usual, s.usualLines
	if a.profile != p || b.profile != p {
		if p = &code; a.profile == b.profile {
			p = a.profile
		}
		line = s.lines[p]
	}
	var counted, whole, shared, inA, inB mix
	unused := false
	for r := range counted {
		bits := rows.of[r].Shared(y)
		shared[r], inA[r], inB[r] = bits.Counted, a.own[r].Counted, b.own[r].Counted
		counted[r], unused = share(bits.Counted, inA[r], inB[r]), unused || bits.Whole > bits.Counted
	}
	throughout := max(p.throughout.of(&counted), p.structural*counted[work.Structure])
	inside := p.inside.of(&shared) / (min(p.inside.of(&inA), p.inside.of(&inB)) + p.slack)
	if unused && p.withUnused > 0 {
		smaller := a
		if p.inside.of(&inB) < p.inside.of(&inA) {
			smaller = b
		}
		var held, own mix
		for r := range whole {
			bits := rows.of[r].Shared(y).Whole
			whole[r] = share(bits, a.own[r].Whole, b.own[r].Whole)
			// What the smaller uses counts, even if the larger only holds it.
			held[r], own[r] = max(0, bits-(smaller.own[r].Whole-smaller.own[r].Counted)), smaller.own[r].Counted
		}
		throughout = max(throughout, p.withUnused*p.throughout.of(&whole))
		inside = max(inside, p.withUnused*p.inside.of(&held)/(p.inside.of(&own)+p.slack))
	}
	near, middle, wording := (a.near+b.near)/2, (a.middle+b.middle)/2, counted[work.Wording]
	// Whatever half the class shares, the line lies above it.
	chance := func(crowding float32) float32 {
		at := (line.throughout + float32(crowding*near*(1-wording/2))) * min(a.stretch, b.stretch)
		return max(at, middle+float32((1-middle)*at))
	}
	best := max(throughout/chance(crowding), inside/max(line.inside, p.margin*near))
	if near > ringNear {
		natural := max(0, min(1, (ringBits-shared[work.Structure])/(ringBits-naturalBits)))
		best = max(best, min(throughout/chance(crowding*natural), mostForEqual))
	}
	if passages := rows.of[s.usual.passages].Passages(y) / line.passages; p.adds {
		best = float32(math.Sqrt(float64(float32(best*best) + float32(passages*passages))))
	} else {
		best = max(best, passages)
	}

	v := s.texts[x].Version
	if v == s.texts[y].Version {
		if x == y {
			wording = 1
		}
		length := float32(v.Used) * (1 + float32(3*wording*wording))
		return EvidenceOf(max(best, min(float32(math.Sqrt(math.Sqrt(float64(length/tellingLength)))), mostForEqual))), true
	}
	return EvidenceOf(best), counted[work.Structure] >= sameSolution
}

// Weigh returns the evidence of two submissions, or 0 if either is not judged.
func (s *Scale) Weigh(a, b int32) Evidence {
	x, y := min(s.Place(a), s.Place(b)), max(s.Place(a), s.Place(b))
	if x < 0 {
		return 0
	}
	rows := rowPool.Get().(*rows)
	defer rowPool.Put(rows)
	s.fill(rows, x)
	e, _ := s.weigh(rows, x, y)
	return e
}
