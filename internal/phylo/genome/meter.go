package genome

import (
	"math"
	"math/bits"
)

// A sample is enough once its script has enoughBits, which is some 15,000
// differences, and the standard error of its bits a base is at most maxError of
// them.
const (
	enoughBits = 150_000
	maxError   = 0.01
	// margin is how far past a sampled window an alignment is followed, so that
	// the differences at its edges are seen.
	margin = 128
)

// A Cost is what a genome, or a part of it, costs after another.
type Cost struct {
	// Of the bases that were Looked at, Aligned were coded in so many Bits. Those
	// are 0 if no base differs, although no script is free.
	Looked, Aligned, Bits int64
}

// Sizes returns the bits of the bases that count, alone and after the other
// genome, if a base alone takes rate.
//
// What did not align may be missing from the other, or may have changed beyond
// recognition. It is taken to be missing as long as no less aligned. The rest
// counts in full, so that strangers are not close for sharing a plasmid.
func (c Cost) Sizes(rate float64) (alone, after float64) {
	foreign := max(0, c.Looked-2*c.Aligned)
	return rate * float64(c.Aligned+foreign), float64(c.Bits) + rate*float64(foreign)
}

// A Meter is working memory for measuring pairs, one at a time. The zero value
// is ready for use.
type Meter struct {
	aligner aligner
	scribe  scribe
	tallies [Parts]tally
}

// Measure returns the cost of y after x, and that of each of its parts. The
// parts are the same regions in every pair of long genomes, and in short ones
// if they are in the same order. x must be no shorter than y.
func (m *Meter) Measure(x, y *Genome) (whole Cost, parts [Parts]Cost) {
	a := &m.aligner
	a.extender, a.indexX, a.indexY = extender{x, y, strides()}, x.index(x.seeding()), y.index(x.seeding())
	m.reset()
	rarity := max(0, bits.Len(uint(len(a.indexY.windows)/fewestWindows))-1)
	for taken := math.MaxInt; ; {
		m.take(rarity, taken)
		whole, parts = m.costs()
		wanted := shortfall(whole, &parts)
		if rarity == 0 || wanted <= 1 {
			return whole, parts
		}
		for taken = rarity; wanted > 1 && rarity > 0; wanted /= 2 {
			rarity--
		}
		if rarity == 0 {
			// Whole contigs are quicker than their windows, and pass through repeats.
			m.reset()
			taken = math.MaxInt
		}
	}
}

func (m *Meter) reset() {
	m.tallies = [Parts]tally{}
	m.scribe = scribe{x: m.aligner.x, y: m.aligner.y, keptCell: keptCellOf(), tally: &m.tallies[0], last: opResume}
	m.scribe.operation(opResume)
}

// take counts the windows whose rarity is at least least, and below taken.
func (m *Meter) take(least, taken int) {
	windows := m.aligner.indexY.windows
	for first := 0; first < len(windows); first++ {
		end := first
		for end < len(windows) && least <= windows[end].rarity && windows[end].rarity < taken {
			end++
		}
		if end > first {
			m.count(windows[first:end])
		}
		first = end
	}
}

// count aligns some windows that lie end to end, and counts their script.
func (m *Meter) count(windows []window) {
	s, end := &m.scribe, windows[len(windows)-1].to
	for _, w := range windows {
		m.tallies[w.part].looked += w.to - w.from
	}
	for at := windows[0].from; at < end; {
		from, to := s.y.contig(at)
		links := m.aligner.align(max(from, at-margin), min(to, end+margin))
		for k, l := range links {
			for b := l.within(at, end); b.length > 0; {
				for windows[0].to <= b.i {
					windows = windows[1:]
				}
				if s.tally = &m.tallies[windows[0].part]; l.resumes && b.i == l.i {
					s.gap(links[k-1].block, b)
				}
				piece := b.within(at, windows[0].to)
				s.copy(piece)
				b = b.from(piece.endY())
			}
		}
		at = to
	}
}

// costs prices what has been counted so far. A part pays for its symbols at
// their mean prices, and by its length for what it took to learn those.
func (m *Meter) costs() (whole Cost, parts [Parts]Cost) {
	var all tally
	for part := range m.tallies {
		all.add(&m.tallies[part])
	}
	closing := m.scribe
	closing.tally = &all
	closing.endRun()
	var total float64
	var prices [cells]float64
	if all.differs() {
		total, prices = all.bits()
	}
	var own [Parts]float64
	learning := total
	for part := range m.tallies {
		t := &m.tallies[part]
		for cell, n := range t.seen {
			own[part] += float64(n) * prices[cell]
		}
		own[part] += min(float64(t.plain), total)
		learning -= own[part]
	}
	for part := range m.tallies {
		t := &m.tallies[part]
		share := float64(t.aligned) / float64(max(all.aligned, 1))
		parts[part] = Cost{int64(t.looked), int64(t.aligned), int64(math.Round(own[part] + learning*share))}
	}
	return Cost{int64(all.looked), int64(min(all.aligned, all.looked)), int64(math.Ceil(total))}, parts
}

// shortfall returns how many times larger a sample should be. The error is the
// jackknife's, from leaving out each part in turn.
func shortfall(whole Cost, parts *[Parts]Cost) float64 {
	const rate = 2
	alone, after := whole.Sizes(rate)
	var variance float64
	for _, part := range parts {
		a, b := Cost{whole.Looked - part.Looked, whole.Aligned - part.Aligned, whole.Bits - part.Bits}.Sizes(rate)
		change := b/max(a, 1)/(max(after, 1)/max(alone, 1)) - 1
		variance += change * change * (Parts - 1) / Parts
	}
	return max(enoughBits/max(after, 1), variance/(maxError*maxError))
}
