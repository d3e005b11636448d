package explain

import (
	"context"
	"math/bits"
	"slices"

	"simil/internal/base/memo"
	"simil/internal/base/parallel"
	"simil/internal/read/document"
)

// From leastArchive bytes on, old work is an archive.
const leastArchive = 4 << 20

// An archive is old work of which there is too much to hold its symbols. It is read once,
// for the lines and phrases of the class, since nearly all that is asked of it is who has
// one of those. Any other run is sought anew in those who have the lines within it.
type archive struct {
	authors []Author
	lines   trie
	shelves []shelf
}

// A shelf says which of shelfAuthors authors have each line.
type shelf struct {
	// lines are nodes of the trie, ascending. The holders of lines[k] end at ends[k].
	lines, ends []uint32
	holders     []uint16
}

const shelfAuthors = 4096

func (c *Class) newArchive(first int, store memo.Store) *archive {
	a := &archive{authors: c.authors[first:], lines: newTrie()}
	class := memo.NewDigest("lines of a class")
	for _, author := range c.authors[:first] {
		document.Digest(class, author.Documents)
		for _, f := range NewSide(nil, author.Documents).files() {
			f.eachQuestion(a.lines.add)
		}
	}
	lines := class.Key()
	a.shelves = make([]shelf, (len(a.authors)+shelfAuthors-1)/shelfAuthors)
	parallel.Each(context.Background(), 0, len(a.shelves), func(k int) {
		authors := a.authors[k*shelfAuthors : min((k+1)*shelfAuthors, len(a.authors))]
		a.shelves[k] = memo.Value(store, func() memo.Key {
			key := memo.NewDigest("holders of lines").Keys(lines)
			for _, author := range authors {
				document.Digest(key, author.Documents)
			}
			return key.Key()
		}, func() shelf { return a.shelve(authors) }, func(c *memo.Coder, s *shelf) {
			memo.Flat(c, &s.lines)
			memo.Flat(c, &s.ends)
			memo.Flat(c, &s.holders)
		})
	})
	return a
}

// eachQuestion visits the runs of a file whose holders are commonly counted.
func (f *file) eachQuestion(visit func([]uint32)) {
	for _, line := range f.lines() {
		run := f.run(line[0], line[1])
		if f.Kind == document.Code || len(run) < leastPhrase {
			visit(run)
		}
		if f.Kind == document.Prose {
			for k := range len(run) - leastPhrase + 1 {
				visit(run[k : k+leastPhrase])
			}
			for chunk := range slices.Chunk(run, leastSentence) {
				visit(chunk)
			}
		}
	}
}

func (a *archive) shelve(authors []Author) (s shelf) {
	speller := spellers.Get()
	defer spellers.Put(speller)
	// found has the lines of each author in turn, up to ends.
	var found []uint32
	ends, counts, latest := make([]int, len(authors)), make([]uint32, len(a.lines.isLine)), make([]uint16, len(a.lines.isLine))
	for i, author := range authors {
		a.lines.eachIn(speller.spell(author.Documents...), func(line uint32) {
			if latest[line] != uint16(i+1) {
				found, latest[line] = append(found, line), uint16(i+1)
				counts[line]++
			}
		})
		ends[i] = len(found)
	}
	var end uint32
	for line, n := range counts {
		if counts[line], end = end, end+n; n > 0 {
			s.lines, s.ends = append(s.lines, uint32(line)), append(s.ends, end)
		}
	}
	s.holders = make([]uint16, end)
	for i, k := 0, 0; k < len(found); k++ {
		for k == ends[i] {
			i++
		}
		s.holders[counts[found[k]]] = uint16(i)
		counts[found[k]]++
	}
	return s
}

func (s *shelf) holdersOf(line uint32) []uint16 {
	k, found := slices.BinarySearch(s.lines, line)
	if !found {
		return nil
	} else if k == 0 {
		return s.holders[:s.ends[0]]
	}
	return s.holders[s.ends[k-1]:s.ends[k]]
}

// addHolders adds those who have a run to a crowd.
func (a *archive) addHolders(found crowd, run []uint32) {
	within, whole := []uint32{a.lines.find(run)}, true
	if !a.lines.isLine[within[0]] {
		within, whole = nil, false
		a.lines.eachIn(run, func(line uint32) { within = append(within, line) })
		slices.Sort(within)
		within = slices.Compact(within)
	}
	speller := spellers.Get()
	defer spellers.Put(speller)
	var lists [][]uint16
	for k := range a.shelves {
		authors := a.authors[k*shelfAuthors : min((k+1)*shelfAuthors, len(a.authors))]
		try := func(author *Author) {
			if whole || contains(speller.spell(author.Documents...), run) {
				found.add(author.Student)
			}
		}
		if within == nil {
			for i := range authors {
				try(&authors[i])
			}
			continue
		}
		lists = lists[:0]
		for _, line := range within {
			lists = append(lists, a.shelves[k].holdersOf(line))
		}
		slices.SortFunc(lists, func(p, q []uint16) int { return len(p) - len(q) })
		for _, i := range lists[0] {
			lacks := func(list []uint16) bool { _, has := slices.BinarySearch(list, i); return !has }
			if !slices.ContainsFunc(lists[1:], lacks) {
				try(&authors[i])
			}
		}
	}
}

func contains(symbols, run []uint32) bool {
	for at := range len(symbols) - len(run) + 1 {
		if slices.Equal(symbols[at:at+len(run)], run) {
			return true
		}
	}
	return false
}

// A trie holds runs of symbols. Its nodes are numbered from 0, the empty run.
type trie struct {
	edges  []edge
	isLine []bool
}

// An edge is an entry of a hash table, or empty if it leads to 0.
type edge struct{ from, symbol, to uint32 }

func newTrie() trie { return trie{make([]edge, 1<<10), []bool{false}} }

func (t *trie) edge(from, symbol uint32) *edge {
	for at := (uint64(from)<<32 | uint64(symbol)) * golden >> (bits.LeadingZeros64(uint64(len(t.edges)-1)) & 63); ; at = (at + 1) & uint64(len(t.edges)-1) {
		if e := &t.edges[at]; e.from == from && e.symbol == symbol || e.to == 0 {
			return e
		}
	}
}

func (t *trie) add(run []uint32) {
	var node uint32
	for _, symbol := range run {
		if old := t.edges; 3*len(t.isLine) > len(old) {
			t.edges = make([]edge, 2*len(old))
			for _, e := range old {
				if e.to != 0 {
					*t.edge(e.from, e.symbol) = e
				}
			}
		}
		e := t.edge(node, symbol)
		if e.to == 0 {
			*e, t.isLine = edge{node, symbol, uint32(len(t.isLine))}, append(t.isLine, false)
		}
		node = e.to
	}
	t.isLine[node] = true
}

// find returns the node of a run, or 0.
func (t *trie) find(run []uint32) (node uint32) {
	for _, symbol := range run {
		if node = t.edge(node, symbol).to; node == 0 {
			break
		}
	}
	return node
}

// eachIn visits the runs that stand among some symbols, as often as they do.
func (t *trie) eachIn(symbols []uint32, visit func(line uint32)) {
	for at := range symbols {
		var node uint32
		for _, symbol := range symbols[at:] {
			if node = t.edge(node, symbol).to; node == 0 {
				break
			} else if t.isLine[node] {
				visit(node)
			}
		}
	}
}
