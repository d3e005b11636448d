package rarity

import "simil/internal/base/reuse"

// A Detail is where and how exclusively two texts share their rare bits.
type Detail struct {
	// Stretch is the bits of their best stretch, less half of those in it that only
	// one has. It is the same however much lies around it.
	Stretch Bits
	// Exclusive is the bits of the runs that nobody else has, and a part of those that few do.
	Exclusive float32
}

// Between returns the detail of two texts, the lower first. It works in the memory of a row.
func (x *Index) Between(r *Row, a, b int) Detail {
	if b < len(x.held) && len(x.held[b]) < len(x.held[a]) {
		a, b = b, a
	}
	if len(r.inOther) < len(x.entries) {
		r.inOther = reuse.Table[uint8](len(x.entries))
	}
	inOther, others := r.inOther, x.marks(b, &r.marks)
	for _, m := range others {
		inOther[m>>1] = 2 | uint8(m&1)
	}
	var counted, whole, bestCounted, bestWhole, exclusive int64
	for _, m := range x.held[a] {
		e, other := x.entries[m>>1], inOther[m>>1]
		// Whether the other holds a run cannot be foreseen, so a mask stands for the branch.
		held := -int64(other >> 1)
		dimmed, lost := int64(x.dim(e.weight, m|mark(other)))&held, int64(e.weight/2)&^held
		counted, whole = max(0, counted+dimmed-lost), max(0, whole+int64(e.weight)&held-lost)
		rivals := uint32(max(e.voices, 2) - 1)
		exclusive += int64(uint32(dimmed) / (rivals * rivals))
		bestCounted, bestWhole = max(bestCounted, counted), max(bestWhole, whole)
	}
	for _, m := range others {
		inOther[m>>1] = 0
	}
	// In a thinned index one lucky run stands for many.
	bits := func(sum int64) float32 { return max(0, float32(sum)*x.bit()-flukeBits*float32(x.keep)) }
	return Detail{Bits{bits(bestCounted), bits(bestWhole)}, float32(exclusive) * x.bit()}
}
