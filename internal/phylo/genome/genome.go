// Package genome measures how far two genomes are apart on what both hold, in a
// time that follows their differences and not their length.
//
// The shorter genome is aligned to the longer, 64 bases at a time, and only the
// stretches that aligned are counted and priced. So neither what a draft lacks
// nor the order of its contigs costs anything. A pair with many differences is
// measured on a sample of windows.
//
// Every choice that shapes an alignment is made in integers.
package genome

import (
	"bytes"
	"crypto/sha256"
	"encoding/binary"
	"slices"
	"sync"
)

// Version rises whenever a size changes, because caches hold sizes by version.
const Version = 2

// MaxLength is the most letters that a genome may have: a place on either
// strand must fit in 31 bits.
const MaxLength = 1<<30 - 1<<10

// scaffoldGap is the shortest run of unknown bases that parts two contigs. It is
// the least that the sequence databases take for a gap in an assembly.
const scaffoldGap = 10

// A Genome is a set of contigs, packed. It is safe for concurrent use.
//
// Its places run through the contigs end to end, and then through the reverse
// complement of it all.
type Genome struct {
	length int
	// masked counts the unknown bases between its contigs.
	masked int
	bases  strand
	// unknown is nil, or has a high bit at each base that is not A, C, G or T.
	unknown strand
	// edges are the places where contigs start or end, on both strands.
	edges []int
	key   [16]byte

	indexes [len(seedings)]struct {
		once sync.Once
		*index
	}
}

// New packs some contigs in capital letters, at most MaxLength in all.
func New(contigs []string) *Genome {
	g, room := &Genome{edges: []int{0}}, 0
	for _, contig := range contigs {
		room += len(contig)
	}
	g.bases = newStrand(2 * room)
	endContig := func() {
		if g.length > g.edges[len(g.edges)-1] {
			g.edges = append(g.edges, g.length)
		}
	}
	for _, rest := range contigs {
		for rest != "" {
			known := g.bases.write(g.length, rest)
			g.length, rest = g.length+known, rest[known:]
			run := 0
			for run < len(rest) && !isBase(rest[run]) {
				run++
			}
			if rest = rest[run:]; run >= scaffoldGap || rest == "" {
				g.masked += run
				endContig()
				continue
			}
			if g.unknown == nil {
				g.unknown = newStrand(2 * room)
			}
			g.unknown.put(g.length, word{high: lowBits(run)})
			g.length += run
		}
	}
	g.key = g.digest()
	g.bases.mirror(g.length, ^uint64(0))
	if g.unknown != nil {
		g.unknown.mirror(g.length, 0)
	}
	for _, edge := range slices.Backward(g.edges[:len(g.edges)-1]) {
		g.edges = append(g.edges, 2*g.length-edge)
	}
	return g
}

func (g *Genome) digest() [16]byte {
	hash, buffer := sha256.New(), make([]byte, 0, 4096)
	add := func(n uint64) {
		if buffer = binary.LittleEndian.AppendUint64(buffer, n); len(buffer) == cap(buffer) {
			hash.Write(buffer)
			buffer = buffer[:0]
		}
	}
	add(uint64(g.masked))
	add(uint64(len(g.edges)))
	for _, edge := range g.edges {
		add(uint64(edge))
	}
	for _, s := range []strand{g.bases, g.unknown} {
		for _, w := range s[:min(len(s), g.length/wordLength+1)] {
			add(w.high)
			add(w.low)
		}
	}
	hash.Write(buffer)
	return [16]byte(hash.Sum(nil))
}

// Len returns the number of bases, without the gaps between contigs.
func (g *Genome) Len() int { return g.length }

// Key returns a digest that only equal genomes share.
func (g *Genome) Key() [16]byte { return g.key }

// Follows reports whether g is the one of the two that is coded after the other.
func (g *Genome) Follows(other *Genome) bool {
	return g.length < other.length || g.length == other.length && bytes.Compare(g.key[:], other.key[:]) > 0
}

// opposite converts a boundary between two bases to that on the other strand.
func (g *Genome) opposite(at int) int { return 2*g.length - at }

// contig returns the ends of the contig that holds a place.
func (g *Genome) contig(at int) (from, to int) {
	next, _ := slices.BinarySearch(g.edges, at+1)
	return g.edges[next-1], g.edges[next]
}

// unknownAt returns a bit for each of the next 64 bases that is not known.
func (g *Genome) unknownAt(at int) uint64 {
	if g.unknown == nil {
		return 0
	}
	return g.unknown.at(at).high
}

// knows reports whether every base from one place up to another is known.
func (g *Genome) knows(from, to int) bool {
	for at := from; at < to && g.unknown != nil; at += wordLength {
		if g.unknownAt(at)&lowBits(to-at) != 0 {
			return false
		}
	}
	return true
}
