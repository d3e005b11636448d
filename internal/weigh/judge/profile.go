package judge

import "simil/internal/weigh/work"

// A mix is a weight for each reading: structure, form, wording, layout, vocabulary.
type mix [work.Readings]float32

// A profile is how one kind of work is weighed. Its figures were fitted to the
// tuning half of the corpora, and to small classes drawn from it.
//
// A pair's evidence is the rare bits that it shares, over the most that chance
// explains. There are three grounds, and the best stands.
type profile struct {
	// spans is the least cost of a run in each reading, in bits. Runs are thinned
	// if the usual text would have twice as many as runs.
	spans, runs [work.Readings]int

	// Throughout: the share of the two works' rare bits that both hold. Unused
	// code may count in full, and structure may stand alone, at a discount.
	throughout             mix
	withUnused, structural float32
	throughoutLine         line
	// solution is the readings that tell how many took the same way.
	solution mix

	// Inside: the share of the smaller's rare bits, plus slack, that the other holds.
	inside     mix
	slack      float32
	insideLine line
	// The line is at least margin times what the two share with their neighbours.
	margin float32

	// Passages: the bits in long stretches that hardly anyone else holds.
	passages     work.Reading
	passagesLine line
	// adds is set if passages add to the other grounds, as the sides of a right
	// angle do. Code has too many innocent ones for that.
	adds bool

	// closeness is what stands in for the class's own while it is small.
	closeness float32
}

// A line is where chance ends, for a class of 100 whose works have 300 symbols.
type line struct {
	// It is base, plus closeness times what a work shares with its second closest.
	base, closeness float32
	// It rises by this power of the class's size, since more pairs are more
	// chances, and falls by that power of the works' length, up to longest.
	class, length, longest float64
	// A class of n has a line that is higher by small/n: it shows less of what is common.
	small float64
}

var code = profile{
	spans: [...]int{20, 32, 16, 32, 0}, runs: [...]int{1024, 2048, 1024, 256, 1 << 16},
	throughout: mix{0.36, 0.48, 0.12, 0.02, 0.02}, withUnused: 0.79, structural: 0.7, solution: mix{0.43, 0.57},
	throughoutLine: line{base: 0.54, length: 0.1, longest: 1800, small: 0.45},
	inside:         mix{0.45, 0, 0.21, 0.02, 0.32}, slack: 770, margin: 1.5,
	insideLine: line{base: 0.07, closeness: 2.2, class: 0.35, length: 0.5, longest: 1800, small: 11},
	passages:   work.Form, passagesLine: line{base: 300, closeness: 3000, small: 0.25},
	closeness: 0.15,
}

var prose = profile{
	spans: [...]int{20, 30, 12, 0, 0}, runs: [...]int{2048, 4096, 2048, 1, 1 << 16},
	throughout: mix{0.2, 0.1, 0.6, 0, 0.1}, solution: mix{0.2, 0.1, 0.6, 0, 0.1},
	throughoutLine: line{base: 0.14, class: 0.05, length: 0.3, longest: 450, small: 1},
	inside:         mix{0.05, 0, 0.8, 0, 0.15}, slack: 580, margin: 2.4,
	insideLine: line{base: 0.077, closeness: 0.1, class: 0.1, length: 0.4, longest: 450, small: 5},
	passages:   work.Form, passagesLine: line{base: 355, closeness: 1000, small: 1}, adds: true,
	closeness: 0.05,
}

// data is for bytes, which have only one reading. No corpus is of that kind, so
// its lines are those of code, with runs and passages as long in bytes.
var data = profile{
	spans: [...]int{64, 0, 0, 0, 0}, runs: [...]int{1 << 14, 1, 1, 1, 1},
	throughout: mix{1}, solution: mix{1}, throughoutLine: line{base: 0.555, length: 0.1, longest: 1800, small: 0.45},
	inside: mix{1}, slack: 2000, margin: 1.5, insideLine: line{base: 0.6, closeness: 1, small: 0.45},
	passages: work.Structure, passagesLine: line{base: 3000, closeness: 25000, small: 0.25},
	closeness: 0.15,
}

func profileOf(w *work.Work) *profile {
	switch {
	case w.Stream.Plain:
		return &data
	case w.Prose:
		return &prose
	}
	return &code
}
