package tree_test

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"simil/internal/phylo/evolve"
	"simil/ncd/tree"
)

func source(seed int) *rand.Rand { return rand.New(rand.NewPCG(uint64(seed), 0)) }

// noisy returns the distances along a random tree, each made up to a share larger.
func noisy(seed, n int, share float64) [][]float64 {
	r := source(seed)
	d := evolve.Distances(evolve.Tree(r, n, 1))
	for i := range d {
		for j := range i {
			d[i][j] *= 1 + share*r.Float64()
			d[j][i] = d[i][j]
		}
	}
	return d
}

func checkDistances(t *testing.T, top *tree.Node, want [][]float64) {
	t.Helper()
	for i, row := range evolve.Distances(top) {
		for j, got := range row {
			if math.Abs(got-want[i][j]) > 1e-9 {
				t.Fatalf("%d leaves: the path from %d to %d is %g long, want %g", len(want), i, j, got, want[i][j])
			}
		}
	}
}

func quartet(d [][]float64) *tree.Node {
	top, _ := tree.Quartet(context.Background(), d, 1)
	return top
}

func TestAdditiveTreesAreRecovered(t *testing.T) {
	for n := 2; n < 130; n += 1 + n/10 {
		truth := evolve.Tree(source(n), n, 1)
		d := evolve.Distances(truth)
		trees := []*tree.Node{tree.NeighborJoining(d)}
		if n < 16 {
			trees = append(trees, quartet(d))
		}
		for _, top := range trees {
			checkDistances(t, top, d)
			if missing, score := evolve.Disagreement(truth, top), tree.Score(top, d); missing != 0 || score < 1-1e-9 {
				t.Errorf("%d leaves: %g of the branches are missing, and the score is %g", n, missing, score)
			}
		}
	}
}

// agglomerate is the textbook loop: it joins the pair with the least criterion,
// found by a full search, and gives the result distances by merge.
func agglomerate(distances [][]float64, criterion func(d [][]float64, i, j int) float64, merge func(ik, jk, ij float64, i, j *tree.Node) float64) *tree.Node {
	var d [][]float64
	var nodes []*tree.Node
	for i, row := range distances {
		d, nodes = append(d, slices.Clone(row)), append(nodes, &tree.Node{Leaf: i})
	}
	for len(nodes) > 1 {
		i, j := 0, 1
		for b := range nodes {
			for a := range b {
				if criterion(d, a, b) < criterion(d, i, j) {
					i, j = a, b
				}
			}
		}
		for k := range nodes {
			if k != i && k != j {
				d[i][k] = merge(d[i][k], d[j][k], d[i][j], nodes[i], nodes[j])
				d[k][i] = d[i][k]
			}
		}
		nodes[i] = &tree.Node{Children: []*tree.Node{nodes[i], nodes[j]}}
		nodes, d = slices.Delete(nodes, j, j+1), slices.Delete(d, j, j+1)
		for k := range d {
			d[k] = slices.Delete(d[k], j, j+1)
		}
	}
	return nodes[0]
}

func TestFastSearchesMatchTheTextbook(t *testing.T) {
	for seed := range 40 {
		d := noisy(seed, 4+seed, 1)
		joined := agglomerate(d, func(d [][]float64, i, j int) float64 {
			q := float64(len(d)-2) * d[i][j]
			for k := range d {
				q -= d[i][k] + d[j][k]
			}
			return q
		}, func(ik, jk, ij float64, _, _ *tree.Node) float64 { return (ik + jk - ij) / 2 })
		if evolve.Disagreement(joined, tree.NeighborJoining(d)) != 0 {
			t.Errorf("seed %d: neighbour joining differs", seed)
		}
		averaged := agglomerate(d, func(d [][]float64, i, j int) float64 { return d[i][j] },
			func(ik, jk, _ float64, i, j *tree.Node) float64 {
				a, b := float64(len(i.Leaves())), float64(len(j.Leaves()))
				return (a*ik + b*jk) / (a + b)
			})
		clock := tree.UPGMA(d)
		if evolve.Disagreement(averaged, clock) != 0 {
			t.Errorf("seed %d: UPGMA differs", seed)
		}
		checkDistances(t, tree.UPGMA(evolve.Distances(clock)), evolve.Distances(clock))
	}
}

func TestTiesGiveWholeTrees(t *testing.T) {
	for n := 1; n < 12; n++ {
		for values := 1; values <= 3; values++ {
			r, d := source(n), make([][]float64, n)
			for i := range d {
				d[i] = make([]float64, n)
				for j := range i {
					d[i][j] = 0.1 * float64(r.IntN(values))
					d[j][i] = d[i][j]
				}
			}
			for _, top := range []*tree.Node{tree.NeighborJoining(d), tree.UPGMA(d), quartet(d)} {
				top = tree.RootAtMidpoint(top)
				if leaves := slices.Compact(slices.Sorted(slices.Values(top.Leaves()))); len(leaves) != n || len(top.Leaves()) != n {
					t.Fatalf("%v gives the leaves %v", d, top.Leaves())
				}
				for node := range top.All() {
					if !(node.Length >= 0) {
						t.Fatalf("%v gives a branch of %g", d, node.Length)
					}
				}
			}
		}
	}
}

// everyTree calls visit with each unrooted binary tree of n leaves.
func everyTree(top *tree.Node, leaf, n int, visit func()) {
	if leaf == n {
		visit()
		return
	}
	for _, node := range slices.Collect(top.All()) {
		for i, child := range node.Children {
			node.Children[i] = &tree.Node{Children: []*tree.Node{child, {Leaf: leaf}}}
			everyTree(top, leaf+1, n, visit)
			node.Children[i] = child
		}
	}
}

func TestQuartetFindsTheBestTree(t *testing.T) {
	improved := 0
	for seed := range 20 {
		d, best := noisy(seed, 7, 3), 0.0
		top := &tree.Node{Children: []*tree.Node{{Leaf: 0}, {Leaf: 1}, {Leaf: 2}}}
		everyTree(top, 3, len(d), func() { best = max(best, tree.Score(top, d)) })
		found := quartet(d)
		if score := tree.Score(found, d); score < best-1e-9 {
			t.Errorf("seed %d: found a score of %g, but %g is possible", seed, score, best)
		}
		if !reflect.DeepEqual(found, quartet(d)) {
			t.Errorf("seed %d: a second search gave another tree", seed)
		}
		if tree.Score(tree.NeighborJoining(d), d) < best-1e-9 {
			improved++
		}
	}
	if improved == 0 {
		t.Error("no case needed a search")
	}
	ctx, cancel := context.WithCancel(context.Background())
	cancel()
	if _, err := tree.Quartet(ctx, noisy(1, 9, 1), 1); !errors.Is(err, context.Canceled) {
		t.Errorf("a cancelled search gave error %v", err)
	}
}

func TestScore(t *testing.T) {
	// The three ways to split these leaves cost 2, 4 and 10.
	d := [][]float64{{0, 1, 2, 5}, {1, 0, 5, 2}, {2, 5, 0, 1}, {5, 2, 1, 0}}
	for want, order := range map[float64][4]int{1: {0, 1, 2, 3}, 0.75: {0, 2, 1, 3}, 0: {0, 3, 1, 2}} {
		pair := &tree.Node{Children: []*tree.Node{{Leaf: order[0]}, {Leaf: order[1]}}}
		if got := tree.Score(&tree.Node{Children: []*tree.Node{pair, {Leaf: order[2]}, {Leaf: order[3]}}}, d); got != want {
			t.Errorf("%v scores %g, want %g", order, got, want)
		}
	}
	// One more leaf hardly changes a score, but has it sampled.
	larger := noisy(1, tree.MaxExactScore+1, 1)
	var smaller [][]float64
	for _, row := range larger[1:] {
		smaller = append(smaller, row[1:])
	}
	exact, sampled := tree.Score(tree.NeighborJoining(smaller), smaller), tree.Score(tree.NeighborJoining(larger), larger)
	if math.Abs(exact-sampled) > 0.02 || exact > 0.95 {
		t.Errorf("the exact score is %g and the sampled one %g", exact, sampled)
	}
}

func height(n *tree.Node) float64 {
	below := 0.0
	for _, child := range n.Children {
		below = max(below, height(child))
	}
	return n.Length + below
}

func TestRooting(t *testing.T) {
	for n := 2; n < 30; n++ {
		truth := evolve.Tree(source(n), n, 1)
		d := evolve.Distances(truth)
		for _, top := range []*tree.Node{truth, tree.NeighborJoining(d)} {
			middle := tree.RootAtMidpoint(top)
			checkDistances(t, middle, d)
			if a, b := height(middle.Children[0]), height(middle.Children[1]); math.Abs(a-b) > 1e-9 {
				t.Errorf("%d leaves: the sides of the midpoint are %g and %g high", n, a, b)
			}
			for clade := range truth.All() {
				rooted, err := tree.RootAtOutgroup(top, clade.Leaves())
				if clade == truth && errors.Is(err, tree.ErrNotClade) {
					continue
				} else if err != nil {
					t.Fatal(err)
				}
				checkDistances(t, rooted, d)
				if !slices.ContainsFunc(rooted.Children, func(side *tree.Node) bool {
					return slices.Equal(slices.Sorted(slices.Values(side.Leaves())), slices.Sorted(slices.Values(clade.Leaves())))
				}) {
					t.Fatalf("%d leaves: %v is not on one side of the root", n, clade.Leaves())
				}
			}
		}
	}
}

func TestSupport(t *testing.T) {
	leaf := func(i int) *tree.Node { return &tree.Node{Leaf: i} }
	join := func(children ...*tree.Node) *tree.Node { return &tree.Node{Children: children} }
	first, second := join(leaf(0), leaf(1)), join(leaf(3), leaf(4))
	top := join(first, leaf(2), second)
	got := tree.Support(top, slices.Values([]*tree.Node{
		top,
		join(join(leaf(1), leaf(0)), join(leaf(3), join(leaf(2), leaf(4)))),
		join(leaf(0), join(leaf(1), join(leaf(2), join(leaf(3), leaf(4))))),
		join(join(leaf(0), leaf(4)), leaf(2), join(leaf(1), leaf(3))),
	}))
	if want := (map[*tree.Node]float64{first: 0.75, second: 0.5}); !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
	if _, err := tree.RootAtOutgroup(top, []int{0, 4}); !errors.Is(err, tree.ErrNotClade) {
		t.Errorf("a scattered outgroup gave error %v", err)
	}
}

func BenchmarkNeighborJoining(b *testing.B) {
	d := noisy(1, 2000, 0.1)
	for b.Loop() {
		tree.NeighborJoining(d)
	}
}
