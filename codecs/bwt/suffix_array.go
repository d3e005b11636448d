package bwt

// Suffix sorting by induction (SA-IS), in linear time: Nong, Zhang and Chan,
// "Two Efficient Algorithms for Linear Time Suffix Array Construction" (2011).
//
// A suffix rises if it is smaller than the one after it, and falls otherwise;
// the empty suffix is the smallest of all. A valley is a rising suffix just
// after a falling one (the paper's LMS). Once the valleys are in order, two
// sweeps put every other suffix in order.

const vacant = -1

// A sorter holds working memory, one for each level of the recursion.
type sorter struct {
	rises         []bool
	sizes, bounds []int32 // by symbol: its bucket's size, and a place in it
	deeper        *sorter
}

// sort fills order with the starts of text's suffixes, smallest first. Every
// symbol is below alphabet.
func (s *sorter) sort(text []int32, alphabet int, order []int32) {
	n := len(text)
	if n == 0 {
		return
	}
	s.classify(text, alphabet)

	// Induction from valleys in any order sorts them by their stretches: the
	// symbols from each up to the next.
	fill(order, vacant)
	s.toEnds()
	for i := range int32(n) {
		if s.valley(i) {
			s.pushBack(order, text[i], i)
		}
	}
	s.induce(text, order)
	valleys := 0
	for _, i := range order {
		if s.valley(i) {
			order[valleys] = i
			valleys++
		}
	}
	s.breakTies(text, order, valleys)

	fill(order[valleys:], vacant)
	s.toEnds()
	for rank := valleys - 1; rank >= 0; rank-- {
		i := order[rank]
		order[rank] = vacant
		s.pushBack(order, text[i], i)
	}
	s.induce(text, order)
}

// breakTies takes the valleys at the front of order, sorted by their stretches,
// and sorts them fully. They are at most half of order; the rest is scratch.
func (s *sorter) breakTies(text, order []int32, valleys int) {
	sorted, scratch := order[:valleys], order[valleys:]
	fill(scratch, vacant)
	names := 0
	for rank, i := range sorted {
		if rank == 0 || !s.sameStretch(text, sorted[rank-1], i) {
			names++
		}
		scratch[i/2] = int32(names - 1) // no two valleys are adjacent
	}
	if names == valleys {
		return
	}

	// Sort the suffixes of the shorter text that names each stretch.
	reduced := scratch[:0]
	for _, name := range scratch {
		if name != vacant {
			reduced = append(reduced, name)
		}
	}
	if s.deeper == nil {
		s.deeper = new(sorter)
	}
	s.deeper.sort(reduced, names, sorted)

	starts := reduced[:0]
	for i := range int32(len(text)) {
		if s.valley(i) {
			starts = append(starts, i)
		}
	}
	for rank, number := range sorted {
		sorted[rank] = starts[number]
	}
}

func (s *sorter) classify(text []int32, alphabet int) {
	s.rises = resize(s.rises, len(text))
	s.rises[len(text)-1] = false
	for i := len(text) - 2; i >= 0; i-- {
		s.rises[i] = text[i] < text[i+1] || text[i] == text[i+1] && s.rises[i+1]
	}
	s.sizes, s.bounds = resize(s.sizes, alphabet), resize(s.bounds, alphabet)
	clear(s.sizes)
	for _, symbol := range text {
		s.sizes[symbol]++
	}
}

func (s *sorter) valley(i int32) bool { return i > 0 && s.rises[i] && !s.rises[i-1] }

func (s *sorter) sameStretch(text []int32, a, b int32) bool {
	for n := int32(len(text)); a < n && b < n && text[a] == text[b]; {
		if a, b = a+1, b+1; a < n && b < n && (s.valley(a) || s.valley(b)) {
			return s.valley(a) && s.valley(b) && text[a] == text[b]
		}
	}
	return false
}

// induce places the falling suffixes from the left, then the rising ones from
// the right, each on meeting the suffix that follows it in the text.
func (s *sorter) induce(text, order []int32) {
	s.toStarts()
	last := int32(len(text) - 1)
	s.pushFront(order, text[last], last)
	for rank := range order {
		if i := order[rank] - 1; i >= 0 && !s.rises[i] {
			s.pushFront(order, text[i], i)
		}
	}
	s.toEnds()
	for rank := last; rank >= 0; rank-- {
		if i := order[rank] - 1; i >= 0 && s.rises[i] {
			s.pushBack(order, text[i], i)
		}
	}
}

func (s *sorter) toStarts() {
	var sum int32
	for symbol, size := range s.sizes {
		s.bounds[symbol] = sum
		sum += size
	}
}

func (s *sorter) toEnds() {
	s.toStarts()
	for symbol, size := range s.sizes {
		s.bounds[symbol] += size
	}
}

func (s *sorter) pushFront(order []int32, symbol, i int32) {
	order[s.bounds[symbol]] = i
	s.bounds[symbol]++
}

func (s *sorter) pushBack(order []int32, symbol, i int32) {
	s.bounds[symbol]--
	order[s.bounds[symbol]] = i
}

func fill(list []int32, value int32) {
	for i := range list {
		list[i] = value
	}
}

// resize returns a slice of n elements with any contents, in list if it fits.
func resize[T any](list []T, n int) []T {
	if cap(list) < n {
		return make([]T, n, n+n/8)
	}
	return list[:n]
}
