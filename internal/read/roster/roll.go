package roster

import (
	"regexp"
	"slices"
	"strings"
	"sync"

	"simil/internal/read/document"
	"simil/internal/read/filename"
	"simil/internal/read/person"
)

// A roll finds the owners that a name may mean: by a submission's own name first,
// then by the owner's, by an alias, and last as a platform would squeeze it.
type roll struct {
	tiers [5]map[string][]string
	// written has the owners' names as they stand, and teams the owners that are several.
	written, teams map[string]bool
}

func newRoll(class []document.Submission) roll {
	r := roll{[...]map[string][]string{{}, {}, {}, {}, {}}, map[string]bool{}, map[string]bool{}}
	for _, s := range class {
		add := func(tier int, key string) {
			if key != "" && !slices.Contains(r.tiers[tier][key], s.Owner) {
				r.tiers[tier][key] = append(r.tiers[tier][key], s.Owner)
			}
		}
		add(0, s.Name)
		for tier, names := range [...][]string{{s.Name}, {filename.Stem(s.Name), s.Called, s.Person}, s.Aliases} {
			for _, name := range names {
				add(1+tier, nameKey(name))
				r.written[name] = true
				for _, spelling := range person.Spellings(strings.Split(name, "@")[0]) {
					add(4, spelling)
				}
			}
		}
		r.teams[s.Owner] = len(s.Members) > 1
	}
	return r
}

// nameKey makes "Lee, Ann" and "ann lee" one, and 007 what a spreadsheet made of it.
func nameKey(name string) string {
	words := person.Words(strings.TrimSuffix(name, ".0"))
	if !slices.ContainsFunc(words, filename.IsNumber) || len(words) == 2 && !filename.IsNumber(strings.Join(words, "")) {
		slices.Sort(words)
	}
	key := strings.Join(words, " ")
	return key[min(max(len(key)-1, 0), len(key)-len(strings.TrimLeft(key, "0"))):]
}

func (r roll) owners(name string) (found []string) {
	key := name
	for _, tier := range r.tiers[:4] {
		if found = tier[key]; len(found) > 0 {
			return found
		}
		key = nameKey(name)
	}
	for _, spelling := range person.Spellings(strings.Split(name, "@")[0]) {
		if found = r.tiers[4][spelling]; len(found) > 0 {
			break
		}
	}
	return found
}

var separators = sync.OnceValue(func() []*regexp.Regexp {
	return []*regexp.Regexp{regexp.MustCompile(`\s*(?:[;&+/|\n]| and | und | et )\s*`), regexp.MustCompile(`\s*(?:[,;&+/|\n]| and )\s*`), regexp.MustCompile(`\s+`)}
})

// namesIn returns the names in a cell, which may list a whole team.
func (r roll) namesIn(cell string) []string {
	if cell == "" || cell == "-" {
		return nil
	} else if len(r.owners(cell)) > 0 {
		return []string{cell}
	}
	for k, separator := range separators() {
		names := slices.DeleteFunc(separator.Split(cell, -1), func(name string) bool { return name == "" })
		known := 0
		for _, name := range names {
			known += min(1, len(r.owners(name)))
		}
		// A comma or a blank may stand within one name, so it takes more to split there.
		if len(names) > 1 && known >= [...]int{1, 2, len(names)}[k] {
			return names
		}
	}
	return []string{cell}
}

func (r roll) namesAnyone(cell string) bool {
	return slices.ContainsFunc(r.namesIn(cell), func(name string) bool { return len(r.owners(name)) > 0 })
}
