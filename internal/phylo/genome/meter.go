package genome

import (
	"math"
	"math/bits"
)

// A sample is enough once it holds enoughDifferences, and the standard error of
// their rate is at most maxError of it.
const (
	enoughDifferences = 10_000
	maxError          = 0.01
	// margin is how far past a sampled window an alignment is followed, so that
	// the differences at its edges are seen.
	margin = 128
)

// A Cost is what a genome, or a part of it, costs after another.
type Cost struct {
	// Of the bases that were Looked at, so many Aligned. Their Differences are the
	// substitutions, and one for each short insertion, deletion or replacement.
	Looked, Aligned, Differences int64
	// Shared is the share of the aligned bases' bits that the other genome saves.
	Shared float64
}

// Plus returns the cost of two parts together, the second taken so many times.
func (c Cost) Plus(part Cost, times int64) Cost {
	sum := Cost{c.Looked + times*part.Looked, c.Aligned + times*part.Aligned, c.Differences + times*part.Differences, 0}
	sum.Shared = (c.Shared*float64(c.Aligned) + part.Shared*float64(times*part.Aligned)) / float64(max(sum.Aligned, 1))
	return sum
}

// Foreign returns how many bases count as different because they did not align to x.
//
// They may be missing from x, or may have changed beyond recognition. They are
// taken to be missing as long as no fewer aligned, and beyond that as far as x
// has runs of unknown bases. The rest counts, so that strangers are not close
// for sharing a plasmid.
func (c Cost) Foreign(x *Genome) int64 {
	// However much is masked, a chance alignment vouches for little.
	const mostMasked = 20
	return max(0, c.Looked-2*c.Aligned-min(int64(x.masked), mostMasked*c.Aligned))
}

// A Meter is working memory for measuring pairs, one at a time. The zero value
// is ready for use.
type Meter struct {
	aligner aligner
	counter counter
	tallies [Parts]tally
}

// Measure returns the cost of y after x, and that of each of its parts. The
// parts are the same regions in every pair of long genomes, and in short ones
// if they are in the same order. The counts of a sample are scaled up to all of
// y. x must be no shorter than y.
func (m *Meter) Measure(x, y *Genome) (whole Cost, parts [Parts]Cost) {
	a := &m.aligner
	a.extender, a.indexX, a.indexY = extender{x, y, strides()}, x.index(x.seeding()), y.index(x.seeding())
	m.counter.x, m.counter.y, m.tallies = x, y, [Parts]tally{}
	rarity := max(0, bits.Len(uint(len(a.indexY.windows)/fewestWindows))-1)
	for taken := math.MaxInt; ; {
		m.take(rarity, taken)
		if whole, parts = m.costs(); rarity == 0 {
			return whole, parts
		}
		wanted := shortfall(whole, &parts)
		if wanted <= 1 {
			for k, part := range parts {
				parts[k] = part.scaled(y.length, whole.Looked)
			}
			return whole.scaled(y.length, whole.Looked), parts
		}
		for taken = rarity; wanted > 1 && rarity > 0; wanted /= 2 {
			rarity--
		}
		if rarity == 0 {
			// Whole contigs are quicker than their windows, and pass through repeats.
			m.tallies, taken = [Parts]tally{}, math.MaxInt
		}
	}
}

func (c Cost) scaled(to int, from int64) Cost {
	scale := func(n int64) int64 { return n * int64(to) / max(from, 1) }
	return Cost{scale(c.Looked), scale(c.Aligned), scale(c.Differences), c.Shared}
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

// count aligns some windows that lie end to end, and tallies them.
func (m *Meter) count(windows []window) {
	s, end := &m.counter, windows[len(windows)-1].to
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
				s.block(piece)
				b = b.from(piece.endY())
			}
		}
		at = to
	}
}

// costs sums up what has been counted so far. A part shares what the whole would lose without it.
func (m *Meter) costs() (whole Cost, parts [Parts]Cost) {
	var all tally
	for part := range m.tallies {
		all.add(&m.tallies[part], 1)
	}
	whole = all.cost()
	for part := range m.tallies {
		rest := all
		rest.add(&m.tallies[part], -1)
		parts[part] = whole.Plus(rest.cost(), -1)
	}
	return whole, parts
}

// shortfall returns how many times larger a sample should be. The error is the
// jackknife's, from leaving out each part in turn.
func shortfall(whole Cost, parts *[Parts]Cost) float64 {
	// Between strangers, what did not align stands for the differences.
	count := func(c Cost) (differences, rate float64) {
		foreign := max(0, c.Looked-2*c.Aligned)
		differences = float64(max(c.Differences+foreign, 1))
		return differences, differences / float64(max(c.Aligned+foreign, 1))
	}
	differences, rate := count(whole)
	var variance float64
	for _, part := range parts {
		_, without := count(whole.Plus(part, -1))
		variance += (without/rate - 1) * (without/rate - 1) * (Parts - 1) / Parts
	}
	return max(enoughDifferences/differences, variance/(maxError*maxError))
}
