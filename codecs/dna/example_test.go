package dna_test

import (
	"fmt"

	"simil/codecs"
	"simil/codecs/dna"
	"simil/ncd"
)

func Example() {
	gene := codecs.Bytes([]byte("ATGGCACATCCAACGCAACTAGGTTTCAAAGACGCGGCCTCACCCGTAATAGAAGAGCTTCTTCACTTTCATGACCAC"))
	otherStrand := codecs.Bytes([]byte("GTGGTCATGAAAGTGAAGAAGCTCTTCTATTACGGGTGAGGCCGCGTCTTTGAAACCTAGTTGCGTTGGATGTGCCAT"))
	sizes := ncd.Compare(dna.New(), gene, otherStrand)
	fmt.Println("most of it is shared:", sizes.NCD() < 0.2)
	// Output: most of it is shared: true
}
