package ncd

import (
	"simil/codecs"
	"simil/codecs/lza"
)

// Distance returns the NCD of two byte strings under the default codec, lza:
// near 0 if they are the same, and near 1 if they share nothing.
func Distance(x, y []byte) float64 {
	return Compare(lza.New(), codecs.Bytes(x), codecs.Bytes(y)).NCD()
}
