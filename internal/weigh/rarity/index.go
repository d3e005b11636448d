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

	"simil/internal/base/reuse"
)

const (
	// Weights are in parts of a bit, so that sums are exact in any order.
	parts = 64
	// A run with as many holders as crowd is worth nothing in a class of any
	// size. That keeps the work in step with the length of the texts.
	crowd = 320
	// A smaller class than fewest is weighed as if it had that many, since
	// three of four can be a ring.
	fewest = 8
	// Memory that lies far apart is loaded fetchAhead places at a time.
	fetchAhead = 64
)

// An Index knows who holds each run, in one reading of a class.
type Index struct {
	Options
	prices *prices
	// One run in keep+1 is kept, chosen by its hash.
	keep uint64

	// held has the different runs of each text that made the table, in order, and
	// added those of the later texts.
	held  [][]mark
	added added
	// entries has one for each run by number, and one more. Runs are numbered as they
	// are met, and reach[i] is the highest number that the first i+1 texts hold.
	entries []entry
	reach   []uint32
	// holders lists texts, ascending, for each run of the front that is worth something to a pair.
	holders []mark
	own     []Bits
	corner  corner

	// While texts are added, counts has an entry for each run.
	table   *table
	counts  []count
	voiceOf []int32
}

// A mark is twice the number of a run or of a text that holds one, plus one if the run is faint there.
type mark = uint32

// An entry is what is known of a run.
type entry struct {
	// Its holders go from start up to that of the next entry.
	start uint32
	// weight is what sharing it is worth.
	weight uint16
	// voices counts its independent holders, up to mostVoices.
	price, voices uint8
}

// No weight is as large as the square of mostVoices, which is all that they are needed for.
const mostVoices = 31

type count struct {
	// latest is the last text to hold the run, plus one.
	latest        uint32
	voices, texts uint16
}

// worthless reports whether a run is so common that no later text can change its weight.
func (c *count) worthless() bool { return c.voices >= crowd || c.texts > 2*crowd }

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
	return &Index{Options: options, prices: newPrices(sample), keep: 1<<options.Thinning - 1}
}

// List makes the dictionary of runs, and adds the texts that it is made from, whose
// memory it takes over. The texts of one voice, such as a student's attempts, must be adjacent.
func (x *Index) List(texts []Runs, voices []int32) {
	total := 0
	for _, runs := range texts {
		total += len(runs)
	}
	x.table = newTable(total / 6)
	x.counts = make([]count, 1, total/6+1)
	held := reuse.Table[mark](total)[:0]
	for i, runs := range texts {
		x.voiceOf, held, texts[i] = append(x.voiceOf, voices[i]), held[len(held):], nil
		for ; len(runs) > 0; runs = runs[min(len(runs), fetchAhead):] {
			some := runs[:min(len(runs), fetchAhead)]
			x.table.fetch(some)
			for _, r := range some {
				n := x.table.add(r)
				if int(n) == len(x.counts) {
					x.counts = append(x.counts, count{})
				}
				if x.count(&x.counts[n]) {
					held = append(held, n<<1|mark(r&1))
				}
			}
		}
		x.held, x.reach = append(x.held, held), append(x.reach, uint32(len(x.counts)-1))
	}
}

// count counts the latest text as a holder, and reports whether it was not one yet.
func (x *Index) count(c *count) bool {
	text := uint32(len(x.voiceOf))
	if c.latest == text {
		return false
	}
	if c.voices < crowd && (c.latest == 0 || x.voiceOf[c.latest-1] != x.voiceOf[text-1]) {
		c.voices++
	}
	c.latest, c.texts = text, min(c.texts, 2*crowd)+1
	return true
}

// marks returns the runs of a text, which for an added one lie in scratch.
func (x *Index) marks(text int, scratch *[]mark) []mark {
	if text < len(x.held) {
		return x.held[text]
	}
	*scratch = x.added.unpack((*scratch)[:0], text-len(x.held))
	return *scratch
}

// dim returns a weight, or a part of it if the lowest bit of a mark says faint.
func (x *Index) dim(weight uint16, m mark) uint16 { return weight >> (x.Faintness & -uint8(m&1) & 15) }

// Bits is an amount of rare material.
type Bits struct {
	// Counted takes a small part of what is faint, and Whole takes all of it.
	Counted, Whole float32
}

// A sum is two sums of weights, so that one addition serves both: Counted in
// its lower half, and Whole in the upper.
type sum uint64

func (x *Index) sumOf(weight uint16, m mark) sum { return sum(weight)<<32 | sum(x.dim(weight, m)) }

func (s sum) bits(bit float32) Bits {
	return Bits{float32(uint32(s)) * bit, float32(uint32(s>>32)) * bit}
}

// Finish weighs the runs and lists their holders. No text can be added after it. Only pairs
// with one of the first front texts can be asked about, and those must have been listed.
func (x *Index) Finish(front int) {
	listed := x.weigh(x.reach[min(front, len(x.reach))-1])
	x.holders, x.own = reuse.Table[mark](listed+1), make([]Bits, len(x.voiceOf))
	// The start of a run is now its end, and moves down as the holders are entered.
	var scratch []mark
	for i := len(x.own) - 1; i >= 0; i-- {
		var own sum
		for _, m := range x.marks(i, &scratch) {
			e := &x.entries[m>>1]
			own += x.sumOf(e.weight, m)
			if e.start != noHolders {
				e.start--
				x.holders[e.start] = mark(i)<<1 | m&1
			}
		}
		if i >= len(x.held) {
			own += x.added.unlisted[i-len(x.held)]
		}
		x.own[i] = own.bits(x.bit())
	}
	next := uint32(listed)
	for n := len(x.entries) - 1; n >= 0; n-- {
		next = min(next, x.entries[n].start)
		x.entries[n].start = next
	}
	x.table, x.counts, x.voiceOf, x.added.unlisted = nil, nil, nil, nil
	x.fillCorner()
}

// noHolders is the start of a run without any, until the others are known.
const noHolders = math.MaxUint32

// weigh makes the entries, and returns how many holders those up to a number have.
func (x *Index) weigh(last uint32) (listed int) {
	class := 0
	for i, voice := range x.voiceOf {
		if i == 0 || voice != x.voiceOf[i-1] {
			class++
		}
	}
	// The two of a pair are free. Each doubling of the others takes an equal share.
	var worth [crowd + 1]float64
	for voices := range worth[:min(class, crowd)+1] {
		worth[voices] = max(0, 1-math.Log(float64(max(voices-1, 1)))/math.Log(float64(max(fewest, min(class, crowd))-1)))
	}
	x.entries = reuse.Table[entry](len(x.counts) + 1)
	for n, c := range x.counts {
		e := &x.entries[n]
		if e.price, e.voices = x.table.runs[n].price(), uint8(min(c.voices, mostVoices)); !c.worthless() {
			e.weight = uint16(float64(e.price) * (parts / quarters) * worth[c.voices])
		}
		if e.start = noHolders; c.texts > 1 && e.weight > 0 && n <= int(last) {
			listed += int(c.texts)
			e.start = uint32(listed)
		}
	}
	x.entries[len(x.counts)].start = noHolders
	return listed
}

func (x *Index) holdersOf(n uint32) []mark { return x.holders[x.entries[n].start:x.entries[n+1].start] }

// bit returns the bits that a weight of 1 stands for.
func (x *Index) bit() float32 { return float32(x.keep+1) / parts }

// Own returns the bits of a text that are not commonplace: what a copy of it would save.
func (x *Index) Own(text int) Bits { return x.own[text] }
