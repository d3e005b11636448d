package judge

import (
	"simil/internal/weigh/work"
	"simil/ncd"
)

// Evidence says how far what a pair shares goes beyond chance in its class. Few honest
// students reach 1. It has three decimals.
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

// first returns the evidence of texts x and y by their rare runs, from the rows of x.
// If they are close enough to be screened, it sets their first inputs.
func (s *Scale) first(in *Inputs, rows *rows, x, y int) (e float32, screened, proposed bool) {
	if e = farEvidence(rows.cosines[y]); s.isFar(rows, x, y) {
		return e, false, false
	}
	if s.screen(in, rows, x, y); s.models == nil {
		return e, true, true
	}
	byModel := s.modelOf(x, y).Screened(in)
	return max(e, byModel), true, byModel >= s.proposedFrom
}

// isFar reports whether a pair is not worth a closer look.
func (s *Scale) isFar(rows *rows, x, y int) bool {
	cosine := rows.cosines[y]
	return cosine < s.gates[x] && cosine < s.gates[y] && rows.of[s.cutting.passages].Passages(y) == 0 || cosine == 0 && x != y
}

// farEvidence keeps the order of far pairs, below any that matters.
func farEvidence(cosine float32) float32 {
	const most = 0.2
	if cosine > 1 {
		return most
	}
	return most * cosine
}

// second returns the evidence of a proposed pair, given the codec's match.
func (s *Scale) second(in *Inputs, rows *rows, x, y int, m Match) Evidence {
	if s.detail(in, rows, x, y, m); s.models == nil {
		return 0
	}
	e := s.modelOf(x, y).Weigh(in, s.proposedFrom)
	if s.mayBeNatural(in, x) {
		e = min(e, 0.95)
	}
	return EvidenceOf(e)
}

// mayBeNatural reports whether a pair has a few lines that many hand in, each in their
// own words. Those are told as a crowd, and not flagged.
func (s *Scale) mayBeNatural(in *Inputs, x int) bool {
	a := &s.standings[x]
	return in[inEqual] > 0 && a.twins >= fewestInCrowd && a.own[work.Structure].Counted < fewestRareBits && in[inShare+int(work.Wording)] < 0.3
}

// kindOfPair returns the kind of both texts, or that of the class if they differ.
func (s *Scale) kindOfPair(x, y int) Kind {
	if kind := s.standings[x].kind; kind == s.standings[y].kind {
		return kind
	}
	return s.usual
}

func (s *Scale) modelOf(x, y int) *Model { return &s.models[s.kindOfPair(x, y)] }

// A pair with this share of its structure has the same solution.
const sameSolution = 0.85

func (s *Scale) isAlike(in *Inputs) bool {
	return in[inEqual] > 0 || in[inShare+int(work.Structure)] >= sameSolution
}

func (s *Scale) versionsOf(x, y int) ncd.Pair {
	a, b := s.VersionOf[s.texts[x].Members[0]], s.VersionOf[s.texts[y].Members[0]]
	return ncd.Pair{X: min(a, b), Y: max(a, b)}
}

// Weigh returns the evidence of two submissions, or 0 if either is not judged or both are old.
func (s *Scale) Weigh(a, b int32) Evidence {
	return s.weigh(a, b, func(p ncd.Pair) Match { return Compare(s.Codec(), s.Versions[p.X].Work, s.Versions[p.Y].Work) })
}

func (s *Scale) weigh(a, b int32, match func(versions ncd.Pair) Match) Evidence {
	x, y := int(min(s.place[a], s.place[b])), int(max(s.place[a], s.place[b]))
	if x < 0 || x >= s.active {
		return 0
	}
	rows := rowPool.Get()
	defer rowPool.Put(rows)
	s.fill(rows, x)
	var in Inputs
	if e, _, proposed := s.first(&in, rows, x, y); !proposed {
		return EvidenceOf(e)
	}
	return s.second(&in, rows, x, y, match(s.versionsOf(x, y)))
}

// HonestShare returns the share of honest students who have a pair with so much
// evidence in this kind of work. If atMost, the data shows only that it is no more.
func HonestShare(kind Kind, e Evidence) (share float64, atMost bool) {
	reached := fitted[kind].Reached
	k := 0
	for k+1 < len(reached) && reached[k+1].Evidence <= e {
		k++
	}
	return float64(reached[k].Share), k == len(reached)-1
}
