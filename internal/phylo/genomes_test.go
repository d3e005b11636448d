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

func TestDistantGenomesAreTheirChangesPerBaseApart(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for _, c := range []struct {
		length int
		rate   float64
	}{{5000, 0.05}, {40_000, 0.15}, {40_000, 0.25}, {600_000, 0.05}} {
		x := randomGenome(r, c.length)
		files := []string{fasta(x), fasta(evolve.ReverseComplement(evolve.Mutate(r, x, c.rate)))}
		wantNear(t, fmt.Sprint(c), matrixOf(t, false, files...).Distances[0][1], 1.1*c.rate, 0.1)
	}
}

// substitute changes the bases at some places.
func substitute(genome string, places ...int) string {
	bases := []byte(genome)
	for _, at := range places {
		bases[at] = "CGTA"[strings.IndexByte("ACGT", genome[at])]
	}
	return string(bases)
}

func TestEveryChangeIsCounted(t *testing.T) {
	r := rand.New(rand.NewPCG(6, 1))
	for _, n := range []int{650, 30_000, 1_000_000} {
		x := randomGenome(r, n)
		changed := []string{
			substitute(x, n/2), substitute(x, 0), substitute(x, n-1), x[:n/2] + x[n/2+5:],
			substitute(x, 1, 3, 5), evolve.ReverseComplement(substitute(x, 0, 1, 2, 3, 4, n/3, n-2)), substitute(x, 100, n-101)[100 : n-100],
		}
		files := []string{fasta(x)}
		for _, y := range changed {
			files = append(files, fasta(y))
		}
		m := matrixOf(t, false, files...)
		for i, want := range []int64{1, 1, 1, 1, 3, 7, 2} {
			if got := m.Pair(0, i+1).Differences; got != want {
				t.Errorf("copy %d of %d bases has %d differences, want %d", i, n, got, want)
			}
			wantNear(t, fmt.Sprint("the distance of copy ", i), m.Distances[0][i+1], float64(want)/float64(len(changed[i])), 0.02)
		}
	}
}

func TestWhatIsMissingIsNoDifference(t *testing.T) {
	r := rand.New(rand.NewPCG(7, 1))
	x, masks := randomGenome(r, 10_000), strings.Repeat("N", 4300)
	if m := matrixOf(t, false, fasta(x[:5700]+masks), fasta(masks+x[4300:])); m.Distances[0][1] != 0 {
		t.Errorf("a genome with other masks is %g from itself", m.Distances[0][1])
	}
	// The fragments do not overlap, so only the whole genomes can place them.
	y := evolve.Mutate(r, x, 0.02)
	m := matrixOf(t, false, fasta(x), fasta(y), fasta(x[:4000]), fasta(x[6000:]), fasta(y[5000:]))
	wantNear(t, "fragments of two genomes", m.Distances[2][4], m.Distances[0][1], 0.3)
	if m.Distances[2][3] > m.Distances[0][1]/5 || m.Pair(0, 2).Shares != [2]float64{0.4, 1} {
		t.Errorf("distances %v, pair %+v", m.Distances, m.Pair(0, 2))
	}
}

func TestADraftIsAsFarAsItsGenome(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 1))
	x := randomGenome(r, 500_000)
	y := evolve.Mutate(r, x, 0.002)
	m := matrixOf(t, false, fasta(x), fasta(y), fasta(evolve.Draft(r, x, 100, 0.1)...), fasta(evolve.Draft(r, y, 100, 0.1)...))
	wantNear(t, "a draft from a genome", m.Distances[0][3], m.Distances[0][1], 0.08)
	wantNear(t, "a draft from a draft", m.Distances[2][3], m.Distances[0][1], 0.08)
	if m.Distances[0][2] != 0 || m.Pair(0, 2).Share() < 0.99 || m.Pair(2, 3).Share() > 0.96 || m.Pair(2, 3).Share() < 0.8 {
		t.Errorf("distances %v, pairs %+v and %+v", m.Distances, m.Pair(0, 2), m.Pair(2, 3))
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
	// The copies of the repeat differ, so a contig that mixed them would differ from each.
	repeat := randomGenome(r, 2000)
	x := randomGenome(r, 5000) + repeat + randomGenome(r, 5000) + evolve.Mutate(r, repeat, 0.03) + randomGenome(r, 6000)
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

func TestIncompleteGenomesGiveBetterTreesThanTheCodec(t *testing.T) {
	const leaves, length = 10, 12_000
	var aligned, exact float64
	r := rand.New(rand.NewPCG(8, 1))
	for _, height := range []float64{0.005, 0.01, 0.02, 0.05, 0.125} {
		truth, files := evolve.Tree(r, leaves, height), make([]string, leaves)
		evolve.Descend(r, truth, randomGenome(r, length), func(leaf int, genome string) {
			from, masked := r.IntN(length/2), r.IntN(length/3)
			if files[leaf] = fasta(evolve.Draft(r, genome, 10, 0.2)...); leaf%2 == 0 {
				files[leaf] = fasta(genome[:from] + strings.Repeat("N", masked) + genome[from+masked:])
			}
		})
		wrong := func(exact bool) float64 {
			return evolve.Disagreement(truth, tree.NeighborJoining(matrixOf(t, exact, files...).Distances))
		}
		aligned, exact = aligned+wrong(false), exact+wrong(true)
	}
	if aligned > exact/2 {
		t.Errorf("the errors add up to %g, and to %g by the codec", aligned, exact)
	}
}
