package bitio

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"testing"

	"simil/codecs/internal/coding"
)

func TestKnownCodes(t *testing.T) {
	for want, write := range map[string]func(*Writer){
		"1":       func(w *Writer) { w.Gamma(1) },
		"0001001": func(w *Writer) { w.Gamma(9) },
		"":        func(w *Writer) { w.Below(0, 1) },
		"10":      func(w *Writer) { w.Below(2, 5) },
		"110":     func(w *Writer) { w.Below(3, 5) },
		"111":     func(w *Writer) { w.Below(7, 8) },
	} {
		w := NewWriter()
		write(&w)
		stream, length := w.Finish()
		if got := fmt.Sprintf("%08b", append(stream, 0)[0])[:length]; got != want {
			t.Errorf("wrote %q, want %q", got, want)
		}
	}
}

func TestRoundTrip(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	type row struct {
		fixed, gamma    uint64
		width, below, n int
	}
	rows := make([]row, 2000)
	w := NewWriter()
	for i := range rows {
		width, n := r.IntN(MaxWidth+1), 1+r.IntN(1<<r.IntN(24))
		rows[i] = row{r.Uint64N(1 << width), 1 + r.Uint64N(1<<r.IntN(34)), width, r.IntN(n), n}
		w.Write(rows[i].fixed, width)
		w.Gamma(rows[i].gamma)
		w.Below(rows[i].below, n)
	}
	stream, _ := w.Finish()
	in := NewReader(stream)
	for _, want := range rows {
		if got := (row{in.Read(want.width), in.Gamma(), want.width, in.Below(want.n), want.n}); got != want || in.Err() != nil {
			t.Fatalf("read %v, want %v (error: %v)", got, want, in.Err())
		}
	}
	if in.Read(8); !errors.Is(in.Err(), coding.ErrCorrupt) {
		t.Errorf("reading past the end gave error %v", in.Err())
	}
}
