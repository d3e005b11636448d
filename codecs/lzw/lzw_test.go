package lzw

import (
	"slices"
	"testing"

	"simil/codecs/internal/bitio"
	"simil/codecs/internal/codectest"
	"simil/codecs/internal/coding"
)

func TestTextbookCodes(t *testing.T) {
	const a, b = 0, 1
	for _, c := range []struct {
		symbols []coding.Symbol
		want    []int
	}{
		{[]coding.Symbol{a, a, b, a, b, a, b}, []int{0, 0, 1, 3, 3}},
		// Each code after the first is one that the decoder has yet to finish.
		{[]coding.Symbol{a, a, a, a, a, a}, []int{0, 2, 3}},
	} {
		stream, bits := New().Encode(coding.Sequence{Symbols: c.symbols, Alphabet: 2})
		want := bitio.NewWriter()
		for i, code := range c.want {
			want.Below(code, 2+i)
		}
		if wantStream, wantBits := want.Finish(); bits != wantBits || !slices.Equal(stream, wantStream) {
			t.Errorf("%v gives %08b, want the codes %v: %08b", c.symbols, stream, c.want, wantStream)
		}
	}
}

func TestFullDictionary(t *testing.T) {
	codectest.Run(t, codec{capacity: 300}, codectest.Options{Concatenates: true, Exact: true})
}
