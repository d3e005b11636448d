package decision

import (
	"slices"
	"strings"

	"simil/internal/base/safetext"
	"simil/internal/read/document"
	"simil/internal/read/filename"
)

// Match finds the submissions that each row is about. A name may have been
// changed by a spreadsheet, as 007 to 7, or be a pseudonym; then the fingerprint
// finds it. Of several rows on one pair the last stands, with all their notes.
func Match(rows []Row, class []document.Submission) []Row {
	if len(rows) == 0 {
		return nil
	}
	works := make([]string, len(class))
	exact, loose, byWork := map[string][]int32{}, map[string][]int32{}, map[string][]int32{}
	for i, s := range class {
		name := safetext.Line(s.Name)
		works[i] = Fingerprint(s.Documents)
		exact[name] = append(exact[name], int32(i))
		loose[loosely(name)] = append(loose[loosely(name)], int32(i))
		byWork[works[i]] = append(byWork[works[i]], int32(i))
	}
	candidates := func(name, work string) []int32 {
		if found := exact[name]; len(found) > 0 {
			return found
		}
		if found := loose[loosely(name)]; len(found) == 1 {
			return found
		}
		return byWork[work]
	}
	var matched []Row
	at := map[[2]int32]int{}
	for _, row := range rows {
		a, b := candidates(row.Names[0], row.Works[0]), candidates(row.Names[1], row.Works[1])
		if len(a) == 2 && slices.Equal(a, b) {
			a, b = a[:1], a[1:] // Two identical works, and nobody else has it.
		}
		if len(a) != 1 || len(b) != 1 || a[0] == b[0] {
			matched = append(matched, row)
			continue
		}
		if row.Places = [2]int32{a[0], b[0]}; a[0] > b[0] {
			row.Places, row.Works = [2]int32{b[0], a[0]}, [2]string{row.Works[1], row.Works[0]}
		}
		for side, i := range row.Places {
			row.Names[side] = class[i].Name
			row.Outdated = row.Outdated || row.Works[side] != "" && row.Works[side] != works[i]
		}
		if k, seen := at[row.Places]; seen {
			if earlier := matched[k].Note; !strings.Contains(row.Note, earlier) {
				row.Note = strings.TrimSpace(earlier + "\n" + row.Note)
			}
			matched[k] = row
		} else {
			at[row.Places], matched = len(matched), append(matched, row)
		}
	}
	return matched
}

func loosely(name string) string { return strings.TrimLeft(strings.ToLower(filename.Stem(name)), "0") }
