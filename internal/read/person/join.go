package person

import (
	"regexp"
	"slices"
	"strings"
	"sync"

	"simil/internal/read/filename"
)

// Nobody hands in more than mostEntries, and it takes fewestOwners to tell a class
// from the files of one person.
const mostEntries, fewestOwners = 12, 3

// One of the separators stands between a name and any mark or number.
const separators = " _.-"

// Neither "copy" nor a bare "(1)" is among the marks: the first is how one tries
// a detector out, and a browser gives the second to two students' equal names.
var marks = sync.OnceValue(func() (m struct{ added, leading, numbers, again *regexp.Regexp }) {
	const version = `v\d{1,2}|(?:final|draft|late|new|old|fix|fixed|revised|updated?|corrected|resub|resubmission|resubmit|resubmitted|attempt|version|try|backup)[ _-]?\d{0,2}`
	const exercise = `(?:q|ex|exercise|task|problem|question|part|hw|lab|aufgabe|ejercicio|exercice)[ _-]?\d{1,2}[a-z]?`
	work := strings.Join(strings.Fields(string(workWords)), "|")
	m.added = regexp.MustCompile(`(?i)(?:[ _.-]+\(?(?:` + version + `|` + exercise + `|` + work + `)\)?)+$`)
	// After an exercise, a label such as "answer1" may be counted anew for each.
	m.leading = regexp.MustCompile(`(?i)^(?:` + exercise + `[ _.-]+)+((?:\D|\d{2,})+)$`)
	// A number without a separator is as likely part of a login.
	m.numbers = regexp.MustCompile(`^(.*?[^\d _.-]|.*?\d{3})(?:[ _.-]+\(?\d{1,2}[a-z]?\)?)+$`)
	m.again = regexp.MustCompile(`^(.+?) ?\(\d\)$`)
	return m
})

// Join returns whose each entry of one folder plainly is, given their names less the
// extensions. Owners that differ only in case are one, and "" is nobody in particular.
// It returns nil if everyone has one entry.
func Join(stems []string) (owners []string) {
	m := marks()
	owners = slices.Clone(stems)
	numbered, suffixes := make([]string, len(stems)), map[string]bool{}
	sorted := sync.OnceValue(func() []string { return slices.Sorted(slices.Values(stems)) })
	for i, stem := range stems {
		if strings.HasSuffix(stem, ")") {
			if found := m.again.FindStringSubmatch(stem); found != nil && isFullName(found[1]) {
				if _, isThere := slices.BinarySearch(sorted(), found[1]); isThere {
					stem = found[1]
				}
			}
		}
		if bare := Bare(stem); isOwner(bare) {
			owners[i] = bare
		}
		if numbered[i] = owners[i]; !strings.ContainsAny(owners[i], separators) {
			continue
		}
		if found := m.numbers.FindStringSubmatch(owners[i]); found != nil {
			bare := m.added.ReplaceAllString(found[1], "")
			if IsPersonal(bare) && !slices.ContainsFunc(filename.WordsOf(bare), groupWords.Has) {
				numbered[i], suffixes[owners[i][len(bare):]] = bare, true
			}
		}
	}
	// Numbers may tell namesakes apart, unless most of the class has the same few.
	groups, inGroups, largest := 0, 0, 0
	for _, size := range sizes(numbered) {
		if size > 1 {
			groups, inGroups, largest = groups+1, inGroups+size, max(largest, size)
		}
	}
	if groups >= fewestOwners && 2*inGroups > len(stems) && largest <= mostEntries && len(suffixes) <= largest+2 {
		owners = numbered
	}
	size, joined := sizes(owners), false
	for i, owner := range owners {
		if n := size[strings.ToLower(owner)]; n > mostEntries || !isOwner(owner) {
			owners[i] = ""
		} else if n > 1 {
			joined = true
		}
	}
	if !joined || len(size) < fewestOwners {
		return nil
	}
	return owners
}

// Bare returns a name without the marks of a version, an exercise or a kind of file.
func Bare(stem string) string {
	if !strings.ContainsAny(stem, separators) {
		return stem
	}
	return marks().leading.ReplaceAllString(marks().added.ReplaceAllString(stem, ""), "$1")
}

func isFullName(name string) bool {
	words := filename.WordsOf(name)
	return len(words) > 1 && !slices.ContainsFunc(words, func(word string) bool { return !IsPersonal(word) }) || len(words) <= 1 && filename.HasID(name)
}

func sizes(owners []string) map[string]int {
	size := make(map[string]int, len(owners))
	for _, owner := range owners {
		size[strings.ToLower(owner)]++
	}
	return size
}
