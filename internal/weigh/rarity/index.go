// Package rarity counts the bits that one text saves on another, beyond what
// the rest of a class could have saved.
//
// It prices a dictionary coder. Each unit of a text costs what an order-0 model
// of the class says, unless the run that ends with it is in the dictionary: the
// other text. That saving is then discounted by how many more texts hold the
// run, down to nothing if all do. One inverted index gives it for every pair.
package rarity

import (
	"math"
	"slices"
	"sync"

	"simil/internal/base/reuse"
)

const (
	// Weights are in parts of a bit, so that sums are exact in any order.
	parts = 64
	// A run with more holders than crowd is worth nothing in a class of any
	// size. That keeps the work in step with the length of the texts.
	crowd = 320
	// A smaller class than fewest is weighed as if it had that many, since
	// three of four can be a ring.
	fewest = 8
	// The table's slots are loaded fetchAhead at a time.
	fetchAhead = 64
)

// An Index knows who holds each run, in one reading of a class.
type Index struct {
	prices    *prices
	span      int
	faintness uint8
	// One run in keep+1 is kept, chosen by its hash.
	keep  uint64
	table *table

	// held lists the different runs of each text in order: each as twice its
	// number, plus one if it is faint.
	held [][]uint32
	// listed is how many texts made the table.
	listed int
	// unlisted is the price of the runs of each text that the table lacks.
	unlisted []sum
	// voices counts the independent holders of each run, and weights is what
	// sharing it is worth.
	voices, weights []uint16
	// holders[starts[n]:starts[n+1]] are the texts that hold run n, ascending,
	// in the form of held. A run that is worth nothing to a pair has none.
	starts, holders []uint32
	own             []Bits
	corner          corner

	// While texts are added, counts has an entry for each run.
	counts  []count
	voiceOf []int32
}

type count struct {
	// latest is the last text to hold the run, plus one.
	latest        uint32
	voices, texts uint16
}

// Options say how the texts of an index are cut into runs.
type Options struct {
	// Span is the least cost of a run, in bits, up to 100. With 0 each unit is a run.
	Span int
	// Thinning keeps one run in 2 to that power, each standing for as many.
	Thinning int
	// Faintness is how many times the weight of a faint run is halved.
	Faintness uint8
}

// New returns an empty index that takes its prices from a sample of the texts.
func New(sample [][]Unit, options Options) *Index {
	return &Index{prices: newPrices(sample), span: options.Span, faintness: options.Faintness, keep: 1<<options.Thinning - 1}
}

// Runs is a text that has been cut for one index.
type Runs []run

// Cut returns the runs of a text. It is safe for concurrent use.
func (x *Index) Cut(text []Unit) Runs {
	c := cutters.Get().(*cutter)
	defer cutters.Put(c)
	// Only the first of equal runs counts, so most repeats may as well go here.
	clear(c.latest[:])
	runs := c.runs[:0]
	x.prices.eachRun(text, x.span, x.keep, func(more []run, _ []stretch) {
		n := len(runs)
		runs = append(runs, more...)
		for _, r := range more {
			slot := &c.latest[r>>52]
			before := *slot
			if runs[n], *slot = r, r|1; before != r|1 {
				n++
			}
		}
		runs = runs[:n]
	})
	c.runs = runs
	return slices.Clone(runs)
}

type cutter struct {
	runs   Runs
	latest [1 << 12]run
}

var cutters = sync.Pool{New: func() any { return new(cutter) }}

// List makes the dictionary of runs, and adds the texts that it is made from.
// The texts of one voice, such as a student's attempts, must be adjacent.
func (x *Index) List(texts []Runs, voices []int32) {
	total := 0
	for _, runs := range texts {
		total += len(runs)
	}
	x.table, x.listed = newTable(total), len(texts)
	x.counts = reuse.Table[count](total + 1)[:1]
	numbers := make([]uint32, 0, total)
	for i, runs := range texts {
		numbers = x.add(numbers[len(numbers):], runs, voices[i], true)
	}
}

// Add adds a text after those of List. Its new runs count as its own alone, so
// any number of texts take no more room in the dictionary.
func (x *Index) Add(runs Runs, voice int32) { x.add(make([]uint32, 0, len(runs)), runs, voice, false) }

func (x *Index) add(held []uint32, runs Runs, voice int32, list bool) []uint32 {
	text, unlisted := uint32(len(x.held))+1, sum(0)
	x.voiceOf = append(x.voiceOf, voice)
	for k, r := range runs {
		if k%fetchAhead == 0 {
			x.table.fetch(runs[k:min(k+fetchAhead, len(runs))])
		}
		var n uint32
		if list {
			if n = x.table.add(r); int(n) == len(x.counts) {
				x.counts = append(x.counts, count{})
			}
		} else if n = x.table.find(r).number; n == 0 {
			unlisted += x.sumOf(uint16(r.price())*(parts/quarters), uint32(r))
			continue
		}
		c := &x.counts[n]
		if c.latest == text {
			continue
		}
		if (c.latest == 0 || x.voiceOf[c.latest-1] != voice) && c.voices < math.MaxUint16 {
			c.voices++
		}
		c.latest, c.texts, held = text, min(c.texts, 2*crowd)+1, append(held, n<<1|uint32(r&1))
	}
	x.held, x.unlisted = append(x.held, held), append(x.unlisted, unlisted)
	return held
}

// dim returns a weight, or a part of it if the lowest bit of mark says faint.
func (x *Index) dim(weight uint16, mark uint32) uint16 {
	if mark&1 != 0 {
		return weight >> x.faintness
	}
	return weight
}

// Bits is an amount of rare material.
type Bits struct {
	// Counted takes a small part of what is faint, and Whole takes all of it.
	Counted, Whole float32
}

// A sum is two sums of weights, so that one addition serves both: Counted in
// its lower half, and Whole in the upper.
type sum uint64

func (x *Index) sumOf(weight uint16, mark uint32) sum {
	return sum(weight)<<32 | sum(x.dim(weight, mark))
}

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
	runs := len(x.counts)
	x.voices, x.weights, x.starts = make([]uint16, runs), make([]uint16, runs), reuse.Table[uint32](runs+2)
	// starts[n+1] is where the next holder of run n goes, and so ends as the start of run n+1.
	listed, shared := uint32(0), make([]bool, runs)
	for n, c := range x.counts {
		if x.voices[n], x.starts[n+1] = c.voices, listed; c.texts <= 2*crowd {
			x.weights[n] = uint16(float64(x.table.prices[n]) * (parts / quarters) * worth[min(c.voices, crowd)])
		}
		if shared[n] = c.texts > 1 && x.weights[n] > 0; shared[n] {
			listed += uint32(c.texts)
		}
	}
	x.holders, x.own, x.corner = reuse.Table[uint32](int(listed)), make([]Bits, len(x.held)), newCorner(len(x.held))
	for i, held := range x.held {
		var own sum
		for _, mark := range held {
			if own += x.sumOf(x.weights[mark>>1], mark); shared[mark>>1] {
				next := &x.starts[mark>>1+1]
				x.holders[*next] = uint32(i)<<1 | mark&1
				*next++
			}
		}
		if x.own[i] = (own + x.unlisted[i]).bits(x.bit()); i < len(x.corner) {
			x.corner[i][i] = own
		}
	}
	x.fillCorner()
	x.counts, x.unlisted = nil, nil
}

// bit returns the bits that a weight of 1 stands for.
func (x *Index) bit() float32 { return float32(x.keep+1) / parts }

// Own returns the bits of a text that are not commonplace: what a copy of it would save.
func (x *Index) Own(text int) Bits { return x.own[text] }
