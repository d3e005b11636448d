// Package union partitions numbers into sets that can be joined (union-find).
package union

// Sets is a partition of the numbers below its length. Each set goes by its lowest.
type Sets[N int | int32] []N

// New returns n sets of one number each.
func New[N int | int32](n int) Sets[N] {
	s := make(Sets[N], n)
	for i := range s {
		s[i] = N(i)
	}
	return s
}

// Find returns the lowest number in the set of i.
func (s Sets[N]) Find(i N) N {
	for ; s[i] != i; i = s[i] {
		s[i] = s[s[i]]
	}
	return i
}

// Join makes one set of those of i and j.
func (s Sets[N]) Join(i, j N) {
	i, j = s.Find(i), s.Find(j)
	s[max(i, j)] = min(i, j)
}
