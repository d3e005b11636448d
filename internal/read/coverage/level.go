package coverage

import (
	"fmt"
	"slices"

	"simil/internal/base/numeral"
	"simil/internal/base/numeric"
	"simil/internal/read/document"
	"simil/internal/read/filename"
	"simil/internal/read/intake"
)

const ifStudents = "if each entry is one student's, add --layout plain."

// doubtsOfLevel returns the likeliest way, if any, in which the entries that
// were taken for students are something else.
func doubtsOfLevel(found *intake.Download, works []work) []Doubt {
	if found.Settled {
		return nil
	}
	crowds := make([]crowd, len(works))
	for i, w := range works {
		crowds[i] = crowdIn(w.files)
	}
	if found.Assignments > 1 || isTerm(works, crowds) {
		return []Doubt{{Term,
			"The entries look like the assignments of a term, each holding the same students, but each was taken for one student.",
			"Run simil course on it, or scan one assignment; " + ifStudents}}
	}
	if entries, largest := crowded(works, crowds); entries > 0 {
		what := fmt.Sprintf("One entry holds %s alike, which may be students, but it was taken for one student.", numeral.Count(largest, "item"))
		remedy := "Find it with --list, and scan it instead or move its students beside the others; "
		if entries > 1 {
			remedy = "If the entries are sections of the class, add --layout sections; "
			what = fmt.Sprintf("%s entries hold up to %s alike, which may be students, but each was taken for one student.",
				numeral.Grouped(entries), numeral.Count(largest, "item"))
		}
		return []Doubt{{Crowd, what, remedy + ifStudents}}
	}
	if found.Unsorted {
		return []Doubt{{Crowd,
			"A folder that collects the class's files has several that no student has, and those were taken for one student's.",
			"Find them with --list, and move each student's beside the others; " + ifStudents}}
	}
	if found.MayBeProject {
		return []Doubt{{OneProject,
			"The entries may be the files of one project, or each may be a student's.",
			"If the folder is one student's, add --layout each; " + ifStudents}}
	}
	if areMixed(works) {
		return []Doubt{{MixedKinds,
			fmt.Sprintf("The %d entries that were taken for students are of very different kinds.", len(works)),
			"Scan the folder that holds the students, or choose the files with --include; " + ifStudents}}
	}
	return nil
}

// isTerm tells assignments that each hold the class from students who each hold
// the same exercises. Both are a grid of recurring names.
func isTerm(works []work, crowds []crowd) bool {
	holders := holdersOf(crowds)
	var grid, sizes []int
	named := 0
	for i, c := range crowds {
		if len(c.names) >= 3 && c.recurs(holders) {
			grid, sizes = append(grid, i), append(sizes, len(c.names))
			if filename.NamesAssignment(works[i].Name) {
				named++
			}
		}
	}
	if len(grid) < 2 || 2*len(grid) <= len(works) {
		return false
	} else if 2*named > len(grid) {
		return true
	}
	size := numeric.Median(sizes)
	if size < 4 || 2*size < len(works) {
		return false
	}
	// Answers to one task have more words in common than one author's answers
	// to several. Without that evidence, only a crowd far too large for a
	// project's files makes a term.
	const margin, largeClass = 1.2, 25
	within, across := likeness(works, crowds, grid)
	return within > margin*across || size >= largeClass && size > len(works) && across < margin*within
}

// crowded counts the entries that hold a crowd unlike the files of a project,
// and gives the size of the largest.
func crowded(works []work, crowds []crowd) (entries, largest int) {
	const manyFolders, manyFiles = 4, 6
	holders := holdersOf(crowds)
	counts, crowding := make([]int, len(works)), 0
	for i, w := range works {
		if counts[i] = len(w.Documents); len(crowds[i].names) >= manyFolders {
			crowding++
		}
	}
	usualCount, usual := numeric.Median(counts), usualLength(works)
	for i, c := range crowds {
		size := len(c.names)
		if size < manyFolders || c.recurs(holders) {
			continue
		}
		outnumbers := size >= 2*len(works)
		// Each of its members is about as much as the others handed in.
		standsOut := 4*crowding <= len(works) && 2*works[i].length >= size*usual
		if c.sameFiles && (outnumbers || standsOut || crowding == 1) || size >= manyFiles && (outnumbers || standsOut && usualCount == 1) {
			entries, largest = entries+1, max(largest, size)
		}
	}
	return entries, largest
}

// areMixed reports whether there are few works, and too many of them are of
// another kind than the rest to be answers to one task.
func areMixed(works []work) bool {
	const few = 8
	if len(works) < 2 || len(works) > few {
		return false
	}
	kinds, languages := map[document.Kind]int{}, map[string]int{}
	commonKind, commonLanguage := 0, 0
	for _, w := range works {
		if len(w.Documents) == 0 || w.length < titleLength {
			continue
		}
		main := slices.MaxFunc(w.Documents, func(a, b document.Document) int { return len(a.Text) - len(b.Text) })
		language := main.Language
		if language == "cpp" {
			language = "c"
		}
		kinds[main.Kind]++
		languages[language]++
		commonKind, commonLanguage = max(commonKind, kinds[main.Kind]), max(commonLanguage, languages[language])
	}
	judged := 0
	for _, count := range kinds {
		judged += count
	}
	return judged > 1 && (3*commonKind <= 2*judged || commonLanguage == 1)
}
