package explain

import (
	"context"
	"math/bits"
	"slices"
	"sync"

	"simil/internal/base/memo"
	"simil/internal/base/parallel"
	"simil/internal/base/reuse"
	"simil/internal/read/document"
)

// An Author is a submission as the class knows it.
type Author struct {
	Documents []document.Document
	// Student numbers its author from 0. One student's attempts share a number.
	Student int
	// Cluster and Team number its group and its declared partners, or are 0.
	Cluster, Team int
	Old           bool
}

// A Class counts who has a piece of text, as a person would with a search that
// ignores names and spacing. It is safe for concurrent use.
type Class struct {
	authors  []Author
	students int
	// grouped are the authors that have a group or a team.
	grouped []int32
	old     int
	// corpus holds each text once: those of all authors but for the code and prose of the
	// archive's. Text k begins at starts[k], and heldBy[k] are its students.
	corpus
	starts  []int32
	heldBy  [][]int
	archive *archive
	// bytesCounted is set if the documents of bytes were few enough to be read.
	bytesCounted bool
	known        sync.Map // the holders of each piece that was asked about
}

// mostBytes bounds the documents that are neither code nor prose, of which each byte is a symbol.
const mostBytes = 4 << 20

// NewClass reads a class, whose old work comes last. What was given is read too, since
// whoever has a line has it. If the old work is much, what it has in common with the class
// is kept in the store, which may be nil.
func NewClass(authors []Author, store memo.Store) *Class {
	return newClass(authors, store, leastArchive)
}

func newClass(authors []Author, store memo.Store, leastArchive int) *Class {
	c, oldBytes := &Class{authors: authors}, 0
	for i, a := range authors {
		if c.students = max(c.students, a.Student+1); a.Cluster > 0 || a.Team > 0 {
			c.grouped = append(c.grouped, int32(i))
		}
		if a.Old {
			c.old, oldBytes = c.old+1, oldBytes+document.Size(a.Documents)
		}
	}
	current := len(authors) - c.old
	if oldBytes < leastArchive {
		current = len(authors)
	}
	docs := c.findTexts(current)
	read := make([][]uint32, len(docs))
	parallel.Each(context.Background(), 0, len(docs), func(k int) {
		if d := docs[k]; d.Kind == document.Bytes && c.bytesCounted {
			read[k] = byteSymbols(d.Text)
			return
		}
		s := spellers.Get()
		defer spellers.Put(s)
		read[k] = slices.Clone(s.spell(docs[k]))
	})
	c.starts = make([]int32, len(read)+1)
	for k, symbols := range read {
		c.starts[k+1] = c.starts[k] + int32(len(symbols))
	}
	c.symbols = reuse.Table[uint32](int(c.starts[len(read)]))
	for k, symbols := range read {
		copy(c.symbols[c.starts[k]:], symbols)
	}
	parallel.Each(context.Background(), 0, len(c.grams), c.index)
	if current < len(authors) {
		c.archive = c.newArchive(current, store)
	}
	return c
}

// findTexts returns the different documents of the first authors, and the bytes of the rest.
func (c *Class) findTexts(first int) (docs []document.Document) {
	type content struct {
		kind           document.Kind
		language, text string
	}
	at, bytes := map[content]int{}, 0
	for i, a := range c.authors {
		for _, d := range a.Documents {
			key := content{d.Kind, d.Language, d.Text}
			if !hasWords(d) {
				if bytes += len(d.Text); bytes > mostBytes {
					key.text = ""
				}
			} else if i >= first {
				continue
			}
			k, seen := at[key]
			if !seen {
				k, at[key], docs, c.heldBy = len(docs), len(docs), append(docs, d), append(c.heldBy, nil)
			}
			c.heldBy[k] = append(c.heldBy[k], a.Student)
		}
	}
	c.bytesCounted = bytes <= mostBytes && len(c.authors) > 2
	return docs
}

// A crowd has a bit for each student.
type crowd []uint64

func (s crowd) has(student int) bool { return s[student/64]>>(student%64)&1 == 1 }
func (s crowd) add(student int)      { s[student/64] |= 1 << (student % 64) }

// besides counts the members but for two.
func (s crowd) besides(a, b int) (n int) {
	for _, word := range s {
		n += bits.OnesCount64(word)
	}
	if s.has(a) {
		n--
	}
	if s.has(b) && a != b {
		n--
	}
	return n
}

// inAtLeast returns those who are in so many of some crowds, which is at least one. It
// counts for 64 students at once, with a word for each binary digit.
func inAtLeast(crowds []crowd, least int) crowd {
	found, digits := make(crowd, len(crowds[0])), make([]uint64, bits.Len(uint(least)))
	for w := range found {
		// Each count starts so high that it overflows on reaching least.
		for d := range digits {
			digits[d] = -uint64(-least >> d & 1)
		}
		for _, s := range crowds {
			carry := s[w]
			for d, digit := range digits {
				digits[d], carry = digit^carry, digit&carry
			}
			found[w] |= carry
		}
	}
	return found
}

// holders returns the students who have a run of symbols anywhere. One of bytes has no words.
func (c *Class) holders(run []uint32, words bool) crowd {
	key := hashOf(run)
	if known, is := c.known.Load(key); is {
		return known.(crowd)
	}
	found := make(crowd, (c.students+63)/64)
	places, offset := c.candidates(run)
	for next := 0; len(places) > 0; {
		at := int(places[0]) - offset
		if places = places[1:]; !c.standsAt(run, at) {
			continue
		}
		next += gallop(c.starts[next:], int32(at+1))
		for _, student := range c.heldBy[next-1] {
			found.add(student)
		}
		places = places[gallop(places, c.starts[next]):]
	}
	if c.archive != nil && words {
		c.archive.addHolders(found, run)
	}
	c.known.Store(key, found)
	return found
}

// gallop returns how many of some ascending values are below a limit. It is fast if few are.
func gallop(values []int32, limit int32) int {
	end := 1
	for end < len(values) && values[end-1] < limit {
		end *= 2
	}
	n, _ := slices.BinarySearch(values[:min(end, len(values))], limit)
	return n
}
