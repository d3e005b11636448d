// Package dna compresses nucleotide sequences, written in the capitals A, C, G
// and T. Any other symbol is kept too, but is never copied, so it costs more.
//
// Bases are coded by a mixture of context models, or as approximate copies
// from either strand of what came before. Copies survive substitutions,
// insertions and deletions, and may come in any order, so a genome costs next
// to nothing after its reverse complement or a rotation of itself.
package dna

import (
	"math/bits"

	"simil/codecs/internal/bioseq"
	"simil/codecs/internal/coding"
)

// New returns the codec.
func New() coding.Codec {
	return bioseq.New(coding.Info{
		Name:    "dna",
		Version: 1,
		Summary: "nucleotides: context models and approximate copies from both strands",
	}, model)
}

// densities is the number of classes of how thick substitutions lie, and
// phases that of how they fell on this position of the last codons.
const densities, phases = 4, 4

func model() bioseq.Model {
	return bioseq.Model{
		Letters:    "ACGT",
		TwoStrands: true,
		Orders:     []int{1, 3, 8},
		Background: []uint32{24, 24, 24, 24},
		Mood:       mood,
		Moods:      densities * phases,
		Kind:       []int{0, 1, 1, 0},
		Kept: func(_, mood int) (kept, substituted uint32) {
			return 32, [densities]uint32{2, 8, 12, 16}[mood/phases]
		},
		Substitute: func(from, to int) uint32 {
			if isTransition(from, to) {
				return 32
			}
			return 16
		},
		Search: bioseq.Search{
			Score: score,
			// A seed then occurs by chance at one place in 4 to 16.
			SeedLength:  func(size int) int { return max(6, (bits.Len(uint(size))+3)/2) },
			Trigger:     24 * bioseq.Bit,
			GapOpen:     8 * bioseq.Bit,
			GapExtend:   3 * bioseq.Bit / 2,
			GaplessDrop: 10 * bioseq.Bit,
			GappedDrop:  30 * bioseq.Bit,
			Recovered:   36 * bioseq.Bit,
		},
	}
}

// mood tells conserved stretches from variable ones, and finds the third
// positions of codons, where most substitutions fall, without a reading frame.
func mood(misses uint16) int {
	const samePosition = 1<<2 | 1<<5 | 1<<8 | 1<<11 | 1<<14
	density := min((bits.OnesCount16(misses&^samePosition)+1)/2, densities-1)
	return density*phases + min(bits.OnesCount16(misses&samePosition), phases-1)
}

// isTransition reports whether two bases are A and G, or C and T.
func isTransition(from, to int) bool { return from^to == 2 }

// score is the log odds of a column, in eighths of a bit, when three bases in
// four are kept and half of the substitutions are transitions.
func score(from, to int) int32 {
	switch {
	case from == to:
		return 12
	case isTransition(from, to):
		return -8
	}
	return -16
}
