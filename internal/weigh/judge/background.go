package judge

import (
	"context"
	"math"
	"slices"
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
	// closeness is, in each reading, the median share that a text has with its
	// second closest. The closest is left out, since it may be a copy.
	closeness mix
	// lines are those of each kind of work.
	lines      map[*profile]*lines
	usualLines *lines
}

// A standing is how one text lies among the others.
type standing struct {
	profile *profile
	own     [work.Readings]rarity.Bits
	// A tenth of the class, and at least ten, have the share near of its
	// solution. Half the class has the share middle of all of it.
	near, middle float32
	// stretch is the factor on the line for a pair of which this is the longer.
	stretch float32
	bound   bound
}

const (
	// Each text is held against the first neighbours, which are as good as random.
	neighbours = 256
	// The class's closeness is that of its first witnesses.
	witnesses = 64
	// floor is added to the rare bits of a pair, so that next to nothing is no large share.
	floor = 10
)

// share returns the part of two texts' rare bits that both hold. The quadratic
// mean leans to the larger, as it does for similarity.
func share(shared, a, b float32) float32 {
	return shared / (float32(math.Sqrt(float64((float32(a*a)+float32(b*b))/2))) + floor)
}

func (m *mix) of(shares *mix) (sum float32) {
	for r, weight := range m {
		sum += float32(weight * shares[r])
	}
	return sum
}

// rows is the working memory for weighing one text against others.
type rows struct {
	of           [work.Readings]rarity.Row
	near, middle []float32
}

var rowPool = sync.Pool{New: func() any { return new(rows) }}

func (s *Scale) findBackground(ctx context.Context) error {
	n := len(s.texts)
	s.standings = make([]standing, n)
	for x, t := range s.texts {
		s.standings[x].profile = profileOf(t.Version.Work)
		for r, index := range s.indexes {
			s.standings[x].own[r] = index.Own(x)
		}
	}
	seconds := make([]mix, min(n, witnesses))
	err := parallel.Each(ctx, s.workers, n, func(x int) {
		rows := rowPool.Get().(*rows)
		if x < len(seconds) {
			seconds[x] = s.stand(rows, x, n)
		} else {
			s.stand(rows, x, min(n, neighbours))
		}
		rowPool.Put(rows)
	})
	column := make([]float32, len(seconds))
	for r := range s.closeness {
		for x := range seconds {
			column[x] = seconds[x][r]
		}
		s.closeness[r] = numeric.Median(column)
	}
	s.lines = map[*profile]*lines{}
	for _, p := range [...]*profile{&code, &prose, &data} {
		s.lines[p] = s.linesOf(p)
	}
	s.usualLines = s.lines[s.usual]
	for x, t := range s.texts {
		// Work that is much shorter than the usual needs a closer match.
		at := &s.standings[x]
		at.stretch = at.profile.throughoutLine.byLength(min(s.length, t.Version.Used*3/2))
		at.bound = boundOf(at)
	}
	return err
}

// stand holds a text against the first few, sets its standing, and returns its
// second highest share in each reading.
func (s *Scale) stand(rows *rows, x, few int) (second mix) {
	for r, index := range s.indexes {
		index.ShareBefore(&rows.of[r], x, few)
	}
	a, owner := &s.standings[x], s.Submissions[s.texts[x].Members[0]].Owner
	near, middle := rows.near[:0], rows.middle[:0]
	var first mix
	for y := range few {
		if y == x || s.voices[y] == s.voices[x] && owner != "" && s.Submissions[s.texts[y].Members[0]].Owner == owner {
			continue
		}
		var shares mix
		for r := range shares {
			shares[r] = share(rows.of[r].Shared(y).Counted, a.own[r].Counted, s.standings[y].own[r].Counted)
			first[r], second[r] = max(first[r], shares[r]), max(second[r], min(first[r], shares[r]))
		}
		if y < neighbours {
			near, middle = append(near, a.profile.solution.of(&shares)), append(middle, a.profile.throughout.of(&shares))
		}
	}
	rows.near, rows.middle = near, middle
	// A lone classmate may be the copy. Of a few, only the least alike is trusted.
	if m := len(near); m >= 7 {
		rank := min(max(10, m/10), m/2+1)
		a.near, a.middle = nthHighest(near, rank), nthHighest(middle, max(rank, m/2))
	} else if m > 1 {
		a.near, a.middle = slices.Min(near), slices.Min(middle)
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

// lines are where chance ends in one class, for each ground.
type lines struct{ throughout, inside, passages float32 }

// longWork is the most symbols of an ordinary exercise.
const longWork = 1000

func (s *Scale) linesOf(p *profile) *lines {
	n := float64(max(len(s.texts), 2))
	trust := float32((n - 2) / (n + 4))
	at := func(l line, closeness, assumed float32) float32 {
		closeness = float32(trust*closeness) + float32((1-trust)*assumed)
		// Past a thousand, the class's closeness tells enough of its size.
		return (l.base + float32(l.closeness*closeness)) * float32(math.Pow(min(max(n, 20), 1000)/100, l.class)*(1+l.small/n))
	}
	return &lines{
		throughout: at(p.throughoutLine, 0, 0),
		inside:     at(p.insideLine, p.inside.of(&s.closeness), p.closeness) * p.insideLine.byLength(s.length),
		// The longer the works, the smaller the share of them that chance makes alike.
		passages: at(p.passagesLine, s.closeness[work.Structure], p.closeness*min(1, longWork/float32(s.length+1))),
	}
}

func (l line) byLength(symbols int) float32 {
	if l.length == 0 {
		return 1
	}
	return float32(math.Pow(min(float64(symbols), l.longest)/300, -l.length))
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
