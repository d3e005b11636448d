//go:build !purego

package lza

import "simil/codecs/internal/coding"

//go:noescape
func pass(s *sieve, x []coding.Symbol, taken []byte, places []uint32) (hopeful uint32)
