// Package rarity counts the bits that one text saves on another, beyond what
// the rest of a class could have saved.
//
// It prices a dictionary coder. Each unit of a text costs what an order-0 model
// of the class says, unless the run that ends with it is in the dictionary: the
// other text. That saving is then discounted by how many more texts hold the
// run, down to nothing if all do. One inverted index gives it for every pair.
package rarity

import "math"

const (
	// Weights are in parts of a bit, so that sums are exact in any order.
	parts = 64
	// A run with more holders than crowd is worth nothing in a class of any
	// size. That keeps the work in step with the length of the texts.
	crowd = 320
	// A smaller class than fewest is weighed as if it had that many, since
	// three of four can be a ring.
	fewest = 8
	// A faint run counts for one part in faintness.
	faintness = 4
)

// An Index knows who holds each run, in one reading of a class.
type Index struct {
	prices *prices
	span   int
	// One run in keep+1 is kept, chosen by its hash.
	keep  uint64
	table *table

	// held lists the different runs of each text in order: each as twice its
	// number, plus one if it is faint.
	held [][]uint32
	// unlisted is the price of the runs of each text that the table lacks.
	unlisted []sum
	// voices counts the independent holders of each run and texts all of them.
	// weights is what sharing it is worth.
	voices, texts []uint16
	weights       []uint16
	// holders[starts[n]:starts[n+1]] are the texts that hold run n, ascending,
	// in the form of held. A run that is worth nothing to a pair has none.
	starts, holders []uint32
	own             []Bits

	// While texts are added, latest is the last to hold each run, plus one.
	latest  []uint32
	voiceOf []int32
}

// Options say how the texts of an index are cut into runs.
type Options struct {
	// Span is the least cost of a run, in bits, up to 100. With 0 each unit is a run.
	Span int
	// Thinning keeps one run in 2 to that power, each standing for as many.
	Thinning int
}

// New returns an empty index that takes its prices from a sample of the texts.
func New(sample [][]Unit, options Options) *Index {
	return &Index{prices: newPrices(sample), span: options.Span, keep: 1<<options.Thinning - 1}
}

// Runs is a text that has been cut for one index.
type Runs []run

// Cut returns the runs of a text. It is safe for concurrent use.
func (x *Index) Cut(text []Unit) Runs {
	runs := make(Runs, 0, len(text)/int(x.keep+1)+8)
	x.prices.eachRun(text, x.span, x.keep, func(r run, _, _ int) { runs = append(runs, r) })
	return runs
}

// List makes the dictionary of runs, and adds the texts that it is made from.
// The texts of one voice, such as a student's attempts, must be adjacent. What
// is given is worth nothing.
func (x *Index) List(texts []Runs, voices []int32, given []Runs) {
	total := 0
	for _, runs := range texts {
		total += len(runs)
	}
	x.table = newTable(total)
	x.voices, x.texts, x.latest = make([]uint16, total+1), make([]uint16, total+1), make([]uint32, total+1)
	numbers := make([]uint32, 0, total)
	for i, runs := range texts {
		numbers = x.add(numbers[len(numbers):], runs, voices[i], true)
	}
	x.voices, x.latest = x.voices[:len(x.table.prices)], x.latest[:len(x.table.prices)]
	for _, runs := range given {
		for _, r := range runs {
			x.voices[x.table.find(r).number] = math.MaxUint16
		}
	}
}

// Add adds a text after those of List. Its new runs count as its own alone, so
// any number of texts take no more room in the dictionary.
func (x *Index) Add(runs Runs, voice int32) { x.add(make([]uint32, 0, len(runs)), runs, voice, false) }

func (x *Index) add(held []uint32, runs Runs, voice int32, list bool) []uint32 {
	text, unlisted := uint32(len(x.held))+1, sum(0)
	x.voiceOf = append(x.voiceOf, voice)
	for _, r := range runs {
		var n uint32
		if list {
			n = x.table.add(r)
		} else if n = x.table.find(r).number; n == 0 {
			unlisted += sumOf(uint16(r.price())*(parts/quarters), uint32(r))
			continue
		}
		last := x.latest[n]
		if last == text {
			continue
		}
		if (last == 0 || x.voiceOf[last-1] != voice) && x.voices[n] < math.MaxUint16 {
			x.voices[n]++
		}
		x.texts[n] = min(x.texts[n], 2*crowd) + 1
		x.latest[n], held = text, append(held, n<<1|uint32(r&1))
	}
	x.held, x.unlisted = append(x.held, held), append(x.unlisted, unlisted)
	return held
}

// dim returns a weight, or a part of it if the lowest bit of mark says faint.
func dim(weight uint16, mark uint32) uint16 {
	if mark&1 != 0 {
		return weight / faintness
	}
	return weight
}

// Bits is an amount of rare material.
type Bits struct {
	// Counted takes a quarter of what is faint, and Whole takes all of it.
	Counted, Whole float32
}

// A sum is two sums of weights, so that one addition serves both: Counted in
// its lower half, and Whole in the upper.
type sum uint64

func sumOf(weight uint16, mark uint32) sum { return sum(weight)<<32 | sum(dim(weight, mark)) }

func (s sum) bits(bit float32) Bits {
	return Bits{float32(uint32(s)) * bit, float32(uint32(s>>32)) * bit}
}

// Finish weighs the runs and lists their holders. No text can be added after it.
func (x *Index) Finish() {
	class := 0
	for i, voice := range x.voiceOf {
		if i == 0 || voice != x.voiceOf[i-1] {
			class++
		}
	}
	// The two of a pair are free. Each doubling of the others takes an equal share.
	var worth [crowd + 1]float64
	for voices := range worth {
		worth[voices] = max(0, 1-math.Log(float64(max(voices-1, 1)))/math.Log(float64(max(fewest, min(class, crowd))-1)))
	}
	x.weights, x.starts = make([]uint16, len(x.voices)), make([]uint32, len(x.voices)+2)
	for n, voices := range x.voices {
		if x.texts[n] <= 2*crowd {
			x.weights[n] = uint16(float64(x.table.prices[n]) * (parts / quarters) * worth[min(voices, crowd)])
		}
	}
	shared := func(mark uint32) bool { return x.texts[mark>>1] > 1 && x.weights[mark>>1] > 0 }
	x.own = make([]Bits, len(x.held))
	for i, held := range x.held {
		own := x.unlisted[i]
		for _, mark := range held {
			if own += sumOf(x.weights[mark>>1], mark); shared(mark) {
				x.starts[mark>>1+2]++
			}
		}
		x.own[i] = own.bits(x.bit())
	}
	for n := 2; n < len(x.starts); n++ {
		x.starts[n] += x.starts[n-1]
	}
	x.holders = make([]uint32, x.starts[len(x.starts)-1])
	for i, held := range x.held {
		for _, mark := range held {
			if next := &x.starts[mark>>1+1]; shared(mark) {
				x.holders[*next] = uint32(i)<<1 | mark&1
				*next++
			}
		}
	}
	x.latest, x.unlisted, x.texts = nil, nil, nil
}

// bit returns the bits that a weight of 1 stands for.
func (x *Index) bit() float32 { return float32(x.keep+1) / parts }

// Own returns the bits of a text that are not commonplace: what a copy of it would save.
func (x *Index) Own(text int) Bits { return x.own[text] }
