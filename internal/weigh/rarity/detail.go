package rarity

import "slices"

// A Detail is where and how exclusively two texts share their rare bits.
type Detail struct {
	// Stretch is the bits of their best stretch, less half of those in it that only
	// one has. It is the same however much lies around it.
	Stretch Bits
	// Exclusive is the bits of the runs that nobody else has, and a part of those that few do.
	Exclusive float32
}

// Between returns the detail of two texts, the lower first. It takes time in step with the shorter.
func (x *Index) Between(a, b int) Detail {
	if len(x.held[b]) < len(x.held[a]) && b < x.listed {
		a, b = b, a
	}
	var counted, whole, bestCounted, bestWhole, exclusive int64
	for _, mark := range x.held[a] {
		n := mark >> 1
		weight := x.weights[n]
		if weight == 0 {
			continue
		}
		other := mark
		if a != b {
			holders := x.holders[x.starts[n]:x.starts[n+1]]
			at, _ := slices.BinarySearch(holders, uint32(b)<<1)
			if at == len(holders) || int(holders[at]>>1) != b {
				counted, whole = max(0, counted-int64(weight/2)), max(0, whole-int64(weight/2))
				continue
			}
			other = holders[at]
		}
		dimmed, others := int64(x.dim(weight, mark|other)), int64(max(x.voices[n], 2)-1)
		counted, whole, exclusive = counted+dimmed, whole+int64(weight), exclusive+dimmed/(others*others)
		bestCounted, bestWhole = max(bestCounted, counted), max(bestWhole, whole)
	}
	// In a thinned index one lucky run stands for many.
	bits := func(sum int64) float32 { return max(0, float32(sum)*x.bit()-flukeBits*float32(x.keep)) }
	return Detail{Bits{bits(bestCounted), bits(bestWhole)}, float32(exclusive) * x.bit()}
}
