package huffman

import (
	"slices"
	"strings"
	"testing"

	"simil/codecs/internal/codectest"
	"simil/codecs/internal/coding"
)

// payload returns the bits of s's codewords, without the header.
func payload(s coding.Sequence) (bits int) {
	for _, word := range Table(s) {
		bits += word.Count * word.Length
	}
	return bits
}

func withCounts(counts ...int) coding.Sequence {
	var text strings.Builder
	for i, count := range counts {
		text.WriteString(strings.Repeat(string(rune('A'+i)), count))
	}
	return codectest.Bytes(text.String())
}

func TestTextbookValues(t *testing.T) {
	for want, s := range map[int]coding.Sequence{
		224_000: withCounts(45_000, 13_000, 12_000, 16_000, 9_000, 5_000),
		37:      codectest.Bytes("go go gophers"),
		87:      withCounts(15, 7, 6, 6, 5),
	} {
		if got := payload(s); got != want {
			t.Errorf("the codewords take %d bits, want %d", got, want)
		}
		if _, bits := New().Encode(s); bits <= int64(want) || bits > int64(want)+100 {
			t.Errorf("the stream takes %d bits, want %d and a short header", bits, want)
		}
	}
}

// An optimal code costs the sum of the weights joined in building it.
func TestOptimal(t *testing.T) {
	for seed := range uint64(50) {
		s := codectest.Text(seed, 2000, coding.MaxAlphabet)
		var weights []int
		for _, word := range Table(s) {
			weights = append(weights, word.Count)
		}
		want := 0
		for len(weights) > 1 {
			slices.Sort(weights)
			want += weights[0] + weights[1]
			weights = append(weights[2:], weights[0]+weights[1])
		}
		if got := payload(s); got != want {
			t.Errorf("seed %d: %d bits, want %d", seed, got, want)
		}
	}
}

// Fibonacci counts give the longest codewords, far past the lookup table.
func TestDeepCode(t *testing.T) {
	counts := []int{1, 1, 1, 3}
	for n := len(counts); n < 26; n++ {
		counts = append(counts, counts[n-1]+counts[n-2])
	}
	s := withCounts(counts...)
	if got := Table(s)[0].Length; got != 25 {
		t.Errorf("the rarest symbol takes %d bits, want 25", got)
	}
	codectest.RoundTrip(t, New(), codectest.Options{Exact: true}, s)
}
