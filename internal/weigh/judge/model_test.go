package judge

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestMoreOfAnyInputNeverLowersTheEvidence(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for kind := range Kinds {
		m := &fitted[kind]
		weigh := func(in *Inputs) float32 {
			if e := m.Screened(in); e < ProposedFrom {
				return e
			}
			return m.Weigh(in, ProposedFrom)
		}
		flagged, tries := 0, 3000
		for range tries {
			var in Inputs
			closeness := random.Float32()
			for i := range in {
				in[i] = closeness * closeness * random.Float32()
				if i >= inRestOfShorter && i <= inClassSize {
					in[i] = -2 - 3*random.Float32()
				} else if i >= inNear && i < inExcess || i >= inNearBlend && i < Screened {
					in[i] = -0.1 * random.Float32()
				} else if i < inShare || i >= Screened && i < InSimilarity {
					in[i] *= 4
				}
			}
			before, i := weigh(&in), random.IntN(len(in))
			if in[i] += random.Float32(); weigh(&in) < before {
				t.Fatalf("%v: more of input %d lowers the evidence from %v to %v", kind, i, before, weigh(&in))
			}
			if before >= float32(PossibleFrom) {
				flagged++
			}
		}
		if flagged == 0 || flagged == tries {
			t.Errorf("%v: %d of %d are flagged, so the line was not tried", kind, flagged, tries)
		}
	}
}

func TestAStatedShareFallsWithTheEvidenceAndEndsWithTheData(t *testing.T) {
	for kind := range Kinds {
		last, atMost := 0.1, false
		for e := PossibleFrom; e < 10; e += 0.05 {
			var share float64
			if share, atMost = HonestShare(kind, e); share > last || share < 0.001 {
				t.Errorf("%v: %v reach %v, after %v", kind, share, e, last)
			}
			last = share
		}
		if !atMost {
			t.Errorf("%v: an exact share is claimed for any evidence", kind)
		}
	}
}

func TestNthHighestAgreesWithSorting(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 2000 {
		values := make([]float32, 1+random.IntN(30))
		for i := range values {
			values[i] = float32(random.IntN(12))
		}
		n, sorted := random.IntN(len(values)), slices.Sorted(slices.Values(values))
		if got := new(rows).nthHighest(values, n); got != sorted[len(sorted)-1-n] {
			t.Fatalf("%d of %v exceed %v", n, sorted, got)
		}
	}
}
