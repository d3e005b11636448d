// Package person says, from names alone, which entries of a class are one
// person's. It never looks at the work: equal work makes nobody the same.
package person

import (
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"simil/internal/read/filename"
)

// Words returns the words and numbers of a name, without accents, case or apostrophes.
func Words(name string) []string {
	return strings.FieldsFunc(strings.Map(func(r rune) rune {
		if unicode.IsMark(r) || strings.ContainsRune("'’‘ʼ`´", r) {
			return -1
		}
		return unicode.ToLower(r)
	}, norm.NFD.String(name)), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
}

// Spellings returns a name as platforms write it: as its Words without blanks, and
// with the family name last or first. The first is in the order that was given.
func Spellings(name string) (found []string) {
	words := Words(name)
	for k := range words {
		// Numbers keep their order and their bounds: 1_23 is not 12_3.
		if hasDigit(name) {
			return []string{strings.Join(words, " ")}
		}
		found = append(found, strings.Join(slices.Concat(words[k:], words[:k]), ""))
	}
	return found
}

const (
	// workWords are what anyone may call a file, and groupWords a part of a class.
	workWords  filename.Vocabulary = " main util utils helper helpers code test tests report essay paper readme program project script document untitled submission solution answer answers "
	groupWords filename.Vocabulary = " group team gruppe groupe grupo room student pupil user anon mon tue wed thu fri monday tuesday wednesday thursday friday" +
		" morning evening north south east west" + filename.SectionWords
)

// IsPersonal reports whether a name may be that of one person, and not of a piece
// of work or a group.
func IsPersonal(name string) bool {
	return filename.HasID(name) || !filename.IsGeneric(name) && !filename.NamesExercise(name) &&
		slices.ContainsFunc(filename.WordsOf(name), func(word string) bool { return len(word) > 1 && !workWords.Has(word) && !groupWords.Has(word) })
}

// isOwner is IsPersonal, but also holds for a label such as "s12" or "team 3".
func isOwner(name string) bool {
	if words := Words(name); len(words) == 0 || groupWords.Has(words[len(words)-1]) {
		return false
	}
	return IsPersonal(name) || hasDigit(name) && !filename.NamesExercise(name) && !workWords.Says(name)
}

func hasDigit(name string) bool { return strings.ContainsAny(name, "0123456789") }
