package judge

import "simil/internal/weigh/work"

// A Kind of work has a model of its own.
type Kind int

// The kinds. Data is bytes, which have only one reading.
const (
	Code Kind = iota
	Prose
	Data
	Kinds
)

// String returns the kind's name.
func (k Kind) String() string { return [...]string{"Code", "Prose", "Data"}[k] }

func kindOf(w *work.Work) Kind {
	switch {
	case w.Stream.Plain:
		return Data
	case w.Prose:
		return Prose
	}
	return Code
}

// A mix is a number for each reading: structure, form, wording, layout, vocabulary.
type mix [work.Readings]float32

// A cutting says how a kind of work is cut into runs. These figures define what is
// measured, so they are set by hand, and the models are fitted to them.
type cutting struct {
	// spans is the least cost of a run in each reading, in bits: about a statement, or
	// three words. Runs are thinned if the usual text would have twice as many as runs.
	spans, runs [work.Readings]int
	// passages is the reading in which long passages are sought among all pairs.
	passages work.Reading
	// blend makes one figure of the readings. It leans on those that survive renaming
	// in code, and rewording in prose.
	blend mix
	// faintness halves what is faint so many times. Unused code may be a template, or be
	// hidden on purpose, while a quotation is declared.
	faintness uint8
}

var cuttings = [Kinds]cutting{
	Code:  {[...]int{20, 32, 16, 32, 0}, [...]int{1024, 2048, 1024, 256, 1 << 16}, work.Form, mix{0.4, 0.35, 0.15, 0, 0.1}, 2},
	Prose: {[...]int{20, 30, 12, 0, 0}, [...]int{2048, 4096, 2048, 1, 1 << 16}, work.Form, mix{0.2, 0.1, 0.6, 0, 0.1}, 4},
	Data:  {[...]int{64, 0, 0, 0, 0}, [...]int{1 << 14, 1, 1, 1, 1}, work.Structure, mix{1}, 0},
}

func (m *mix) of(values *mix) (sum float32) {
	for r, weight := range m {
		sum += float32(weight * values[r])
	}
	return sum
}
