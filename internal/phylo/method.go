package phylo

import (
	"context"

	"simil/ncd/tree"
)

// A Method is a way to build a tree.
type Method struct {
	// Name is nj, bme, upgma or quartet. A request may leave it to the data with auto.
	Name string
	// Seed starts whatever is random.
	Seed uint64
}

// String returns the method's name in words.
func (m Method) String() string {
	return map[string]string{"bme": "neighbour joining and minimum evolution", "nj": "neighbour joining", "upgma": "UPGMA", "quartet": "quartet search"}[m.Name]
}

// suiting settles auto. Among close genomes one repeated mutation can mislead a
// join, which minimum evolution then takes back.
func (m Method) suiting(set *Matrix) Method {
	if m.Name == "auto" && set.items != nil && set.items.Genomes != nil {
		m.Name = "bme"
	} else if m.Name == "auto" {
		m.Name = "nj"
	}
	return m
}

// Build returns the tree of some distances. The only error is the context's.
func (m Method) Build(ctx context.Context, distances [][]float64) (*tree.Node, error) {
	switch m.Name {
	case "bme":
		return tree.MinimumEvolution(ctx, distances)
	case "upgma":
		return tree.UPGMA(distances), ctx.Err()
	case "quartet":
		return tree.Quartet(ctx, distances, m.Seed)
	}
	return tree.NeighborJoining(distances), ctx.Err()
}
