package inspect

import (
	"bytes"
	"image"
	"image/png"
	"strings"
	"testing"

	"simil/codecs"
	"simil/codecs/aligned"
	"simil/internal/read/extract"
)

func TestEntropy(t *testing.T) {
	for text, want := range map[string]Entropy{
		"":                              {},
		"aaaa":                          {},
		"abab":                          {First: 1},
		"aabba":                         {First: 0.971, Second: 1},
		strings.Repeat("abcdefgh", 100): {First: 3},
	} {
		if got := entropy(codecs.Bytes([]byte(text))); got != want {
			t.Errorf("%.10q has entropy %+v, want %+v", text, got, want)
		}
	}
}

// When every probability is a power of two, Huffman's code meets the entropy.
func TestTextbookCounts(t *testing.T) {
	data := strings.Repeat("a", 32) + strings.Repeat("b", 16) + strings.Repeat("cd", 8)
	r, err := File(t.Context(), "counts", []byte(data), Options{Read: extract.Options{Raw: true}, Huffman: true})
	if err != nil {
		t.Fatal(err)
	}
	if r.Entropy.First != 1.75 || r.Huffman.AverageLength != 1.75 {
		t.Errorf("entropy %v and average length %v, want 1.75 for both", r.Entropy.First, r.Huffman.AverageLength)
	}
}

func TestPictureIsReadAsCoefficients(t *testing.T) {
	picture := image.NewGray(image.Rect(0, 0, 64, 64))
	for i := range picture.Pix {
		picture.Pix[i] = uint8(i * i / 97)
	}
	var file bytes.Buffer
	if err := png.Encode(&file, picture); err != nil {
		t.Fatal(err)
	}
	r, err := File(t.Context(), "figure.png", file.Bytes(), Options{Codecs: []codecs.Codec{aligned.New()}})
	if err != nil {
		t.Fatal(err)
	}
	if r.Documents[0] != (Document{Kind: "picture", Encoding: "png, 64 × 64"}) || r.Unit != "coefficient" || r.Codecs[0].SelfDistance > 0.1 {
		t.Errorf("got %+v", r)
	}
}
