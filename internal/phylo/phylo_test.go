package phylo_test

import (
	"context"
	"math"
	"math/rand/v2"
	"reflect"
	"testing"

	"simil/codecs"
	"simil/codecs/dna"
	"simil/codecs/protein"
	"simil/internal/phylo"
	"simil/internal/phylo/evolve"
	"simil/internal/phylo/genome"
	"simil/internal/phylo/item"
	"simil/ncd"
	"simil/ncd/tree"
)

func sequences(texts []string) []codecs.Sequence {
	var items []codecs.Sequence
	for _, text := range texts {
		items = append(items, codecs.Bytes([]byte(text)))
	}
	return items
}

func measure(t *testing.T, codec codecs.Codec, items []codecs.Sequence) *ncd.Table {
	table, err := ncd.NewSet(items, ncd.Options{Codec: codec}).MeasureAll(context.Background(), len(items))
	if err != nil {
		t.Fatal(err)
	}
	return table
}

func TestEveryMeasureRunsFromZeroToOne(t *testing.T) {
	for _, m := range []phylo.Measure{phylo.NCD, phylo.Logarithmic, phylo.Nucleotide} {
		last := -1.0
		for joint := int64(1000); joint <= 2000; joint += 50 {
			d := m.Distance(ncd.Sizes{X: 1000, Y: 1000, XY: joint, YX: joint})
			if d <= last || joint == 1000 && d != 0 || joint == 2000 && d != 1 {
				t.Errorf("measure %d gives %g for a joint size of %d, after %g", m, d, joint, last)
			}
			last = d
		}
	}
}

func TestLinearTellsHindrancesApart(t *testing.T) {
	for joint, want := range map[int64]float64{1000: 0, 1550: 0.5, 2045: 0.95, 2100: 1, 2500: 1} {
		if got := phylo.Linear.Distance(ncd.Sizes{X: 1000, Y: 1000, XY: joint, YX: joint}); got != want {
			t.Errorf("a joint size of %d gives %g, want %g", joint, got, want)
		}
	}
}

func TestNucleotideDistanceIsNearSubstitutionsPerSite(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for _, want := range []float64{0.01, 0.1, 0.25} {
		pair := &tree.Node{Children: []*tree.Node{{Leaf: 0}, {Leaf: 1, Length: want}}}
		got := phylo.Nucleotide.Distance(measure(t, dna.New(), sequences(evolve.DNA().Along(r, pair, 20_000))).Sizes(0, 1))
		if math.Abs(got/want-1) > 0.35 {
			t.Errorf("%g substitutions per site give %g", want, got)
		}
	}
}

// With -v this logs how many branches each distance misses.
func TestCorrectionFindsBetterTrees(t *testing.T) {
	if testing.Short() {
		t.Skip("it builds many trees")
	}
	const leaves, trees = 16, 16
	var plainSum, correctedSum float64
	for _, c := range []struct {
		name    string
		process evolve.Process
		codec   codecs.Codec
		measure phylo.Measure
		length  int
		height  float64
		// cut is the most that is lost from the start of a sequence.
		cut int
	}{
		{"DNA, far apart", evolve.DNA(), dna.New(), phylo.Nucleotide, 2400, 0.3, 0},
		{"DNA, close, of unequal length", evolve.DNA(), dna.New(), phylo.Nucleotide, 2400, 0.03, 240},
		{"protein, far apart", evolve.Protein(), protein.New(), phylo.Logarithmic, 300, 1.2, 0},
		{"protein, close, of unequal length", evolve.Protein(), protein.New(), phylo.Logarithmic, 300, 0.2, 30},
	} {
		var plain, corrected float64
		for seed := range uint64(trees) {
			r := rand.New(rand.NewPCG(seed, 2))
			truth := evolve.Tree(r, leaves, c.height)
			texts := c.process.Along(r, truth, c.length)
			for i := range texts {
				texts[i] = texts[i][r.IntN(c.cut+1):]
			}
			table := measure(t, c.codec, sequences(texts))
			wrong := func(m phylo.Measure) float64 {
				return evolve.Disagreement(truth, tree.NeighborJoining(m.Between(texts, sequences(texts), table).Distances)) / trees
			}
			plain, corrected = plain+wrong(phylo.NCD), corrected+wrong(c.measure)
		}
		t.Logf("| %s | %.3f | %.3f |", c.name, plain, corrected)
		if corrected > 0.25 {
			t.Errorf("%s: %.3f of the branches are wrong", c.name, corrected)
		}
		plainSum, correctedSum = plainSum+plain, correctedSum+corrected
	}
	if correctedSum >= plainSum {
		t.Errorf("the errors add up to %.3f with the correction and %.3f without", correctedSum, plainSum)
	}
}

// Support must be full for real forks, and seldom so for those that chance made.
func TestSupportTellsForksFromChance(t *testing.T) {
	star := func(first int, length float64) *tree.Node {
		n := &tree.Node{Length: length}
		for leaf := range 6 {
			n.Children = append(n.Children, &tree.Node{Leaf: first + leaf, Length: 0.1})
		}
		return n
	}
	truth := &tree.Node{Children: []*tree.Node{star(0, 0.05), star(6, 0.05)}}
	texts := evolve.DNA().Along(rand.New(rand.NewPCG(3, 3)), truth, 2400)
	items := sequences(texts)
	top := tree.RootAtMidpoint(tree.NeighborJoining(phylo.Nucleotide.Between(texts, items, measure(t, dna.New(), items)).Distances))
	bootstrap := phylo.Bootstrap{Codec: dna.New(), Measure: phylo.Nucleotide, Method: phylo.Method{Name: "nj"}, Replicates: 100, Workers: 1}
	var genomes []*genome.Genome
	for _, text := range texts {
		genomes = append(genomes, genome.New([]string{text}))
	}
	t.Run("exact", func(t *testing.T) { checkSupport(t, bootstrap, top, &item.Set{Names: texts, Sequences: items}) })
	t.Run("aligned", func(t *testing.T) { checkSupport(t, bootstrap, top, &item.Set{Names: texts, Genomes: genomes}) })
}

func checkSupport(t *testing.T, bootstrap phylo.Bootstrap, top *tree.Node, items *item.Set) {
	support, err := bootstrap.Support(context.Background(), top, items)
	if err != nil {
		t.Fatal(err)
	}
	var chance float64
	for n, share := range support {
		if len(n.Leaves()) < 6 {
			chance += share / float64(len(support)-2)
		} else if share != 1 {
			t.Errorf("the real fork has a support of %g", share)
		}
	}
	if chance < 0.1 || chance > 0.65 {
		t.Errorf("forks made by chance have a mean support of %g", chance)
	}
	bootstrap.Workers = 3
	if again, _ := bootstrap.Support(context.Background(), top, items); !reflect.DeepEqual(again, support) {
		t.Error("support depends on the number of workers")
	}
}
