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

// bacteria compares two related synthetic genomes of five million bases.
func (b *bench) bacteria() error {
	random := rand.New(rand.NewPCG(1, 1))
	var paths []string
	for i, genome := range evolve.DNA().Along(random, evolve.Tree(random, 2, 0.05), 5_000_000) {
		paths = append(paths, filepath.Join(b.scratch, fmt.Sprintf("genome%d.fasta", i)))
		if err := writeFile(paths[i], []byte(">genome\n"+genome+"\n")); err != nil {
			return err
		}
	}
	for _, name := range []string{"compare", "matrix"} {
		weight, err := b.weigh(b.simil(name, paths[0], paths[1]))
		if err != nil {
			return err
		}
		b.memory("peak memory of `"+name+"` on two 5 MB genomes", weight)
	}
	return nil
}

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
