package phylo

import (
	"context"
	"math"
	"sync"

	"simil/internal/base/parallel"
	"simil/internal/phylo/genome"
	"simil/ncd"
)

func (s *Matrix) measureGenomes(ctx context.Context, options ncd.Options) error {
	table, err := genome.MeasureAll(ctx, s.items.Genomes, options)
	if err != nil {
		return err
	}
	s.Matrix = s.Measure.matrix(s.items.Names, func(i, j int) ncd.Sizes { return sizesOf(table.Cost(i, j)) })
	s.Aligned = ncd.NewMatrix(s.Names).Distances
	for i, row := range s.Aligned {
		for j := range row {
			cost, _ := table.Cost(i, j)
			row[j] = math.Floor(1000*float64(cost.Aligned)/float64(max(cost.Looked, 1))) / 1000
		}
	}
	return nil
}

// sizesOf returns the sizes of two genomes, cut down to what counts of each.
func sizesOf(cost genome.Cost, bitsPerBase float64) ncd.Sizes {
	alone, after := cost.Sizes(bitsPerBase)
	// Of nothing at all, nothing is shared.
	x, both := max(int64(alone), 1), int64(alone)+int64(after)
	if cost.Aligned == 0 {
		both = 2 * x
	}
	return ncd.Sizes{X: x, Y: x, XY: both, YX: both}
}

// leastAligned returns the pair of genomes with the smallest share that aligned.
func (s *Matrix) leastAligned() (a, b int) {
	b = 1
	for i, row := range s.Aligned {
		for j := i + 1; j < len(row); j++ {
			if row[j] < s.Aligned[a][b] {
				a, b = i, j
			}
		}
	}
	return a, b
}

// genomeSampler keeps the cost of each part of each pair.
func (b Bootstrap) genomeSampler(ctx context.Context, genomes []*genome.Genome) (sampler, error) {
	type parts [blocks][3]int32
	costs, rates := make([][]parts, len(genomes)), make([]float64, len(genomes))
	meters := sync.Pool{New: func() any { return new(genome.Meter) }}
	err := parallel.Each(ctx, b.Workers, len(genomes), func(i int) {
		meter := meters.Get().(*genome.Meter)
		defer meters.Put(meter)
		costs[i], rates[i] = make([]parts, i), float64(genomes[i].Bits())/float64(max(genomes[i].Len(), 1))
		for j := 0; j < i && ctx.Err() == nil; j++ {
			x, y := genomes[i], genomes[j]
			if x.Follows(y) {
				x, y = y, x
			}
			_, found := meter.Measure(x, y)
			for k, c := range found {
				costs[i][j][k] = [3]int32{int32(c.Looked), int32(c.Aligned), int32(c.Bits)}
			}
		}
	})
	return func(times *[blocks]float64, i, j int) ncd.Sizes {
		var sum genome.Cost
		for k, c := range costs[max(i, j)][min(i, j)] {
			n := int64(times[k])
			sum = genome.Cost{Looked: sum.Looked + n*int64(c[0]), Aligned: sum.Aligned + n*int64(c[1]), Bits: sum.Bits + n*int64(c[2])}
		}
		if genomes[i].Follows(genomes[j]) {
			return sizesOf(sum, rates[i])
		}
		return sizesOf(sum, rates[j])
	}, err
}
