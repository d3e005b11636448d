// Package filename says what a name alone suggests of a file or folder: its kind, a
// tool's litter, or what teachers keep beside a class. It opens nothing.
package filename

import (
	"path"
	"slices"
	"strings"
	"sync"
	"unicode"

	"simil/internal/read/archive"
)

// Stem returns a file's name without its extension. What follows the dot in
// "ann.lee" is no known extension, and stays.
func Stem(name string) string {
	ext := path.Ext(name)
	switch {
	case ext == name:
		return name
	case archive.Volume(name) != "":
		return archive.Volume(name)
	case archive.Named(name):
		return strings.TrimSuffix(strings.TrimSuffix(name, ext), ".tar")
	case KindOf(name) != OtherFile || ToolFile("a"+strings.ToLower(ext)) != "":
		return strings.TrimSuffix(name, ext)
	}
	return name
}

// A Vocabulary is a list of words in lower case, with a blank before and after each.
type Vocabulary string

// The words by which teachers name what lies beside the students' work.
const (
	StarterWords Vocabulary = " template templates starter starters startercode skeleton scaffold boilerplate stub stubs provided basecode vorlage plantilla squelette "
	OldWords     Vocabulary = " old previous prior past earlier vorjahr "
	ClassWords   Vocabulary = " submissions handins handin students abgaben einreichungen entregas rendus remises consegne inzendingen "
	SectionWords Vocabulary = " section sections cohort tutorial tutorium period late "
	// PaperWords are never a student's name, nor what a student calls their work.
	PaperWords Vocabulary = " readme license licence roster classlist grades gradebook grading gradesheet marksheet participants members attendance " +
		"syllabus rubric instructions handout notes feedback teilnehmer teilnehmerliste noten bewertung bewertungen aufgabenstellung musterlösung autograder "
	// TeacherWords may be either, so they count only in a file of another kind than the class's.
	TeacherWords Vocabulary = " solution solutions reference sample model answer answers key test tests testcases grade grader marks scores results comments " +
		"students names list index info metadata manifest spec specification description brief statement questions todo data input output lösung "
	exerciseWords   Vocabulary = " task ex exercise exercises problem prob question q p part step level aufgabe zadatak ejercicio exercice "
	courseWorkWords Vocabulary = " assignment assign a hw homework lab week sheet ps pset problemset quiz exam midterm blatt übung uebung übungsblatt tp td "
	fillerWords     Vocabulary = " code files file project repo class course student all the for of and final last year years term semester work fall spring autumn winter summer v "
)

func (v Vocabulary) Has(word string) bool { return strings.Contains(string(v), " "+word+" ") }

// WordsOf returns the runs of letters in a name, less its extension.
func WordsOf(name string) []string {
	return strings.FieldsFunc(strings.ToLower(Stem(name)), func(r rune) bool { return !unicode.IsLetter(r) })
}

// Says reports whether a name has one of these words, and no word that could
// be somebody's name: "lab3-starter" says starter, and "ann-starter" does not.
func (v Vocabulary) Says(name string) bool {
	if len(name) > 60 {
		return false
	}
	words := WordsOf(name)
	for _, word := range words {
		const common = fillerWords + courseWorkWords + exerciseWords + TeacherWords
		if !v.Has(word) && !common.Has(word) && (len(word) > 1 || v != SectionWords) {
			return false
		}
	}
	// A single letter counts only as in "q3".
	return slices.ContainsFunc(words, func(word string) bool {
		return v.Has(word) && (len(word) > 1 || strings.ContainsAny(name, "0123456789"))
	})
}

// genericWords says of each known word whether it is more than a filler.
var genericWords = sync.OnceValue(func() map[string]bool {
	words := map[string]bool{}
	for word := range strings.FieldsSeq(string(StarterWords + OldWords + PaperWords + TeacherWords + exerciseWords + courseWorkWords)) {
		words[word] = len(word) > 1
	}
	for word := range strings.FieldsSeq(string(fillerWords)) {
		words[word] = false
	}
	return words
})

// IsGeneric reports whether a name says what a thing is, and not whose.
func IsGeneric(name string) (generic bool) {
	for _, word := range WordsOf(name) {
		telling, known := genericWords()[word]
		if !known {
			return false
		}
		generic = generic || telling
	}
	return generic
}

// NamesExercise reports whether a name is like "task2.c", "lab 3" or "4".
func NamesExercise(name string) bool {
	return len(Stem(name)) <= 2 && IsNumber(Stem(name)) || (exerciseWords+courseWorkWords).Says(name) && !HasID(name)
}

// HasID reports whether a name holds a number too long for an exercise's, a year
// apart, as "A00123450.py" and "p007" do.
func HasID(name string) bool {
	return slices.ContainsFunc(strings.FieldsFunc(name, func(r rune) bool { return r < '0' || r > '9' }), func(number string) bool {
		return len(number) > 4 || len(number) == 4 && !strings.HasPrefix(number, "20") || len(number) == 3 && number[0] == '0'
	})
}

// NamesAssignment reports whether a name is like "hw2" or "Week 3".
func NamesAssignment(name string) bool { return courseWorkWords.Says(name) && !HasID(name) }

// NamesComments reports whether a name is one that markers give their comments.
func NamesComments(name string) bool {
	const core Vocabulary = " feedback comments comment grade grades grading marks marking rubric score bewertung korrektur kommentar commentaires comentarios "
	const marker Vocabulary = " marker markers tutor teacher instructor grader ta from text "
	return (core + marker).Says(name) && slices.ContainsFunc(WordsOf(name), core.Has)
}

// CompareNaturally orders names as text, but the numbers in them by value.
func CompareNaturally(a, b string) int {
	padded := func(name string) string {
		var out strings.Builder
		for name != "" {
			digits := len(name) - len(strings.TrimLeft(name, "0123456789"))
			if digits > 0 {
				out.WriteString(Sortable(name[:digits]))
			} else {
				out.WriteByte(name[0])
			}
			name = name[max(1, digits):]
		}
		return strings.ToLower(out.String())
	}
	return strings.Compare(padded(a), padded(b))
}

// Sortable pads a number so that numbers sort as text.
func Sortable(number string) string { return strings.Repeat("0", max(0, 20-len(number))) + number }

func IsNumber(s string) bool { return s != "" && strings.Trim(s, "0123456789") == "" }
