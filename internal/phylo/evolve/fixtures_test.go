package evolve

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"runtime"
	"slices"
	"testing"

	"simil/ncd/tree"
)

var update = flag.Bool("update", false, "write fixtures/genomes")

// TestFixtures checks that fixtures/genomes is what its README says it is.
func TestFixtures(t *testing.T) {
	if runtime.GOARCH != "amd64" {
		t.Skip("the samples were drawn with amd64's floating point")
	}
	var names []string
	leaf := func(name string, length float64) *tree.Node {
		names = append(names, name)
		return &tree.Node{Leaf: len(names) - 1, Length: length}
	}
	fork := func(a, b *tree.Node, length float64) *tree.Node {
		return &tree.Node{Children: []*tree.Node{a, b}, Length: length}
	}
	reds := fork(leaf("ruby", 0.06), fork(leaf("crimson", 0.02), leaf("scarlet", 0.03), 0.03), 0.07)
	yellows := fork(leaf("ochre", 0.07), fork(leaf("amber", 0.06), leaf("saffron", 0.05), 0.004), 0.05)
	blues := fork(leaf("indigo", 0.08), fork(leaf("azure", 0.01), leaf("cobalt", 0.015), 0.05), 0.06)
	greens := fork(leaf("moss", 0.04), leaf("olive", 0.05), 0.08)
	top := fork(leaf("slate", 0.24), fork(fork(reds, yellows, 0.04), fork(blues, greens, 0.025), 0.06), 0)

	for i, genome := range DNA().Along(rand.New(rand.NewPCG(1, 0)), top, 4500) {
		remark := ""
		switch names[i] {
		case "cobalt":
			genome, remark = ReverseComplement(genome), ", given on the other strand"
		case "scarlet":
			genome, remark = genome[1700:]+genome[:1700], ", starting elsewhere on the circle"
		}
		want := fmt.Sprintf(">%s synthetic genome%s\n", names[i], remark)
		for line := range slices.Chunk([]byte(genome), 70) {
			want += string(line) + "\n"
		}
		path := "../../../fixtures/genomes/" + names[i] + ".fasta"
		if *update {
			if err := os.WriteFile(path, []byte(want), 0o666); err != nil {
				t.Fatal(err)
			}
		}
		if got, err := os.ReadFile(path); err != nil || string(got) != want {
			t.Errorf("%s is not what the seed gives (error: %v); run this test with -update", path, err)
		}
	}
}
