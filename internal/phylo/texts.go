package phylo

import (
	"context"
	"slices"

	"simil/internal/base/parallel"
	"simil/internal/phylo/collate"
)

const (
	// Two texts are copies of one if at most closeChange of their words differ, which
	// is fewer than between the translations into two close languages. If most texts
	// have such a copy they are a tradition, whose ends may lie farChange apart.
	closeChange, farChange = 1.0 / 3, 0.75
	// slight is the weight of a short omission, or of a word that differs only in case
	// or punctuation. Copyists make and mend those independently.
	slight = 0.25
	// Where two lacunae meet, what each text has left looks like a replacement. That is
	// suspected once it is muchForeign of the changed words. This and slight were
	// tried on two real traditions and on simulated ones.
	muchForeign = 0.25
)

// A tradition holds the collations of some texts.
type tradition struct {
	texts []*collate.Text
	// counts[i][j] is for j below i. It is empty unless the two are copies of one text.
	counts [][]collate.Count
}

// collateAll returns nil if no two of the texts are copies of one.
func collateAll(ctx context.Context, texts []*collate.Text, workers int) (*tradition, error) {
	t := &tradition{texts, make([][]collate.Count, len(texts))}
	err := parallel.Each(ctx, workers, len(texts), func(i int) {
		t.counts[i] = make([]collate.Count, i)
		for j := 0; j < i && ctx.Err() == nil; j++ {
			t.counts[i][j], _ = collate.Collate(texts[i], texts[j])
		}
	})
	if err != nil {
		return nil, err
	}
	copied := map[int]bool{}
	for i, row := range t.counts {
		for j := range row {
			if t.within(i, j, closeChange) {
				copied[i], copied[j] = true, true
			}
		}
	}
	limit := closeChange
	if len(copied) == 0 {
		return nil, nil
	} else if 2*len(copied) > len(texts) {
		limit = farChange
	}
	for i, row := range t.counts {
		for j := range row {
			if !t.within(i, j, limit) {
				row[j] = collate.Count{}
			}
		}
	}
	return t, nil
}

func (t *tradition) within(i, j int, change float64) bool {
	c := t.counts[i][j]
	return float64(c.Words) > leastOverlap*float64(min(t.texts[i].Len(), t.texts[j].Len())) && float64(c.Changed+c.Foreign) <= change*float64(c.Words+c.Foreign)
}

// whole reports whether every two texts are copies of one.
func (t *tradition) whole() bool {
	return !slices.ContainsFunc(t.counts, func(row []collate.Count) bool { return slices.Contains(row, collate.Count{}) })
}

// pair returns that of two copies, whose distance is their differences per word.
func (t *tradition) pair(i, j int, c collate.Count) Pair {
	words := float64(c.Words)
	distance := func(foreign int32) float64 {
		differing := float64(c.Changed+foreign) + slight*float64(c.Accidentals+c.Slips)
		return rounded(differing/max(words+float64(foreign)+slight*float64(c.Slips), 1), int64(c.Words))
	}
	return Pair{
		Distance: distance(c.Foreign), inOverlap: distance(0),
		Aligned: true, Shares: [2]float64{shareOf(words, float64(t.texts[i].Len())), shareOf(words, float64(t.texts[j].Len()))},
		partial:     float64(c.Foreign) > muchForeign*float64(c.Changed) || 2*int(c.Words) < min(t.texts[i].Len(), t.texts[j].Len()),
		Differences: int64(c.Changed + c.Accidentals + c.Slips),
	}
}

// over returns a pairing that leaves to another the texts that are not copies of one.
func (t *tradition) over(others pairing) pairing {
	return func(i, j int) Pair {
		if i == j {
			return Pair{Aligned: true, Shares: [2]float64{1, 1}}
		} else if c := t.counts[max(i, j)][min(i, j)]; c.Words > 0 {
			return t.pair(i, j, c)
		}
		return others(i, j)
	}
}

// sampler keeps the count of each part of each pair of copies. It asks for the
// sampler of other pairs only if there are any.
func (t *tradition) sampler(ctx context.Context, workers int, ofOthers func() (sampler, error)) (_ sampler, err error) {
	var others sampler
	if !t.whole() {
		if others, err = ofOthers(); err != nil {
			return nil, err
		}
	}
	counts := make([][]*[blocks]collate.Count, len(t.texts))
	err = parallel.Each(ctx, workers, len(t.texts), func(i int) {
		counts[i] = make([]*[blocks]collate.Count, i)
		for j := 0; j < i && ctx.Err() == nil; j++ {
			if t.counts[i][j].Words > 0 {
				_, parts := collate.Collate(t.texts[i], t.texts[j])
				counts[i][j] = &parts
			}
		}
	})
	return func(times *[blocks]float64, i, j int) Pair {
		parts := counts[max(i, j)][min(i, j)]
		if parts == nil {
			return others(times, i, j)
		}
		var sum collate.Count
		for k, part := range parts {
			sum = sum.Plus(part, int32(times[k]))
		}
		return t.pair(i, j, sum)
	}, err
}
