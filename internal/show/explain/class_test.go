package explain

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"simil/internal/read/document"
)

func TestHoldersAreThoseOfAPlainSearch(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for kind, words := range map[document.Kind][]string{
		document.Code:  {"x = 1;", "y += 2;\n", "f(x);\n", "if (x) ", "return 3;\n", "// so it is\n", `puts("hi there");`},
		document.Prose: {"one ", "two ", "three.\n", "four, ", "five. "},
	} {
		authors := make([]Author, shelfAuthors+100)
		spelt := make([][][]uint32, len(authors))
		for i := range authors {
			authors[i] = Author{Student: i - i%7/6, Old: i >= 10}
			for range 1 + random.IntN(2) {
				var text strings.Builder
				for range 12 {
					text.WriteString(words[random.IntN(len(words))])
				}
				d := document.Document{Kind: kind, Language: "c", Text: text.String()}
				authors[i].Documents, spelt[i] = append(authors[i].Documents, d), append(spelt[i], new(speller).spell(d))
			}
		}
		indexed, archived := newClass(authors, nil, 1<<30), newClass(authors, nil, 1)
		var runs [][]uint32
		for i := range 10 {
			NewSide(nil, authors[i].Documents).files()[0].eachQuestion(func(run []uint32) { runs = append(runs, run) })
			// Any other run may be asked about too, and one from old work.
			for _, symbols := range [][]uint32{spelt[i][0], spelt[i][0], spelt[10+i][0]} {
				from := random.IntN(len(symbols) - 1)
				runs = append(runs, symbols[from:from+1+random.IntN(len(symbols)-1-from)])
			}
		}
		for _, run := range runs {
			want := make(crowd, (indexed.students+63)/64)
			for i, documents := range spelt {
				if slices.ContainsFunc(documents, func(symbols []uint32) bool { return contains(symbols, run) }) {
					want.add(authors[i].Student)
				}
			}
			if x, a := indexed.holders(run, true), archived.holders(run, true); !slices.Equal(x, want) || !slices.Equal(a, want) || archived.archive == nil {
				t.Fatalf("%v: a run of %d has %d more holders by the index and %d by the archive, want %d",
					kind, len(run), x.besides(0, 0), a.besides(0, 0), want.besides(0, 0))
			}
		}
	}
}

func TestInAtLeastAgreesWithACount(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 1))
	var crowds []crowd
	for range 20 {
		crowds = append(crowds, crowd{random.Uint64(), random.Uint64() | random.Uint64()})
		for least := 1; least <= len(crowds); least++ {
			got := inAtLeast(crowds, least)
			for student := range 128 {
				n := len(slices.DeleteFunc(slices.Clone(crowds), func(c crowd) bool { return !c.has(student) }))
				if got.has(student) != (n >= least) {
					t.Fatalf("one who is in %d of %d is in at least %d: %v", n, len(crowds), least, got.has(student))
				}
			}
		}
	}
}
