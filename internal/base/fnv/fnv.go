// Package fnv is the 32-bit FNV-1a hash of a spelling. Unlike hash/fnv it takes a
// string and is inlined, and a scanner can hash as it goes with Basis and Prime.
package fnv

// The constants of the specification.
const (
	Basis uint32 = 2166136261
	Prime uint32 = 16777619
)

// Of returns the hash of s.
func Of(s string) uint32 {
	h := Basis
	for i := range len(s) {
		h = (h ^ uint32(s[i])) * Prime
	}
	return h
}
