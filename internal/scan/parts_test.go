package scan_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"simil/internal/read/document"
	"simil/internal/scan"
	"simil/internal/weigh/parts"
)

// answer returns one student's program for a task, with the words that the task dictates.
func answer(task int, student uint64) string {
	words := strings.Fields(strings.ReplaceAll(essay(uint64(7000+task), 400), ".", ""))
	words = slices.DeleteFunc(words, func(word string) bool { return len(word) < 8 })[:16]
	prompts := fmt.Sprintf("    puts(%q);\n    puts(%q);\n    scanf(", strings.Join(words[:6], " "), strings.Join(words[6:12], " "))
	text := strings.Replace(write(student*10+uint64(task), 2).String(), "    scanf(", prompts, 1)
	return strings.NewReplacer("v_list", words[12], "v_a", words[13], "v_b", words[14], "v_c", words[15], "v_n", fmt.Sprint("count", task)).Replace(text)
}

func TestACopiedExerciseIsFoundHoweverTheSheetIsHandedIn(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for name, files := range map[string]func(answers []string) []string{
		"named": func(answers []string) (files []string) {
			for k, text := range answers {
				files = append(files, fmt.Sprintf("task%d.c", k+1), text)
			}
			return files
		},
		"named at random": func(answers []string) (files []string) {
			for _, k := range random.Perm(len(answers)) {
				files = append(files, fmt.Sprintf("%c%c.c", 'a'+random.IntN(26), 'a'+len(files)), answers[k])
			}
			return files
		},
		"in one file": func(answers []string) []string { return []string{"all.c", strings.Join(answers, "\n")} },
	} {
		var class []document.Submission
		for i := range uint64(24) {
			answers := []string{answer(0, i), answer(1, i), answer(2, i), answer(3, i)}
			if i == 1 {
				answers[1], answers[3] = answer(1, 0), answer(3, 0)
			}
			class = append(class, submission(t, fmt.Sprint("s", i), files(answers)...))
		}
		r := run(t, scan.Input{Class: class}, scan.Settings{})
		wantFlagged(t, r, "s0 s1")
		in := r.PartsOf(flagged(r)["s0 s1"])
		if r.Parts.Shape != parts.Sheet || len(r.Parts.Tasks) != 4 || len(in) != 2 || name == "named" && !slices.Equal(in, []string{"task2", "task4"}) {
			t.Errorf("%s: flagged in %q. %s", name, in, r.Parts)
		}
	}
}

func TestVariantsAreJudgedApart(t *testing.T) {
	var class []document.Submission
	for i := range 45 {
		class = append(class, inC(t, fmt.Sprint("s", i), answer(i%3, uint64(i))))
	}
	class = append(class, inC(t, "copy", answer(1, 4)))
	r := run(t, scan.Input{Class: class}, scan.Settings{})
	if wantFlagged(t, r, "s4 copy"); r.Parts.Shape != parts.Variants || len(r.Parts.Tasks) != 3 {
		t.Errorf("the parts: %q", r.Parts)
	}
}

func TestAProjectStaysOnePieceAndItsCopiedFileIsFound(t *testing.T) {
	var class []document.Submission
	for i := range uint64(10) {
		files, calls := []string{}, ""
		for k := range uint64(6) {
			seed := 10*i + k
			if i == 1 && k == 3 {
				seed = k
			}
			files = append(files, fmt.Sprintf("module%d.c", k), write(seed, 3)[:3].String())
			calls += fmt.Sprintf("    v_f%[1]d_0(0, v_f%[1]d_1(0, v_f%[1]d_2(0, 1)));\n", seed)
		}
		class = append(class, submission(t, fmt.Sprint("s", i), append(files, "main.c", "int main(void) {\n"+calls+"}\n")...))
	}
	r := run(t, scan.Input{Class: class}, scan.Settings{})
	if wantFlagged(t, r, "s0 s1"); r.Parts.Shape != parts.Single {
		t.Errorf("the parts: %q", r.Parts)
	}
}
