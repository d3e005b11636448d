package rarity

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func randomText(random *rand.Rand, n int) (text []Unit) {
	for range n {
		text = append(text, NewUnit(1+random.Uint32N(30), false))
	}
	return text
}

func indexOf(texts [][]Unit, options Options) *Index {
	x := New(texts, options)
	runs, voices := make([]Runs, len(texts)), make([]int32, len(texts))
	for i, text := range texts {
		runs[i], voices[i] = x.Cut(text, nil), int32(i)
	}
	x.List(runs, voices)
	x.Finish(len(texts))
	return x
}

// slowRuns spells out each run of a text, with the price of its last unit.
func slowRuns(p *prices, text []Unit, span int) map[string]float64 {
	runs := map[string]float64{}
	for last := range text {
		cost, spelt := 0, ""
		for first := last; first >= 0 && cost < span*quarters; first-- {
			cost, spelt = cost+int(p[text[first]>>16]), spelt+string(rune(text[first]>>18))
		}
		if cost >= span*quarters {
			runs[spelt] = float64(p[text[last]>>16]) / quarters
		}
	}
	return runs
}

func TestSharedBitsAreThoseOfAPlainCount(t *testing.T) {
	sharedBitsAreRight(t, 12, 700)
	sharedBitsAreRight(t, widestCorner+9, 10)
}

func sharedBitsAreRight(t *testing.T, count, length int) {
	random := rand.New(rand.NewPCG(1, 1))
	var pieces, texts [][]Unit
	for range 15 {
		pieces = append(pieces, randomText(random, 25))
	}
	for range count {
		texts = append(texts, slices.Concat(pieces[random.IntN(15)], randomText(random, length), pieces[random.IntN(3)]))
	}
	const span = 16
	x, holders := indexOf(texts, Options{Span: span}), map[string]int{}
	var runs []map[string]float64
	for i, text := range texts {
		runs = append(runs, slowRuns(x.prices, text, span))
		for run := range runs[i] {
			holders[run]++
		}
	}
	var before, after Row
	for a := range texts {
		x.ShareAfter(&after, a)
		x.ShareBefore(&before, a, len(texts))
		for b := max(a+1, len(texts)-20); b < len(texts); b++ {
			want := 0.0
			for run, price := range runs[a] {
				if _, shared := runs[b][run]; shared {
					want += price * (1 - math.Log(float64(holders[run]-1))/math.Log(float64(min(len(texts), crowd)-1)))
				}
			}
			if got := after.Shared(b); math.Abs(float64(got.Counted)-want) > 1 || got != before.Shared(b) {
				t.Errorf("texts %d and %d share %v or %v, want %.1f", a, b, got, before.Shared(b), want)
			}
		}
	}
}

func TestOnlyAStretchMakesAPassage(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 1))
	source := randomText(random, 3000)
	pasted := slices.Concat(randomText(random, 1000), source[500:700], randomText(random, 1000))
	var scattered []Unit
	for at := 0; at < len(source); at += 100 {
		scattered = slices.Concat(scattered, source[at:at+13], randomText(random, 50))
	}
	for thinning := range 3 {
		x := indexOf([][]Unit{source, pasted, scattered}, Options{Span: 30, Thinning: thinning})
		var row Row
		x.ShareAfter(&row, 0)
		x.FindPassages(&row, 0)
		if whole, bits := row.Passages(1), row.Passages(2); whole < 600 || whole > 1300 || bits > 100 || row.Shared(2).Counted < 600 {
			t.Errorf("thinning %d: passages of %v and %v bits, the latter of %v shared", thinning, whole, bits, row.Shared(2))
		}
	}
}

// A text that is added shares with the front what it would if it had been listed.
func TestAddedTextsAreWeighedLikeListedOnes(t *testing.T) {
	const front, listed = 5, 30
	random := rand.New(rand.NewPCG(3, 1))
	var pieces, texts [][]Unit
	for range 400 {
		pieces = append(pieces, randomText(random, 15))
	}
	for range 2*pageTexts + 50 {
		texts = append(texts, slices.Concat(pieces[random.IntN(400)], randomText(random, 5), pieces[random.IntN(40)], pieces[random.IntN(2)]))
	}
	options := Options{Span: 30}
	want, got := indexOf(texts, options), New(texts, options)
	runs, voices := make([]Runs, listed), make([]int32, listed)
	for i := range runs {
		runs[i], voices[i] = got.Cut(texts[i], nil), int32(i)
	}
	got.List(runs, voices)
	for i := listed; i < len(texts); i++ {
		got.Add(got.Cut(texts[i], nil), int32(i))
	}
	got.Finish(front)
	var x, y, back Row
	sharing := 0
	for a := range front {
		got.ShareAfter(&x, a)
		want.ShareAfter(&y, a)
		for b := listed; b < len(texts); b++ {
			if got.ShareBefore(&back, b, front); x.Shared(b) != y.Shared(b) || back.Shared(a) != y.Shared(b) {
				t.Fatalf("texts %d and %d share %v or %v, want %v", a, b, x.Shared(b), back.Shared(a), y.Shared(b))
			}
			if d, listed := got.Between(&x, a, b), want.Between(&y, a, b); d.Exclusive != listed.Exclusive || (d.Stretch.Whole > 0) != (y.Shared(b).Whole > 0) {
				t.Fatalf("texts %d and %d have the detail %v, want %v", a, b, d, listed)
			} else if d.Exclusive > 0 {
				sharing++
			}
		}
	}
	if sharing < 50 {
		t.Errorf("only %d pairs share anything", sharing)
	}
}
