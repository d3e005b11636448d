//go:build !purego

package genome

//go:noescape
func compareWords(s, t strand, i, j int, misses []uint64)
