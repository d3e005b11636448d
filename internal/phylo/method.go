package phylo

import (
	"context"

	"simil/ncd/tree"
)

// A Method is a way to build a tree.
type Method struct {
	// Name is nj, upgma or quartet.
	Name string
	// Seed starts whatever is random.
	Seed uint64
}

// String returns the method's name in words.
func (m Method) String() string {
	return map[string]string{"nj": "neighbour joining", "upgma": "UPGMA", "quartet": "quartet search"}[m.Name]
}

// Build returns the tree of some distances. The only error is the context's.
func (m Method) Build(ctx context.Context, distances [][]float64) (*tree.Node, error) {
	switch m.Name {
	case "upgma":
		return tree.UPGMA(distances), ctx.Err()
	case "quartet":
		return tree.Quartet(ctx, distances, m.Seed)
	}
	return tree.NeighborJoining(distances), ctx.Err()
}
