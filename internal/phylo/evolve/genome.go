package evolve

import (
	"math/rand/v2"
	"slices"
	"strings"

	"simil/ncd/tree"
)

// Descend evolves a genome of A, C, G and T down a tree, and calls found with
// that of each leaf. Unlike a Process it takes time by the change and not by
// the site, so it suits genomes of millions of bases.
func Descend(r *rand.Rand, top *tree.Node, genome string, found func(leaf int, genome string)) {
	if top.IsLeaf() {
		found(top.Leaf, genome)
	}
	for _, child := range top.Children {
		Descend(r, child, rearrange(r, Mutate(r, genome, child.Length)), found)
	}
}

// Mutate returns a genome after about rate substitutions per site, two in three
// of them transitions, and one short insertion or deletion for every ten.
func Mutate(r *rand.Rand, genome string, rate float64) string {
	const letters, indels = "ACGT", 0.1
	var changed strings.Builder
	changed.Grow(len(genome) + len(genome)/100)
	for {
		kept := r.ExpFloat64() / (rate * (1 + indels))
		if kept >= float64(len(genome)) {
			return changed.String() + genome
		}
		changed.WriteString(genome[:int(kept)])
		genome = genome[int(kept):]
		switch draw, length := r.Float64()*(1+indels), 1+int(3*r.ExpFloat64()); {
		case draw < indels/2:
			genome = genome[min(length, len(genome)):]
		case draw < indels:
			for range length {
				changed.WriteByte(letters[r.IntN(4)])
			}
		default:
			changed.WriteByte(letters[strings.IndexByte(letters, genome[0])&3^[...]int{1, 2, 2, 2, 2, 3}[r.IntN(6)]])
			genome = genome[1:]
		}
	}
}

// rearrange inverts or moves a stretch of up to a twentieth of a genome.
func rearrange(r *rand.Rand, genome string) string {
	length := r.IntN(len(genome)/20 + 1)
	from := r.IntN(len(genome) - length + 1)
	stretch, rest, to := genome[from:from+length], genome[:from]+genome[from+length:], from
	if r.IntN(2) == 0 {
		stretch = ReverseComplement(stretch)
	} else {
		to = r.IntN(len(rest) + 1)
	}
	return rest[:to] + stretch + rest[to:]
}

// Draft cuts a genome into contigs at random, loses each with the given chance,
// and returns the others in any order and on either strand.
func Draft(r *rand.Rand, genome string, contigs int, loss float64) []string {
	cuts := []int{0, len(genome)}
	for range contigs - 1 {
		cuts = append(cuts, r.IntN(len(genome)))
	}
	slices.Sort(cuts)
	var kept []string
	for _, i := range r.Perm(contigs) {
		contig := genome[cuts[i]:cuts[i+1]]
		if r.IntN(2) == 0 {
			contig = ReverseComplement(contig)
		}
		if r.Float64() >= loss {
			kept = append(kept, contig)
		}
	}
	return kept
}
