package judge

import (
	"math"

	"simil/internal/base/reuse"
	"simil/internal/weigh/work"
)

// Inputs are the measurements of a pair, as a model takes them. Each is signed so
// that more of it speaks for copying, and none falls when the two gain material in
// common: a length counts only by what is not shared.
type Inputs [Measured]float32

// The places of the inputs. Those before Screened come from the rare runs of all
// pairs at once, and the rest are measured only for the pairs that those propose.
const (
	// For each reading: the shared bits, their share, and less what each of the two
	// shares with its tenth closest.
	inBits  = 0
	inShare = inBits + int(work.Readings)
	inNear  = inShare + int(work.Readings)
)

const (
	inExcess = inNear + int(work.Readings) + iota
	inContained
	inContainedExcess
	// These take unused code in full, but never a quotation.
	inWithUnused
	inUnusedBits
	inPassages
	inEqual
	// What two classmates share is rarer for each old work that lacks it too.
	inWitnesses
	// These make chance explain more.
	inNearBlend
	inHolds
	inRestOfShorter
	inRestOfLonger
	inClassSize
	inSmallClass
	inCloseness
	inTwins
	Screened
)

const (
	// The best stretch in structure, form and wording, and the exclusive bits in those and vocabulary.
	inStretch        = Screened
	InExclusive      = inStretch + 3
	inUnusedStretch  = InExclusive + 4
	InSimilarity     = inUnusedStretch + 1
	inCodecBits      = InSimilarity + 1
	inCodecContained = inCodecBits + 1
	Measured         = inCodecContained + 1
)

// amount puts bits on a scale on which each doubling of a real amount is a like
// step, and a statement's worth is little.
func amount(bits float32) float32 { return ln(1 + max(bits, 0)/32) }

// part does the same for a share.
func part(share float32) float32 { return ln(1 + max(share, 0)*32) }

func ln(x float32) float32 { return float32(math.Log(float64(x))) }

// beyond returns the part of what a pair shares in a reading that their length does not
// explain. Long works share much by chance alone, so amounts count by this part.
func (s *Scale) beyond(in *Inputs, r work.Reading, x, y int) float32 {
	// Chance may give somewhat more than the usual share. The models allow for the first bits of it.
	const margin, allowed = 1.25, 300
	a, b, shared := &s.standings[x], &s.standings[y], in[inShare+int(r)]
	chance := float32(margin*min(a.usual[r], b.usual[r])) - share(allowed, a.own[r].Counted, b.own[r].Counted)
	if chance <= 0 {
		return 1
	}
	return 1 - chance/max(shared, chance)
}

// fill readies rows for weighing a text against itself and each later one.
func (s *Scale) fill(rows *rows, x int) {
	rows.cosines = reuse.Sized(rows.cosines, len(s.texts))
	clear(rows.cosines[x:])
	for r, index := range s.indexes {
		if index.ShareAfter(&rows.of[r], x); s.cutting.blend[r] > 0 {
			rows.of[r].AddWhole(rows.cosines, x, s.cutting.blend[r])
		}
	}
	scale, cosines := s.scales[x], rows.cosines[x:]
	for k, other := range s.scales[x:][:len(cosines)] {
		cosines[k] = float32(cosines[k]*scale) * other
	}
	s.indexes[s.cutting.passages].FindPassages(&rows.of[s.cutting.passages], x)
}

// screen sets the first inputs of texts x and y, from the rows of x.
func (s *Scale) screen(in *Inputs, rows *rows, x, y int) {
	a, b, blend := &s.standings[x], &s.standings[y], &s.cutting.blend
	if b.blended < a.blended {
		a, b = b, a
	}
	var bits, shares, near, wholeBits, wholeShares mix
	for r := range bits {
		shared := rows.of[r].Shared(y)
		if s.usual == Prose {
			shared.Whole = shared.Counted
		}
		bits[r], shares[r], near[r] = shared.Counted, share(shared.Counted, a.own[r].Counted, b.own[r].Counted), (a.near[r]+b.near[r])/2
		wholeBits[r], wholeShares[r] = shared.Whole, share(shared.Whole, a.own[r].Whole, b.own[r].Whole)
		in[inShare+r], in[inNear+r] = shares[r], -near[r]
		counts := s.beyond(in, work.Reading(r), x, y)
		in[inBits+r], wholeBits[r] = amount(bits[r]*counts), shared.Whole-float32(bits[r]*(1-counts))
	}
	blended, usual := blend.of(&bits), blend.of(&near)
	contained, voices := blended/a.blended, float32(s.activeVoices)
	if in[inWitnesses] = ln(min(float32(s.voiceCount)/voices, 3)); y >= s.active {
		voices, in[inWitnesses] = float32(s.voiceCount), 0
	}
	in[inExcess], in[inContained], in[inContainedExcess] = part(blend.of(&shares)-usual), contained, part(contained-b.holds)
	in[inWithUnused], in[inUnusedBits] = blend.of(&wholeShares), amount(blend.of(&wholeBits))
	if in[inPassages], in[inEqual] = amount(rows.of[s.cutting.passages].Passages(y)), 0; s.texts[x].Version == s.texts[y].Version {
		// What twins share is all one voice's, so no search finds it as a passage.
		in[inPassages], in[inEqual] = max(in[inPassages], amount(bits[s.cutting.passages]/2)), 1
	}
	in[inNearBlend], in[inHolds] = -part(usual), -part(b.holds)
	in[inRestOfShorter], in[inRestOfLonger] = -amount(a.blended-blended), -amount(b.blended-blended)
	in[inClassSize], in[inSmallClass], in[inCloseness] = -ln(max(voices, 8)), -2/max(voices, 2), -part(s.closeness)
	in[inTwins] = -ln(float32(max(a.twins, b.twins, 2)))
}

// detail sets the rest of the inputs, given the codec's match.
func (s *Scale) detail(in *Inputs, rows *rows, x, y int, m Match) {
	for k, r := range [...]work.Reading{work.Structure, work.Form, work.Wording, work.Vocabulary} {
		d := s.indexes[r].Between(&rows.of[r], x, y)
		if in[InExclusive+k] = amount(d.Exclusive * s.beyond(in, r, x, y)); r != work.Vocabulary {
			in[inStretch+k] = amount(d.Stretch.Counted)
		}
		if r == s.cutting.passages {
			if in[inUnusedStretch] = amount(d.Stretch.Whole); s.usual == Prose {
				in[inUnusedStretch] = in[inStretch+k]
			}
		}
	}
	p := m.Pair(0, 1)
	in[InSimilarity], in[inCodecBits], in[inCodecContained] = float32(p.Similarity.Float()), amount(float32(m.Sizes.Shared())*s.beyond(in, work.Structure, x, y)), float32(max(p.AInB, p.BInA).Float())
}
