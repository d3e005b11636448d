// Package protein compresses amino-acid sequences, written in the twenty
// capital letters. Any other symbol is kept too, but is never copied, so it
// costs more.
//
// Residues are coded by their frequencies, or as approximate copies of what
// came before. In a copy, a residue that resembles its source by BLOSUM62 is
// cheaper than one that does not, so distant relatives still share bits.
package protein

import (
	"math/bits"

	"simil/codecs/internal/bioseq"
	"simil/codecs/internal/coding"
)

// New returns the codec.
func New() coding.Codec {
	return bioseq.New(coding.Info{
		Name:    "protein",
		Version: 1,
		Summary: "amino acids: approximate copies that know similar residues",
	}, model)
}

const (
	// moods is the number of classes of how thick substitutions lie.
	moods = 4
	// trust is how many residues must be seen to outweigh the built-in
	// frequencies. One protein is too short to learn them from.
	trust = 200
)

func model() bioseq.Model {
	var background []uint32
	var kinds []int
	for r := range residues {
		background = append(background, abundance[r]*trust*16/1000)
		// G, P, C, W and the like are kept far more often than the others.
		kinds = append(kinds, min(int(blosum62[r][r])/6, 1))
	}
	return bioseq.Model{
		Letters:    residues,
		Orders:     []int{0, 1},
		Background: background,
		Mood:       func(misses uint16) int { return min((bits.OnesCount16(misses)+3)/5, moods-1) },
		Moods:      moods,
		Kind:       kinds,
		Kept: func(kind, mood int) (kept, substituted uint32) {
			return [moods]uint32{32, 64, 48, 32}[mood] * uint32(2+kind) / 2, [moods]uint32{4, 32, 48, 64}[mood]
		},
		Substitute: func(from, to int) uint32 { return abundance[to] * odds(blosum62[from][to]) * trust / 64 / 1000 },
		Search: bioseq.Search{
			Score:       func(from, to int) int32 { return int32(blosum62[from][to]) * bioseq.Bit / 2 },
			SeedLength:  func(size int) int { return max(2, (bits.Len(uint(size))+1)/4) },
			Trigger:     12 * bioseq.Bit,
			GapOpen:     9 * bioseq.Bit,
			GapExtend:   bioseq.Bit,
			GaplessDrop: 7 * bioseq.Bit,
			GappedDrop:  40 * bioseq.Bit,
			Recovered:   80 * bioseq.Bit,
		},
	}
}
