//go:build !amd64 || purego

package lza

import "simil/codecs/internal/coding"

func pass(s *sieve, x []coding.Symbol, taken []byte, places []uint32) (hopeful uint32) {
	return passPortably(s, x, taken, places)
}
