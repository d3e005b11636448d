package prefix

import "simil/codecs/internal/bitio"

// lookupBits is the width of the lookup table: 16 KB, to stay in the L1 cache.
const lookupBits = 11

// A decoder finds a short codeword by one lookup, and a long one by trying the
// range of canonical codewords of each length in turn.
type decoder struct {
	lookup [1 << lookupBits]struct {
		value  uint32
		length uint8 // 0 if the codeword is longer than lookupBits
	}
	first byLength
	long  [bitio.MaxWidth + 1][]uint32 // by length: the values in order
}

func newDecoder(words []Word) *decoder {
	d := new(decoder)
	d.first, _ = firstCodewords(words)
	for i, codeword := range Codewords(words) {
		word := words[i]
		if word.Length > lookupBits {
			d.long[word.Length] = append(d.long[word.Length], word.Value)
			continue
		}
		spare := lookupBits - word.Length
		for j := codeword << spare; j < (codeword+1)<<spare; j++ {
			d.lookup[j].value, d.lookup[j].length = word.Value, word.Length
		}
	}
	return d
}

func (d *decoder) read(in *bitio.Reader) uint32 {
	next := in.Peek()
	if entry := d.lookup[next>>(64-lookupBits)]; entry.length != 0 {
		in.Skip(int(entry.length))
		return entry.value
	}
	for length := lookupBits + 1; length < len(d.long); length++ {
		if i := next>>(64-length) - d.first[length]; i < uint64(len(d.long[length])) {
			in.Skip(length)
			return d.long[length][i]
		}
	}
	in.Fail()
	return 0
}
