package genome

import (
	"math/rand/v2"
	"strings"
	"testing"
)

// FuzzMeasure cuts and repeats a random genome as its input says.
func FuzzMeasure(f *testing.F) {
	r, pool := rand.New(rand.NewPCG(1, 1)), make([]byte, 1<<13)
	for i := range pool {
		pool[i] = "ACGT"[r.IntN(4)]
	}
	for range 200 {
		plan := make([]byte, r.IntN(60))
		for i := range plan {
			plan[i] = byte(r.Uint32())
		}
		f.Add(plan[:len(plan)/2], plan[len(plan)/2:])
	}
	build := func(plan []byte) *Genome {
		contigs := []string{""}
		for ; len(plan) >= 2; plan = plan[2:] {
			piece := string(pool[int(plan[0]%16)*37:][:3*int(plan[1])])
			switch plan[0] >> 5 {
			case 0:
				contigs = append(contigs, "")
			case 1:
				piece = strings.Repeat("N", int(plan[1]%16))
			case 2:
				piece = strings.Repeat(piece[:len(piece)/64], 40)
			}
			contigs[len(contigs)-1] += piece
		}
		return New(contigs)
	}
	f.Fuzz(func(t *testing.T, a, b []byte) {
		x, y := build(a), build(b)
		if x.Follows(y) {
			x, y = y, x
		}
		cost, _ := new(Meter).Measure(x, y)
		if cost.Aligned < 0 || cost.Aligned > cost.Looked || cost.Looked > int64(y.Len()) || cost.Differences < 0 || !(cost.Shared >= 0 && cost.Shared <= 1) {
			t.Errorf("%d bases, cost %+v", y.Len(), cost)
		}
	})
}

func TestTheFastComparisonAgreesWithThePortableOne(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 5))
	s, other := make(strand, 6), make(strand, 6)
	for k := range s {
		s[k], other[k] = word{random.Uint64(), random.Uint64()}, word{random.Uint64(), random.Uint64()}
	}
	for i := range wordLength {
		for j := range wordLength {
			var got, want [6]uint64
			n := random.IntN(len(s))
			compareWords(s, other, i, j, got[:n])
			if compareWordsPortably(s, other, i, j, want[:n]); got != want {
				t.Fatalf("%d words from %d and %d differ at %x, want %x", n, i, j, got, want)
			}
		}
	}
}
