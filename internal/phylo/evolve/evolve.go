// Package evolve makes synthetic sequences whose family tree is known, for
// tests, benchmarks and samples.
package evolve

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"

	"simil/ncd/tree"
)

// A Process is a model of evolution. A branch's length is about the number of
// substitutions that it brings per site.
type Process struct {
	letters string
	// weights are the frequencies of the letters.
	weights []float64
	// affinity says how readily one letter becomes another.
	affinity func(from, to byte) float64
	// pattern is the relative rate of successive sites, and the unit of indels.
	pattern []float64
	// indels is the number of insertions and deletions per substitution.
	indels float64
}

// DNA evolves like a gene: transitions and third positions change fastest.
func DNA() Process {
	return Process{"ACGT", []float64{32, 26, 14, 28}, favouring(6, "AG", "CT"), []float64{0.6, 0.3, 2.1}, 0.02}
}

// Protein evolves by changes that mostly keep a residue's chemistry.
func Protein() Process {
	weights := []float64{8, 5, 4, 5, 2, 4, 6, 7, 2, 6, 10, 6, 2, 4, 5, 7, 5, 1, 3, 7}
	return Process{"ARNDCQEGHILKMFPSTWYV", weights, favouring(8, "ILMV", "FWY", "KRQ", "DEN", "AST", "EQK", "NHS"), []float64{1}, 0.02}
}

func favouring(factor float64, groups ...string) func(from, to byte) float64 {
	return func(from, to byte) float64 {
		for _, group := range groups {
			if strings.IndexByte(group, from) >= 0 && strings.IndexByte(group, to) >= 0 {
				return factor
			}
		}
		return 1
	}
}

// A site is a letter and the rate at which it changes.
type site struct {
	letter byte
	rate   float64
}

// Along returns a sequence for each leaf of a tree, all descended from a
// random one of about the given length.
func (p Process) Along(r *rand.Rand, top *tree.Node, length int) []string {
	sequences := make([]string, len(top.Leaves()))
	var descend func(n *tree.Node, sites []site)
	descend = func(n *tree.Node, sites []site) {
		for _, child := range n.Children {
			descend(child, p.change(r, sites, child.Length))
		}
		if n.IsLeaf() {
			letters := make([]byte, len(sites))
			for i, s := range sites {
				letters[i] = s.letter
			}
			sequences[n.Leaf] = string(letters)
		}
	}
	descend(top, p.fresh(r, length/len(p.pattern)))
	return sequences
}

// fresh returns new sites, in stretches that are conserved to varying degrees.
func (p Process) fresh(r *rand.Rand, units int) []site {
	var sites []site
	stretch := 1.0
	for range units {
		if r.IntN(30) == 0 {
			stretch = 0.3 + 1.4*r.Float64()
		}
		for _, rate := range p.pattern {
			sites = append(sites, site{p.draw(r, 0), stretch * rate * r.ExpFloat64()})
		}
	}
	return sites
}

// draw returns a letter to replace from, which is 0 for a new site.
func (p Process) draw(r *rand.Rand, from byte) byte {
	var chosen byte
	var total float64
	for i, weight := range p.weights {
		if to := p.letters[i]; to != from {
			weight *= p.affinity(from, to)
			if total += weight; r.Float64()*total < weight {
				chosen = to
			}
		}
	}
	return chosen
}

func (p Process) change(r *rand.Rand, parent []site, time float64) []site {
	unit := len(p.pattern)
	sites := make([]site, 0, len(parent))
	for i := 0; i < len(parent); i++ {
		if i%unit == 0 && r.Float64() < p.indels*time*parent[i].rate/p.pattern[0]*float64(unit) {
			units := 1 + int(2*r.ExpFloat64())
			if r.IntN(2) == 0 {
				i += units*unit - 1
				continue
			}
			sites = append(sites, p.fresh(r, units)...)
		}
		s := parent[i]
		for t := r.ExpFloat64(); t < time*s.rate; t += r.ExpFloat64() {
			s.letter = p.draw(r, s.letter)
		}
		sites = append(sites, s)
	}
	return sites
}

// Tree returns a random rooted tree whose leaves lie about height below its
// root. Rates differ from branch to branch, so they do not lie equally far.
func Tree(r *rand.Rand, leaves int, height float64) *tree.Node {
	nodes, ages := make([]*tree.Node, leaves), make([]float64, leaves)
	for i := range nodes {
		nodes[i] = &tree.Node{Leaf: i}
	}
	age := 0.0
	for len(nodes) > 1 {
		age += (0.1 + r.ExpFloat64()) / float64(len(nodes))
		fork := &tree.Node{}
		for range 2 {
			i := r.IntN(len(nodes))
			nodes[i].Length = (age - ages[i]) * math.Exp(0.4*r.NormFloat64())
			fork.Children = append(fork.Children, nodes[i])
			nodes, ages = slices.Delete(nodes, i, i+1), slices.Delete(ages, i, i+1)
		}
		nodes, ages = append(nodes, fork), append(ages, age)
	}
	for n := range nodes[0].All() {
		if n != nodes[0] {
			n.Length *= height / age
		}
	}
	return nodes[0]
}

// Distances returns the length of the path between each two leaves of a tree.
func Distances(top *tree.Node) [][]float64 {
	n := len(top.Leaves())
	distances, height := make([][]float64, n), make([]float64, n)
	for i := range distances {
		distances[i] = make([]float64, n)
	}
	for node := range top.All() {
		var seen []int
		for _, child := range node.Children {
			leaves := child.Leaves()
			for _, a := range leaves {
				height[a] += child.Length
				for _, b := range seen {
					distances[a][b] = height[a] + height[b]
					distances[b][a] = distances[a][b]
				}
			}
			seen = append(seen, leaves...)
		}
	}
	return distances
}

// Disagreement returns the share of a tree's inner branches that another tree
// lacks. For binary trees that is the normalised Robinson–Foulds distance.
func Disagreement(a, b *tree.Node) float64 {
	support := tree.Support(a, slices.Values([]*tree.Node{b}))
	if len(a.Children) == 2 {
		delete(support, a.Children[0])
	}
	var missing float64
	for _, share := range support {
		missing += 1 - share
	}
	return missing / float64(max(len(support), 1))
}

// ReverseComplement returns the other strand of a sequence of A, C, G and T.
func ReverseComplement(bases string) string {
	other := []byte(strings.NewReplacer("A", "T", "C", "G", "G", "C", "T", "A").Replace(bases))
	slices.Reverse(other)
	return string(other)
}
