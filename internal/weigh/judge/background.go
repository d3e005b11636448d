package judge

import (
	"context"
	"math"
	"sync"

	"simil/internal/base/numeric"
	"simil/internal/base/parallel"
	"simil/internal/weigh/rarity"
	"simil/internal/weigh/work"
)

// A background is what chance looks like in one class.
type background struct {
	// standings has an entry for each text.
	standings []standing
	// closeness is the median share that a text has with its second closest. The
	// closest is left out, since it may be a copy. Among a handful, where a ring
	// may be most of the class, it is the share with the farthest.
	closeness float32
}

// A standing is how one text lies among the others.
type standing struct {
	kind Kind
	own  [work.Readings]rarity.Bits
	// blended is its rare bits in one figure, and scale the inverse of their root.
	blended, scale float32
	// near is its share with its tenth closest, in each reading. It holds at least
	// the part holds of the work of ten others.
	near  mix
	holds float32
	// usual is its share with the middle one of its classmates.
	usual mix
	// A pair with a cosine below gate is not among its closest few dozen.
	gate float32
	// twins is how many students hand in its symbols.
	twins int
}

const (
	// Each text is held against the first neighbours, which are as good as random.
	neighbours = 256
	// The class's closeness is that of its first witnesses.
	witnesses = 64
	handful   = 8
	// floor is added to the rare bits of a pair, so that next to nothing is no large share.
	floor = 10
	// The model is asked about a text's closest few, and any pair with this cosine.
	closestFew = 50
	alwaysFrom = 0.25
)

// share returns the part of two texts' rare bits that both hold. The quadratic
// mean leans to the larger, as it does for similarity.
func share(shared, a, b float32) float32 {
	return shared / (float32(math.Sqrt(float64((float32(a*a)+float32(b*b))/2))) + floor)
}

// rows is the working memory for weighing one text against others.
type rows struct {
	of [work.Readings]rarity.Row
	// shares, held and cosines are what a text has with each neighbour.
	shares        [work.Readings][]float32
	held, cosines []float32
}

var rowPool = sync.Pool{New: func() any { return new(rows) }}

// shared returns the rare bits that the text of the rows shares with another.
func (r *rows) shared(y int) (bits mix) {
	for k := range bits {
		bits[k] = r.of[k].Shared(y).Counted
	}
	return bits
}

func (s *Scale) findBackground(ctx context.Context) error {
	n := len(s.texts)
	s.standings = make([]standing, n)
	students := map[*work.Version]int{}
	for x, t := range s.texts {
		at := &s.standings[x]
		var own mix
		for r, index := range s.indexes {
			at.own[r] = index.Own(x)
			own[r] = at.own[r].Counted
		}
		if students[t.Version] == 0 {
			students[t.Version] = s.Students(t.Version.Members)
		}
		at.kind, at.twins, at.blended = kindOf(t.Version.Work), students[t.Version], s.cutting.blend.of(&own)+floor
		at.scale = float32(1 / math.Sqrt(float64(at.blended)))
	}
	seconds := make([]float32, n)
	err := parallel.Each(ctx, s.workers, n, func(x int) {
		rows := rowPool.Get().(*rows)
		seconds[x] = s.stand(rows, x)
		rowPool.Put(rows)
	})
	s.closeness = numeric.Median(seconds[:min(n, witnesses)])
	return err
}

// stand holds a text against the first few, sets its standing, and returns its
// second highest share.
func (s *Scale) stand(rows *rows, x int) (second float32) {
	few, a := min(len(s.texts), neighbours), &s.standings[x]
	for r, index := range s.indexes {
		index.ShareBefore(&rows.of[r], x, few)
		rows.shares[r] = rows.shares[r][:0]
	}
	rows.held, rows.cosines = rows.held[:0], rows.cosines[:0]
	first, last := float32(0), float32(1)
	for y := range few {
		// A voice is one witness, and none about itself.
		if s.voices[y] == s.voices[x] || y > 0 && s.voices[y] == s.voices[y-1] {
			continue
		}
		b, bits := &s.standings[y], rows.shared(y)
		var shares mix
		for r := range shares {
			shares[r] = share(bits[r], a.own[r].Counted, b.own[r].Counted)
			rows.shares[r] = append(rows.shares[r], shares[r])
		}
		blended, all := s.cutting.blend.of(&bits), s.cutting.blend.of(&shares)
		rows.held, rows.cosines = append(rows.held, blended/b.blended), append(rows.cosines, float32(blended*a.scale)*b.scale)
		first, second, last = max(first, all), max(second, min(first, all)), min(last, all)
	}
	// A lone classmate may be the copy. Of a few, only the less alike are trusted.
	if m := len(rows.held); m > 1 {
		rank := min(10, m/2+1, m-1)
		for r := range a.near {
			a.near[r], a.usual[r] = nthHighest(rows.shares[r], rank), nthHighest(rows.shares[r], min(m/2+1, m-1))
		}
		if m < handful {
			second = last
		}
		a.holds = nthHighest(rows.held, rank)
		if rank = max(2, s.closestFew*few/len(s.texts)); rank < m {
			a.gate = min(nthHighest(rows.cosines, rank), alwaysFrom)
		}
	}
	return second
}

// nthHighest returns the value that n others exceed. It reorders them.
func nthHighest(values []float32, n int) float32 {
	for len(values) > 1 {
		pivot, high, low := values[len(values)/2], 0, len(values)-1
		for high <= low {
			for values[high] > pivot {
				high++
			}
			for values[low] < pivot {
				low--
			}
			if high <= low {
				values[high], values[low] = values[low], values[high]
				high, low = high+1, low-1
			}
		}
		switch {
		case n <= low:
			values = values[:low+1]
		case n >= high:
			values, n = values[high:], n-high
		default:
			return pivot
		}
	}
	return values[0]
}

// fewestRareBits is what the usual work must hold for a renamed copy of it to
// stand well clear of chance: about 15 lines of code, or 30 words.
const fewestRareBits = 200

// TooSmall reports whether the task is too small to tell copying from chance.
func (s *Scale) TooSmall() bool {
	own := make([]float32, s.active)
	for x := range own {
		own[x] = s.standings[x].own[work.Structure].Counted
	}
	return len(own) > 0 && numeric.Median(own) < fewestRareBits
}
