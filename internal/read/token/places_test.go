package token

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestPlacesSurvivePacking(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	anySize := func() int32 { return random.Int32N(1 << random.IntN(29)) }
	var places []Place
	var p Place
	for range 50_000 {
		switch p.Start = p.End%(1<<29) + random.Int32N(70); random.IntN(8) {
		case 0:
			p.Document = anySize()
		case 1:
			p.Start = anySize()
		case 2:
			p.Start = max(0, p.Start-random.Int32N(140))
		}
		p.End = p.Start + anySize()>>(random.IntN(2)*20)
		places = append(places, p)
	}
	if !slices.Equal(unpack(nil, pack(nil, places)), places) {
		t.Error("the places changed")
	}
}
