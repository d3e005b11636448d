package ncd_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"simil/codecs"
	"simil/codecs/lza"
	"simil/ncd"
)

func noise(random *rand.Rand, length int) []codecs.Symbol {
	symbols := make([]codecs.Symbol, length)
	for i := range symbols {
		symbols[i] = codecs.Symbol(random.IntN(40))
	}
	return symbols
}

func candidates(t *testing.T, active int, items [][]codecs.Symbol) []ncd.Pair {
	sequences := make([]codecs.Sequence, len(items))
	for i, symbols := range items {
		sequences[i] = codecs.Sequence{Symbols: symbols, Alphabet: codecs.MaxAlphabet}
	}
	pairs, err := ncd.NewSet(sequences, ncd.Options{Codec: lza.New()}).Candidates(t.Context(), active)
	if err != nil {
		t.Fatal(err)
	}
	return pairs
}

func TestCandidatesHoldCopiesAndContainmentAndLittleElse(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	items := make([][]codecs.Symbol, 500)
	for i := range items {
		items[i] = noise(random, 400)
	}
	items[7] = slices.Concat(items[3][:200], noise(random, 200))
	items[20] = noise(random, 60)
	items[450] = slices.Concat(noise(random, 9000), items[20], noise(random, 9000))
	items[499] = slices.Concat(items[498], noise(random, 5))
	pairs := candidates(t, 100, items)
	if !slices.Contains(pairs, ncd.Pair{X: 3, Y: 7}) || !slices.Contains(pairs, ncd.Pair{X: 20, Y: 450}) || len(pairs) > 20 {
		t.Errorf("proposed %v", pairs)
	}
	if slices.ContainsFunc(pairs, func(p ncd.Pair) bool { return p.X >= 100 }) {
		t.Errorf("a pair of %v has no active member", pairs)
	}
}

func TestCandidatesOfAHugeRingAreFewAndReachEveryMember(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	source, items := noise(random, 200), make([][]codecs.Symbol, 2000)
	for i := range items {
		items[i] = slices.Concat(source, noise(random, 10))
	}
	pairs, partners := candidates(t, len(items), items), make([]int, len(items))
	for _, p := range pairs {
		partners[p.X]++
		partners[p.Y]++
	}
	if least := slices.Min(partners); least < 8 || len(pairs) > 30*len(items) {
		t.Errorf("%d pairs, and as few as %d for one member", len(pairs), least)
	}
}

func TestWhatEveryPairSharesProposesLittle(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 3))
	common, items := noise(random, 2000), make([][]codecs.Symbol, 40)
	for i := range items {
		items[i] = slices.Concat(common, noise(random, 400))
	}
	items[9] = slices.Concat(items[4], noise(random, 20))
	if pairs := candidates(t, 40, items); len(pairs) > 2*40 || !slices.Contains(pairs, ncd.Pair{X: 4, Y: 9}) {
		t.Errorf("proposed %v", pairs)
	}
}
