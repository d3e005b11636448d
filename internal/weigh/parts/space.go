package parts

import (
	"cmp"
	"hash/fnv"
	"io"
	"math"
	"slices"

	"simil/internal/base/numeric"
	"simil/internal/base/parallel"
	"simil/internal/base/reuse"
	"simil/internal/read/document"
	"simil/internal/read/lex"
)

// A space is a sample of pieces as vectors. A task shows in its terms: the
// words that it prints, the names and numbers that it sets, the calls that it
// needs. Each term weighs more the fewer pieces have it.
type space struct {
	pieces  []Piece
	vectors []vector
	// population is how many pieces the sample was drawn from.
	population int
	// weights has an entry for each hash of a term. It is 0 for one that is too
	// rare in the sample to tell a task.
	weights []float32
}

// A vector is the different terms of a piece that have a weight.
type vector struct {
	terms  []uint32
	length float32
}

const (
	termBits = 18
	// Rarer terms than one in five weigh no more: they tell authors apart, not tasks.
	heaviestTerm = 1.6
	// The sample has between so many pieces, and a piece is read for so many bytes.
	leastSample, mostSample = 200, 600
	sampledBytes            = 32 << 10
)

type termReader struct {
	lexer lex.Lexer
	seen  [1 << termBits / 64]uint64
	terms []uint32
}

var termReaders reuse.Pool[termReader]

// terms returns the different terms of a piece.
func (f *finder) terms(p Piece) []uint32 {
	r := termReaders.Get()
	defer termReaders.Put(r)
	r.terms = r.terms[:0]
	add := func(hash uint32) {
		if t := hash * 0x9e3779b1 >> (32 - termBits); r.seen[t/64]&(1<<(t%64)) == 0 {
			r.seen[t/64] |= 1 << (t % 64)
			r.terms = append(r.terms, t)
		}
	}
	left := sampledBytes
	for _, d := range p.Documents(f.class[p.Submission].Documents) {
		if d.IsGiven() {
			continue
		}
		d.Text = d.Text[:min(len(d.Text), left)]
		left -= len(d.Text)
		var before uint32
		for _, l := range r.lexer.Own(d) {
			switch l.Class {
			case lex.String:
				lex.Words(d.Text[l.Start:l.End], func(_, _ int, hash uint32) {
					add(hash + 1)
					add(before*31 + hash)
					before = hash
				})
			case lex.Name, lex.Number, lex.Word:
				add(l.Hash)
			}
		}
	}
	for _, t := range r.terms {
		r.seen[t/64] = 0
	}
	return slices.Clone(r.terms)
}

// newSpace samples the submissions by their content, so that no name changes the
// outcome. Identical ones count once.
func (f *finder) newSpace(pieces []Piece) *space {
	type lot struct {
		hash   uint64
		pieces []Piece
	}
	var lots []lot
	for _, p := range pieces {
		if p.Submission >= f.current && f.current >= fewestDoers {
			continue
		}
		if len(lots) == 0 || lots[len(lots)-1].pieces[0].Submission != p.Submission {
			lots = append(lots, lot{})
		}
		l := &lots[len(lots)-1]
		l.hash, l.pieces = l.hash+f.hash(p), append(l.pieces, p)
	}
	slices.SortStableFunc(lots, func(a, b lot) int { return cmp.Compare(a.hash, b.hash) })
	s := &space{population: len(pieces), weights: make([]float32, 1<<termBits)}
	for _, l := range slices.CompactFunc(lots, func(a, b lot) bool { return a.hash == b.hash }) {
		room := mostSample - len(s.pieces)
		if len(s.pieces) >= max(leastSample, len(pieces)/5) || room <= 0 {
			break
		}
		slices.SortStableFunc(l.pieces, func(a, b Piece) int { return cmp.Compare(f.hash(a), f.hash(b)) })
		s.pieces = append(s.pieces, l.pieces[:min(len(l.pieces), room)]...)
	}
	terms := make([][]uint32, len(s.pieces))
	_ = parallel.Each(f.ctx, f.workers, len(terms), func(k int) { terms[k] = f.terms(s.pieces[k]) })
	for _, own := range terms {
		for _, t := range own {
			s.weights[t]++
		}
	}
	for t, holders := range s.weights {
		if s.weights[t] = 0; holders >= max(2, float32(len(terms))/40) {
			s.weights[t] = min(float32(math.Log(float64(len(terms)+1)/float64(holders))), heaviestTerm)
		}
	}
	for _, own := range terms {
		s.vectors = append(s.vectors, s.vector(own))
	}
	return s
}

// hash tells pieces apart by their lengths and a stretch from the middle.
func (f *finder) hash(p Piece) (sum uint64) {
	for _, d := range p.Documents(f.class[p.Submission].Documents) {
		h := fnv.New64a()
		h.Write([]byte{byte(len(d.Text)), byte(len(d.Text) >> 8)})
		io.WriteString(h, d.Text[len(d.Text)/2:min(len(d.Text), len(d.Text)/2+128)])
		sum += h.Sum64()
	}
	return sum
}

func (s *space) vector(terms []uint32) vector {
	v := vector{terms: slices.DeleteFunc(terms, func(t uint32) bool { return s.weights[t] == 0 })}
	for _, t := range v.terms {
		v.length += float32(s.weights[t] * s.weights[t])
	}
	v.length = max(float32(math.Sqrt(float64(v.length))), 1)
	return v
}

// cosines returns the likeness of every two of the sample.
func (s *space) cosines() [][]float32 {
	n, holders := len(s.vectors), map[uint32][]int32{}
	rows := make([][]float32, n)
	for a, v := range s.vectors {
		row := make([]float32, n)
		for _, t := range v.terms {
			square := float32(s.weights[t] * s.weights[t])
			for _, b := range holders[t] {
				row[b] += square
			}
			holders[t] = append(holders[t], int32(a))
		}
		for b := range a {
			row[b] /= v.length * s.vectors[b].length
			rows[b][a] = row[b]
		}
		rows[a] = row
	}
	return rows
}

// groupsBy returns, for each of some parts, the places in the sample that have its name.
func (s *space) groupsBy(parts []Part, nameOf func(Piece) string) [][]int {
	places := map[string][]int{}
	for at, p := range s.pieces {
		places[nameOf(p)] = append(places[nameOf(p)], at)
	}
	groups := make([][]int, len(parts))
	for k, part := range parts {
		groups[k] = places[part.Name]
	}
	return groups
}

// groupsOf returns, for each of some parts, the places in the sample of its pieces.
func (s *space) groupsOf(parts []Part) [][]int {
	places := map[*Slice]int{}
	for at, p := range s.pieces {
		places[&p.Slices[0]] = at
	}
	groups := make([][]int, len(parts))
	for k, part := range parts {
		for _, p := range part.Pieces {
			if at, sampled := places[&p.Slices[0]]; sampled {
				groups[k] = append(groups[k], at)
			}
		}
	}
	return groups
}

// agrees reports whether most pieces of each name are in one group.
func (s *space) agrees(groups [][]int, nameOf func(Piece) string) bool {
	most, named, agreeing := map[string]int{}, 0, 0
	for _, group := range groups {
		counts := map[string]int{}
		for _, at := range group {
			if name := nameOf(s.pieces[at]); name != "" {
				named, counts[name] = named+1, counts[name]+1
				most[name] = max(most[name], counts[name])
			}
		}
	}
	for _, count := range most {
		agreeing += count
	}
	return 4*agreeing >= 3*named
}

// centres are the mean vectors of some groups of a space.
type centres struct {
	*space
	// pulls lists, for each term, what it adds to the likeness with each group.
	pulls map[uint32][]pull
	// usual is how like its centre the median member of each group is.
	usual []float32
}

type pull struct {
	group int32
	by    float32
}

func (s *space) centres(groups [][]int) *centres {
	c := &centres{s, map[uint32][]pull{}, make([]float32, len(groups))}
	for k, group := range groups {
		sums := map[uint32]float32{}
		for _, at := range group {
			for _, t := range s.vectors[at].terms {
				sums[t] += s.weights[t] * s.weights[t] / s.vectors[at].length
			}
		}
		for t, sum := range sums {
			c.pulls[t] = append(c.pulls[t], pull{int32(k), sum / float32(len(group))})
		}
		scores := make([]float32, len(group))
		for i, at := range group {
			for _, t := range s.vectors[at].terms {
				scores[i] += sums[t] / float32(len(group)) / s.vectors[at].length
			}
		}
		c.usual[k] = numeric.Median(scores)
	}
	return c
}

// fits returns how well some terms fit each group, where 1 is as its usual member does.
func (c *centres) fits(terms []uint32) []float32 {
	v, fits := c.vector(terms), make([]float32, len(c.usual))
	for _, t := range v.terms {
		for _, p := range c.pulls[t] {
			fits[p.group] += p.by
		}
	}
	for k := range fits {
		fits[k] /= v.length * max(c.usual[k], 0.01)
	}
	return fits
}

const (
	// A piece that fits no part by poorFit is also among the rest.
	poorFit = 0.4
	// It is in a second part too if that fits nearly as well. Two copies may fit
	// a little differently, and must still meet.
	nearlyAsWell = 0.85
)

// deal gives each piece to the part that it fits best, and returns those that fit badly.
func (f *finder) deal(parts []Part, c *centres, pieces []Piece) (rest []Piece) {
	fits := make([][]float32, len(pieces))
	_ = parallel.Each(f.ctx, f.workers, len(pieces), func(i int) { fits[i] = c.fits(f.terms(pieces[i])) })
	for i, p := range pieces {
		if fits[i] == nil {
			break
		}
		best := slices.Max(fits[i])
		if best < poorFit {
			rest = append(rest, p)
		}
		for range 2 {
			k := slices.Index(fits[i], slices.Max(fits[i]))
			if fits[i][k] >= nearlyAsWell*best {
				parts[k].Pieces = append(parts[k].Pieces, p)
			}
			fits[i][k] = -1
		}
	}
	return rest
}

// unjoin divides the file of a student who put several exercises in it with
// nothing between them. Each block of it goes to the part that it fits best.
func (f *finder) unjoin(parts []Part, c *centres) {
	only := map[int]Piece{}
	for _, part := range parts {
		for _, p := range part.Pieces {
			if other, seen := only[p.Submission]; seen && (other.Slices == nil || other.Slices[0] != p.Slices[0]) || len(p.Slices) > 1 {
				p.Slices = nil
			}
			only[p.Submission] = p
		}
	}
	for i := range f.class {
		p := only[i]
		if p.Slices == nil {
			continue
		}
		shares := make([][]Slice, len(parts))
		latest, fitting := -1, map[int]bool{}
		start := p.Slices[0].Start
		for _, block := range blocks(f.class[i].Documents[p.Slices[0].Document], p.Slices[0]) {
			fits := c.fits(f.terms(Piece{i, []Slice{block}}))
			if best := slices.Max(fits); best >= poorFit {
				latest = slices.Index(fits, best)
				fitting[latest] = fitting[latest] || best >= 1.5*poorFit
			}
			if latest < 0 {
				continue
			}
			if n := len(shares[latest]) - 1; n >= 0 && shares[latest][n].End == start {
				shares[latest][n].End = block.End
			} else {
				shares[latest] = append(shares[latest], Slice{block.Document, start, block.End})
			}
			start = block.End
		}
		sure := 0
		for _, is := range fitting {
			if is {
				sure++
			}
		}
		for k := 0; k < len(parts) && sure > 1; k++ {
			parts[k].Pieces = slices.DeleteFunc(parts[k].Pieces, func(q Piece) bool { return q.Submission == i })
			if shares[k] != nil {
				parts[k].Pieces = append(parts[k].Pieces, Piece{i, shares[k]})
			}
		}
	}
}

// blocks cuts a slice before each line that begins at the margin after an empty one.
func blocks(d document.Document, s Slice) (found []Slice) {
	start := s.Start
	for at := s.Start + 2; at < s.End; at++ {
		if c := d.Text[at]; d.Text[at-2:at] == "\n\n" && c > ' ' && c != '}' && c != '{' {
			found, start = append(found, Slice{s.Document, start, at}), at
		}
	}
	return append(found, Slice{s.Document, start, s.End})
}
