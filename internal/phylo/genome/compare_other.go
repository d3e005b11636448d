//go:build !amd64 || purego

package genome

func compareWords(s, t strand, i, j int, misses []uint64) { compareWordsPortably(s, t, i, j, misses) }
