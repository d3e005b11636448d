package lz78

import (
	"slices"
	"testing"

	"simil/codecs/internal/codectest"
	"simil/codecs/internal/coding"
)

func TestTextbookPhrases(t *testing.T) {
	var e encoder
	e.Reset(coding.ByteAlphabet)
	e.Add(codectest.Bytes("ABBCBCABABCAABCAAB").Symbols)
	got := []string{""}
	for number := range e.phrases.Len() {
		key := e.phrases.Key(number)
		got = append(got, got[key>>16]+string(rune(coding.Symbol(key))))
	}
	if want := []string{"", "A", "B", "BC", "BCA", "BA", "BCAA", "BCAAB"}; !slices.Equal(got, want) {
		t.Errorf("the phrases are %q, want %q", got, want)
	}
}

func TestFullDictionary(t *testing.T) {
	codectest.Run(t, codec{capacity: 50}, codectest.Options{Concatenates: true, Exact: true})
}
