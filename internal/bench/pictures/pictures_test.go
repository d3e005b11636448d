package pictures

import (
	"os"
	"testing"

	"simil/internal/read/token/wavelet"
	"simil/internal/weigh/figures"
)

func TestPhotographs(t *testing.T) {
	if _, err := os.Stat(Skimage()[0]); testing.Short() || err != nil && os.Getenv("CI") == "" {
		t.Skip("needs python3-skimage and some seconds")
	}
	s, err := Photographs(Skimage())
	if err != nil {
		t.Fatal(err)
	}
	o, err := s.Compress(t.Context(), wavelet.Haar, figures.Codec())
	if err != nil || o.Above != len(s)/2 || o.WorstCopy < 5*o.BestUnrelated {
		t.Errorf("%+v of %d copies, error %v", o, len(s)/2, err)
	}
}

func TestCharts(t *testing.T) {
	if testing.Short() {
		t.Skip("needs some seconds")
	}
	s, err := Charts()
	if err != nil {
		t.Fatal(err)
	}
	if copies, unrelated, err := s.Flags(t.Context()); err != nil || copies != len(s)/2 || unrelated != 0 {
		t.Errorf("flagged %d of %d copies and %d unrelated pairs, error %v", copies, len(s)/2, unrelated, err)
	}
}
