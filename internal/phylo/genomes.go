package phylo

import (
	"context"
	"math"

	"simil/internal/base/parallel"
	"simil/internal/base/reuse"
	"simil/internal/phylo/genome"
)

// Up to countedRate differences a base, the distance of two genomes comes from
// their count, which is right down to one change. From pricedRate on it comes
// from the bits that one saves on the other, which allow for changes that are
// easier than others. It moves evenly from the one to the other.
const countedRate, pricedRate = 0.02, 0.15

// genomePair returns the pair of two genomes, given the cost of the shorter.
func genomePair(a, b *genome.Genome, cost genome.Cost) Pair {
	x, y := a, b
	if a.Follows(b) {
		x, y = b, a
	}
	foreign := cost.Foreign(x)
	p := Pair{Distance: 1, inOverlap: 1, Aligned: true, Differences: cost.Differences, partial: foreign > 0 || cost.Aligned == 0}
	if cost.Aligned == 0 {
		return p
	}
	aligned := float64(cost.Aligned) * float64(y.Len()) / float64(cost.Looked)
	p.Shares = [2]float64{shareOf(aligned, float64(a.Len())), shareOf(aligned, float64(b.Len()))}
	p.Distance = genomeDistance(cost, foreign)
	// Of genomes that are far apart, what did not align is not missing for all that.
	if p.partial && p.Share() > leastOverlap && float64(cost.Differences) < pricedRate*float64(cost.Aligned) {
		p.inOverlap = genomeDistance(cost, 0)
	}
	return p
}

func genomeDistance(cost genome.Cost, foreign int64) float64 {
	length := float64(cost.Aligned + foreign)
	rate := float64(cost.Differences+foreign) / length
	d := jukesCantor(min(rate, pricedRate))
	if rate > countedRate {
		share := (cost.Shared*float64(cost.Aligned) + floor*float64(foreign)) / length
		d += (substitutions(max(share, floor)) - d) * min((rate-countedRate)/(pricedRate-countedRate), 1)
	}
	return rounded(d, cost.Aligned)
}

// jukesCantor returns the substitutions per site that leave a share of sites different.
func jukesCantor(differing float64) float64 { return -0.75 * math.Log1p(-differing/0.75) }

// genomeSampler keeps the cost of each part of each pair.
func (b Bootstrap) genomeSampler(ctx context.Context, genomes []*genome.Genome) (sampler, error) {
	type part struct {
		looked, aligned, differences int32
		shared                       float32
	}
	costs := make([][][blocks]part, len(genomes))
	var meters reuse.Pool[genome.Meter]
	err := parallel.Each(ctx, b.Workers, len(genomes), func(i int) {
		meter := meters.Get()
		defer meters.Put(meter)
		costs[i] = make([][blocks]part, i)
		for j := 0; j < i && ctx.Err() == nil; j++ {
			x, y := genomes[i], genomes[j]
			if x.Follows(y) {
				x, y = y, x
			}
			_, found := meter.Measure(x, y)
			for k, c := range found {
				costs[i][j][k] = part{int32(c.Looked), int32(c.Aligned), int32(c.Differences), float32(c.Shared)}
			}
		}
	})
	return func(times *[blocks]float64, i, j int) Pair {
		var sum genome.Cost
		for k, c := range costs[max(i, j)][min(i, j)] {
			sum = sum.Plus(genome.Cost{Looked: int64(c.looked), Aligned: int64(c.aligned), Differences: int64(c.differences), Shared: float64(c.shared)}, int64(times[k]))
		}
		return genomePair(genomes[i], genomes[j], sum)
	}, err
}
