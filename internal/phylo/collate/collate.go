// Package collate lays two copies of a text side by side, word by word, and
// counts their differences in what both hold.
//
// Runs of equal words that occur once in each text anchor the collation, as in
// patience diff, but in any order. Between near anchors the words are matched by
// the fewest edits. What only one text has there is missing from the
// other, unless it is a few words.
package collate

import (
	"cmp"
	"slices"
)

const (
	// Parts is how many parts a collation is kept in, to be resampled.
	Parts = 24
	// An anchor has at least seedLength words, and needs sureLength unless it is near another.
	seedLength, sureLength = 3, 8
	// Anchors are near if at most maxBetween words of each text lie between them.
	maxBetween = 100
	// An omission of up to maxSlip words is a difference, and a longer one a lacuna.
	maxSlip = 8
	// Stretches are foreign to each other if under one word in chanceWords is the same.
	chanceWords = 5
)

// A Word is two hashes: of its letters in lower case, and of how it is written,
// with its capitals and punctuation.
type Word struct{ Letters, Written uint32 }

// A Text is ready to be collated. It is safe for concurrent use.
type Text struct {
	words []Word
	// places has that of each seed, or −1 if it comes again.
	places map[seed]int32
}

type seed [seedLength]uint32

// New indexes a text.
func New(words []Word) *Text {
	t := &Text{words, make(map[seed]int32, len(words))}
	for i := range len(words) - seedLength + 1 {
		place := int32(i)
		if _, again := t.places[t.seed(i)]; again {
			place = -1
		}
		t.places[t.seed(i)] = place
	}
	return t
}

func (t *Text) seed(at int) (s seed) {
	for k := range s {
		s[k] = t.words[at+k].Letters
	}
	return s
}

// Len returns the number of words.
func (t *Text) Len() int { return len(t.words) }

// A Count is what a collation, or a part of it, holds.
type Count struct {
	// Of the words that stand opposite each other, some are Changed, and some
	// differ only in their Accidentals: case and punctuation.
	Words, Changed, Accidentals int32
	// Slips are the short omissions.
	Slips int32
	// Foreign words stand in a long stretch where the other text has others.
	Foreign int32
}

// Plus returns the count of two parts together, the second taken so many times.
func (c Count) Plus(part Count, times int32) Count {
	return Count{c.Words + times*part.Words, c.Changed + times*part.Changed, c.Accidentals + times*part.Accidentals,
		c.Slips + times*part.Slips, c.Foreign + times*part.Foreign}
}

// A run says that length words of y from i on equal those of x from j.
type run struct{ i, j, length int }

// between returns how many words of y and of x lie between two runs.
func (r run) between(next run) (inY, inX int) {
	return next.i - r.i - r.length, next.j - r.j - r.length
}

func (r run) near(next run) bool {
	inY, inX := r.between(next)
	return min(inY, inX) >= 0 && max(inY, inX) <= maxBetween
}

// A collation counts the words of y against those of x.
type collation struct {
	x, y  *Text
	parts [Parts]Count
}

// Collate counts the differences of two texts, whichever is given first. The
// parts are equal stretches of the longer one.
func Collate(a, b *Text) (whole Count, parts [Parts]Count) {
	c := collation{x: a, y: b}
	if a.Len() < b.Len() || a.Len() == b.Len() && slices.CompareFunc(a.words, b.words, func(v, w Word) int { return cmp.Compare(v.Letters, w.Letters) }) < 0 {
		c.x, c.y = b, a
	}
	runs := c.anchors()
	used := make([]bool, c.x.Len())
	for _, r := range runs {
		for k := range r.length {
			used[r.j+k] = true
			c.pair(r.i+k, r.j+k)
		}
	}
	for k := 1; k < len(runs) && len(runs) > 2; k++ {
		last, next := runs[k-1], runs[k]
		inY, inX := last.between(next)
		i, j := next.i-inY, last.j+last.length
		if last.near(next) {
			c.match(i, j, inY, inX)
			continue
		}
		// The stretch of y has an opposite only if x has unused words after the one anchor and before the other.
		opposite := 0
		for opposite < min(inY, c.x.Len()-j, next.j) && !used[j+opposite] && !used[next.j-1-opposite] {
			opposite++
		}
		c.part(j).Foreign += int32(opposite)
	}
	for _, part := range c.parts {
		whole = whole.Plus(part, 1)
	}
	return whole, c.parts
}

// anchors returns them in the order of y, between empty ones at the texts' ends.
func (c *collation) anchors() []run {
	x, y := c.x.words, c.y.words
	runs := []run{{}}
	for i, done := 0, 0; i+seedLength <= len(y); i++ {
		place, found := c.x.places[c.y.seed(i)]
		if !found || place < 0 || c.y.places[c.y.seed(i)] < 0 {
			continue
		}
		r := run{i, int(place), seedLength}
		for r.i > done && r.j > 0 && y[r.i-1].Letters == x[r.j-1].Letters {
			r = run{r.i - 1, r.j - 1, r.length + 1}
		}
		for r.i+r.length < len(y) && r.j+r.length < len(x) && y[r.i+r.length].Letters == x[r.j+r.length].Letters {
			r.length++
		}
		// A word that y repeats is in x's last anchor already.
		if _, inX := runs[len(runs)-1].between(r); inX < 0 && -inX < min(r.length, runs[len(runs)-1].length) {
			r = run{r.i - inX, r.j - inX, r.length + inX}
		}
		runs, done = append(runs, r), r.i+r.length
		i = done - 1
	}
	runs = append(runs, run{len(y), len(x), 0})
	var kept []run
	for k, r := range runs {
		if r.length == 0 || r.length >= sureLength || kept[len(kept)-1].near(r) || r.near(runs[k+1]) {
			kept = append(kept, r)
		}
	}
	return kept
}

func (c *collation) part(j int) *Count { return &c.parts[j*Parts/(c.x.Len()+1)] }

// pair counts two words of the same letters.
func (c *collation) pair(i, j int) {
	part := c.part(j)
	if part.Words++; c.y.words[i].Written != c.x.words[j].Written {
		part.Accidentals++
	}
}

// match counts inY words of y from i on against inX of x from j.
func (c *collation) match(i, j, inY, inX int) {
	x, y := c.x.words[j:j+inX], c.y.words[i:i+inY]
	// edits[a*width+b] is the edit distance between y[a:] and x[b:].
	width := inX + 1
	edits := make([]uint8, (inY+1)*width)
	for a := inY; a >= 0; a-- {
		for b := inX; b >= 0; b-- {
			switch at := a*width + b; {
			case a == inY || b == inX:
				edits[at] = uint8(inY - a + inX - b)
			case y[a].Letters == x[b].Letters:
				edits[at] = edits[at+width+1]
			default:
				edits[at] = 1 + min(edits[at+1], edits[at+width], edits[at+width+1])
			}
		}
	}
	if both, same := min(inY, inX), max(inY, inX)-int(edits[0]); both > maxSlip && chanceWords*same < both {
		c.part(j).Foreign += int32(both)
		return
	}
	for a, b, fromA, fromB := 0, 0, 0, 0; ; {
		switch at := a*width + b; {
		case a == inY || b == inX:
			c.differ(j+fromB, inY-fromA, inX-fromB)
			return
		case y[a].Letters == x[b].Letters:
			c.differ(j+fromB, a-fromA, b-fromB)
			c.pair(i+a, j+b)
			a, b, fromA, fromB = a+1, b+1, a+1, b+1
		case edits[at] > edits[at+width]:
			a++
		case edits[at] > edits[at+1]:
			b++
		default:
			a, b = a+1, b+1
		}
	}
}

// differ counts some words of y that stand for others of x, at its place j.
func (c *collation) differ(j, inY, inX int) {
	part, both := c.part(j), min(inY, inX)
	part.Words, part.Changed = part.Words+int32(both), part.Changed+int32(both)
	if omitted := max(inY, inX) - both; omitted > 0 && omitted <= maxSlip {
		part.Slips++
	}
}
