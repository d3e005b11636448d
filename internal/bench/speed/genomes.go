package speed

import (
	"cmp"
	"encoding/json"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"simil/internal/phylo/evolve"
	"simil/internal/read/document"
	"simil/internal/read/extract"
	"simil/ncd/tree"
)

func (b *bench) genomes() error {
	folder := filepath.Join(b.Corpora, "mammals34", "genomes")
	names, err := fileNames(folder)
	if err != nil {
		return err
	}
	none, cold, warm, err := b.coldAndWarm(9, "matrix", folder)
	if err != nil {
		return err
	}
	b.ratio("matrix of mammals34, cold / warm", cold, warm)
	b.ratio("cold / `--no-cache`", cold, none)
	mash := command{args: append([]string{"mash", "triangle", "-p", "2"}, names...), dir: folder}
	t, err := b.race(9, b.simil("matrix", folder), mash)
	if err != nil {
		return err
	}
	b.ratio("cold / `mash triangle -p 2`", t[0], t[1])
	return nil
}

// distances returns the matrix that simil gives.
func (b *bench) distances(args ...string) ([][]float64, error) {
	output, err := exec.CommandContext(b.ctx, b.Simil, append([]string{"matrix", "--no-cache", "--format", "json"}, args...)...).Output()
	var result struct{ Matrix [][]float64 }
	err = cmp.Or(err, json.Unmarshal(output, &result))
	return result.Matrix, err
}

// span adds the least and the greatest distance among the four samples of a folder.
func (b *bench) span(folder string) error {
	matrix, err := b.distances(filepath.Join(b.Corpora, "bacteria", folder))
	if err != nil {
		return err
	}
	all := slices.DeleteFunc(slices.Concat(matrix...), func(d float64) bool { return d == 0 })
	fmt.Fprintf(b.out, "| %s | distances among four samples | %.6f to %.6f | |\n", b.current, slices.Min(all), slices.Max(all))
	return nil
}

func (b *bench) isolates() error { return b.span("salmonella") }
func (b *bench) reads() error    { return b.span("lambda") }

// makeBacteria evolves a hundred genomes from a real one, and returns their files and their tree.
func (b *bench) makeBacteria() (paths []string, truth *tree.Node, err error) {
	const leaves, bases, height = 100, 4_500_000, 0.01
	folder := filepath.Join(b.Corpora, "bacteria", "salmonella")
	names, err := fileNames(folder)
	if err != nil {
		return nil, nil, err
	}
	data, err := os.ReadFile(filepath.Join(folder, names[0]))
	if err != nil {
		return nil, nil, err
	}
	records, err := extract.File(names[0], data, extract.Options{})
	if err != nil {
		return nil, nil, err
	}
	root := slices.MaxFunc(records, func(x, y document.Document) int { return len(x.Text) - len(y.Text) }).Text
	random := rand.New(rand.NewPCG(1, 1))
	paths, truth = make([]string, leaves), evolve.Tree(random, leaves, height)
	evolve.Descend(random, truth, root[:min(len(root), bases)], func(leaf int, genome string) {
		var text strings.Builder
		text.WriteString(">genome\n")
		for line := range slices.Chunk([]byte(genome), 80) {
			text.Write(line)
			text.WriteByte('\n')
		}
		paths[leaf] = filepath.Join(b.scratch, "bacteria", fmt.Sprintf("g%03d.fasta", leaf))
		err = cmp.Or(err, writeFile(paths[leaf], []byte(text.String())))
	})
	return paths, truth, err
}

func (b *bench) hundredBacteria() error {
	paths, truth, err := b.makeBacteria()
	if err != nil {
		return err
	}
	ours := b.simil(append([]string{"matrix"}, paths...)...)
	t, err := b.race(3, ours, command{args: append([]string{"mash", "triangle", "-p", "2"}, paths...)}, command{args: append([]string{"phylonium", "-t", "2"}, paths...)})
	if err != nil {
		return err
	}
	b.ratio("matrix of 100 / `mash triangle -p 2`", t[0], t[1])
	b.ratio("matrix of 100 / `phylonium -t 2`", t[0], t[2])
	weight, err := b.weigh(ours)
	if err != nil {
		return err
	}
	b.memory("peak memory", weight)
	matrix, err := b.distances(paths...)
	if err != nil {
		return err
	}
	b.row("branches of the true tree that are missed", 100*evolve.Disagreement(truth, tree.NeighborJoining(matrix)), "%", "")
	// A branch's length counts substitutions, and there is an indel for every ten.
	const changes = 1.1
	var departures []float64
	for i, row := range evolve.Distances(truth) {
		for j, length := range row[:i] {
			departures = append(departures, math.Abs(matrix[i][j]/(changes*length)-1))
		}
	}
	slices.Sort(departures)
	b.row("median departure from the true distance", 100*departures[len(departures)/2], "%", "")
	return nil
}
