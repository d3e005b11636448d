package token

import (
	"iter"

	"simil/codecs/lza"
)

// Chains yields the runs of copies in which each resumes the one before.
func Chains(copies []lza.Copy) iter.Seq[[]lza.Copy] {
	return func(yield func([]lza.Copy) bool) {
		for len(copies) > 0 {
			n := 1
			for n < len(copies) && copies[n].Resumes {
				n++
			}
			if !yield(copies[:n]) {
				return
			}
			copies = copies[n:]
		}
	}
}
