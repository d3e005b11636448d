package judge_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"simil/internal/read/document"
	"simil/internal/read/extract"
	"simil/internal/read/intake"
	"simil/internal/scan"
	"simil/internal/weigh/judge"
	"simil/internal/weigh/parts"
)

// A writer makes work of one kind from pieces: sentences, or functions.
type writer struct {
	path  string
	piece func(*rand.Rand) string
	// usual is how many pieces a work has.
	usual int
}

var writers = []writer{{"essay.txt", sentence, 30}, {"main.py", function, 6}}

func sentence(random *rand.Rand) string {
	var b strings.Builder
	for zipf, words := rand.NewZipf(random, 1.1, 2, 20000), 0; words < 14; words++ {
		b.WriteByte(' ')
		for n := zipf.Uint64() + 20; n > 0; n /= 12 {
			b.WriteString("bakedimosutarenigopulave"[n%12*2:][:2])
		}
	}
	return b.String() + "."
}

func function(random *rand.Rand) string {
	pick := func(choices string) string { all := strings.Split(choices, "|"); return all[random.IntN(len(all))] }
	value := func() string {
		return fmt.Sprint(pick("a|b|n|len(row)|row[a]|max(a, b)"), pick(" + | - | * | // | % "), pick("a|b|n|row[b]|"+fmt.Sprint(random.IntN(90))))
	}
	name := fmt.Sprint("f", random.IntN(1e6))
	text := "def " + name + "(row, n):\n    a, b = 0, 1\n"
	for range 6 {
		step := pick("a|b|n") + pick(" = | += | -= ") + value() + "\n"
		text += "    " + pick("|if "+value()+" < n:\n        |while "+value()+" > b:\n        |for a in range("+value()+"):\n        ") + step
	}
	return text + "    return a + b\n\nprint(" + name + "(row, 3))\n"
}

func (w writer) text(random *rand.Rand, pieces int) (text string) {
	for range pieces {
		text += w.piece(random)
	}
	return text
}

// class returns texts in which the first six make three pairs that share more and more.
func (w writer) class(random *rand.Rand, size int) (texts []string) {
	for range size {
		texts = append(texts, w.text(random, w.usual))
	}
	for k := range 3 {
		shared := w.text(random, w.usual*k*k/3+1)
		texts[2*k], texts[2*k+1] = texts[2*k]+shared, shared+texts[2*k+1]
	}
	return texts
}

// weigh returns the evidence of any two texts, the old ones counted on from the class.
func (w writer) weigh(t *testing.T, prefix string, class []string, old ...string) func(a, b int) judge.Evidence {
	var all []document.Submission
	for i, text := range slices.Concat(class, old) {
		docs, err := extract.File(w.path, []byte(text), extract.Options{})
		if err != nil {
			t.Fatal(err)
		}
		name := fmt.Sprintf("%s%03d", prefix, i)
		all = append(all, document.Submission{Identity: intake.Identity{Name: name, Path: name, Owner: name}, Documents: docs})
	}
	r, err := scan.OfClass(t.Context(), scan.Input{Class: all[:len(class)], Old: all[len(class):]}, scan.Options{Parts: parts.None, KeepEvidence: true})
	if err != nil {
		t.Fatal(err)
	}
	return func(a, b int) judge.Evidence { return r.EvidenceOf(int32(min(a, b)), int32(max(a, b))) }
}

// forSeeds runs a property on classes of each kind and of several sizes.
func forSeeds(t *testing.T, property func(t *testing.T, w writer, random *rand.Rand, class []string)) {
	for _, w := range writers {
		for seed, size := range []int{8, 13, 30, 70} {
			t.Run(fmt.Sprint(w.path, size), func(t *testing.T) {
				random := rand.New(rand.NewPCG(uint64(seed), 9))
				property(t, w, random, w.class(random, size))
			})
		}
	}
}

func TestOrderAndNamesChangeNothing(t *testing.T) {
	forSeeds(t, func(t *testing.T, w writer, random *rand.Rand, class []string) {
		place, shuffled := random.Perm(len(class)), make([]string, len(class))
		for i, text := range class {
			shuffled[place[i]] = text
		}
		before, after := w.weigh(t, "a", class), w.weigh(t, "z", shuffled)
		for i := range class {
			for j := range i {
				if before(i, j) != after(place[i], place[j]) {
					t.Fatalf("%d and %d have %v, then %v", j, i, before(i, j), after(place[i], place[j]))
				}
			}
		}
		if before(4, 5).Level() != judge.Strong {
			t.Errorf("the closest pair has %v", before(4, 5))
		}
	})
}

func TestUnrelatedWorkChangesNoLevelFarFromTheLine(t *testing.T) {
	forSeeds(t, func(t *testing.T, w writer, random *rand.Rand, class []string) {
		var many []string
		for range 150 {
			many = append(many, w.text(random, w.usual))
		}
		book, before := w.text(random, 100*w.usual), w.weigh(t, "a", class)
		for name, after := range map[string]func(a, b int) judge.Evidence{
			"a classmate":      w.weigh(t, "a", append(slices.Clip(class), many[0])),
			"a huge classmate": w.weigh(t, "a", append(slices.Clip(class), book)),
			"an old book":      w.weigh(t, "a", class, book),
			"many old works":   w.weigh(t, "a", class, many...),
		} {
			for i := range class {
				if e := after(i, len(class)); e >= judge.PossibleFrom {
					t.Errorf("%d has %v with %s", i, e, name)
				}
				for j := range i {
					if e, now := before(i, j), after(i, j); e < 0.7 && now >= judge.PossibleFrom || e > 1.3 && now < judge.PossibleFrom {
						t.Errorf("%s takes %d and %d from %v to %v", name, j, i, e, now)
					}
				}
			}
		}
	})
}

func TestMoreSharedMaterialNeverLowersTheEvidence(t *testing.T) {
	forSeeds(t, func(t *testing.T, w writer, random *rand.Rand, class []string) {
		last := judge.Evidence(0)
		for step := range 8 {
			shared := w.text(random, w.usual/6)
			class[6], class[7] = class[6]+shared, class[7]+shared
			e := w.weigh(t, "a", class)(6, 7)
			if e < last {
				t.Errorf("step %d lowers the evidence from %v to %v", step, last, e)
			}
			last = e
		}
		if last < 1.2 {
			t.Errorf("over half shared gives %v", last)
		}
	})
}

func TestACopiedStretchCountsWhereverItLies(t *testing.T) {
	forSeeds(t, func(t *testing.T, w writer, random *rand.Rand, class []string) {
		shared, third := w.text(random, w.usual*2/3), func() string { return w.text(random, w.usual) }
		class[6] = shared + third() + third()
		for place, text := range []string{shared + third() + third(), third() + shared + third(), third() + third() + shared} {
			if class[7] = text; w.weigh(t, "a", class)(6, 7) < judge.PossibleFrom {
				t.Errorf("in place %d it gives %v", place, w.weigh(t, "a", class)(6, 7))
			}
		}
	})
}
