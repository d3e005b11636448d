package tree_test

import (
	"fmt"

	"simil/ncd/tree"
)

func Example() {
	names := []string{"cat", "dog", "rat", "mouse"}
	distances := [][]float64{
		{0, 4, 9, 9},
		{4, 0, 9, 9},
		{9, 9, 0, 2},
		{9, 9, 2, 0},
	}
	top := tree.RootAtMidpoint(tree.NeighborJoining(distances))
	for _, clade := range top.Children {
		leaves := clade.Leaves()
		fmt.Println(names[leaves[0]], names[leaves[1]], clade.Length)
	}
	fmt.Println("S(T) =", tree.Score(top, distances))
	// Output:
	// cat dog 2.5
	// rat mouse 3.5
	// S(T) = 1
}
