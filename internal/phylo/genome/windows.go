package genome

import "math/bits"

const (
	// Parts is how many parts a pair's bits are kept in, to be resampled.
	Parts = 24
	// A window is about 1<<windowBits bases long.
	windowBits = 12
	// fewestWindows is the least that a sample should have.
	fewestWindows = 32
)

// A window is the bases that are nearer to one landmark than to any other.
// Landmarks are the seeds with the lowest hashes, so related genomes have the
// same windows whatever their order and strand, and a sample of one pair sees
// the same changes as that of the next.
type window struct {
	from, to int
	// It is in the samples of 1 in 2, 1 in 4 and so on, up to 1 in 1<<rarity.
	rarity int
	part   int
}

func (s seeding) isLandmark(hash uint32) bool {
	return bits.LeadingZeros32(hash) >= windowBits-s.sparsity
}

// cutWindows cuts a genome at its landmarks. One that has too few to be sampled
// is cut into equal parts.
func (s seeding) cutWindows(length int, landmarks []seed) []window {
	var windows []window
	if len(landmarks) < 2*fewestWindows {
		for part := range Parts {
			windows = append(windows, window{from: length * part / Parts, to: length * (part + 1) / Parts, part: part})
		}
		return windows
	}
	from := 0
	for k, mark := range landmarks {
		to := length
		if k+1 < len(landmarks) {
			to = (mark.at + landmarks[k+1].at + s.span()) / 2
		}
		windows = append(windows, window{from, to, bits.LeadingZeros32(mark.hash) - (windowBits - s.sparsity), int(mark.hash % Parts)})
		from = to
	}
	return windows
}
