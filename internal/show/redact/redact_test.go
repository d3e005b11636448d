package redact

import (
	"fmt"
	"strings"
	"testing"

	"simil/internal/read/document"
)

func code(text string) document.Document {
	return document.Document{Path: "main.c", Kind: document.Code, Language: "c", Text: text}
}

func prose(text string) document.Document {
	return document.Document{Path: "essay.txt", Kind: document.Prose, Text: text}
}

// class has five people of note, S0 to S4, and ten who all write "long" and
// "will", and have all copied the name of S0.
func class() *Names {
	people := []Person{
		{Label: "Zoë Müller", Aliases: []string{"Zoë Müller", "zm4711", "20231234", "zoe.m@uni.example"}},
		{Label: "Will Long", Aliases: []string{"Will Long"}},
		{Label: "okaforchidi", Aliases: []string{"okaforchidi"}},
		{Label: "山田太郎", Aliases: []string{"山田太郎"}},
		{Label: "ann_homework.c", Documents: []document.Document{code("")}},
	}
	for i := range 10 {
		people = append(people, Person{
			Label:     fmt.Sprintf("homework%d.c", 1000+i),
			Documents: []document.Document{code("long x; // will do, by Zoë Müller")},
		})
	}
	for i := range people {
		people[i].Pseudonym = fmt.Sprint("S", i)
	}
	return New(people)
}

func TestText(t *testing.T) {
	names := class()
	for _, c := range []struct {
		why   string
		owner int
		in    document.Document
		want  string
	}{
		{"a full name in any order, case or accent", 0, code("// ZOE MULLER; Müller, Zoë"), "// S0; S0"},
		{"a full name that many have copied", 5, code("// by Zoë Müller"), "// by S0"},
		{"ids and logins", 1, code("int zm4711 = 20231234;"), "int S0 = S0;"},
		{"any address", 1, code("// x.y@else.example or zoe.m@uni.example"), "// [e-mail] or [e-mail]"},
		{"an operator is no address", 1, code("a@self.weights"), "a@self.weights"},
		{"a name that the platform joined", 2, prose("By Chidi Okafor."), "By S2."},
		{"a name within an identifier", 0, code("int okaforchidiSum, my_okaforchidi;"), "int S2Sum, my_S2;"},
		{"a name after an escape", 0, code(`"by\nokaforchidi"`), `"by\nS2"`},
		{"a script without spaces", 0, prose("私は山田太郎です"), "私はS3です"},
		{"an ordinary word in the owner's comment only", 1, code("long n; // by will"), "long n; // by S1"},
		{"an ordinary word in the owner's prose", 1, prose("I will sign as Will."), "I will sign as S1."},
		{"an ordinary word in another's work", 0, code("long n; // Long enough"), "long n; // Long enough"},
		{"a short name", 0, code("int ann; // thanks to Ann, I cannot plan"), "int ann; // thanks to S4, I cannot plan"},
		{"what most labels hold", 4, code("// homework"), "// homework"},
		{"a short id", 5, code("x = 1000; // id 1000, not 1001"), "x = 1000; // id S5, not 1001"},
	} {
		if got, _ := names.Text(c.owner, c.in); got != c.want {
			t.Errorf("%s: got %q, want %q", c.why, got, c.want)
		}
	}
	if got, want := names.Line(1, "src/long/Will_Long-final.c"), "src/S1/S1-final.c"; got != want {
		t.Errorf("got path %q, want %q", got, want)
	}
}

func TestMove(t *testing.T) {
	const in = "one okaforchidi two Will Long three"
	out, edits := class().Text(0, prose(in))
	for part, want := range map[string]string{
		"one ": "one ", " two ": " two ", "three": "three", in: out,
		"okaforchidi": "S2", "chidi two Wi": "S2 two S1", "for": "S2",
	} {
		at := strings.Index(in, part)
		if start, end := edits.Move(at, at+len(part)); out[start:end] != want {
			t.Errorf("%q moved to %q, want %q", part, out[start:end], want)
		}
	}
}

func FuzzText(f *testing.F) {
	f.Add("Ada King", "// Ada\nKing, Ada a@b.cd \\nAda", 3, 9)
	f.Add("\xff山田", "山田\u0301\xff", 0, 2)
	f.Fuzz(func(t *testing.T, name, text string, start, end int) {
		d := code(text)
		names := New([]Person{{Pseudonym: "S", Label: name, Aliases: []string{name}, Documents: []document.Document{d}}})
		out, edits := names.Text(0, d)
		if strings.Count(out, "\n") != strings.Count(text, "\n") {
			t.Errorf("the lines of %q changed: %q", text, out)
		}
		if 0 <= start && start < end && end <= len(text) {
			if from, to := edits.Move(start, end); from < 0 || from >= to || to > len(out) {
				t.Errorf("%d:%d moved to %d:%d of %q", start, end, from, to, out)
			}
		}
	})
}
