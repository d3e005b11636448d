package explain

import (
	"fmt"
	"slices"
	"testing"

	"simil/internal/read/document"
	"simil/internal/weigh/judge"
)

func TestTraces(t *testing.T) {
	program := func(text string) document.Submission {
		return document.Submission{Documents: []document.Document{{Kind: document.Code, Language: "c", Text: text}}}
	}
	var class []Author
	templates := []document.Submission{program("int givenName; // write your answer here")}
	for i, text := range []string{
		`int givenName, everyones, zorblat, ringWide, leaked, abc; // write your answer here
/* Walk down hill, then stop */ puts("no rout was fuond"); list.extend(1);
// recieve the flamingo`,
		`// walk downhill then stop
int zorblat, givenName, everyones, ringWide, leaked, abc; list.extend(2);
// a flamingo to recieve
puts("No rout was fuond!"); // write your answer here`,
		"int everyones, ringWide, leaked; // receive",
		"int everyones, leaked; // receive",
		"int everyones; // receive",
	} {
		class = append(class, Author{Documents: program(text).Documents})
		if i < 3 {
			class[i].Cluster = 1
		}
	}

	traces := NewTraces(class, templates)
	var got []string
	for _, trace := range traces.Of(judge.Pair{A: 0, B: 1}) {
		inB := class[1].Documents[0].Text[trace.B.Start:trace.B.End]
		got = append(got, fmt.Sprintf("%v %s, lines %d and %d, +%d", trace.Kind, inB, trace.A.FirstLine, trace.B.FirstLine, trace.Others))
	}
	want := []string{
		"misspelling recieve, lines 3 and 3, +0",
		"comment // walk downhill then stop, lines 2 and 1, +0",
		`string "No rout was fuond!", lines 2 and 4, +0`,
		"name ringWide, lines 1 and 2, +1",
		"name zorblat, lines 1 and 2, +0",
		"word flamingo, lines 3 and 3, +0",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got\n%q, want\n%q", got, want)
	}
	if shared := traces.Of(judge.Pair{A: 3, B: 4}); shared != nil {
		t.Errorf("a pair with only common wording shares %v", shared)
	}
}
