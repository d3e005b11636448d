package judge

import (
	"context"
	"math"
	"slices"

	"simil/internal/base/numeric"
	"simil/internal/base/parallel"
	"simil/internal/base/reuse"
	"simil/internal/weigh/rarity"
	"simil/internal/weigh/work"
)

// A background is what chance looks like in one class.
type background struct {
	// standings has an entry for each text.
	standings []standing
	// So have these, which are apart since every pair reads them. A scale is the inverse of
	// the root of the blended bits. A pair with a cosine below a text's gate is not among
	// its closest few dozen.
	scales, gates []float32
	// closeness is the median share that a text has with its second closest. The
	// closest is left out, since it may be a copy. Among a handful, where a ring
	// may be most of the class, it is the share with the farthest.
	closeness float32
}

// A standing is how one text lies among the others.
type standing struct {
	kind Kind
	own  [work.Readings]rarity.Bits
	// blended is its rare bits in one figure.
	blended float32
	// near is its share with its tenth closest, in each reading. It holds at least
	// the part holds of the work of ten others.
	near  mix
	holds float32
	// usual is its share with the middle one of its classmates.
	usual mix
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
	// cosines is the cheap measure of each pair, which decides whether it gets a closer look.
	cosines []float32
	// The rest has room for what a text has with each neighbour.
	others               [neighbours]int32
	values, blended, all [neighbours]float32
	sides                [2][neighbours]float32
}

var rowPool reuse.Pool[rows]

func (s *Scale) findBackground(ctx context.Context) error {
	n := len(s.texts)
	s.standings, s.scales, s.gates = make([]standing, n), make([]float32, n), make([]float32, n)
	students := make([]int, len(s.Versions))
	for x, t := range s.texts {
		at := &s.standings[x]
		var own mix
		for r, index := range s.indexes {
			at.own[r] = index.Own(x)
			own[r] = at.own[r].Counted
		}
		twins := &students[s.VersionOf[t.Members[0]]]
		if *twins == 0 {
			*twins = s.Students(t.Version.Members)
		}
		at.kind, at.twins, at.blended = kindOf(t.Version.Work), *twins, s.cutting.blend.of(&own)+floor
		s.scales[x] = float32(1 / math.Sqrt(float64(at.blended)))
	}
	seconds := make([]float32, n)
	err := parallel.Each(ctx, s.workers, n, func(x int) {
		rows := rowPool.Get()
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
	others := rows.others[:0]
	for y := range few {
		// A voice is one witness, and none about itself.
		if s.voices[y] != s.voices[x] && (y == 0 || s.voices[y] != s.voices[y-1]) {
			others = append(others, int32(y))
		}
	}
	// A lone classmate may be the copy. Of a few, only the less alike are trusted.
	m := len(others)
	rank, middle := min(10, m/2+1, m-1), min(m/2+1, m-1)
	shares, blended, all := rows.values[:m], rows.blended[:m], rows.all[:m]
	clear(blended)
	clear(all)
	for r, index := range s.indexes {
		row, own, weight := &rows.of[r], a.own[r].Counted, s.cutting.blend[r]
		index.ShareBefore(row, x, few)
		for k, y := range others {
			bits := row.Shared(int(y)).Counted
			shares[k] = share(bits, own, s.standings[y].own[r].Counted)
			blended[k], all[k] = blended[k]+float32(weight*bits), all[k]+float32(weight*shares[k])
		}
		if m > 1 {
			a.near[r], a.usual[r] = rows.nthHighest(shares, rank), rows.nthHighest(shares, middle)
		}
	}
	if m <= 1 {
		return 0
	}
	held, cosines := shares, blended
	for k, y := range others {
		b := &s.standings[y]
		held[k], cosines[k] = blended[k]/b.blended, float32(blended[k]*s.scales[x])*s.scales[y]
	}
	a.holds = rows.nthHighest(held, rank)
	if rank = max(2, s.closestFew*few/len(s.texts)); rank < m {
		s.gates[x] = min(rows.nthHighest(cosines, rank), alwaysFrom)
	}
	switch {
	case x >= witnesses:
		return 0
	case m < handful:
		return min(slices.Min(all), 1)
	}
	return rows.nthHighest(all, 1)
}

// nthHighest returns the value that n others exceed, of at most neighbours that are not negative.
// It is quickselect, but writes each value to both sides, since no branch could be foreseen.
func (r *rows) nthHighest(values []float32, n int) float32 {
	high, low := &r.sides[0], &r.sides[1]
	for {
		// Such numbers are in the order of their bits.
		bits := func(k int) uint32 { return math.Float32bits(values[k]) }
		a, b, c := bits(0), bits(len(values)/2), bits(len(values)-1)
		pivot := max(a, b, c)
		if 4*n > len(values) {
			pivot = max(min(a, b), min(max(a, b), c))
		}
		var above, below uint32
		for _, v := range values {
			high[uint8(above)], low[uint8(below)] = v, v
			above, below = above+(pivot-math.Float32bits(v))>>31, below+(math.Float32bits(v)-pivot)>>31
		}
		switch rest := len(values) - int(below); {
		case n < int(above):
			values = high[:above]
		case n >= rest:
			values, n = low[:below], n-rest
		default:
			return math.Float32frombits(pivot)
		}
	}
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
