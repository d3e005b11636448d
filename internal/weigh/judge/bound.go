package judge

import "simil/internal/weigh/work"

// A bound lets a survey pass over most pairs of a large class without the roots
// and quotients of weigh.
type bound struct {
	// throughout turns the whole bits that a text shares into at least the
	// weighed share, and structure into at least that reading's share.
	throughout mix
	structure  float32
	// inside is the text's own bits on that ground, with the slack.
	inside float32
}

func boundOf(s *standing) (b bound) {
	p := s.profile
	var own mix
	for r := range own {
		own[r] = s.own[r].Counted
		most := share(1, own[r], 0)
		if b.throughout[r] = p.throughout[r] * most; work.Reading(r) == work.Structure {
			b.structure = most
		}
	}
	b.inside = p.inside.of(&own) + p.slack
	return b
}

// isBelow reports true only if weigh would find texts x and y below some
// evidence, and not alike.
func (s *Scale) isBelow(rows *rows, x, y int, e Evidence) bool {
	a, b, p, line := &s.standings[x], &s.standings[y], s.usual, s.usualLines
	if a.profile != p || b.profile != p || s.voices[x] == s.voices[y] || rows.of[p.passages].Passages(y) > 0 {
		return false
	}
	var inA, inB, inside float32
	for r := range work.Readings {
		bits := rows.of[r].Shared(y).Whole
		inA, inB, inside = inA+a.bound.throughout[r]*bits, inB+b.bound.throughout[r]*bits, inside+p.inside[r]*bits
	}
	structure := rows.of[work.Structure].Shared(y).Whole * min(a.bound.structure, b.bound.structure)
	// The margin covers rounding, here and in EvidenceOf.
	most := float32(e) * 0.999
	return max(min(inA, inB), p.structural*structure) < most*line.throughout*min(a.stretch, b.stretch) &&
		inside < most*line.inside*min(a.bound.inside, b.bound.inside) && structure < sameSolution*0.999
}
