package measure

import (
	"slices"

	"simil/codecs"
	"simil/internal/base/message"
	"simil/internal/base/numeral"
)

// RemarkOnCodec tells the user when a codec is a poor judge of what sequences
// share. lengths are those of all the sequences that will be paired, in symbols
// of the given alphabet. Call it once, whether or not sizes come from a cache.
func RemarkOnCodec(log message.Log, info codecs.Info, alphabet int, lengths ...int) {
	if info.Order0 {
		log.Note("%s sees only symbol frequencies, so it cannot tell a copy from other work with a like mix of symbols", info.Name)
	}
	reach := info.Reach(alphabet)
	if reach == 0 || len(lengths) < 2 {
		return
	}
	lengths = slices.Sorted(slices.Values(lengths))
	if longest := lengths[len(lengths)-1] + lengths[len(lengths)-2]; longest > reach {
		pair := "the longest pair"
		if len(lengths) == 2 {
			pair = "the pair"
		}
		log.Warn("%s has %s, which outgrows %s's window of %s, so copies may look unrelated; the default codec has no such limit",
			pair, numeral.Count(longest, "symbol"), info.Name, numeral.Grouped(reach))
	}
}
