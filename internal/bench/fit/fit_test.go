package fit

import (
	"math/rand/v2"
	"reflect"
	"testing"

	"simil/internal/weigh/judge"
)

// madeUp returns an honest class and one with copies. Only the first input tells them
// apart rightly; the second is higher for the honest.
func madeUp(seed uint64) []*Sample {
	random := rand.New(rand.NewPCG(seed, 0))
	samples := []*Sample{{Group: "honest_c", Allowed: 0.02, Students: 200}, {Group: "conplag", Weight: 1, Allowed: 0.02, Students: 200}}
	for k, s := range samples {
		for a := int32(0); a < 200; a += 2 {
			p := Pair{A: a, B: a + 1, Copied: k == 1 && a%8 == 0}
			for i := range p.In {
				p.In[i] = 0.1 * random.Float32()
			}
			if p.In[0], p.In[1] = random.Float32(), 1+random.Float32(); p.Copied {
				p.In[0], p.In[1] = p.In[0]+2, p.In[1]-1
			}
			s.Pairs = append(s.Pairs, p)
		}
	}
	return samples
}

func TestAFitIsRepeatableMonotoneAndHoldsOnNewPairs(t *testing.T) {
	m := model(madeUp(1), plans[judge.Prose])
	if again := model(madeUp(1), plans[judge.Prose]); !reflect.DeepEqual(m, again) {
		t.Error("a second fit differs")
	}
	for _, ground := range m.Full.Grounds {
		for _, c := range ground {
			for i, w := range c.Weights {
				if w < 0 {
					t.Errorf("input %d weighs %v", i, w)
				}
			}
		}
	}
	for _, p := range madeUp(2)[1].Pairs {
		if e := evidence(&m, &p.In); e >= 1 != p.Copied {
			t.Errorf("%d and %d, copied %t, have %v", p.A, p.B, p.Copied, e)
		}
	}
}
