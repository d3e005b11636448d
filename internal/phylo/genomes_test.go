package phylo_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"simil/internal/phylo"
	"simil/internal/phylo/evolve"
	"simil/ncd/tree"
)

func randomGenome(r *rand.Rand, length int) string {
	bases := make([]byte, length)
	for i := range bases {
		bases[i] = "ACGT"[r.IntN(4)]
	}
	return string(bases)
}

func fasta(contigs ...string) string { return ">c\n" + strings.Join(contigs, "\n>c\n") + "\n" }

// matrixOf measures some files, given by their content.
func matrixOf(t *testing.T, exact bool, files ...string) *phylo.Matrix {
	t.Helper()
	folder := t.TempDir()
	for i, text := range files {
		if err := os.WriteFile(filepath.Join(folder, fmt.Sprintf("g%03d", i)), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	m, err := phylo.Distances(t.Context(), phylo.Request{Paths: []string{folder}, Distance: "auto", Exact: exact})
	if err != nil || len(m.Names) != len(files) {
		t.Fatal(m, err)
	}
	return m
}

func wantNear(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if math.Abs(got/want-1) > tolerance {
		t.Errorf("%s is %g, want %g", what, got, want)
	}
}

// The dna codec, which writes a stream that decodes, is the oracle.
func TestAlignedDistancesAreThoseOfTheCodec(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for _, c := range []struct {
		length int
		rate   float64
	}{{5000, 0.05}, {40_000, 0.15}, {200_000, 0.002}, {1_200_000, 0.05}} {
		x := randomGenome(r, c.length)
		files := []string{fasta(x), fasta(evolve.ReverseComplement(evolve.Mutate(r, x, c.rate)))}
		wantNear(t, fmt.Sprint(c), matrixOf(t, false, files...).Distances[0][1], matrixOf(t, true, files...).Distances[0][1], 0.03)
	}
}

func TestADraftIsAsFarAsItsGenome(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 1))
	x := randomGenome(r, 500_000)
	y := evolve.Mutate(r, x, 0.002)
	m := matrixOf(t, false, fasta(x), fasta(y), fasta(evolve.Draft(r, x, 100, 0.1)...), fasta(evolve.Draft(r, y, 100, 0.1)...))
	wantNear(t, "a draft from a genome", m.Distances[0][3], m.Distances[0][1], 0.08)
	wantNear(t, "a draft from a draft", m.Distances[2][3], m.Distances[0][1], 0.08)
	if m.Distances[0][2] != 0 || m.Aligned[0][2] < 0.99 || m.Aligned[2][3] > 0.96 || m.Aligned[2][3] < 0.8 {
		t.Errorf("distances %v, aligned %v", m.Distances, m.Aligned)
	}
}

func TestStrangersAreNotCloseForAPlasmid(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 1))
	plasmid := randomGenome(r, 5000)
	m := matrixOf(t, false, fasta(randomGenome(r, 100_000), plasmid), fasta(randomGenome(r, 100_000), plasmid), fasta(randomGenome(r, 100_000)), fasta("NNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNN"))
	if d := m.Distances[0]; d[1] < 0.6 || d[2] < 0.99 || d[3] < 0.99 {
		t.Errorf("the distances are %v", d)
	}
}

func TestErrorsAndDepthOfReadsAreNoDistance(t *testing.T) {
	r := rand.New(rand.NewPCG(4, 1))
	reads := func(genome string, depth int, errors float64) string {
		var b strings.Builder
		for range depth * len(genome) / 120 {
			read := evolve.Mutate(r, genome[r.IntN(len(genome)-120):][:120], errors)
			if r.IntN(2) == 0 {
				read = evolve.ReverseComplement(read)
			}
			fmt.Fprintf(&b, "@read\n%s\n+\n%s\n", read, strings.Repeat("@", len(read)))
		}
		return b.String()
	}
	x := randomGenome(r, 20_000)
	y := evolve.Mutate(r, x, 0.01)
	m := matrixOf(t, false, fasta(x), fasta(y), reads(x, 12, 0.01), reads(x, 150, 0.02), reads(y, 30, 0.005))
	if d := m.Distances; max(d[0][2], d[0][3], d[2][3]) > 0.0003 {
		t.Errorf("one genome is apart from itself: %v", d)
	}
	wantNear(t, "reads from reads", m.Distances[2][4], m.Distances[0][1], 0.1)
}

func TestRearrangedGenomesGiveTheTrueTree(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 1))
	truth, files := evolve.Tree(r, 20, 0.02), make([]string, 20)
	evolve.Descend(r, truth, randomGenome(r, 150_000), func(leaf int, genome string) { files[leaf] = fasta(genome) })
	if wrong := evolve.Disagreement(truth, tree.NeighborJoining(matrixOf(t, false, files...).Distances)); wrong > 0 {
		t.Errorf("%g of the branches are wrong", wrong)
	}
}
