package tree_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"simil/internal/phylo/evolve"
	"simil/ncd/tree"
)

// balancedLength is Pauplin's formula, in which a distance is halved at each fork on its path.
func balancedLength(top *tree.Node, distances [][]float64) (length float64) {
	kept := map[*tree.Node]float64{}
	for n := range top.All() {
		kept[n], n.Length = n.Length, 1
	}
	for i, row := range evolve.Distances(top) {
		for j, branches := range row[:i] {
			length += distances[i][j] * math.Pow(2, 1-branches)
		}
	}
	for n, length := range kept {
		n.Length = length
	}
	return length
}

func TestNoSwapShortensAMinimumEvolutionTree(t *testing.T) {
	improved := 0
	for seed := range uint64(60) {
		r := rand.New(rand.NewPCG(seed, 9))
		distances := evolve.Distances(evolve.Tree(r, 4+r.IntN(25), 1))
		for i, row := range distances {
			for j := range i {
				row[j] += r.Float64()
				distances[j][i] = row[j]
			}
		}
		// With two leaves all but equal, the lean towards near leaves is too slight to matter.
		distances[0][1], distances[1][0] = 1e-12, 1e-12
		top, err := tree.MinimumEvolution(t.Context(), distances)
		if err != nil {
			t.Fatal(err)
		}
		length := balancedLength(top, distances)
		if length < balancedLength(tree.NeighborJoining(distances), distances)-1e-9 {
			improved++
		}
		for n := range top.All() {
			for i, fork := range n.Children {
				uncle := &n.Children[(i+1)%len(n.Children)]
				for k := range fork.Children {
					*uncle, fork.Children[k] = fork.Children[k], *uncle
					if other := balancedLength(top, distances); other < length-1e-9 {
						t.Errorf("seed %d: a swap shortens the tree from %g to %g", seed, length, other)
					}
					*uncle, fork.Children[k] = fork.Children[k], *uncle
				}
			}
		}
	}
	if improved < 10 {
		t.Errorf("only %d trees are shorter than neighbour joining's", improved)
	}
}

// Four leaves that part at once leave the nearest two to be joined, with lengths that fit.
func TestMinimumEvolutionSettlesATieAsAClockWould(t *testing.T) {
	star := &tree.Node{}
	for leaf, length := range []float64{1, 5, 1, 5} {
		star.Children = append(star.Children, &tree.Node{Leaf: leaf, Length: length})
	}
	distances := evolve.Distances(star)
	top, _ := tree.MinimumEvolution(t.Context(), distances)
	if pair := top.Children[2].Leaves(); pair[1]-pair[0] != 2 {
		t.Errorf("leaves %v are joined", pair)
	}
	for i, row := range evolve.Distances(top) {
		for j, d := range row {
			if math.Abs(d-distances[i][j]) > 1e-9 {
				t.Errorf("leaves %d and %d are %g apart, want %g", i, j, d, distances[i][j])
			}
		}
	}
}
