package bwt

import (
	"slices"
	"testing"

	"simil/codecs/internal/codectest"
	"simil/codecs/internal/coding"
)

func TestTextbookTransform(t *testing.T) {
	for text, want := range map[string]string{"banana": "annb$aa", "mississippi": "ipssm$pissii", "abracadabra": "ard$rcaaaabb"} {
		column, primary := new(transformer).forward(codectest.Bytes(text).Symbols, coding.ByteAlphabet)
		if got := slices.Insert(slices.Clone(column), primary+1, '$'); !slices.Equal(got, codectest.Bytes(want).Symbols) {
			t.Errorf("%s gives %c, want %s", text, got, want)
		}
		if inverse(column, primary, coding.ByteAlphabet); !slices.Equal(column, codectest.Bytes(text).Symbols) {
			t.Errorf("%s came back as %c", text, column)
		}
	}
}

func TestSuffixOrderAgainstPlainSort(t *testing.T) {
	var s sorter
	check := func(text []int32, alphabet int) {
		got, want := make([]int32, len(text)), make([]int32, len(text))
		for i := range want {
			want[i] = int32(i)
		}
		slices.SortFunc(want, func(a, b int32) int { return slices.Compare(text[a:], text[b:]) })
		if s.sort(text, alphabet, got); !slices.Equal(got, want) {
			t.Fatalf("the suffixes of %v are in the order %v, want %v", text, got, want)
		}
	}
	// Every text of up to 13 bits.
	for n := 1; n < 1<<14; n++ {
		var text []int32
		for rest := n; rest > 1; rest /= 2 {
			text = append(text, int32(rest%2))
		}
		check(text, 2)
	}
	for seed := range 300 {
		var text []int32
		alphabet := 2 + seed%7
		for _, symbol := range codectest.Text(uint64(seed), 5*seed, alphabet).Symbols {
			text = append(text, int32(symbol))
		}
		check(text, alphabet)
	}
}

func TestSeveralBlocks(t *testing.T) {
	codectest.Run(t, codec{blockSize: 700}, codectest.Options{Concatenates: true, Exact: true})
}

func TestRunOfAWholeBlock(t *testing.T) {
	codectest.Slow(t)
	codectest.RoundTrip(t, New(), codectest.Options{Exact: true}, codectest.Repeat(blockSize+1, 2, 1))
}
