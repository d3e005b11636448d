package phylo_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"simil/internal/phylo/evolve"
	"simil/ncd/tree"
)

// randomWords draws short words more often than long ones, so that some come again.
func randomWords(r *rand.Rand, count int) (words []string) {
	for range count {
		word := ""
		for range 1 + r.IntN(3) {
			word += string("bdklmnrst"[r.IntN(9)]) + string("aeiou"[r.IntN(5)])
		}
		words = append(words, word)
	}
	return words
}

func prose(parts ...[]string) string { return strings.Join(slices.Concat(parts...), " ") + ".\n" }

func TestCopiesOfATextDifferByTheirWords(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	w, typo := randomWords(r, 1000), []string{"zzz"}
	for why, c := range map[string]struct {
		text        string
		distance    float64
		differences int64
	}{
		"a changed word":  {prose(w[:500], typo, w[501:]), 0.001, 1},
		"the first word":  {prose(typo, w[1:]), 0.001, 1},
		"a comma":         {prose(w[:500], []string{w[500] + ","}, w[501:]), 0.00025, 1},
		"a short slip":    {prose(w[:500], w[502:]), 0.00025, 1},
		"a lacuna":        {prose(w[:200], w[700:]), 0, 0},
		"a moved passage": {prose(w[:200], w[600:800], w[200:600], w[800:]), 0, 0},
		"other lines":     {strings.ReplaceAll(prose(w), "a ", "a\n"), 0, 0},
		"a new passage":   {prose(w[:400], randomWords(r, 200), w[600:]), 0.2, 0},
	} {
		m := matrixOf(t, false, prose(w), c.text)
		if p := m.Pair(0, 1); p.Differences != c.differences || p.Distance < 0.99*c.distance || p.Distance > 1.01*c.distance {
			t.Errorf("%s gives %+v", why, p)
		}
	}
}

func TestEachCharacterIsAWordWhereThereAreNoBlanks(t *testing.T) {
	r, text := rand.New(rand.NewPCG(2, 2)), make([]rune, 1000)
	for i := range text {
		if text[i] = '一' + rune(r.IntN(2000)); i%10 == 9 {
			text[i] = '。'
		}
	}
	m := matrixOf(t, false, string(text), string(text[:500])+"龍"+string(text[501:]))
	wantNear(t, "one character in 900", m.Distances[0][1], 1.0/900, 0.01)
}

func TestOtherTextsAreLeftToTheCodec(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 2))
	w := randomWords(r, 600)
	// As in a translation into a close language, every other word is the same.
	translation := randomWords(r, 600)
	for i := range w {
		if r.IntN(2) == 0 {
			translation[i] = w[i]
		}
	}
	files := []string{prose(w), prose(translation), prose(randomWords(r, 300), w[:40], randomWords(r, 300)), prose(randomWords(r, 500))}
	got, want := matrixOf(t, false, files...), matrixOf(t, true, files...)
	if got.Pair != nil || !slices.EqualFunc(got.Distances, want.Distances, slices.Equal) {
		t.Errorf("got %v, want %v", got.Distances, want.Distances)
	}
}

func TestIncompleteCopiesGiveTheTrueStemma(t *testing.T) {
	const leaves, length, stemmata = 10, 1200, 4
	r, wrong := rand.New(rand.NewPCG(4, 2)), 0.0
	for range stemmata {
		truth, files := evolve.Tree(r, leaves, 0.1), make([]string, leaves)
		var descend func(n *tree.Node, words []string)
		descend = func(n *tree.Node, words []string) {
			words = slices.Clone(words)
			for _, word := range randomWords(r, 10+int(n.Length*length)) {
				words[r.IntN(length)] = word
			}
			for _, child := range n.Children {
				descend(child, words)
			}
			if from := r.IntN(length / 2); n.IsLeaf() && n.Leaf%2 == 0 {
				files[n.Leaf] = prose(words[:from], words[from+r.IntN(length/2):])
			} else if n.IsLeaf() {
				files[n.Leaf] = prose(words)
			}
		}
		descend(truth, randomWords(r, length))
		wrong += evolve.Disagreement(truth, tree.NeighborJoining(matrixOf(t, false, files...).Distances)) / stemmata
	}
	if wrong > 0.05 {
		t.Errorf("%g of the branches are wrong", wrong)
	}
}
