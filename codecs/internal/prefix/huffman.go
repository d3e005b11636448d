package prefix

import (
	"slices"

	"simil/internal/base/reuse"
)

// A Method chooses code lengths. It holds working memory for one goroutine.
type Method interface {
	// Assign sets the Length of each of two or more words from their counts.
	// With under 2^32 occurrences in all, none may exceed bitio.MaxWidth.
	Assign(words []Word)
}

// Huffman is the method of Huffman, "A Method for the Construction of
// Minimum-Redundancy Codes" (1952): join the two lightest trees until one is
// left.
type Huffman struct {
	// queue is a binary heap of trees, each a weight above a node's number.
	// Words are numbered first and joined trees after, so ties go to the
	// shallower tree and the result is the same everywhere.
	queue []uint64
	above []uint32 // by node: its parent, and later its depth
}

// Assign implements Method.
func (h *Huffman) Assign(words []Word) {
	const node = 1<<32 - 1
	h.queue = h.queue[:0]
	for i, word := range words {
		h.queue = append(h.queue, uint64(word.Count)<<32|uint64(i))
	}
	slices.Sort(h.queue) // a sorted list is a heap

	root := 2*len(words) - 2
	h.above = reuse.Sized(h.above, root+1)
	for parent := len(words); parent <= root; parent++ {
		lightest, last := h.queue[0], len(h.queue)-1
		moved := h.queue[last]
		h.queue = h.queue[:last]
		h.replaceLightest(moved)
		second := h.queue[0]
		h.replaceLightest(lightest&^node + second&^node + uint64(parent))
		h.above[lightest&node], h.above[second&node] = uint32(parent), uint32(parent)
	}

	h.above[root] = 0
	for i := root - 1; i >= 0; i-- {
		h.above[i] = h.above[h.above[i]] + 1
	}
	for i := range words {
		words[i].Length = uint8(h.above[i])
	}
}

func (h *Huffman) replaceLightest(tree uint64) {
	queue, i := h.queue, 0
	for child := 1; child < len(queue); child = 2*i + 1 {
		if child+1 < len(queue) && queue[child+1] < queue[child] {
			child++
		}
		if tree < queue[child] {
			break
		}
		queue[i], i = queue[child], child
	}
	queue[i] = tree
}
