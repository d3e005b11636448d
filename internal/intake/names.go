package intake

import (
	"path"
	"slices"
	"strings"
	"sync"
	"unicode"

	"simil/internal/intake/archive"
)

// Stem returns a file's name without its extension. What follows the dot in
// "ann.lee" is no known extension, and stays.
func Stem(name string) string {
	ext := path.Ext(name)
	switch {
	case ext == name:
		return name
	case archive.Named(name):
		return strings.TrimSuffix(strings.TrimSuffix(name, ext), ".tar")
	case KindOf(name) != OtherFile || toolFile("a"+strings.ToLower(ext)) != "":
		return strings.TrimSuffix(name, ext)
	}
	return name
}

// A vocabulary is a list of words in lower case, with a blank before and after each.
type vocabulary string

// The words by which teachers name what lies beside the students' work.
const (
	starterWords vocabulary = " template templates starter starters startercode skeleton scaffold boilerplate stub stubs provided basecode vorlage plantilla squelette "
	oldWords     vocabulary = " old previous prior past earlier vorjahr "
	classWords   vocabulary = " submissions handins handin students abgaben einreichungen entregas rendus remises consegne inzendingen "
	sectionWords vocabulary = " section sections cohort tutorial tutorium period late "
	// paperWords are never a student's name, nor what a student calls their work.
	paperWords vocabulary = " readme license licence roster classlist grades gradebook grading gradesheet marksheet participants members attendance " +
		"syllabus rubric instructions handout notes feedback teilnehmer teilnehmerliste noten bewertung bewertungen aufgabenstellung musterlösung autograder "
	// teacherWords may be either, so they count only in a file of another kind than the class's.
	teacherWords vocabulary = " solution solutions reference sample model answer answers key test tests testcases grade grader marks scores results comments " +
		"students names list index info metadata manifest spec specification description brief statement questions todo data input output lösung "
	exerciseWords   vocabulary = " task ex exercise exercises problem prob question q p part step level aufgabe zadatak ejercicio exercice "
	courseWorkWords vocabulary = " assignment assign a hw homework lab week sheet ps pset problemset quiz exam midterm blatt übung uebung übungsblatt tp td "
	fillerWords     vocabulary = " code files file project repo class course student all the for of and final last year years term semester work fall spring autumn winter summer v "
)

func (v vocabulary) has(word string) bool { return strings.Contains(string(v), " "+word+" ") }

// wordsOf returns the runs of letters in a name, less its extension.
func wordsOf(name string) []string {
	return strings.FieldsFunc(strings.ToLower(Stem(name)), func(r rune) bool { return !unicode.IsLetter(r) })
}

// says reports whether a name has one of these words, and no word that could
// be somebody's name: "lab3-starter" says starter, and "ann-starter" does not.
func (v vocabulary) says(name string) bool {
	if len(name) > 60 {
		return false
	}
	words := wordsOf(name)
	for _, word := range words {
		const common = fillerWords + courseWorkWords + exerciseWords + teacherWords
		if !v.has(word) && !common.has(word) && (len(word) > 1 || v != sectionWords) {
			return false
		}
	}
	// A single letter counts only as in "q3".
	return slices.ContainsFunc(words, func(word string) bool {
		return v.has(word) && (len(word) > 1 || strings.ContainsAny(name, "0123456789"))
	})
}

// genericWords says of each known word whether it is more than a filler.
var genericWords = sync.OnceValue(func() map[string]bool {
	words := map[string]bool{}
	for word := range strings.FieldsSeq(string(starterWords + oldWords + paperWords + teacherWords + exerciseWords + courseWorkWords)) {
		words[word] = len(word) > 1
	}
	for word := range strings.FieldsSeq(string(fillerWords)) {
		words[word] = false
	}
	return words
})

// isGeneric reports whether a name says what a thing is, and not whose.
func isGeneric(name string) (generic bool) {
	for _, word := range wordsOf(name) {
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
	return len(Stem(name)) <= 2 && isNumber(Stem(name)) || (exerciseWords + courseWorkWords).says(name)
}

// NamesAssignment reports whether a name is like "hw2" or "Week 3".
func NamesAssignment(name string) bool { return courseWorkWords.says(name) }

// NamesComments reports whether a name is one that markers give their comments.
func NamesComments(name string) bool {
	const core vocabulary = " feedback comments comment grade grades grading marks marking rubric score bewertung korrektur kommentar commentaires comentarios "
	const marker vocabulary = " marker markers tutor teacher instructor grader ta from text "
	return (core + marker).says(name) && slices.ContainsFunc(wordsOf(name), core.has)
}

// compareNaturally orders names as text, but the numbers in them by value.
func compareNaturally(a, b string) int {
	padded := func(name string) string {
		var out strings.Builder
		for name != "" {
			digits := len(name) - len(strings.TrimLeft(name, "0123456789"))
			if digits > 0 {
				out.WriteString(sortable(name[:digits]))
			} else {
				out.WriteByte(name[0])
			}
			name = name[max(1, digits):]
		}
		return strings.ToLower(out.String())
	}
	return strings.Compare(padded(a), padded(b))
}
