package speed

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"path/filepath"

	"simil/internal/phylo/evolve"
	"simil/internal/phylo/matrixfile"
	"simil/ncd"
)

// besideQuicktree builds the tree of a matrix that is nearly additive, as real
// ones are, and of one that is all noise, where no row can be ruled out early.
func (b *bench) besideQuicktree() error {
	const leaves = 2000
	for _, kind := range []struct {
		name        string
		tree, noise float64
	}{{"tree-like", 0.4, 0.02}, {"random", 0, 1}} {
		random := rand.New(rand.NewPCG(2, 2))
		matrix := &ncd.Matrix{Distances: evolve.Distances(evolve.Tree(random, leaves, 1))}
		for i, row := range matrix.Distances {
			matrix.Names = append(matrix.Names, fmt.Sprintf("leaf%d", i))
			for j := range i {
				row[j] = kind.tree*row[j] + kind.noise*random.Float64()
				matrix.Distances[j][i] = row[j]
			}
		}
		var text bytes.Buffer
		if err := matrixfile.WritePHYLIP(&text, matrix, matrix.Names); err != nil {
			return err
		}
		path := filepath.Join(b.scratch, "matrix.phy")
		if err := writeFile(path, text.Bytes()); err != nil {
			return err
		}
		t, err := b.race(3, b.simil("tree", "--matrix", path), command{args: []string{"quicktree", "-in", "m", "-out", "t", path}})
		if err != nil {
			return err
		}
		b.ratio("2,000 leaves from a "+kind.name+" matrix / `quicktree`", t[0], t[1])
	}
	return nil
}
