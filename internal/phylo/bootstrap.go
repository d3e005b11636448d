package phylo

import (
	"context"
	"math/rand/v2"
	"sync"

	"simil/codecs"
	"simil/internal/base/parallel"
	"simil/internal/phylo/genome"
	"simil/internal/phylo/item"
	"simil/ncd"
	"simil/ncd/tree"
)

const (
	// blocks is how many parts each item is cut into. With a codec, measuring
	// them takes about half that many times as long as the matrix.
	blocks = genome.Parts
	// MaxResampled is the most items whose blocks are kept: up to 1 GB of them.
	MaxResampled = 2000
)

// A Bootstrap finds how firm the forks of a tree are. It cuts each item into
// blocks and measures each block once; a replicate is then the sum of as many
// blocks drawn with replacement, and needs no more compression.
//
// A block's cost is the growth in size as it is added to the blocks before it.
// That works with any codec, and the blocks add up to the whole.
type Bootstrap struct {
	Codec      codecs.Codec
	Measure    Measure
	Method     Method
	Replicates int
	// Workers and Progress are as in ncd.Options.
	Workers  int
	Progress func(ncd.Progress)
	// tradition is set if some of the items are copies of one text.
	tradition *tradition
}

// Support returns the share of replicates that have each fork of the items' tree.
func (b Bootstrap) Support(ctx context.Context, top *tree.Node, items *item.Set) (_ map[*tree.Node]float64, err error) {
	var s sampler
	coded := func() (sampler, error) { return b.sequenceSampler(ctx, items.Sequences) }
	switch {
	case items.Genomes != nil:
		s, err = b.genomeSampler(ctx, items.Genomes)
	case b.tradition != nil:
		s, err = b.tradition.sampler(ctx, b.Workers, coded)
	default:
		s, err = coded()
	}
	if err != nil {
		return nil, err
	}
	// Trees are built in batches, so that few are in memory at once.
	const batch = 16
	support := tree.Support(top, func(yield func(*tree.Node) bool) {
		for first := 0; first < b.Replicates; first += batch {
			b.report(first, b.Replicates)
			trees := make([]*tree.Node, min(batch, b.Replicates-first))
			parallel.Each(ctx, b.Workers, len(trees), func(i int) {
				trees[i] = b.replicate(ctx, s, len(items.Names), rand.New(rand.NewPCG(b.Method.Seed, uint64(first+i))))
			})
			for _, t := range trees {
				if ctx.Err() != nil || !yield(t) {
					return
				}
			}
		}
	})
	return support, ctx.Err()
}

func (b Bootstrap) report(done, total int) {
	if b.Progress != nil {
		b.Progress(ncd.Progress{Done: int64(done), Total: int64(total)})
	}
}

// A sampler returns the pair of two items, with each block taken so many times.
type sampler func(times *[blocks]float64, i, j int) Pair

// A sample holds the size in bits of each item y up to the end of each block:
// alone[y], and after[x][y] when it follows the whole of x.
type sample struct {
	alone [][blocks]float32
	after [][][blocks]float32
}

func (b Bootstrap) sequenceSampler(ctx context.Context, items []codecs.Sequence) (sampler, error) {
	n, alphabet := len(items), 0
	s := &sample{alone: make([][blocks]float32, n), after: make([][][blocks]float32, n)}
	for x, item := range items {
		s.after[x] = make([][blocks]float32, n)
		alphabet = max(alphabet, item.Alphabet)
	}
	meters := sync.Pool{New: func() any { return b.Codec.NewMeter() }}
	eachItem := func(work func(codecs.Meter, int)) error {
		return parallel.Each(ctx, b.Workers, n, func(i int) {
			meter := meters.Get().(codecs.Meter)
			defer meters.Put(meter)
			work(meter, i)
		})
	}
	var whole []codecs.Prepared
	for block := blocks - 1; block >= 0; block-- {
		b.report(blocks-1-block, blocks)
		prefixes := make([]codecs.Prepared, n)
		err := eachItem(func(meter codecs.Meter, y int) {
			symbols := items[y].Symbols
			prefixes[y] = meter.Prepare(codecs.Sequence{Symbols: symbols[:len(symbols)*(block+1)/blocks], Alphabet: alphabet})
			s.alone[y][block] = float32(prefixes[y].Bits())
		})
		if err != nil {
			return nil, err
		}
		if whole == nil {
			whole = prefixes
		}
		err = eachItem(func(meter codecs.Meter, x int) {
			meter.Prime(whole[x])
			for y := 0; y < n && ctx.Err() == nil; y++ {
				if y != x {
					s.after[x][y][block] = float32(meter.Joint(prefixes[y]) - whole[x].Bits())
				}
			}
		})
		if err != nil {
			return nil, err
		}
	}
	return func(times *[blocks]float64, i, j int) Pair {
		return Pair{Distance: b.Measure.Distance(s.sizes(times, i, j))}
	}, ctx.Err()
}

func (s *sample) sizes(times *[blocks]float64, i, j int) ncd.Sizes {
	size := func(upTo *[blocks]float32) int64 {
		var sum, last float64
		for block, bits := range upTo {
			sum += times[block] * (float64(bits) - last)
			last = float64(bits)
		}
		return max(int64(sum), 0)
	}
	x, y := size(&s.alone[i]), size(&s.alone[j])
	return ncd.Sizes{X: x, Y: y, XY: x + size(&s.after[i][j]), YX: y + size(&s.after[j][i])}
}

// replicate returns the tree of one draw of blocks. Every item gets the same
// draw, so items in the same order throughout lose and repeat the same regions.
func (b Bootstrap) replicate(ctx context.Context, pairs sampler, items int, r *rand.Rand) *tree.Node {
	var times [blocks]float64
	for range blocks {
		times[r.IntN(blocks)]++
	}
	// The items are shuffled so that ties, which go to the first, gain no support.
	order := r.Perm(items)
	matrix, _ := pairing(func(i, j int) Pair { return pairs(&times, order[i], order[j]) }).matrix(make([]string, items))
	top, err := b.Method.Build(ctx, matrix.Distances)
	if err != nil {
		return nil
	}
	for n := range top.All() {
		n.Leaf = order[n.Leaf]
	}
	return top
}
